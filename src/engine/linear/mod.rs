//! Linear schemes, whose every answer is a sum of symbols.

mod amount;
mod budget;
mod sum;
mod table;

pub use amount::{Amount, amount};
pub use budget::{Budget, OverBudget};
pub use sum::{LinearSum, LinearTerm};
pub use table::{Combination, SumAt, SumTable};
