//! A design's verdicts in words, each with what proves it.

mod decoding;
mod headline;
mod notation;
mod privacy;
mod rate;
mod report;
mod trial;

pub use headline::{Verdict, headline};
pub use notation::{chance, secrets, sum_text, term_text};
pub use privacy::tell_tale;
pub use rate::{converse, notable_step};
pub use report::report;
pub use trial::trial_page;

use crate::app::scene::{Panel, Text};
use crate::app::workbench::design::{Design, SumAt, Use, Verdicts};

/// Where the reader is looking. The row may be the empty one after a server's sums.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Focus {
    pub table: usize,
    pub at: SumAt,
}

/// A note, and what it points at in one table.
#[derive(Default)]
pub struct Witness {
    pub note: Panel,
    pub table: usize,
    pub sums: Vec<SumAt>,
    pub terms: Vec<Use>,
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
    pub fn witness(self, verdict: Verdict, focus: Focus) -> Witness {
        match verdict {
            Verdict::Decoding => decoding::witness(self, focus),
            Verdict::Privacy => privacy::witness(self, focus),
            Verdict::Rate => rate::witness(self, focus),
        }
    }
}

#[cfg(test)]
mod tests;
