//! Designs: tables of sums that a person wrote, and exact verdicts on whether they are a scheme.

mod isomorphism;
mod leak;
mod messages;
mod model;
mod of_tree;
mod renaming;
mod tell_tale;
mod trial;
mod verdicts;
mod view;

pub use leak::{ClassMember, Disclosure, Leak, Privacy, ViewClasses};
pub use messages::Messages;
pub use model::{Design, Shuffle};
pub use renaming::{RenamedIndex, ViewRenaming};
pub use tell_tale::{Disparity, Feature, TellTale, TermAt};
pub use trial::{AnsweredSum, Decoded, Trial};
pub use verdicts::Verdicts;

#[cfg(test)]
pub mod tests;
