//! Whether `1.234` is a little over one, or over a thousand.

use super::survey::{Marks, Survey};
use super::{DecimalMark, Sheet};
use crate::error::{Error, Result};
use crate::format::quoted;

fn majority(point: usize, comma: usize) -> Option<DecimalMark> {
    (point + comma > 0).then_some(if comma > point {
        DecimalMark::Comma
    } else {
        DecimalMark::Point
    })
}

/// The cells of a whole table that are numbers with only one of the marks.
#[derive(Clone, Copy, Default)]
pub struct Witnesses {
    points: usize,
    commas: usize,
}

impl Witnesses {
    pub fn of(sheet: &Sheet, surveys: &[Survey]) -> Self {
        let is_witness = |&(column, survey): &(usize, &Survey)| {
            survey.is_numeric()
                && !survey.holds_dates_with_points()
                && sheet.fixed_mark(column).is_none()
        };
        let marks =
            || surveys.iter().enumerate().filter(is_witness).map(|(_, survey)| survey.marks());
        Self {
            points: marks().map(|marks| marks.only_point).sum(),
            commas: marks().map(|marks| marks.only_comma).sum(),
        }
    }
}

/// The flag decides, then the column's own cells, then the other columns, then the file's kind.
pub fn decimal_mark(
    sheet: &Sheet,
    column: usize,
    own: &Marks,
    Witnesses { points, commas }: Witnesses,
    stated: Option<DecimalMark>,
    notes: &mut Vec<String>,
) -> Result<DecimalMark> {
    let known = stated.or(sheet.fixed_mark(column)).or(majority(own.only_point, own.only_comma));
    let (None, Some(row)) = (known, own.ambiguous) else {
        return Ok(known.unwrap_or(DecimalMark::Point));
    };
    let elsewhere = majority(points, commas).filter(|_| points == 0 || commas == 0);

    let cell = sheet.cell(row, column);
    let doubt =
        format!("{}: {} could have thousands or decimals", sheet.place(row, column), quoted(cell));
    let mark = match (elsewhere, sheet.delimiter(), cell.contains(',')) {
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
        _ => {
            return Err(Error::input(
                doubt,
                "Name the decimal mark with --decimal point or --decimal comma",
            ));
        }
    };
    let other = if mark == DecimalMark::Point { DecimalMark::Comma } else { DecimalMark::Point };
    notes.push(format!(
        "{doubt}; it was read with a decimal {}, which --decimal {} changes",
        mark, other
    ));
    Ok(mark)
}
