//! What a learner has finished, answered and designed, and how changes to it reach the one file that keeps it.
//!
//! A window never writes what it remembers. It reads the file afresh and applies its own changes, so two windows
//! lose nothing of each other's. A file that cannot be read is never written.

mod journal;
mod record;
mod round;
mod shelf;

pub use journal::{Change, Journal, Keeper};
pub use record::{Bookmark, LARGEST_RECORD, LessonVisit, ProgressRecord};
pub use round::{QuestionOutcome, ScoredRound};
pub use shelf::{KeptDesign, ShelfChange};

/// A short name for `text` that is the same in every release, for use in a key of the record.
pub fn fingerprint(text: &str) -> String {
    format!("{:016x}", siphasher::sip::SipHasher13::new().hash(text.as_bytes()))
}

#[cfg(test)]
pub mod tests;
