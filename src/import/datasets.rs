//! A choice of columns, read into numbers that fit the field.

use super::decimal_mark::decimal_mark;
use super::survey::Survey;
use super::{Column, Sheet, TableOptions, column, missing};
use crate::catalog::Size;
use crate::error::{Error, Result};
use crate::format::{counted, quoted};

/// Rounding unasked leaves the largest number of a column at least this many digits.
const FEWEST_DIGITS: u32 = 6;

pub struct Datasets {
    pub columns: Vec<Column>,
    pub kept_rows: Vec<usize>,
    pub notes: Vec<String>,
    /// The decimal places, if numbers were rounded unasked.
    pub rounded_to_fit: Option<u8>,
}

pub struct Reader<'a> {
    pub sheet: &'a Sheet,
    pub surveys: &'a [Survey],
    pub options: &'a TableOptions,
}

impl Reader<'_> {
    /// Exactly if that fits, and otherwise with floats that were saved in full rounded.
    pub fn fitted(&self, chosen: &[usize]) -> Result<Datasets> {
        check_count(chosen.len())?;
        let Some(demand) = &self.options.demand else {
            return self.read(chosen, self.options.round);
        };
        demand.check_count(chosen.len())?;
        let left_out = names_beside(self.sheet, chosen);
        let attempt = |round| {
            let datasets = self.read(chosen, round)?;
            demand.check_range(&datasets.columns, &left_out).map(|()| datasets)
        };
        attempt(self.options.round).or_else(|refusal| {
            self.rounded_to_fit(chosen, |places| attempt(Some(places)).ok()).ok_or(refusal)
        })
    }

    fn rounded_to_fit(
        &self,
        chosen: &[usize],
        attempt: impl Fn(u8) -> Option<Datasets>,
    ) -> Option<Datasets> {
        let surveys = || chosen.iter().map(|&column| &self.surveys[column]);
        if self.options.round.is_some() || !surveys().any(Survey::has_full_floats) {
            return None;
        }
        // Bisection: `fitting` places fit, and `excessive` places do not.
        let mut best = attempt(0)?;
        let mut fitting = 0;
        let mut excessive = surveys().map(Survey::places).max()?.min(column::MOST_PLACES + 1) as u8;
        while fitting + 1 < excessive {
            let places = fitting.midpoint(excessive);
            match attempt(places) {
                Some(datasets) => (best, fitting) = (datasets, places),
                None => excessive = places,
            }
        }
        let is_harmless = |(column, survey): (&Column, &Survey)| {
            let digits = column
                .largest
                .checked_ilog10()
                .map(|log| log + 1 + u32::from(fitting) - column.places);
            column.rounded == 0 || survey.has_full_floats() && digits >= Some(FEWEST_DIGITS)
        };
        if !best.columns.iter().zip(surveys()).all(is_harmless) {
            return None;
        }
        best.rounded_to_fit = Some(fitting);
        best.notes.push(format!(
            "floats that were saved in full do not fit the field, and {} do; --round chooses fewer",
            counted(fitting, "decimal place")
        ));
        Some(best)
    }

    fn read(&self, chosen: &[usize], round: Option<u8>) -> Result<Datasets> {
        let Self { sheet, surveys, options } = *self;
        let mut notes = Vec::new();
        let mut cells = Vec::new();
        for &column in chosen {
            let mark = decimal_mark(sheet, surveys, column, options.dialect.decimal, &mut notes)?;
            let numbers =
                column::numbers(sheet, column, &surveys[column], mark, round, &mut notes)?;
            if let (Some(places), 1..) = (round, numbers.rounded) {
                notes.push(format!(
                    "rounded {} of the column {} to {}",
                    counted(numbers.rounded as u64, "number"),
                    quoted(&sheet.names[column]),
                    counted(places, "decimal place")
                ));
            }
            cells.push(numbers);
        }
        let first_gap =
            |row: usize| Some(chosen[cells.iter().position(|column| column.cells[row].is_none())?]);
        let kept_rows = missing::kept_rows(sheet, first_gap, options.missing, &mut notes)?;
        let columns = chosen
            .iter()
            .zip(&cells)
            .map(|(&column, numbers)| Column::new(sheet, column, numbers, &kept_rows));
        let columns: Vec<_> = columns.collect::<Result<_>>()?;
        let sentinels = chosen.iter().zip(&columns).flat_map(|(&at, column)| {
            missing::sentinels(column).into_iter().map(move |symbol| (symbol, at))
        });
        let sentinels = sentinels.map(|(symbol, column)| (kept_rows[symbol], column));
        missing::note_sentinels(sheet, sentinels, &mut notes);
        Ok(Datasets { columns, kept_rows, notes, rounded_to_fit: None })
    }
}

fn check_count(columns: usize) -> Result<()> {
    if columns <= Size::MOST_DATASETS {
        return Ok(());
    }
    Err(Error::input(
        format!("it has {columns} numeric columns, and the limit is {}", Size::MOST_DATASETS),
        "Choose some with --columns",
    ))
}

/// The names of the sheet's other columns.
pub fn names_beside(sheet: &Sheet, columns: &[usize]) -> Vec<String> {
    let others: Vec<_> =
        (0..sheet.names.len()).filter(|column| !columns.contains(column)).collect();
    sheet.names_of(&others)
}
