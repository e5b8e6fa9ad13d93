//! What the user learns beyond the message: a bound for all values of the coins, and the draw that comes nearest to it.

use super::ranks::{least_rank_of_pads, most_rank};
use super::{CoinDraw, DRAWS_FOR_A_BOUND};
use crate::engine::design::Design;
use crate::engine::linear::{Budget, SumTable};

pub enum SymbolicExtra {
    Nothing,
    Found {
        draw: CoinDraw,
        symbols: usize,
        /// Whether no other draw can give more.
        is_the_most: bool,
    },
    Undecided,
}

impl SymbolicExtra {
    pub(super) fn new(design: &Design, length: u64, mut budget: Budget) -> Self {
        let bounds = design.tables.iter().map(|table| bound(design, table, length, &mut budget));
        let Some(bounds) = bounds.collect::<Option<Vec<_>>>() else { return Self::Undecided };
        let highest = *bounds.iter().max().expect("a design has a table");
        let (mut best, mut most) = (if highest == 0 { Self::Nothing } else { Self::Undecided }, 0);
        for (table, &bound) in bounds.iter().enumerate() {
            for draw in design.witness_draws(table, DRAWS_FOR_A_BOUND) {
                if bound <= most {
                    break;
                }
                let found = design
                    .table_at(&draw, &mut budget)
                    .and_then(|drawn| design.extra_symbols(&drawn, length, bound, &mut budget));
                let Ok(symbols) = found.map(|found| found.len()) else { return best };
                if symbols > most {
                    most = symbols;
                    best = Self::Found { draw, symbols, is_the_most: symbols == highest };
                }
            }
        }
        best
    }

    pub fn count(&self) -> Option<usize> {
        match *self {
            Self::Nothing => Some(0),
            Self::Found { symbols, is_the_most, .. } => is_the_most.then_some(symbols),
            Self::Undecided => None,
        }
    }
}

/// No value of the coins gives more extra symbols in `table`. `None` past the budget.
fn bound(design: &Design, table: &SumTable, length: u64, budget: &mut Budget) -> Option<usize> {
    let messages = table.knows.iter().chain(table.want.messages());
    let allowed: Vec<_> = messages
        .flat_map(|&own| (1..=length).map(move |index| design.unknowns().symbol_form(own, index)))
        .collect();
    let sums = table.servers.iter().flatten();
    let most = most_rank(design, &allowed, sums.clone(), budget)?;
    Some(most - least_rank_of_pads(design, sums, budget)?)
}
