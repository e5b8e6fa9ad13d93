//! Which character sets the cells of a text apart.

use std::borrow::Cow;
use std::collections::HashMap;

use super::number::is_number;
use super::records;

/// Stands for the delimiter of a file with one column: the unit separator, which text never holds.
pub const NO_DELIMITER: u8 = 0x1f;

/// Excel's first line `sep=;`. Its line end stays in the text, so that lines keep their numbers.
pub fn declared(text: Cow<'_, str>) -> (Option<u8>, Cow<'_, str>) {
    let &[b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter, b'\r' | b'\n', ..] =
        text.as_bytes()
    else {
        return (None, text);
    };
    let rest = match text {
        Cow::Borrowed(text) => text[5..].into(),
        Cow::Owned(mut text) => text.split_off(5).into(),
    };
    (Some(delimiter), rest)
}

/// Enough whole lines to tell the delimiter by. Of a very wide table, a few say all that many would.
pub fn opening(text: &str) -> &str {
    const ENOUGH_BYTES: usize = 1 << 20;
    const FEWEST_LINES: usize = 16;
    let ends = text.bytes().enumerate().filter(|(_, byte)| matches!(byte, b'\r' | b'\n'));
    ends.skip(FEWEST_LINES).find(|&(at, _)| at >= ENOUGH_BYTES).map_or(text, |(at, _)| &text[..at])
}

/// The delimiter that cuts the most rows into the same number of cells.
pub fn likely(text: &str) -> u8 {
    let score = |delimiter: u8| {
        let grid = records::sample(text, delimiter);
        let mut counter = HashMap::new();
        (0..grid.rows()).for_each(|row| *counter.entry(grid.width(row)).or_insert(0) += 1);
        let (agreeing, width) = counter.into_iter().map(|(width, count)| (count, width)).max()?;
        let all_numeric =
            |row| (0..grid.width(row)).all(|column| is_number(grid.cell(row, column)));
        // One name above rows like `1,5` is a single column with decimal commas.
        let splits_numbers =
            delimiter == b',' && grid.width(0) == 1 && (1..grid.rows()).all(all_numeric);
        let header_splits = grid.width(0) > 1 && grid.rows() > 1 && grid.width(1) > 1;
        ((width > 1 || header_splits) && !splits_numbers)
            .then_some((if width > 1 { agreeing } else { 0 }, delimiter))
    };
    // On a tie the later one wins: commas are the likeliest to stand inside a cell.
    b",|;\t"
        .iter()
        .filter_map(|&delimiter| score(delimiter))
        .max_by_key(|&(agreeing, _)| agreeing)
        .map_or(NO_DELIMITER, |(_, delimiter)| delimiter)
}
