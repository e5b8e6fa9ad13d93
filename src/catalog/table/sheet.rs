//! From rows of cells to named columns.

use super::header::{self, Header, Line};
use super::records::{SAMPLE, declared_delimiter, each_row, likely_delimiter, trimmed};
use super::{Dialect, decode};
use crate::catalog::names::{make_distinct, typeable};
use crate::error::{Error, Result};
use crate::format::{counted, quoted};

const MOST_COLUMNS: usize = 16_384;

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
