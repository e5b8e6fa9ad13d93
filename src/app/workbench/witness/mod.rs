//! A design's verdicts in words, each with what proves it.

mod converse;
mod decoding;
mod extra;
mod headline;
mod leakage;
mod model;
mod notation;
mod privacy;
mod rate;
mod report;
mod ruling;
mod storage;
mod symbolic;
mod tell_tale;
mod trial;
mod trial_picture;
#[cfg(feature = "cli")]
mod verdict_table;

pub use converse::{converse, notable_step};
pub use headline::{Criterion, headline};
pub use leakage::measures;
pub use model::{capacity, model};
#[cfg(feature = "cli")]
pub use notation::factored_text;
pub use notation::{bracket_text, chance, chances, secrets, sum_text, wish};
pub use report::{described, parameters, report};
pub use ruling::{ruling_headline, ruling_report};
pub use symbolic::symbolic_note;
pub use tell_tale::tell_tale;
pub use trial::trial_page;
#[cfg(feature = "cli")]
pub use verdict_table::verdict_table;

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

/// A design with its verdicts. If it has coins, it has a table here for each of their values.
#[derive(Clone, Copy)]
pub struct Judged<'a> {
    pub design: &'a Design,
    pub verdicts: &'a Verdicts,
}

impl<'a> Judged<'a> {
    pub fn new(written: &'a Design, verdicts: &'a Verdicts) -> Self {
        Self { design: verdicts.judged(written), verdicts }
    }

    /// How many tables here stand for one of the file's.
    fn draws(self) -> usize {
        self.design.draws().expect("a design with verdicts has few enough coins")
    }

    /// The number that `table` has in the file.
    pub fn written_table(self, table: usize) -> usize {
        table / self.draws()
    }

    /// The table that stands for one of the file's on screen. As few of its terms as possible have come to 0.
    pub fn typical_table(self, written: usize) -> usize {
        let draws = written * self.draws()..(written + 1) * self.draws();
        if draws.len() == 1 {
            return written;
        }
        let fullness = |&table: &usize| {
            (self.verdicts.decodings[table].download, self.design.tables[table].terms().count())
        };
        draws.rev().max_by_key(fullness).expect("a coin has a value")
    }

    /// All tables. The first values of the coins are 0, and show the least of how a design works.
    fn typical_tables_first(self) -> Vec<usize> {
        let all = self.design.tables.len();
        let typical: Vec<_> = (0..all / self.draws()).map(|own| self.typical_table(own)).collect();
        let rest = (0..all).filter(|own| typical.binary_search(own).is_err());
        typical.iter().copied().chain(rest).collect()
    }

    pub fn witness(self, criterion: Criterion, focus: FocusedSum) -> Witness {
        match criterion {
            Criterion::Decoding => decoding::witness(self, focus),
            Criterion::Privacy => privacy::witness(self, focus),
            Criterion::Rate => rate::witness(self, focus),
            Criterion::Storage => storage::witness(self, focus),
            Criterion::Extra => extra::witness(self, focus),
        }
    }
}

#[cfg(test)]
mod tests;
