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
