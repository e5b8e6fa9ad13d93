//! Where in the walkthrough one is.

use std::fmt;
use std::str::FromStr;

use crate::engine::choice::{Choice, choice};
use crate::engine::error::{Error, Result};

choice! {
    /// In the order in which they are walked through. The line on each is its purpose, as Setup lists it.
    #[derive(Default, PartialOrd, Ord)]
    pub enum Stage {
        /// choose the problem
        #[default]
        Setup = "setup",
        /// decide which sums to ask for
        Indices = "indices",
        /// hide what you want in polynomials
        Shares = "shares",
        /// sign them, so that some cancel
        Signs = "signs",
        /// squeeze the data down to its entropy
        Compress = "compress",
        /// disguise the queries and send them
        Send = "send",
        /// see which answers need not be sent
        Redundancy = "redundancy",
        /// watch the servers answer
        Answers = "answers",
        /// take out what you wanted
        Decode = "decode",
        /// see all that you wanted
        Result = "result",
        /// count the cost, against the best possible
        Rate = "rate",
        /// be a server, and try to learn θ
        Privacy = "privacy",
        /// see why no scheme does better
        Bound = "bound",
    }
}

impl Stage {
    /// The digit that opens it, if any. Stages that no scheme has together may share one.
    pub fn key(self) -> Option<usize> {
        Some(match self {
            Self::Setup => 1,
            Self::Indices | Self::Shares => 2,
            Self::Signs | Self::Compress => 3,
            Self::Send => 4,
            Self::Redundancy => 5,
            Self::Answers => 6,
            Self::Decode => 7,
            Self::Rate => 8,
            Self::Privacy => 9,
            Self::Bound => 0,
            Self::Result => return None,
        })
    }

    /// The digit that opens this stage, as text. It is empty for a stage that has none.
    pub fn digit(self) -> String {
        self.key().map(|key| key.to_string()).unwrap_or_default()
    }

    pub fn has_digit(self, text: &str) -> bool {
        self.key().is_some() && self.digit() == text
    }

    pub fn purpose(self) -> &'static str {
        self.help()
    }

    pub fn title(self) -> String {
        self.name()[..1].to_uppercase() + &self.name()[1..]
    }
}

impl FromStr for Stage {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let by_key = Self::ALL.iter().find(|stage| stage.has_digit(text));
        by_key.map_or_else(|| Self::named(text, "stage"), |&stage| Ok(stage))
    }
}

/// One step of one stage.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub stage: Stage,
    /// Counted from 0 here, and from 1 wherever a person sees it.
    pub step: u128,
}

impl Place {
    /// Stands for the last step of a stage, however many it has.
    pub const LAST: u128 = u128::MAX;

    pub fn start_of(stage: Stage) -> Self {
        Self { stage, step: 0 }
    }
}

/// `signs:12`.
impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}:{}", self.stage, self.step.saturating_add(1))
    }
}
