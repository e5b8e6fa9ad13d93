//! A design's verdicts in words, each with what proves it.

mod converse;
mod decoding;
mod headline;
mod notation;
mod privacy;
mod rate;
mod report;
mod tell_tale;
mod trial;

pub use converse::{converse, notable_step};
pub use headline::{Criterion, headline};
pub use notation::{chance, secrets, sum_text, term_text};
pub use report::report;
pub use tell_tale::tell_tale;
pub use trial::trial_page;

use crate::app::scene::{Panel, Text};
use crate::engine::design::{Design, TermAt, Verdicts};
use crate::engine::linear::SumAt;

/// Where the reader is looking. The row may be the empty one after a server's sums.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FocusedSum {
    pub table: usize,
    pub at: SumAt,
}

/// A note, and what it points at in one table.
#[derive(Default)]
pub struct Witness {
    pub note: Panel,
    pub table: usize,
    pub sums: Vec<SumAt>,
    pub terms: Vec<TermAt>,
    /// What stands beside a sum. Sorted.
    pub asides: Vec<(SumAt, Text)>,
}

/// A design with its verdicts.
#[derive(Clone, Copy)]
pub struct Judged<'a> {
    pub design: &'a Design,
    pub verdicts: &'a Verdicts,
}

impl Judged<'_> {
    pub fn witness(self, criterion: Criterion, focus: FocusedSum) -> Witness {
        match criterion {
            Criterion::Decoding => decoding::witness(self, focus),
            Criterion::Privacy => privacy::witness(self, focus),
            Criterion::Rate => rate::witness(self, focus),
        }
    }
}

#[cfg(test)]
mod tests;
