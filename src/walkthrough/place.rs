//! Where in the walkthrough one is.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};
use crate::format::{listed, quoted};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    #[default]
    Setup,
    Indices,
    Signs,
    Compress,
    Send,
    Redundancy,
    Answers,
    Decode,
    Rate,
    Privacy,
}

impl Stage {
    pub const ALL: [Self; 10] = [
        Self::Setup,
        Self::Indices,
        Self::Signs,
        Self::Compress,
        Self::Send,
        Self::Redundancy,
        Self::Answers,
        Self::Decode,
        Self::Rate,
        Self::Privacy,
    ];

    /// The digit that opens it, under every scheme that has it. No scheme has both Signs and Compress.
    pub fn number(self) -> usize {
        self as usize + usize::from(self < Self::Compress)
    }

    pub fn purpose(self) -> &'static str {
        match self {
            Self::Setup => "choose the problem",
            Self::Indices => "decide which sums to ask for",
            Self::Signs => "sign them, so that some cancel",
            Self::Compress => "squeeze the data down to its entropy",
            Self::Send => "disguise the queries and send them",
            Self::Redundancy => "see which answers need not be sent",
            Self::Answers => "watch the servers answer",
            Self::Decode => "take out what you wanted",
            Self::Rate => "count the cost, against the best possible",
            Self::Privacy => "be a server, and try to learn θ",
        }
    }

    pub fn title(self) -> String {
        format!("{self:?}")
    }
}

impl FromStr for Stage {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let named = |stage: &Self| {
            stage.title().eq_ignore_ascii_case(text) || stage.number().to_string() == text
        };
        Self::ALL.into_iter().find(named).ok_or_else(|| {
            let names = listed(Self::ALL.map(|stage| stage.title().to_lowercase()));
            Error::input(
                format!("there is no stage {}", quoted(text)),
                format!("The stages are {names}"),
            )
        })
    }
}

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
        write!(formatter, "{}:{}", self.stage.title().to_lowercase(), self.step.saturating_add(1))
    }
}
