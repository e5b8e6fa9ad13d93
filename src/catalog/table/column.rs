//! What a column holds, and its numbers in fixed point.

use rayon::prelude::*;

use super::number::{Decimal, DecimalMark, is_missing, is_number, parse, parse_rounded};
use super::sheet::Sheet;
use crate::error::{Error, Result};
use crate::format::{counted, quoted};

const MOST_PLACES: i32 = 100;
/// No field holds an integer with more digits.
const LONGEST_INTEGER: usize = 19;

/// A dataset: integers that count units of 10^−places.
#[derive(Debug)]
pub struct Column {
    pub name: String,
    pub places: u32,
    pub values: Vec<i64>,
    /// The greatest magnitude among the values.
    pub largest: u64,
}

impl Column {
    /// A missing cell counts as zero.
    pub(super) fn new(
        sheet: &Sheet,
        column: usize,
        cells: &[Option<Decimal>],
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
        let value = |&row: &usize| match cells[row] {
            None | Some(Decimal { digits: Some(0), .. }) => Ok(0),
            Some(Decimal { digits, exponent, .. }) => {
                let scale = 10_i64.checked_pow((exponent + places) as u32);
                digits.zip(scale).and_then(|(digits, scale)| digits.checked_mul(scale)).ok_or_else(|| {
                    Error::input(
                        format!(
                            "{}: {} needs more than 18 digits, at the {places} decimal places of its column",
                            sheet.place(row, column),
                            quoted(sheet.cell(row, column)),
                        ),
                        if places > 0 { "Round it, as with --round 6, or leave it out with --columns" } else { "Correct the cell, or leave the column out with --columns" },
                    )
                })
            }
        };
        let values: Vec<_> = rows.iter().map(value).collect::<Result<_>>()?;
        let largest = values.iter().map(|value| value.unsigned_abs()).max().unwrap_or(0);
        Ok(Self { name: sheet.names[column].clone(), places: places as u32, values, largest })
    }
}

/// A count of what one column's cells look like.
#[derive(Default)]
pub struct Survey {
    numbers: usize,
    words: usize,
    /// Numbers made of more digits than a field holds, and of nothing else.
    serials: usize,
    /// Cells that are numbers only with a decimal point, and only with a decimal comma.
    only_point: usize,
    only_comma: usize,
    /// The first row whose value depends on the mark, as `1,234` does.
    ambiguous: Option<usize>,
}

impl Survey {
    pub fn of_all(sheet: &Sheet) -> Vec<Self> {
        (0..sheet.names.len()).into_par_iter().map(|column| Self::of(sheet, column)).collect()
    }

    fn of(sheet: &Sheet, column: usize) -> Self {
        let mut survey = Self::default();
        for row in 0..sheet.rows() {
            let cell = sheet.cell(row, column);
            let readings = DecimalMark::BOTH.map(|mark| parse(cell, mark));
            survey.numbers += usize::from(readings != [None, None]);
            survey.serials += usize::from(
                cell.len() > LONGEST_INTEGER
                    && cell.bytes().all(|byte| byte.is_ascii_digit())
                    && !cell.starts_with('0'),
            );
            match readings {
                [None, None] => survey.words += usize::from(!is_missing(cell)),
                [Some(_), None] => survey.only_point += 1,
                [None, Some(_)] => survey.only_comma += 1,
                [point, comma] if point != comma => {
                    survey.ambiguous = survey.ambiguous.or(Some(row))
                }
                _ => {}
            }
        }
        survey
    }

    /// A few bad cells are reported, and do not turn their column into text. Many make it a column of
    /// codes, such as ticket numbers, which must not keep the rest of the table from opening.
    pub fn is_numeric(&self) -> bool {
        self.numbers > 2 * self.serials && self.words <= self.numbers.min(2).max(self.numbers / 10)
    }

    pub fn describe_left_out(&self, sheet: &Sheet, column: usize) -> String {
        let name = &sheet.names[column];
        let first_word = (0..sheet.rows())
            .map(|row| sheet.cell(row, column))
            .find(|cell| !is_missing(cell) && !is_number(cell));
        match first_word {
            None if self.numbers == 0 => format!("{name} (empty)"),
            None => format!("{name} (numbers of more than {LONGEST_INTEGER} digits)"),
            Some(_) if self.numbers == 0 => name.clone(),
            Some(word) => format!(
                "{name} ({}, but also much text like {})",
                counted(self.numbers as u64, "number"),
                quoted(word)
            ),
        }
    }
}

fn majority(point: usize, comma: usize) -> Option<DecimalMark> {
    (point + comma > 0).then_some(if comma > point {
        DecimalMark::Comma
    } else {
        DecimalMark::Point
    })
}

/// The flag decides, then the column's own cells, then the other columns, then the file's kind.
pub fn decimal_mark(
    sheet: &Sheet,
    surveys: &[Survey],
    column: usize,
    stated: Option<DecimalMark>,
    notes: &mut Vec<String>,
) -> Result<DecimalMark> {
    let survey = &surveys[column];
    let numeric = || surveys.iter().filter(|survey| survey.is_numeric());
    let (points, commas) =
        (numeric().map(|s| s.only_point).sum(), numeric().map(|s| s.only_comma).sum());
    let elsewhere = majority(points, commas).filter(|_| points == 0 || commas == 0);
    let known = stated.or(majority(survey.only_point, survey.only_comma)).or(elsewhere);
    let (None, Some(row)) = (known, survey.ambiguous) else {
        return Ok(known.unwrap_or(DecimalMark::Point));
    };
    let cell = sheet.cell(row, column);
    let doubt =
        format!("{}: {} could have thousands or decimals", sheet.place(row, column), quoted(cell));
    match (sheet.delimiter, cell.contains(',')) {
        _ if commas > 0 => {}
        (b',', false) => return Ok(DecimalMark::Point),
        (b';', _) => {}
        (b',', true) | (_, false) => {
            notes.push(format!(
                "{doubt}; it was read with a decimal point, which --decimal comma changes"
            ));
            return Ok(DecimalMark::Point);
        }
        _ => {}
    }
    Err(Error::input(doubt, "Name the decimal mark with --decimal point or --decimal comma"))
}

/// Every cell of a column in use: `None` where it is missing, an error where it is not a number.
pub fn numbers(
    sheet: &Sheet,
    column: usize,
    mark: DecimalMark,
    round: Option<u8>,
    notes: &mut Vec<String>,
) -> Result<Vec<Option<Decimal>>> {
    let cells: Vec<_> = (0..sheet.rows())
        .into_par_iter()
        .map(|row| parse_rounded(sheet.cell(row, column), mark, round))
        .collect();
    let refuse = |row: usize, why: &str, cure: &str| {
        Err(Error::input(
            format!("{}: {} {why}", sheet.place(row, column), quoted(sheet.cell(row, column))),
            cure,
        ))
    };
    let symbol = cells.iter().flatten().find_map(|number| number.symbol);
    for (row, number) in cells.iter().enumerate() {
        let cell = sheet.cell(row, column);
        match number {
            None if is_missing(cell) => {}
            None if is_number(cell) => {
                return refuse(
                    row,
                    "has another decimal mark than the rest",
                    "Correct the cell, or use --decimal",
                );
            }
            None => {
                return refuse(
                    row,
                    "is not a number",
                    "Correct or empty the cell, or leave the column out with --columns",
                );
            }
            Some(number) if number.symbol.is_some() && number.symbol != symbol => {
                return refuse(
                    row,
                    "has another unit than the cells above it",
                    "Use one unit in a column",
                );
            }
            Some(_) => {}
        }
    }
    if let Some(symbol) = symbol {
        let reading = if symbol == '%' {
            "with 50% as 0.5".to_owned()
        } else {
            format!("without its {symbol}")
        };
        notes.push(format!("the column {} was read {reading}", quoted(&sheet.names[column])));
    }
    if let Some(places) = round {
        let was_rounded = |&row: &usize| parse(sheet.cell(row, column), mark) != cells[row];
        let count = (0..cells.len()).into_par_iter().filter(was_rounded).count() as u64;
        notes.extend((count > 0).then(|| {
            format!(
                "rounded {} of the column {} to {}",
                counted(count, "number"),
                quoted(&sheet.names[column]),
                counted(places, "decimal place")
            )
        }));
    }
    Ok(cells)
}
