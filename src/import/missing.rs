//! What is done about missing values, and about numbers that may stand for one.

use super::markers::is_marked;
use super::{Column, Sheet};
use crate::choice::choice;
use crate::error::{Error, Result};
use crate::format::{counted, quoted};

choice! {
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

/// The rows to compute with. `first_gap` gives the first column in use that lacks a value in a row.
pub fn kept_rows(
    sheet: &Sheet,
    first_gap: impl Fn(usize) -> Option<usize>,
    policy: Missing,
    notes: &mut Vec<String>,
) -> Result<Vec<usize>> {
    let mut gaps = (0..sheet.rows()).filter_map(|row| Some((row, first_gap(row)?)));
    if let Some((row, column)) = gaps.next() {
        let place = sheet.place(row, column);
        let rows = counted(1 + gaps.count() as u64, "row");
        notes.push(match policy {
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
    }
    let kept: Vec<_> = (0..sheet.rows())
        .filter(|&row| policy != Missing::Skip || first_gap(row).is_none())
        .collect();
    if kept.is_empty() {
        return Err(Error::input(
            "every row has a missing cell",
            "Use --missing zero, or choose fuller --columns",
        ));
    }
    Ok(kept)
}

/// Where a column first has each value like −9999 or 999.9: all nines, and far outside its other values.
pub fn sentinels(column: &Column) -> Vec<usize> {
    let values = || column.values.iter().copied();
    let is_nines = |value: i64| {
        let digits = value.unsigned_abs().to_string();
        let nines = digits.trim_end_matches('0');
        let whole_digits = digits.len().saturating_sub(column.places as usize);
        nines.bytes().all(|digit| digit == b'9') && whole_digits >= 2 && nines.len() >= whole_digits
    };
    let mut extremes: Vec<_> =
        values().min().into_iter().chain(values().max()).filter(|&value| is_nines(value)).collect();
    extremes.dedup();
    let others = || values().filter(|value| !extremes.contains(value));
    let stands_out = |&&extreme: &&i64| {
        others()
            .map(i64::unsigned_abs)
            .max()
            .is_some_and(|other| other < extreme.unsigned_abs() / 2)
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
