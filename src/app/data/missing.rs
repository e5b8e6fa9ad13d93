//! What is done about missing values, and about numbers that may stand for one.

use std::ops::Range;

use rayon::prelude::*;

use super::kept_rows::KeptRows;
use super::markers::{is_marked, is_missing};
use super::tiles::row_ranges;
use super::{NumericColumn, Sheet};
use crate::engine::choice::choice;
use crate::engine::error::{Error, Result};
use crate::engine::format::{counted, quoted};

choice! {
    /// What to do about a cell that lacks a value.
    #[derive(Default)]
    pub enum Missing {
        /// Stop, and name the cell
        #[default]
        Error = "error",
        /// Leave its row out; the row's result stays empty
        Skip = "skip",
        /// Count it as 0
        Zero = "zero",
    }
}

/// The rows in which a column in use lacks a value.
pub struct Gaps {
    rows: Vec<u32>,
    /// The row and the column of the first such cell.
    first: Option<(usize, usize)>,
}

impl Gaps {
    pub fn find(sheet: &Sheet, columns: &[usize]) -> Self {
        let within = |rows: Range<usize>| {
            let mut has_gap = vec![false; rows.len()];
            for &column in columns {
                sheet.values_down(column, rows.clone(), |row, cell| {
                    has_gap[row - rows.start] |= is_missing(cell)
                });
            }
            rows.zip(has_gap).filter_map(|(row, has_gap)| has_gap.then_some(row as u32))
        };
        let rows: Vec<_> = row_ranges(sheet.rows()).flat_map_iter(within).collect();
        let first = rows.first().and_then(|&row| {
            let column =
                columns.iter().find(|&&column| is_missing(sheet.value(row as usize, column)))?;
            Some((row as usize, *column))
        });
        Self { rows, first }
    }

    /// The rows to compute with.
    pub fn kept_rows(&self, sheet: &Sheet, policy: Missing) -> KeptRows {
        let skipped = if policy == Missing::Skip { self.rows.clone() } else { Vec::new() };
        KeptRows { all: sheet.rows(), skipped }
    }

    /// Says what `policy` does about them, or refuses them.
    pub fn check(&self, sheet: &Sheet, policy: Missing, notes: &mut Vec<String>) -> Result<()> {
        let Some((row, column)) = self.first else { return Ok(()) };
        let place = sheet.place(row, column);
        let rows = counted(self.rows.len() as u64, "row");
        notes.push(match policy {
            Missing::Skip if self.rows.len() == sheet.rows() => {
                return Err(Error::input(
                    "every row has a missing cell",
                    "Use --missing zero, or choose fuller --columns",
                ));
            }
            Missing::Skip => format!("skipped {rows} with a missing cell, the first at {place}"),
            Missing::Zero => format!("counted missing cells as 0 in {rows}, the first at {place}"),
            Missing::Error => {
                let cell = sheet.cell(row, column);
                let shown = if cell.is_empty() { "empty".to_owned() } else { quoted(cell) };
                return Err(Error::input(
                    format!("{place}: the value is missing ({shown}); cells are missing in {rows}"),
                    "Add --missing skip to leave such rows out, or --missing zero to count the cells as 0, or \
                     choose other --columns",
                ));
            }
        });
        Ok(())
    }
}

/// Where a column first has each value like −9999 or 999.9: all nines, and far outside its other values.
pub fn sentinels(column: &NumericColumn) -> Vec<usize> {
    let values = || column.values.iter();
    let is_nines = |value: i64| {
        let digits = value.unsigned_abs().to_string();
        let nines = digits.trim_end_matches('0');
        let whole_digits = digits.len().saturating_sub(column.places as usize);
        nines.bytes().all(|digit| digit == b'9') && whole_digits >= 2 && nines.len() >= whole_digits
    };
    let mut extremes: Vec<_> =
        column.values.extremes().into_iter().filter(|&value| is_nines(value)).collect();
    extremes.dedup();
    let others = || values().filter(|value| !extremes.contains(value));
    let stands_out = |&&extreme: &&i64| {
        others().next().is_some()
            && others().all(|other| other.unsigned_abs() < extreme.unsigned_abs() / 2)
            || extreme < 0 && others().all(|other| other >= 0)
    };
    extremes
        .iter()
        .filter(stands_out)
        .filter_map(|&extreme| values().position(|value| value == extreme))
        .collect()
}

/// One note for each way in which a sentinel is written in `cells`, which are rows and columns.
pub fn note_sentinels(
    sheet: &Sheet,
    cells: impl Iterator<Item = (usize, usize)>,
    notes: &mut Vec<String>,
) {
    let mut seen: Vec<&str> = Vec::new();
    for (row, column) in cells {
        let cell = sheet.cell(row, column);
        if !seen.iter().any(|marker| is_marked(cell, marker)) {
            seen.push(cell);
            let flag = if cell.contains(' ') { quoted(cell) } else { cell.to_owned() };
            notes.push(format!(
                "{}: {} was read as a number; if it stands for a missing value, add --na {flag}",
                sheet.place(row, column),
                quoted(cell)
            ));
        }
    }
}
