//! The cancellation, live: a redundant sum's identity built up a row at a time, then explained a column at
//! a time.

mod columns;
mod figures;
mod group_2;
mod rows;

use crate::app::scene::{Panel, Scene};
use crate::app::stages::sums::TreeParties;
use crate::engine::construction::{Cancellation, SumId, SymbolColumn};

/// Up to this size the whole grid fits a small screen.
const MOST_COLUMNS: usize = 8;
const MOST_DATASETS: usize = 4;

pub struct CancellationSteps<'a> {
    parties: &'a TreeParties,
    cancellation: Cancellation<'a>,
}

impl<'a> CancellationSteps<'a> {
    /// `None` unless `sum` holds no dataset, and the scheme has identities.
    pub fn new(parties: &'a TreeParties, sum: SumId) -> Option<Self> {
        let applies =
            parties.layout().is_redundant_in_pc(sum) && parties.layout().shares_positions();
        let identity = parties.identity(sum.messages).filter(|_| applies)?;
        Some(Self {
            parties,
            cancellation: Cancellation { tree: parties.tree(), identity, target: sum },
        })
    }

    fn is_small(&self) -> bool {
        self.cancellation.column_count() <= MOST_COLUMNS
            && self.parties.tree().shape().datasets() <= MOST_DATASETS
    }

    /// The redundant sum, and if the grid is shown each other sum.
    fn row_steps(&self) -> usize {
        1 + if self.is_small() { self.cancellation.identity.size() } else { 0 }
    }

    /// In the order of their indices. Only for a small identity.
    fn columns(&self) -> Vec<SymbolColumn> {
        let mut columns: Vec<_> = (0..self.cancellation.column_count())
            .map(|number| self.cancellation.column(number))
            .collect();
        columns.sort_by_key(|&column| (self.cancellation.index(column), column.dataset));
        columns
    }

    /// The finished grid, if it is small.
    pub fn whole(&self) -> Option<Panel> {
        self.is_small()
            .then(|| self.grid(Panel::new("The cancellation"), self.row_steps(), None, true))
    }

    pub fn steps(&self) -> u128 {
        (self.row_steps() + self.cancellation.column_count() + 1) as u128
    }

    pub fn scene(&self, step: u128) -> Scene<'a> {
        match (step as usize).checked_sub(self.row_steps()) {
            None => self.row_scene(step as usize),
            Some(number) if number == self.cancellation.column_count() => {
                group_2::scene(self.parties, self.cancellation.target)
            }
            Some(number) if self.is_small() => self.column_scene(self.columns()[number], number),
            Some(number) => self.column_scene(self.cancellation.column(number), number),
        }
    }
}
