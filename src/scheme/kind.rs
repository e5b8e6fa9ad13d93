use std::fmt;

/// The schemes that this crate runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, clap::ValueEnum)]
pub enum Scheme {
    /// The paper's scheme, which reaches the capacity for linear functions
    #[default]
    Pc,
    /// The same indices without signs
    Pir2,
    /// Sun and Jafar's earlier retrieval scheme: a permutation for each message, and nothing dropped
    Pir1,
    /// Theorem 2: any polynomial of the datasets, at the rate 1 - 1/N
    Nonlinear,
    /// The same with the servers' common randomness, so that the user learns nothing else
    Symmetric,
    /// Two messages with any joint distribution, compressed
    Correlated,
}

/// Schemes that share their parties.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// A tree of sums of field elements.
    Sums,
    /// One inner product from each server.
    Masked,
    /// The tree for two messages, with sums of compressed runs.
    Coded,
}

impl Scheme {
    pub fn family(self) -> Family {
        match self {
            Self::Pc | Self::Pir2 | Self::Pir1 => Family::Sums,
            Self::Nonlinear | Self::Symmetric => Family::Masked,
            Self::Correlated => Family::Coded,
        }
    }

    /// A few words for a form.
    pub fn summary(self) -> &'static str {
        match self {
            Self::Pc => "the paper's, at the capacity",
            Self::Pir2 => "the same without signs",
            Self::Pir1 => "the baseline: nothing dropped",
            Self::Nonlinear => "any polynomial, at 1 − 1/N",
            Self::Symmetric => "you learn nothing else",
            Self::Correlated => "two messages, compressed",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Pc => "pc",
            Self::Pir2 => "pir2",
            Self::Pir1 => "pir1",
            Self::Nonlinear => "nonlinear",
            Self::Symmetric => "symmetric",
            Self::Correlated => "correlated",
        }
    }
}

impl fmt::Display for Scheme {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.name())
    }
}
