//! A table: the columns that became datasets, and the sheet that they came from.

use super::datasets::Reader;
use super::selection::{Candidates, Reason};
use super::survey::{self, Survey};
use super::{Column, Sheet, TableOptions};
use crate::error::Result;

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
    pub(super) sheet: Sheet,
    /// The sheet's columns that are no datasets.
    left_out: Vec<usize>,
    /// The sheet's columns that let a reader recognise a row: those left out, and datasets that look like codes.
    pub(super) labels: Vec<usize>,
    /// The sheet's row behind each symbol.
    pub(super) kept_rows: Vec<usize>,
}

impl Table {
    pub fn read(bytes: &[u8], options: &TableOptions) -> Result<Self> {
        let mut notes = Vec::new();
        let typed = [options.functions(), &options.columns].concat();
        let sheet = Sheet::read(bytes, &options.dialect, &typed, &mut notes)?;
        let surveys = Survey::of_all(&sheet);
        let candidates = Candidates::new(&sheet, &surveys, options)?;
        let (selection, datasets) =
            candidates.first_that_fits(&Reader { sheet: &sheet, surveys: &surveys, options })?;
        notes.extend(selection.note(&sheet));
        notes.extend(datasets.notes);

        let all = 0..sheet.names.len();
        let left_out: Vec<_> =
            all.clone().filter(|column| !selection.columns.contains(column)).collect();
        let is_code = |&column: &usize| {
            surveys[column].looks_like_codes() && !candidates.is_asked_for(column)
        };
        let codes: Vec<_> = selection.columns.iter().copied().filter(is_code).collect();
        let labels = all
            .filter(|column| codes.contains(column) || !selection.columns.contains(column))
            .collect();
        notes.extend(codes.iter().map(|&column| survey::note_on_codes(&sheet, column)));
        if options.columns.is_empty() {
            let unusable = left_out.iter().copied().filter(|&column| !candidates.is_usual(column));
            notes.extend(survey::note_on_left_out(&sheet, &surveys, unusable));
        }

        let mut adjustments = Adjustments { columns: Vec::new(), round: datasets.rounded_to_fit };
        if !matches!(selection.reason, Reason::Usual) {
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
