//! Tables, read as spreadsheets save them. Whatever had to be decided is said in a note.

mod column;
mod encoding;
mod header;
mod labels;
mod number;
mod records;
mod sheet;

use std::path::Path;

pub use column::Column;
pub use encoding::decode;
pub use labels::Labels;
pub use number::{DecimalMark, probability};
pub use sheet::Sheet;

use super::names::{nearest, position};
use crate::disk;
use crate::error::{Error, Result};
use crate::format::{counted, listed, quoted};
use crate::scheme::Shape;
use column::Survey;

pub const LARGEST_FILE: u64 = 1 << 30;

/// What a file leaves open. Each is worked out from the file where it is `None`.
#[derive(Clone, Debug, Default)]
pub struct Dialect {
    pub encoding: Option<&'static encoding_rs::Encoding>,
    pub delimiter: Option<u8>,
    pub decimal: Option<DecimalMark>,
    /// The line with the columns' names, or 0 for none.
    pub header_row: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Missing {
    /// Stop, and name the cell
    #[default]
    Error,
    /// Leave its row out; the row's result stays empty
    Skip,
    /// Count it as 0
    Zero,
}

#[derive(Clone, Debug, Default)]
pub struct TableOptions {
    pub dialect: Dialect,
    /// The columns that become datasets. Empty for all numeric ones.
    pub columns: Vec<String>,
    pub missing: Missing,
    /// The decimal places to round to. Without it, nothing is rounded.
    pub round: Option<u8>,
}

#[derive(Debug)]
pub struct Table {
    pub columns: Vec<Column>,
    pub notes: Vec<String>,
    sheet: Sheet,
    /// The sheet's other columns, which let a reader recognise a row.
    labels: Vec<usize>,
    /// The sheet's row behind each symbol.
    kept_rows: Vec<usize>,
}

impl Table {
    pub fn open(path: &Path, options: &TableOptions) -> Result<Self> {
        Self::read(&disk::read(path, LARGEST_FILE)?, options)
            .map_err(|error| error.about(disk::shown(path)))
    }

    pub fn read(bytes: &[u8], options: &TableOptions) -> Result<Self> {
        let mut notes = Vec::new();
        let sheet = Sheet::read(bytes, &options.dialect, &mut notes)?;
        let surveys = Survey::of_all(&sheet);
        let chosen = choose(&sheet, &surveys, &options.columns)?;
        let mut cells = Vec::new();
        for &column in &chosen {
            let mark = column::decimal_mark(
                &sheet,
                &surveys,
                column,
                options.dialect.decimal,
                &mut notes,
            )?;
            cells.push(column::numbers(&sheet, column, mark, options.round, &mut notes)?);
        }

        let gap = |row: usize| cells.iter().position(|column| column[row].is_none());
        let gaps: Vec<_> =
            (0..sheet.rows()).filter_map(|row| Some((row, chosen[gap(row)?]))).collect();
        if let Some(&(row, column)) = gaps.first() {
            notes.push(note_on_gaps(&sheet, (row, column), gaps.len(), options.missing)?);
        }
        let kept_rows: Vec<_> = (0..sheet.rows())
            .filter(|&row| options.missing != Missing::Skip || gap(row).is_none())
            .collect();
        if kept_rows.is_empty() {
            return Err(Error::input(
                "every row has a missing cell",
                "Use --missing zero, or choose fuller --columns",
            ));
        }
        let columns = chosen
            .iter()
            .zip(&cells)
            .map(|(&column, cells)| Column::new(&sheet, column, cells, &kept_rows));
        let columns = columns.collect::<Result<_>>()?;

        let labels: Vec<_> =
            (0..sheet.names.len()).filter(|column| !chosen.contains(column)).collect();
        if options.columns.is_empty() && !labels.is_empty() {
            let described =
                labels.iter().map(|&column| surveys[column].describe_left_out(&sheet, column));
            notes.push(format!(
                "left out, as they hold no numbers to compute with: {}",
                described.collect::<Vec<_>>().join(", ")
            ));
        }
        Ok(Self { columns, notes, sheet, labels, kept_rows })
    }

    /// The rows in use, which is the length of every dataset.
    pub fn rows(&self) -> usize {
        self.kept_rows.len()
    }

    /// The names of the columns that are not datasets.
    pub fn left_out(&self) -> Vec<String> {
        self.labels.iter().map(|&column| self.sheet.names[column].clone()).collect()
    }

    /// The first text cell in the row of the symbol `at`, such as its date.
    pub fn label(&self, at: u64) -> Option<&str> {
        Some(
            self.sheet.cell(*self.kept_rows.get(usize::try_from(at).ok()?)?, *self.labels.first()?),
        )
    }
}

fn choose(sheet: &Sheet, surveys: &[Survey], wanted: &[String]) -> Result<Vec<usize>> {
    let chosen = match wanted {
        [] => (0..surveys.len()).filter(|&column| surveys[column].is_numeric()).collect(),
        _ => find_columns(sheet, wanted)?,
    };
    if chosen.is_empty() {
        return Err(Error::input(
            format!(
                "no column holds numbers (the columns are {})",
                listed(sheet.names.iter().take(30).map(|name| quoted(name)))
            ),
            "Check the file, or name its separator with --delimiter",
        ));
    }
    if chosen.len() > Shape::MOST_MESSAGES {
        return Err(Error::input(
            format!(
                "it has {} numeric columns, and the limit is {}",
                chosen.len(),
                Shape::MOST_MESSAGES
            ),
            "Choose some with --columns",
        ));
    }
    Ok(chosen)
}

/// Each of `lists` is a name, or several with commas between.
fn find_columns(sheet: &Sheet, lists: &[String]) -> Result<Vec<usize>> {
    let names: Vec<_> = sheet.names.iter().map(String::as_str).collect();
    let mut chosen = Vec::new();
    for list in lists {
        let parts: Vec<_> = list.split(',').collect();
        let mut rest = &parts[..];
        while let Some(first) = rest.first() {
            // The longest match comes first, as a name may itself hold a comma.
            let joined =
                |count: usize| Some((count, position(&names, rest[..count].join(",").trim())?));
            let (count, column) = (1..=rest.len()).rev().find_map(joined).ok_or_else(|| {
                let hint = nearest(&sheet.names, first)
                    .map_or(String::new(), |name| format!("Did you mean {name}? "));
                Error::input(
                    format!("it has no column {}", quoted(first)),
                    format!("{hint}The columns are {}", listed(&names)),
                )
            })?;
            if chosen.contains(&column) {
                return Err(Error::input(
                    format!("the column {} is chosen twice", quoted(first)),
                    "Name it once",
                ));
            }
            chosen.push(column);
            rest = &rest[count..];
        }
    }
    Ok(chosen)
}

fn note_on_gaps(
    sheet: &Sheet,
    (row, column): (usize, usize),
    count: usize,
    missing: Missing,
) -> Result<String> {
    let (place, rows) = (sheet.place(row, column), counted(count as u64, "row"));
    match missing {
        Missing::Skip => Ok(format!("skipped {rows} with a missing cell, the first at {place}")),
        Missing::Zero => Ok(format!("counted missing cells as 0 in {rows}, the first at {place}")),
        Missing::Error => {
            let cell = sheet.cell(row, column);
            let shown = if cell.is_empty() { "empty".to_owned() } else { quoted(cell) };
            Err(Error::input(
                format!("{place}: the value is missing ({shown}); cells are missing in {rows}"),
                "Add --missing skip to leave such rows out, or --missing zero to count the cells as 0, or choose other --columns",
            ))
        }
    }
}

#[cfg(test)]
mod tests;
