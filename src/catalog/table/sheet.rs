//! From text to named columns of cells.

use std::collections::HashMap;

use super::header::{self, Header, Line};
use super::{Dialect, decode};
use crate::catalog::names::{make_distinct, typeable};
use crate::error::{Error, Result};
use crate::format::{counted, quoted};

/// How many rows decide the delimiter and the header.
const SAMPLE: usize = 200;
const MOST_COLUMNS: usize = 16_384;
/// Stands for the delimiter of a file with one column: the unit separator, which text never holds.
pub const NO_DELIMITER: u8 = 0x1f;

#[derive(Debug)]
pub struct Sheet {
    /// Distinct, printable and never empty.
    pub names: Vec<String>,
    pub(super) delimiter: u8,
    /// Every cell of the body, trimmed, in one allocation.
    cells: csv::StringRecord,
    rows: Vec<Row>,
}

#[derive(Debug)]
struct Row {
    line: usize,
    cells: std::ops::Range<usize>,
}

impl Sheet {
    pub fn read(bytes: &[u8], dialect: &Dialect, notes: &mut Vec<String>) -> Result<Self> {
        let text = decode(bytes, dialect.encoding, notes)?;
        let (declared, text) = declared_delimiter(&text);
        let delimiter = dialect.delimiter.or(declared).unwrap_or_else(|| likely_delimiter(text));
        let mut sheet = Self {
            names: Vec::new(),
            delimiter,
            cells: csv::StringRecord::new(),
            rows: Vec::new(),
        };
        each_row(text, delimiter, usize::MAX, |line, record| {
            let start = sheet.cells.len();
            record.iter().for_each(|cell| sheet.cells.push_field(trimmed(cell)));
            sheet.rows.push(Row { line, cells: start..sheet.cells.len() });
        })?;
        if sheet.rows.is_empty() {
            return Err(Error::input(
                "the file is empty",
                "Give a CSV file with a header and rows of numbers",
            ));
        }
        if sheet.rows.iter().any(|row| row.cells.len() > MOST_COLUMNS) {
            return Err(Error::input(
                format!("a line has more than {MOST_COLUMNS} cells"),
                "Use a narrower table",
            ));
        }
        let sample: Vec<_> = (0..sheet.rows().min(SAMPLE)).map(|row| sheet.line(row)).collect();
        let header = header::find(&sample, dialect.header_row, notes)?;
        sheet.take_header(header, notes)?;
        Ok(sheet)
    }

    pub fn rows(&self) -> usize {
        self.rows.len()
    }

    /// Empty where a row ends early.
    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.rows[row]
            .cells
            .clone()
            .nth(column)
            .and_then(|at| self.cells.get(at))
            .unwrap_or_default()
    }

    /// Where a cell is, for a message.
    pub fn place(&self, row: usize, column: usize) -> String {
        format!(
            "row {} (line {}), column {}",
            row + 1,
            self.rows[row].line,
            quoted(&self.names[column])
        )
    }

    fn line(&self, row: usize) -> Line<'_> {
        let cells = (0..self.rows[row].cells.len()).map(|column| self.cell(row, column)).collect();
        Line { number: self.rows[row].line, cells }
    }

    /// One more than the last column in which `row` has something.
    fn extent(&self, row: usize) -> usize {
        (0..self.rows[row].cells.len())
            .rfind(|&column| !self.cell(row, column).is_empty())
            .map_or(0, |last| last + 1)
    }

    fn take_header(&mut self, header: Header, notes: &mut Vec<String>) -> Result<()> {
        let named = header
            .names
            .map(|row| self.line(row).cells.into_iter().map(typeable).collect::<Vec<_>>());
        self.rows.drain(..header.body);
        let width = named.as_ref().map_or_else(|| self.rows[0].cells.len(), Vec::len);
        self.drop_footer(width, notes);
        if self.rows.is_empty() {
            return Err(Error::input(
                "it has a header but no rows",
                "Add rows of numbers below the header",
            ));
        }
        if let Some(row) = (0..self.rows()).find(|&row| self.extent(row) > width) {
            return Err(Error::input(
                format!(
                    "line {} has {} cells, but the header has {width}",
                    self.rows[row].line,
                    self.extent(row)
                ),
                "Put quotes round a cell that holds the separator, or use --delimiter or --header-row",
            ));
        }
        let mut names = named.unwrap_or_else(|| vec![String::new(); width]);
        let in_use = (0..self.rows()).map(|row| self.extent(row)).max().unwrap_or(0);
        while names.len() > in_use && names.last().is_some_and(String::is_empty) {
            names.pop();
        }
        for (name, number) in names.iter_mut().zip(1..).filter(|(name, _)| name.is_empty()) {
            *name = format!("column_{number}");
        }
        make_distinct(&mut names);
        self.names = names;
        Ok(())
    }

    /// A remark below the table is one cell of text, set off by an empty line or by having no separator.
    fn drop_footer(&mut self, width: usize, notes: &mut Vec<String>) {
        let is_remark = |row: usize| {
            width > 1 && self.extent(row) == 1 && !super::number::is_number(self.cell(row, 0))
        };
        let is_set_off = |row: usize| {
            self.rows[row].cells.len() == 1 || self.rows[row].line > self.rows[row - 1].line + 1
        };
        let remarks = (1..self.rows()).rev().take_while(|&row| is_remark(row));
        if let Some(first) = remarks.filter(|&row| is_set_off(row)).last() {
            let lines = counted((self.rows() - first) as u64, "line");
            notes.push(format!(
                "skipped {lines} below the table, from {} on",
                quoted(self.cell(first, 0))
            ));
            self.rows.truncate(first);
        }
    }
}

fn trimmed(cell: &str) -> &str {
    let is_blank = |character: char| {
        character.is_whitespace() || matches!(character, '\0' | '\u{200b}' | '\u{feff}' | '\u{1a}')
    };
    let core = cell.trim_matches(is_blank);
    // After a space, the csv crate takes quotes for part of the cell.
    let unquoted = core
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
        .filter(|_| cell.starts_with(' '));
    unquoted.map_or(core, |inside| inside.trim_matches(is_blank))
}

/// Excel's first line `sep=;`. Its line end stays in the text, so that lines keep their numbers.
fn declared_delimiter(text: &str) -> (Option<u8>, &str) {
    match text.as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter, b'\r' | b'\n', ..] => {
            (Some(*delimiter), &text[5..])
        }
        _ => (None, text),
    }
}

/// The delimiter that cuts the most rows into the same number of cells.
fn likely_delimiter(text: &str) -> u8 {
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
fn each_row(
    text: &str,
    delimiter: u8,
    limit: usize,
    mut visit: impl FnMut(usize, &csv::StringRecord),
) -> Result<()> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes());
    let (bytes, mut record) = (text.as_bytes(), csv::StringRecord::new());
    // The csv crate counts neither empty lines before a record nor lines that end in CR alone.
    let ends_line =
        |at: usize| bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n');
    let (mut line, mut counted_to, mut visited) = (1, 0, 0);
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
