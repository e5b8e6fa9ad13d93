//! A column's numbers in fixed point.

use rayon::prelude::*;

use super::markers::is_missing;
use super::measure::Measure;
use super::number::{Decimal, is_number, parse, parse_rounded};
use super::survey::Survey;
use super::{DecimalMark, Sheet};
use crate::error::{Error, Result};
use crate::format::quoted;

pub const MOST_PLACES: i32 = 100;

/// A dataset: integers that count units of 10^−places.
#[derive(Debug)]
pub struct Column {
    pub name: String,
    pub places: u32,
    pub values: Vec<i64>,
    /// The greatest magnitude among the values.
    pub largest: u64,
    /// How many cells were changed by rounding.
    pub(super) rounded: usize,
}

impl Column {
    /// A missing cell counts as zero.
    pub(super) fn new(
        sheet: &Sheet,
        column: usize,
        Numbers { cells, rounded }: &Numbers,
        rows: &[usize],
    ) -> Result<Self> {
        let places = rows
            .iter()
            .filter_map(|&row| cells[row])
            .map(|number| -number.exponent)
            .max()
            .unwrap_or(0)
            .max(0);
        if places > MOST_PLACES {
            let cause = format!(
                "the column {} has a number with {places} decimal places",
                quoted(&sheet.names[column])
            );
            return Err(Error::input(
                cause,
                format!(
                    "Round it with --round {MOST_PLACES} or less, or leave it out with --columns"
                ),
            ));
        }
        let too_long = |row: usize| {
            Error::input(
                format!(
                    "{}: {} needs more than 18 digits, at the {places} decimal places of its column",
                    sheet.place(row, column),
                    quoted(sheet.cell(row, column)),
                ),
                if places > 0 {
                    "Round it, as with --round 6, or leave it out with --columns"
                } else {
                    "Correct the cell, or leave the column out with --columns"
                },
            )
        };
        let value = |&row: &usize| match cells[row] {
            None | Some(Decimal { digits: Some(0), .. }) => Ok(0),
            Some(Decimal { digits, exponent, .. }) => {
                let scale = 10_i64.checked_pow((exponent + places) as u32);
                digits
                    .zip(scale)
                    .and_then(|(digits, scale)| digits.checked_mul(scale))
                    .ok_or_else(|| too_long(row))
            }
        };
        let values: Vec<_> = rows.iter().map(value).collect::<Result<_>>()?;
        let largest = values.iter().map(|value| value.unsigned_abs()).max().unwrap_or(0);
        Ok(Self {
            name: sheet.names[column].clone(),
            places: places as u32,
            values,
            largest,
            rounded: *rounded,
        })
    }
}

/// Every cell of a column in use.
pub struct Numbers {
    /// `None` where the value is missing.
    pub cells: Vec<Option<Decimal>>,
    pub rounded: usize,
}

/// Refuses a cell that is neither missing nor a number like the others.
pub fn numbers(
    sheet: &Sheet,
    column: usize,
    survey: &Survey,
    mark: DecimalMark,
    round: Option<u8>,
    notes: &mut Vec<String>,
) -> Result<Numbers> {
    let unit = survey.unit();
    let written = |row: usize| match (sheet.value(row, column), unit) {
        (cell, None) => Some(cell),
        (cell, Some(unit)) => {
            Measure::of(cell).filter(|measure| measure.unit == unit).map(|measure| measure.number)
        }
    };
    let rows = || (0..sheet.rows()).into_par_iter();
    let cells: Vec<_> = rows().map(|row| parse_rounded(written(row)?, mark, round)).collect();
    let symbol = cells.iter().flatten().find_map(|number| number.symbol);
    for (row, number) in cells.iter().enumerate() {
        let cell = sheet.value(row, column);
        let one_unit = "Use one unit in a column".to_owned();
        let (why, cure) = match (number, unit) {
            (Some(number), _) if number.symbol.is_none() || number.symbol == symbol => continue,
            (None, _) if is_missing(cell) => continue,
            (Some(_), _) => ("has another unit than the cells above it".to_owned(), one_unit),
            (None, _) if written(row).is_some_and(is_number) => (
                "has another decimal mark than the rest".to_owned(),
                "Correct the cell, or use --decimal".to_owned(),
            ),
            (None, Some(unit)) if is_number(cell) || Measure::of(cell).is_some() => {
                (format!("is not in {}, the first unit of its column", quoted(unit)), one_unit)
            }
            (None, _) => (
                "is not a number".to_owned(),
                format!(
                    "Correct or empty the cell, leave the column out with --columns, or add --na {} if it stands \
                     for a missing value",
                    quoted(cell)
                ),
            ),
        };
        return Err(Error::input(
            format!("{}: {} {why}", sheet.place(row, column), quoted(cell)),
            cure,
        ));
    }
    let readings = symbol.map(String::from).into_iter().chain(unit.map(String::from)).map(|unit| {
        match unit.as_str() {
            "%" => "with 50% as 0.5".to_owned(),
            _ => format!("without its {unit}"),
        }
    });
    notes.extend(
        readings.map(|reading| {
            format!("the column {} was read {reading}", quoted(&sheet.names[column]))
        }),
    );
    let was_rounded =
        |&row: &usize| written(row).and_then(|number| parse(number, mark)) != cells[row];
    let rounded = if round.is_some() { rows().filter(was_rounded).count() } else { 0 };
    Ok(Numbers { cells, rounded })
}
