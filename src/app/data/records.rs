//! From text to rows of cells. It is CSV as the csv crate reads it, but for spaces before a quote, and it
//! copies nothing.

use std::borrow::Cow;
use std::ops::Range;

use super::Allowance;
use super::footprint::Footprint;
use super::grid::{CellGrid, CellIndex, is_bare, trimmed, unwrapped};
use super::meter::Meter;
use crate::engine::error::{Error, Result};

/// How many rows decide the delimiter and the header.
pub const SAMPLE: usize = 200;
const BYTES_BETWEEN_REPORTS: usize = 1 << 18;

/// Splits a text into cells, and keeps the rows that are not empty.
pub fn split<'a>(
    text: Cow<'a, str>,
    delimiter: u8,
    mut allowance: Allowance,
    meter: &Meter,
) -> Result<CellGrid<'a>> {
    let footprint = Footprint::of_text(text.as_bytes(), delimiter);
    footprint.take_from(&mut allowance, 0)?;
    let index = CellIndex::for_cells(footprint.cells as usize);
    let counter = meter.counter(text.len() as u64);
    let mut splitter = Splitter { index, ..Splitter::new(&text, delimiter) };
    let mut reported = 0;
    while !splitter.is_done() {
        splitter.take_row()?;
        if splitter.at - reported >= BYTES_BETWEEN_REPORTS {
            counter.add((splitter.at - reported) as u64);
            reported = splitter.at;
            allowance
                .check(splitter.index.irregular_bytes())
                .map_err(|error| error.about(footprint))?;
        }
    }
    let index = splitter.index;
    Ok(CellGrid::new(text, index))
}

/// The first rows. A wrong delimiter may well trip over quotes, and the rows before that still count.
pub fn sample(text: &str, delimiter: u8) -> CellGrid<'_> {
    let mut splitter = Splitter::new(text, delimiter);
    while !splitter.is_done() && splitter.index.rows() < SAMPLE && splitter.take_row().is_ok() {}
    CellGrid::new(text.into(), splitter.index)
}

struct Splitter<'a> {
    text: &'a str,
    delimiter: u8,
    at: usize,
    line: usize,
    index: CellIndex,
    /// Those of the row in hand.
    bounds: Vec<u32>,
    exceptions: Vec<(u32, Box<str>)>,
    /// The line ends within its quotes.
    breaks: usize,
}

impl<'a> Splitter<'a> {
    fn new(text: &'a str, delimiter: u8) -> Self {
        Self {
            text,
            delimiter,
            at: text.len() - text.trim_start_matches('\u{feff}').len(),
            line: 1,
            index: CellIndex::default(),
            bounds: Vec::new(),
            exceptions: Vec::new(),
            breaks: 0,
        }
    }

    fn is_done(&self) -> bool {
        self.at >= self.text.len()
    }

    #[inline]
    fn take_row(&mut self) -> Result<()> {
        let bytes = self.text.as_bytes();
        let start = self.at;
        self.bounds.clear();
        self.breaks = 0;
        let mut is_filled = false;
        let mut at = start;
        let end = loop {
            let mut end = self.cell_end(at);
            if is_bare(&bytes[at..end]) {
                is_filled = true;
            } else {
                let has_content;
                (end, has_content) = self.take_wrapped_cell(at..end);
                is_filled |= has_content;
            }
            self.bounds.push(at as u32);
            at = end + 1;
            if bytes.get(end).is_none_or(|byte| matches!(byte, b'\r' | b'\n')) {
                break end;
            }
        };
        self.at = at + usize::from(bytes[end..].starts_with(b"\r\n"));
        self.bounds.push(self.at as u32);
        if self.breaks > 0 && self.text[start..end].matches('"').count() % 2 == 1 {
            return Err(Error::input(
                format!("a quote on line {} is never closed", self.line),
                "Close it, or remove it",
            ));
        }
        if is_filled {
            self.index.push_row(self.line, &self.bounds, &mut self.exceptions);
        }
        self.exceptions.clear();
        self.line += 1 + self.breaks;
        Ok(())
    }

    /// Takes a cell that may have quotes, and would be `unquoted` without. Returns its end, and whether it holds
    /// anything.
    fn take_wrapped_cell(&mut self, unquoted: Range<usize>) -> (usize, bool) {
        let text = self.text;
        let (end, cell) = match self.quotes(unquoted.clone()) {
            None => (unquoted.end, Cow::Borrowed(&text[unquoted.clone()])),
            Some(inside) => {
                let is_closed = inside.end < text.len();
                let past = inside.end + usize::from(is_closed);
                let end = self.cell_end(past);
                let (inside, after) = (&text[inside], &text[past..end]);
                let is_simple = !inside.bytes().any(|byte| matches!(byte, b'"' | b'\r' | b'\n'));
                if is_closed && is_simple && after.is_empty() {
                    return (end, !trimmed(inside).is_empty());
                }
                self.breaks +=
                    inside.matches(['\r', '\n']).count() - inside.matches("\r\n").count();
                (end, Cow::Owned(inside.replace("\"\"", "\"") + after))
            }
        };
        let cell = trimmed(&cell);
        if cell != unwrapped(&text[unquoted.start..end]) {
            self.exceptions.push((self.bounds.len() as u32, cell.into()));
        }
        (end, !cell.is_empty())
    }

    /// What stands between the quotes that open `cell`, which is all the rest if they are never closed. After
    /// spaces, as in `1, "Oslo, east"`, quotes count only if they close at a cell's end.
    fn quotes(&self, cell: Range<usize>) -> Option<Range<usize>> {
        let bytes = self.text.as_bytes();
        let past_spaces =
            |at: usize| at + bytes[at..].iter().take_while(|&&byte| byte == b' ').count();
        let opening = if self.delimiter == b' ' { cell.start } else { past_spaces(cell.start) };
        if bytes.get(opening) != Some(&b'"') {
            return None;
        }
        let closing = closing_quote(bytes, opening);
        let ends_cell = |closing: usize| {
            bytes.get(past_spaces(closing + 1)).is_none_or(|&byte| self.ends_cell(byte))
        };
        (opening == cell.start || closing.is_some_and(ends_cell))
            .then(|| opening + 1..closing.unwrap_or(bytes.len()))
    }

    fn ends_cell(&self, byte: u8) -> bool {
        byte == self.delimiter || byte == b'\r' || byte == b'\n'
    }

    /// The next delimiter or line end, or the end of the text. Eight bytes are looked at together, so that a cell's
    /// length costs no guess at a branch.
    #[inline]
    fn cell_end(&self, mut at: usize) -> usize {
        const ONES: u64 = u64::from_le_bytes([1; 8]);
        let bytes = self.text.as_bytes();
        while let Some(&word) = bytes[at..].first_chunk() {
            // The lowest byte that equals `byte` gets its top bit set, and none below it does.
            let marks = |byte: u8| {
                let differences = u64::from_le_bytes(word) ^ (ONES * u64::from(byte));
                differences.wrapping_sub(ONES) & !differences & (ONES << 7)
            };
            match marks(self.delimiter) | marks(b'\r') | marks(b'\n') {
                0 => at += word.len(),
                found => return at + found.trailing_zeros() as usize / 8,
            }
        }
        (at..bytes.len()).find(|&at| self.ends_cell(bytes[at])).unwrap_or(bytes.len())
    }
}

/// A doubled quote closes nothing.
fn closing_quote(bytes: &[u8], mut opening: usize) -> Option<usize> {
    loop {
        let next = opening + 1 + bytes[opening + 1..].iter().position(|&byte| byte == b'"')?;
        if bytes.get(next + 1) != Some(&b'"') {
            return Some(next);
        }
        opening = next + 1;
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    fn rows(grid: &CellGrid) -> Vec<Vec<String>> {
        let cells =
            |row| (0..grid.width(row)).map(|column| grid.cell(row, column).into()).collect();
        (0..grid.rows()).map(cells).collect()
    }

    #[test]
    fn lines_are_counted_through_quotes_and_every_kind_of_line_end() {
        let grid = split(
            "a\r\n\r\n\"b\r\nc\rd\"\n,\ne\rf".into(),
            b',',
            Allowance::default(),
            &Meter::default(),
        )
        .unwrap();
        assert_eq!(Vec::from_iter((0..grid.rows()).map(|row| grid.line(row))), [1, 3, 7, 8]);
    }

    proptest! {
        #![proptest_config(seeded(5000))]

        #[test]
        fn cells_are_those_that_the_csv_crate_finds(text in "[ab,,é\"\"\t\r\n]{0,30}") {
            let mut reader = csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(text.as_bytes());
            let expected: Vec<Vec<String>> = reader
                .records()
                .map(|record| record.unwrap().iter().map(|cell| trimmed(cell).to_owned()).collect::<Vec<_>>())
                .filter(|row| row.iter().any(|cell| !cell.is_empty()))
                .collect();
            match split(text.as_str().into(), b',', Allowance::default(), &Meter::default()) {
                Ok(grid) => {
                    prop_assert_eq!(rows(&grid), expected.clone());
                    let mut second = Vec::new();
                    grid.down(1, 0..grid.rows(), |_, cell| second.push(cell));
                    let wanted = expected.iter().map(|row| row.get(1).map_or("", String::as_str));
                    prop_assert_eq!(second, Vec::from_iter(wanted));
                }
                Err(error) => prop_assert!(error.to_string().contains("never closed")),
            }
        }
    }
}
