//! Tables, read as spreadsheets save them. Whatever had to be decided is said in a note.

mod choice;
mod column;
mod datasets;
mod dates;
mod decimal_mark;
mod demand;
mod encoding;
mod header;
mod input;
mod labels;
mod measure;
mod missing;
mod number;
mod records;
mod sheet;
mod spaces;
mod subheading;
mod survey;

use std::path::Path;

pub use column::Column;
pub use demand::Demand;
pub use encoding::decode;
pub use header::HeaderLines;
pub use input::{is_standard_input, read_with};
pub use labels::Labels;
pub use missing::{Missing, is_missing};
pub use number::{DecimalMark, probability};
pub use records::NO_DELIMITER;
pub use sheet::Sheet;

use crate::error::Result;
use choice::{Candidates, Reason};
use datasets::Reader;
use survey::Survey;

pub const LARGEST_FILE: u64 = 1 << 30;

/// What a file leaves open. Each is worked out from the file where it is `None`.
#[derive(Clone, Debug, Default)]
pub struct Dialect {
    pub encoding: Option<&'static encoding_rs::Encoding>,
    pub delimiter: Option<u8>,
    pub decimal: Option<DecimalMark>,
    pub header: Option<HeaderLines>,
    /// What stands for a missing value, beside the usual markers.
    pub na: Vec<String>,
}

#[derive(Clone, Debug, Default)]
pub struct TableOptions {
    pub dialect: Dialect,
    /// The columns that become datasets. Empty for all numeric ones.
    pub columns: Vec<String>,
    pub missing: Missing,
    /// The decimal places to round to.
    pub round: Option<u8>,
    /// What the table has to fit. Without it, no column is given up and nothing is rounded unasked.
    pub demand: Option<Demand>,
}

impl TableOptions {
    fn functions(&self) -> &[String] {
        self.demand.as_ref().map_or(&[], |demand| &demand.functions)
    }
}

/// What was chosen because of the [`Demand`]. As options, these read the same datasets under any other.
#[derive(Debug, Default)]
pub struct Adjustments {
    pub columns: Vec<String>,
    pub round: Option<u8>,
}

#[derive(Debug)]
pub struct Table {
    pub columns: Vec<Column>,
    pub notes: Vec<String>,
    pub adjustments: Adjustments,
    sheet: Sheet,
    /// The sheet's columns that are no datasets.
    left_out: Vec<usize>,
    /// The sheet's columns that let a reader recognise a row: those left out, and datasets that look like codes.
    labels: Vec<usize>,
    /// The sheet's row behind each symbol.
    kept_rows: Vec<usize>,
}

impl Table {
    pub fn open(path: &Path, options: &TableOptions) -> Result<Self> {
        read_with(path, LARGEST_FILE, |bytes| Self::read(bytes, options))
    }

    pub fn read(bytes: &[u8], options: &TableOptions) -> Result<Self> {
        let mut notes = Vec::new();
        let typed = [options.functions(), &options.columns].concat();
        let sheet = Sheet::read(bytes, &options.dialect, &typed, &mut notes)?;
        let surveys = Survey::of_all(&sheet);
        let candidates = Candidates::new(&sheet, &surveys, options)?;
        let (choice, datasets) =
            candidates.first_that_fits(&Reader { sheet: &sheet, surveys: &surveys, options })?;
        notes.extend(choice.note(&sheet));
        notes.extend(datasets.notes);

        let all = 0..sheet.names.len();
        let left_out: Vec<_> =
            all.clone().filter(|column| !choice.columns.contains(column)).collect();
        let is_code = |&column: &usize| {
            surveys[column].looks_like_codes() && !candidates.is_asked_for(column)
        };
        let codes: Vec<_> = choice.columns.iter().copied().filter(is_code).collect();
        let labels = all
            .filter(|column| codes.contains(column) || !choice.columns.contains(column))
            .collect();
        notes.extend(codes.iter().map(|&column| survey::note_on_codes(&sheet, column)));
        if options.columns.is_empty() {
            let unusable = left_out.iter().copied().filter(|&column| !candidates.is_usual(column));
            notes.extend(survey::note_on_left_out(&sheet, &surveys, unusable));
        }

        let mut adjustments = Adjustments { columns: Vec::new(), round: datasets.rounded_to_fit };
        if !matches!(choice.reason, Reason::Usual) {
            adjustments.columns =
                datasets.columns.iter().map(|column| column.name.clone()).collect();
        }
        let kept_rows = datasets.kept_rows;
        Ok(Self {
            columns: datasets.columns,
            notes,
            adjustments,
            sheet,
            left_out,
            labels,
            kept_rows,
        })
    }

    /// The rows in use, which is the length of every dataset.
    pub fn rows(&self) -> usize {
        self.kept_rows.len()
    }

    /// The names of the columns that are not datasets.
    pub fn left_out(&self) -> Vec<String> {
        self.sheet.names_of(&self.left_out)
    }

    /// The first text cell in the row of the symbol `at`, such as its date.
    pub fn label(&self, at: u64) -> Option<&str> {
        Some(
            self.sheet.cell(*self.kept_rows.get(usize::try_from(at).ok()?)?, *self.labels.first()?),
        )
    }
}

#[cfg(test)]
mod tests;
