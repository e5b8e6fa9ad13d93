//! Notes on single columns, of which a wide table could have thousands.

use crate::engine::format::counted;

pub const MOST_NOTED: usize = 40;

/// The first of `notes`, and how many follow.
pub fn abridged(mut notes: Vec<String>) -> Vec<String> {
    if notes.len() > MOST_NOTED + 1 {
        let rest = notes.drain(MOST_NOTED..).len() as u64;
        notes.push(format!("and {} like these, on other columns", counted(rest, "more note")));
    }
    notes
}
