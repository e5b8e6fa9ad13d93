//! What a server sees of its query.

use super::Position;
use crate::engine::catalog::{Message, ServerId};
use crate::engine::field::{Element, Sign};

/// One term of a sum as its server sees it: ± W_message(position).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SeenTerm {
    pub message: Message,
    pub position: Position,
    pub sign: Sign,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SeenSum {
    pub server: ServerId,
    pub terms: Vec<SeenTerm>,
    /// One for each term, or none where terms have only signs.
    pub coefficients: Vec<Element>,
    pub dropped: bool,
}

/// The sums in the order in which they arrive.
pub type View = Vec<SeenSum>;
