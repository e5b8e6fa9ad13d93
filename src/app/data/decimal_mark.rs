//! Whether `1.234` is a little over one, or over a thousand.

use super::dates::is_item_number;
use super::number::is_number;
use super::records::SAMPLE;
use super::survey::{Marks, Survey};
use super::{DecimalMark, Sheet};
use crate::engine::error::{Error, Result};
use crate::engine::format::quoted;

fn majority(point: usize, comma: usize) -> Option<DecimalMark> {
    (point + comma > 0).then_some(if comma > point {
        DecimalMark::Comma
    } else {
        DecimalMark::Point
    })
}

/// The cells of a whole table that are numbers with only one of the marks.
#[derive(Clone, Copy, Default)]
pub struct MarkEvidence {
    points: usize,
    commas: usize,
    /// Whether the points are all in columns that may only number the rows, and that nobody asked for.
    are_points_labels: bool,
}

impl MarkEvidence {
    pub fn of(sheet: &Sheet, surveys: &[Survey], is_asked_for: impl Fn(usize) -> bool) -> Self {
        let numbers_items = |column: usize| {
            let cells = (0..sheet.rows().min(SAMPLE)).map(|row| sheet.value(row, column));
            cells.filter(|cell| is_number(cell)).all(is_item_number)
        };
        let numeric = || {
            let all = surveys.iter().enumerate();
            all.filter(|(_, survey)| survey.is_numeric() && !survey.holds_dates_with_points())
        };
        Self {
            points: numeric().map(|(_, survey)| survey.marks().only_point).sum(),
            commas: numeric().map(|(_, survey)| survey.marks().only_comma).sum(),
            are_points_labels: numeric()
                .filter(|(_, survey)| survey.marks().only_point > 0)
                .all(|(column, _)| !is_asked_for(column) && numbers_items(column)),
        }
    }
}

/// The flag decides, then the column's own cells, then the other columns, then the file's kind.
pub fn decimal_mark(
    sheet: &Sheet,
    column: usize,
    own: &Marks,
    MarkEvidence { points, commas, are_points_labels }: MarkEvidence,
    stated: Option<DecimalMark>,
    notes: &mut Vec<String>,
) -> Result<DecimalMark> {
    // A workbook's stored numbers are already written with one mark, so its text cannot be read with the other.
    let fixed = sheet.fixed_mark(column);
    let evident = majority(own.only_point, own.only_comma);
    let (None, Some(row)) = (stated, own.ambiguous) else {
        return Ok(stated.or(fixed).or(evident).unwrap_or(DecimalMark::Point));
    };
    let elsewhere = majority(points, commas).filter(|_| points == 0 || commas == 0);

    let cell = sheet.cell(row, column);
    let doubt =
        format!("{}: {} could have thousands or decimals", sheet.place(row, column), quoted(cell));
    let refusal =
        || Error::input(&doubt, "Name the decimal mark with --decimal point or --decimal comma");
    if fixed.zip(evident.or(elsewhere)).is_some_and(|(fixed, likely)| fixed != likely) {
        return Err(refusal());
    }
    if let Some(mark) = evident {
        return Ok(mark);
    }
    let mark = match (elsewhere, sheet.delimiter(), cell.contains(',')) {
        (Some(DecimalMark::Point), b';', _) if are_points_labels => return Err(refusal()),
        (Some(mark @ DecimalMark::Point), b'\t', _) if are_points_labels => mark,
        // Other columns may hold lists like `1,2` or sections like `1.2`, so they are trusted in silence only
        // where they agree with the separator.
        (Some(mark), delimiter, _) if (mark == DecimalMark::Comma) == (delimiter == b';') => {
            return Ok(mark);
        }
        (Some(mark), ..) => mark,
        (None, b',', false) if commas == 0 => return Ok(DecimalMark::Point),
        (None, delimiter, has_comma)
            if commas == 0 && delimiter != b';' && (delimiter == b',' || !has_comma) =>
        {
            DecimalMark::Point
        }
        _ => return Err(refusal()),
    };
    let other = if mark == DecimalMark::Point { DecimalMark::Comma } else { DecimalMark::Point };
    notes.push(format!(
        "{doubt}; it was read with a decimal {}, which --decimal {} changes",
        mark, other
    ));
    Ok(mark)
}
