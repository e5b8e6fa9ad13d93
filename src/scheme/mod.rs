//! The paper's construction: which sums each server is asked for, and which of them are redundant.
//!
//! Nothing here holds data or randomness, and no query tree is ever stored: every sum is computed
//! alone from its vertex and its set of messages.

mod functions;
mod identity;
mod kind;
mod layout;
mod message;
mod order;
mod rate;
mod shape;
mod sign_assign;
mod subsets;
mod tree;
mod vertex;

pub use functions::LinearFunctions;
pub use identity::{Basis, Identity, Minor, server_rank};
pub use kind::{Family, Scheme};
pub use layout::Layout;
pub use message::{Message, MessageSet};
pub use order::{Order, Stretch};
pub use rate::{Fraction, capacity, theorem_1};
pub use shape::Shape;
pub use sign_assign::SignStep;
pub use subsets::{Subsets, binomial};
pub use tree::{QueryTree, SymbolIndex, Term};
pub use vertex::{ServerId, SumId, Vertex};

#[cfg(test)]
pub mod tests;
