//! Verdicts on a design whose coins have too many values to try.
//!
//! Every sum is a fixed part, plus each coin times a part of its own. Linear algebra on those parts proves a verdict for
//! all values of the coins at once, and a single draw can refute one. Where neither succeeds, it is undecided.

mod coset;
mod decoding;
mod download;
mod extra;
mod privacy;
mod ranks;

pub use decoding::{FixedRecipe, SymbolicDecoding};
pub use extra::SymbolicExtra;
pub use privacy::{RuledOut, SymbolicPrivacy};

use super::{Assumptions, Costliest, Design, Findings, Thetas, Unstored};
use crate::engine::bounds::Ceiling;
use crate::engine::error::Result;
use crate::engine::field::Element;
use crate::engine::linear::{Amount, Budget, Coin, OverBudget, SumTable};
use crate::engine::random::{RandomStream, Randomness};

/// How many draws of each table are tried, in the hope that one reaches an upper bound.
const DRAWS_FOR_A_BOUND: usize = 64;

/// Tables are numbered as in the file.
pub struct SymbolicVerdicts {
    pub length: u64,
    pub colluding: usize,
    pub ceiling: Option<Ceiling>,
    pub decoding: SymbolicDecoding,
    pub privacy: SymbolicPrivacy,
    pub extra: SymbolicExtra,
    /// The sums that their servers cannot answer, at some value of the coins.
    pub unstored: Vec<Unstored>,
    /// `None` unless each server's own query has one rank, or few enough values to try.
    pub costliest: Option<Costliest>,
    pub worst_download: Option<usize>,
    pub worst_rate: Option<Amount>,
}

/// A table of the file, and a value for each coin.
pub struct CoinDraw {
    pub table: usize,
    pub coins: Vec<Element>,
}

impl Design {
    /// What a part of a sum can be multiplied by: no coin, and then each coin.
    pub(super) fn multipliers(&self) -> impl Iterator<Item = Option<Coin>> + Clone {
        std::iter::once(None).chain(self.assumptions.coins.iter().copied().map(Some))
    }

    /// The same endless draws on every machine, so that a verdict never depends on luck.
    fn sample_draws(&self, table: usize) -> impl Iterator<Item = CoinDraw> {
        let mut below = Randomness::from_seed(table as u64).sampler(RandomStream::Mask);
        std::iter::repeat_with(move || {
            let coins = self.assumptions.coins.iter().map(|_| below(self.field().order()));
            CoinDraw { table, coins: coins.collect() }
        })
    }

    /// The plainest draws, and then `count` samples. Coins of 0 and 1 make a witness that can be read, and a large field
    /// would never draw them.
    fn witness_draws(&self, table: usize, count: usize) -> impl Iterator<Item = CoinDraw> {
        let coins = self.assumptions.coins.len();
        let with_one_at = move |place: Option<usize>| CoinDraw {
            table,
            coins: (0..coins).map(|at| u64::from(Some(at) == place)).collect(),
        };
        let plain = std::iter::once(None).chain((0..coins).map(Some)).map(with_one_at);
        plain.chain(self.sample_draws(table).take(count))
    }

    fn table_at(
        &self,
        draw: &CoinDraw,
        budget: &mut Budget,
    ) -> std::result::Result<SumTable, OverBudget> {
        budget.spend(10 * (1 + self.tables[draw.table].terms().count() as u64))?;
        Ok(self.table_with_coins(draw.table, &draw.coins))
    }
}

impl SymbolicVerdicts {
    /// Decoding, privacy, the extra symbols and the two downloads each get `budget`.
    pub fn new(design: &Design, colluding: usize, budget: Budget) -> Result<Self> {
        Assumptions::check_colluding(colluding, design.servers())?;
        let (length, thetas) = (design.length(), Thetas::of(design));
        let largest = download::largest(design, budget);
        Ok(Self {
            ceiling: design.ceiling(colluding),
            decoding: SymbolicDecoding::new(design, length, budget),
            privacy: SymbolicPrivacy::new(design, &thetas, colluding, budget),
            extra: SymbolicExtra::new(design, length, budget),
            unstored: design.unstored(),
            costliest: download::expected(design, &thetas, length, budget),
            worst_download: largest.iter().flatten().copied().max(),
            worst_rate: largest.and_then(|own| design.worst_rate(&thetas, length, &own)),
            length,
            colluding,
        })
    }

    pub fn findings(&self) -> Findings {
        let private = match self.privacy {
            SymbolicPrivacy::Holds => Some(true),
            SymbolicPrivacy::Fails(_) => Some(false),
            SymbolicPrivacy::Undecided => None,
        };
        let no_leak = (private == Some(true)).then_some(0.0);
        Findings {
            length: self.length,
            colluding: self.colluding,
            ceiling: self.ceiling.clone(),
            decodable: match self.decoding {
                SymbolicDecoding::Holds(_) => Some(true),
                SymbolicDecoding::Fails { .. } => Some(false),
                SymbolicDecoding::Undecided => None,
            },
            private,
            stored: self.unstored.is_empty(),
            rate: self.costliest.as_ref().and_then(Costliest::rate),
            download: self.costliest.as_ref().map(|own| own.download.clone()),
            worst_download: self.worst_download,
            worst_rate: self.worst_rate.clone(),
            extra_symbols: self.extra.count(),
            leaked_bits: no_leak,
            maximal_leakage_bits: no_leak,
            // The only leak that is found here is a view that rules out some θ.
            epsilon: private.map(|holds| if holds { 0.0 } else { f64::INFINITY }),
        }
    }
}
