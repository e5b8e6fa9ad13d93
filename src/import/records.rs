//! From text to rows of cells.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::error::{Error, Result};

/// How many rows decide the delimiter and the header.
pub const SAMPLE: usize = 200;
/// Stands for the delimiter of a file with one column: the unit separator, which text never holds.
pub const NO_DELIMITER: u8 = 0x1f;

pub fn trimmed(cell: &str) -> &str {
    cell.trim_matches(|character: char| {
        character.is_whitespace() || matches!(character, '\0' | '\u{200b}' | '\u{feff}' | '\u{1a}')
    })
}

/// Excel's first line `sep=;`. Its line end stays in the text, so that lines keep their numbers.
pub fn declared_delimiter(text: &str) -> (Option<u8>, &str) {
    match text.as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter, b'\r' | b'\n', ..] => {
            (Some(*delimiter), &text[5..])
        }
        _ => (None, text),
    }
}

/// The delimiter that cuts the most rows into the same number of cells.
pub fn likely_delimiter(text: &str) -> u8 {
    let score = |delimiter: u8| {
        let mut rows = Vec::new();
        // A wrong delimiter may well trip over quotes. The rows before that still count.
        let _ = each_row(text, delimiter, SAMPLE, |_, record| rows.push(record.clone()));
        let mut tally = HashMap::new();
        rows.iter().for_each(|row| *tally.entry(row.len()).or_insert(0) += 1);
        let (agreeing, width) = tally.into_iter().map(|(width, count)| (count, width)).max()?;
        let all_numeric = |row: &csv::StringRecord| {
            row.iter().all(|cell| super::number::is_number(trimmed(cell)))
        };
        // One name above rows like `1,5` is a single column with decimal commas.
        let splits_numbers =
            rows[0].len() == 1 && rows[1..].iter().all(all_numeric) && delimiter == b',';
        let header_splits = rows[0].len() > 1 && rows.len() > 1 && rows[1].len() > 1;
        ((width > 1 || header_splits) && !splits_numbers)
            .then_some((if width > 1 { agreeing } else { 0 }, delimiter))
    };
    // On a tie the later one wins: commas are the likeliest to stand inside a cell.
    b",|;\t"
        .iter()
        .filter_map(|&delimiter| score(delimiter))
        .max_by_key(|&(agreeing, _)| agreeing)
        .map_or(NO_DELIMITER, |best| best.1)
}

/// Visits up to `limit` rows that are not empty, each with the line on which it starts.
pub fn each_row(
    text: &str,
    delimiter: u8,
    limit: usize,
    mut visit: impl FnMut(usize, &csv::StringRecord),
) -> Result<()> {
    let text = without_spaces_before_quotes(text, delimiter, limit);
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes());
    let bytes = text.as_bytes();
    let mut record = csv::StringRecord::new();
    // The csv crate counts neither empty lines before a record nor lines that end in CR alone.
    let ends_line =
        |at: usize| bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n');
    let mut line = 1;
    let mut counted_to = 0;
    let mut visited = 0;
    while visited < limit {
        let from = reader.position().byte() as usize;
        if !reader
            .read_record(&mut record)
            .map_err(|error| Error::input(error, "Save the file again as CSV"))?
        {
            break;
        }
        let start =
            from + bytes[from..].iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
        line += (counted_to..start).filter(|&at| ends_line(at)).count();
        counted_to = start;
        let raw = &bytes[start..reader.position().byte() as usize];
        if record.as_slice().contains(['\n', '\r'])
            && raw.iter().filter(|&&byte| byte == b'"').count() % 2 == 1
        {
            return Err(Error::input(
                format!("a quote on line {line} is never closed"),
                "Close it, or remove it",
            ));
        }
        if record.iter().any(|cell| !trimmed(cell).is_empty()) {
            visit(line, &record);
            visited += 1;
        }
    }
    Ok(())
}

/// In `1, "Oslo, east"` the csv crate would take the quotes for part of a cell, and split it in two.
/// The text may end after `rows` rows that are not empty, so that a sample costs no pass over it all.
fn without_spaces_before_quotes(text: &str, delimiter: u8, rows: usize) -> Cow<'_, str> {
    if delimiter == b' ' || !text.contains(" \"") {
        return text.into();
    }
    let bytes = text.as_bytes();
    let ends_cell =
        |at: usize| bytes.get(at).is_none_or(|byte| [delimiter, b'\r', b'\n'].contains(byte));
    let past_spaces = |at: usize| at + bytes[at..].iter().take_while(|&&byte| byte == b' ').count();
    let mut tight = String::new();
    let mut copied = 0;
    let mut cell = 0;
    let mut row = 0;
    let mut filled_rows = 0;
    while cell < bytes.len() && filled_rows < rows {
        let opening = past_spaces(cell);
        let quoted = past_quotes(bytes, opening)
            .filter(|&end| opening == cell || ends_cell(past_spaces(end)));
        if quoted.is_some() {
            tight.push_str(&text[copied..cell]);
            copied = opening;
        }
        cell = (quoted.unwrap_or(cell)..bytes.len())
            .find(|&at| ends_cell(at))
            .map_or(bytes.len(), |end| end + 1);
        if matches!(bytes[cell - 1], b'\r' | b'\n') {
            filled_rows += usize::from(bytes[row..cell].iter().any(u8::is_ascii_alphanumeric));
            row = cell;
        }
    }
    (tight + &text[copied..cell]).into()
}

/// Where the quoted text that opens at `start` ends. A doubled quote stays inside it.
fn past_quotes(bytes: &[u8], start: usize) -> Option<usize> {
    let mut end = start;
    while bytes.get(end) == Some(&b'"') {
        end += 2 + bytes[end + 1..].iter().position(|&byte| byte == b'"')?;
    }
    (end > start).then_some(end)
}
