//! The paper's construction: which sums each server is asked for, and which of them are redundant.
//!
//! Nothing here holds data or randomness, and no query tree is ever stored: every sum is computed
//! alone from its vertex and its set of messages. The two notes beside this file give the proofs.

mod cancellation;
mod combining;
mod identity;
mod layout;
mod message_set;
mod order;
mod relabel;
mod shape;
mod sign_assign;
mod subsets;
mod substitution;
mod tree;
mod vertex;

pub use cancellation::{Cancellation, SymbolColumn};
pub use combining::Combining;
pub use identity::{Basis, Identity, Minor, server_rank};
pub use layout::{Layout, Variant};
pub use message_set::MessageSet;
pub use order::{Order, SubBlockSpan};
pub use relabel::{Relabelling, flipped_by_rule};
pub use shape::Shape;
pub use sign_assign::SignStep;
pub use subsets::{Subsets, binomial};
pub use substitution::{substitute, unsubstituted};
pub use tree::{QueryTree, SymbolIndex, TreeTerm};
pub use vertex::{SumId, Vertex};

#[cfg(test)]
pub mod tests;
