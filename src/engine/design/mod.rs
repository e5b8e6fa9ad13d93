//! Designs: tables of sums that a person wrote, and exact verdicts on whether they are a scheme.

mod assumptions;
mod capacity;
mod classes;
mod coins;
mod cost;
mod description;
mod execution;
mod extra;
#[cfg(feature = "designs")]
pub mod file;
mod findings;
mod isomorphism;
mod leak;
mod messages;
mod mixing;
mod model;
mod of_tree;
mod queries;
mod renaming;
mod ruling;
mod shuffle;
mod storage;
mod symbolic;
mod tell_tale;
mod thetas;
mod trial;
mod verdicts;
mod view;

pub use assumptions::{Assumptions, StoredFunction};
pub use classes::{ClassMember, ViewClasses};
pub use cost::Costliest;
pub use description::{Description, Expectation, ExpectedValue, VerdictName};
#[cfg(feature = "cli")]
pub use execution::{Execution, Retrieved};
pub use extra::ExtraSymbol;
pub use findings::{Finding, Findings};
pub use leak::{Disclosure, Leak, MaximalLeakage, Odds, Privacy};
pub use messages::Messages;
pub use model::Design;
pub use queries::DesignQueries;
pub use renaming::{RenamedIndex, ViewRenaming};
pub use ruling::Ruling;
pub use shuffle::Shuffle;
pub use storage::{StoredTerm, Unstored};
pub use symbolic::{
    CoinDraw, FixedRecipe, RuledOut, SymbolicDecoding, SymbolicExtra, SymbolicPrivacy,
    SymbolicVerdicts,
};
pub use tell_tale::{Disparity, Feature, TellTale, TermAt};
pub use thetas::Thetas;
pub use trial::{Decoded, Trial};
pub use verdicts::Verdicts;

#[cfg(test)]
pub mod tests;
