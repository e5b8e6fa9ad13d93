//! The memory that a table will take, known before it is taken.

use std::fmt;

use super::Allowance;
use crate::engine::error::Result;
use crate::engine::format::counted;

/// The sizes from which the memory that a table needs is estimated.
#[derive(Clone, Copy, Default)]
pub struct Footprint {
    pub rows: u64,
    pub cells: u64,
    /// In bytes.
    pub text: u64,
}

impl Footprint {
    /// The most that a byte of text can come to, which is when it is an empty cell.
    pub const MOST_FOR_A_BYTE: u64 = 13;

    /// Estimates the footprint of a text. It takes no heed of quotes or empty lines, and so it may count too many.
    pub fn of_text(text: &[u8], delimiter: u8) -> Self {
        let count = |wanted: u8| memchr::memchr_iter(wanted, text).count() as u64;
        let rows = count(b'\n').max(count(b'\r'));
        Self { rows, cells: rows + count(delimiter), text: text.len() as u64 }
    }

    pub fn and(self, more: Self) -> Self {
        Self {
            rows: self.rows + more.rows,
            cells: self.cells + more.cells,
            text: self.text + more.text,
        }
    }

    /// `beside` is memory that is needed too, and that `allowance` has not yet counted.
    pub fn take_from(self, allowance: &mut Allowance, beside: u64) -> Result<()> {
        // A cell has 4 bytes in the index. It then becomes a number of up to 8, or a label of 4 and its text.
        let needed = 8 * self.cells + self.text.max(4 * self.cells);
        allowance.take(needed + beside).map_err(|error| error.about(self))
    }

    pub fn check(self, allowance: &Allowance, beside: u64) -> Result<()> {
        self.take_from(&mut allowance.clone(), beside)
    }
}

impl fmt::Display for Footprint {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} with {}", counted(self.rows, "row"), counted(self.cells, "cell"))
    }
}
