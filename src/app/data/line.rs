//! One of the first lines of a file, and what its cells look like.

use super::markers::is_missing;
use super::number;

/// One of the first lines of a file, among which the header is looked for.
pub struct LeadingLine<'a> {
    pub number: usize,
    pub cells: Vec<&'a str>,
}

impl LeadingLine<'_> {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).copied().unwrap_or_default()
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().copied().filter(|cell| !cell.is_empty())
    }

    pub fn is_bracketed(&self) -> bool {
        self.filled().all(|cell| cell.starts_with(['(', '[']) && cell.ends_with([')', ']']))
    }
}

/// A source may give its probabilities as fractions, and those name no column either.
pub fn is_number(cell: &str) -> bool {
    cell.splitn(2, '/').all(number::is_number)
}

pub fn is_word(cell: &str) -> bool {
    !is_missing(cell) && !is_number(cell)
}
