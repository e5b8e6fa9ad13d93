//! How many servers may collude, lie or fall silent.

use std::fmt;

use crate::engine::error::{Error, Result};

/// What a user is prepared for. The default is the paper's: each server is curious, alone, and answers truly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tolerance {
    /// T: so many may compare their queries. At least 1.
    pub colluding: usize,
    /// B: so many may answer wrongly, or not at all.
    pub lying: usize,
    /// U: so many more may not answer.
    pub silent: usize,
}

impl Default for Tolerance {
    fn default() -> Self {
        Self { colluding: 1, lying: 0, silent: 0 }
    }
}

impl Tolerance {
    pub(crate) fn is_default(self) -> bool {
        self == Self::default()
    }

    /// T + 2B + U: the answers that it takes up.
    pub(crate) fn price(self) -> usize {
        self.colluding.saturating_add(self.lying.saturating_mul(2)).saturating_add(self.silent)
    }

    pub(super) fn check(self) -> Result<()> {
        match self.colluding {
            0 => Err(Error::input(
                "T = 0 would show θ to every server",
                "Choose 1 for servers that do not collude",
            )),
            _ => Ok(()),
        }
    }
}

/// `T = 2, B = 1, U = 0`.
impl fmt::Display for Tolerance {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "T = {}, B = {}, U = {}", self.colluding, self.lying, self.silent)
    }
}
