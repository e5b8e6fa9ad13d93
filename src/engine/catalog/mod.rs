//! What every server holds: the datasets, and the public list of functions of them.

mod coalition;
mod coder;
mod data;
mod definitions;
pub mod expression;
mod functions;
mod listing;
mod message;
pub mod names;
mod replica;
mod size;
mod source;
mod tolerance;
mod unit;
mod wanted;

pub use coalition::coalitions;
pub use coder::{Coder, outcomes_of};
pub use data::{Data, Files};
pub use definitions::{Defined, Definitions};
pub use functions::{Degree, LinearFunctions};
pub use listing::{DataKind, Functions, ListedMessage, Listing, PowerTerm, message_length};
pub use message::Message;
pub use replica::Catalog;
pub use size::{ServerId, Size};
pub use source::{JointOutcome, Source};
pub use tolerance::Tolerance;
pub use unit::Unit;
pub use wanted::{by_number, is_by_number, number_or_name};
