//! Designs: tables of sums that a person wrote, and exact verdicts on whether they are a scheme.

mod budget;
mod chain;
mod file;
mod isomorphism;
mod leak;
mod likeness;
mod messages;
mod model;
mod of_tree;
mod reach;
mod sum;
mod tell_tale;
mod trial;
mod verdicts;
mod view;

pub use budget::Budget;
pub use chain::{Amount, Reason, Step, amount};
pub use file::{FileDesign, LARGEST_DESIGN};
pub use leak::{Classes, Disclosure, Leak, Privacy};
pub use likeness::{Likeness, Renamed};
pub use messages::Messages;
pub use model::{Design, Shuffle, SumAt, Table};
pub use reach::{Combination, Reach};
pub use sum::{Sum, Term};
pub use tell_tale::{Feature, TellTale, Use};
pub use trial::{Decoded, Exchange, Trial};
pub use verdicts::Verdicts;

#[cfg(test)]
pub mod tests;
