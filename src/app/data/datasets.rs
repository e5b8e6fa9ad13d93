//! A choice of columns, read into numbers that fit the field.

use std::collections::HashSet;

use super::column::{ColumnReading, MOST_PLACES};
use super::decimal_mark::{MarkEvidence, decimal_mark};
use super::kept_rows::KeptRows;
use super::meter::{Meter, WorkCounter};
use super::missing::{self, Gaps};
use super::notes::abridged;
use super::survey::Survey;
use super::tiles::{TILE_ROWS, in_tiles};
use super::{NumericColumn, Sheet, TableOptions};
use crate::engine::catalog::Size;
use crate::engine::error::{Error, Result};
use crate::engine::format::{counted, grouped};

/// Rounding unasked leaves the largest number of a column at least this many digits.
const FEWEST_DIGITS: u32 = 6;

/// The chosen columns of a table, read as numbers.
pub struct Datasets {
    pub columns: Vec<NumericColumn>,
    pub kept_rows: KeptRows,
    pub notes: Vec<String>,
    /// The decimal places, if numbers were rounded unasked.
    pub rounded_to_fit: Option<u8>,
}

/// Reads columns of a sheet as datasets, and rounds them where they would not fit otherwise.
pub struct DatasetReader<'a> {
    sheet: &'a Sheet<'a>,
    pub surveys: &'a [Survey],
    pub options: &'a TableOptions,
    evidence: MarkEvidence,
    counter: WorkCounter,
}

impl<'a> DatasetReader<'a> {
    /// `meter` expects that the `likely` columns are read.
    pub fn new(
        sheet: &'a Sheet,
        surveys: &'a [Survey],
        options: &'a TableOptions,
        likely: &[usize],
        evidence: MarkEvidence,
        meter: &Meter,
    ) -> Self {
        let counter = meter.counter(sheet.cells_in(likely.len()));
        Self { sheet, surveys, options, evidence, counter }
    }

    /// Exactly if that fits, and otherwise with floats that were saved in full rounded.
    pub fn fitted(&self, chosen: &[usize]) -> Result<Datasets> {
        let demand = self.options.demand.as_ref();
        demand
            .map_or_else(|| check_count(chosen.len()), |demand| demand.check_count(chosen.len()))?;
        let surveys = || chosen.iter().map(|&column| &self.surveys[column]);
        let with_gaps: Vec<_> =
            chosen.iter().copied().filter(|&column| self.surveys[column].has_gaps()).collect();
        let gaps = Gaps::find(self.sheet, &with_gaps);
        let left_out = names_beside(self.sheet, chosen);
        let attempt = |round, rows| {
            let datasets = self.read(chosen, &gaps, round, rows)?;
            demand
                .map_or(Ok(()), |demand| demand.check_range(&datasets.columns, &left_out))
                .map(|()| datasets)
        };
        let as_asked = || attempt(self.options.round, self.sheet.rows());
        if demand.is_none()
            || self.options.round.is_some()
            || !surveys().any(Survey::has_full_floats)
        {
            return as_asked();
        }
        let rounded =
            || self.rounded_to_fit(chosen, |places, rows| attempt(Some(places), rows).ok());
        // What the first rows do not fit, all of them do not. They are then read exactly only to word a refusal.
        if self.sheet.rows() > TILE_ROWS && attempt(None, TILE_ROWS).is_err() {
            return rounded().map_or_else(as_asked, Ok);
        }
        as_asked().or_else(|refusal| rounded().ok_or(refusal))
    }

    /// `attempt` takes the places, and how many of the rows to read.
    fn rounded_to_fit(
        &self,
        chosen: &[usize],
        attempt: impl Fn(u8, usize) -> Option<Datasets>,
    ) -> Option<Datasets> {
        let surveys = || chosen.iter().map(|&column| &self.surveys[column]);
        let mut excessive = surveys().map(Survey::places).max()?.min(MOST_PLACES + 1) as u8;
        if self.sheet.rows() > TILE_ROWS {
            let (fitting, _) = most_places(excessive, |places| attempt(places, TILE_ROWS))?;
            excessive = fitting + 1;
        }
        let (fitting, mut best) =
            most_places(excessive, |places| attempt(places, self.sheet.rows()))?;
        let is_harmless = |(column, survey): (&NumericColumn, &Survey)| {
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

    fn read(
        &self,
        chosen: &[usize],
        gaps: &Gaps,
        round: Option<u8>,
        rows: usize,
    ) -> Result<Datasets> {
        let Self { sheet, surveys, options, evidence, .. } = *self;
        let kept = gaps.kept_rows(sheet, options.missing);

        let mut notes = Vec::new();
        let reading = |&column: &usize| {
            let survey = &surveys[column];
            let mark = decimal_mark(
                sheet,
                column,
                survey.marks(),
                evidence,
                options.dialect.decimal,
                &mut notes,
            )?;
            Ok(ColumnReading { sheet, kept: &kept, column, unit: survey.unit(), mark, round })
        };
        let readings: Vec<_> = chosen.iter().map(reading).collect::<Result<_>>()?;
        let tiles = in_tiles(rows, chosen.len(), &self.counter, |at, rows| readings[at].tile(rows));
        readings
            .iter()
            .zip(&tiles)
            .try_for_each(|(reading, tiles)| reading.check(tiles, &mut notes))?;
        let mut notes = abridged(notes);
        gaps.check(sheet, options.missing, &mut notes)?;
        let columns = readings.iter().zip(tiles).map(|(reading, tiles)| reading.joined(tiles));
        let columns: Vec<_> = columns.collect::<Result<_>>()?;

        let sentinels = chosen.iter().zip(&columns).flat_map(|(&at, column)| {
            missing::sentinels(column).into_iter().map(move |symbol| (symbol, at))
        });
        let sentinels = sentinels.map(|(symbol, column)| (kept.row_of(symbol), column));
        missing::note_sentinels(sheet, sentinels, &mut notes);
        Ok(Datasets { columns, kept_rows: kept, notes, rounded_to_fit: None })
    }
}

/// The most places below `excessive` at which `attempt` succeeds. It bisects, after the two likeliest.
fn most_places(
    mut excessive: u8,
    attempt: impl Fn(u8) -> Option<Datasets>,
) -> Option<(u8, Datasets)> {
    let likely = excessive.saturating_sub(2);
    let (mut untried, mut best) = (0, None);
    while untried < excessive {
        let places = if excessive > likely { excessive - 1 } else { untried.midpoint(excessive) };
        match attempt(places) {
            Some(datasets) => (untried, best) = (places + 1, Some((places, datasets))),
            None => excessive = places,
        }
    }
    best
}

fn check_count(columns: usize) -> Result<()> {
    if columns <= Size::MOST_DATASETS {
        return Ok(());
    }
    Err(Error::input(
        format!(
            "it has {} numeric columns, and the limit is {}",
            grouped(columns as u64),
            grouped(Size::MOST_DATASETS as u64)
        ),
        "Choose some with --columns",
    ))
}

/// The sheet's other columns.
pub fn columns_beside(sheet: &Sheet, columns: &[usize]) -> Vec<usize> {
    let columns: HashSet<_> = columns.iter().collect();
    (0..sheet.names.len()).filter(|column| !columns.contains(column)).collect()
}

pub fn names_beside(sheet: &Sheet, columns: &[usize]) -> Vec<String> {
    sheet.names_of(&columns_beside(sheet, columns))
}
