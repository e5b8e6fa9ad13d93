//! The one model of a linear scheme: tables of sums, read as the rows of a matrix.
//!
//! A person's design is written as such tables, and a built-in scheme's queries are turned into them. What the
//! answers give, which need not be sent and how much they say are then ranks, found here for both.

mod amount;
mod budget;
mod decoding;
mod rank;
mod scheme;
mod sum;
mod sum_reading;
mod sum_writing;
mod table;
mod unknowns;
mod want;

pub use amount::{Amount, amount};
pub use budget::{Budget, OverBudget};
pub use decoding::{Decoding, KnownPart};
pub use rank::{EliminationOrder, Ranks};
pub use scheme::LinearScheme;
pub use sum::{Coin, LinearSum, LinearTerm, ReducedTerm};
pub use table::{Combination, SumAt, SumTable};
pub use unknowns::Unknowns;
pub use want::Want;
