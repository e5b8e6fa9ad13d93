use std::fmt;

/// The schemes that this crate runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, clap::ValueEnum)]
pub enum Scheme {
    /// The paper's scheme, which reaches the capacity
    #[default]
    Pc,
    /// The same indices without signs
    Pir2,
    /// The baseline: a permutation for each message, and nothing dropped
    Pir1,
}

impl Scheme {
    /// A few words for a form.
    pub fn summary(self) -> &'static str {
        match self {
            Self::Pc => "the paper's, at the capacity",
            Self::Pir2 => "the same without signs",
            Self::Pir1 => "the baseline: nothing dropped",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Pc => "pc",
            Self::Pir2 => "pir2",
            Self::Pir1 => "pir1",
        }
    }
}

impl fmt::Display for Scheme {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.name())
    }
}
