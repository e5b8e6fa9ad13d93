//! From rows of cells to named columns.

use std::borrow::Cow;
use std::collections::HashSet;

use super::header::{self, Header};
use super::line::Line;
use super::markers::is_marked;
use super::number::is_number;
use super::records::{SAMPLE, declared_delimiter, each_row, likely_delimiter, trimmed};
use super::spaces::{SpacedSample, without_padding};
use super::{DecimalMark, HeaderLines, decode};
use crate::catalog::names::{listed_briefly, make_distinct, typeable};
use crate::error::{Error, Result};
use crate::format::{counted, quoted};

const MOST_COLUMNS: usize = 16_384;

/// What a file leaves open. Each is worked out from the file where it is `None`.
#[derive(Clone, Debug, Default)]
pub struct Dialect {
    pub encoding: Option<&'static encoding_rs::Encoding>,
    pub delimiter: Option<u8>,
    pub decimal: Option<DecimalMark>,
    pub header: Option<HeaderLines>,
    /// What stands for a missing value, beside the usual markers.
    pub na: Vec<String>,
}

#[derive(Debug)]
pub struct Sheet {
    /// Distinct, printable and never empty.
    pub names: Vec<String>,
    pub(super) delimiter: u8,
    /// Whether runs of spaces were taken for one.
    is_padded: bool,
    /// Whether the first column only names the rows, even with numbers.
    pub(super) has_row_names: bool,
    /// Every cell of the body, trimmed, in one allocation.
    cells: csv::StringRecord,
    rows: Vec<Row>,
    /// What a person said stands for a missing value.
    na: Vec<String>,
}

#[derive(Debug)]
struct Row {
    line: usize,
    cells: std::ops::Range<usize>,
}

impl Sheet {
    /// `typed` is what a person wrote that may hold the names of columns.
    pub fn read(
        bytes: &[u8],
        dialect: &Dialect,
        typed: &[String],
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let text = decode(bytes, dialect.encoding, notes)?;
        let (declared, text) = declared_delimiter(&text);
        let spaced = SpacedSample::of(text);
        let (delimiter, is_padded) = match dialect.delimiter.or(declared) {
            Some(stated) => (stated, stated == b' ' && spaced.is_padded()),
            None => match likely_delimiter(text) {
                likely if spaced.separates(likely, typed, notes)? => (b' ', true),
                likely => (likely, false),
            },
        };
        let text = &if is_padded { Cow::Owned(without_padding(text)) } else { Cow::Borrowed(text) };
        let mut sheet = Self {
            names: Vec::new(),
            delimiter,
            is_padded,
            has_row_names: false,
            cells: csv::StringRecord::new(),
            rows: Vec::new(),
            na: dialect.na.iter().map(|marker| trimmed(marker).to_owned()).collect(),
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
        let header = header::find(&sample, dialect.header, notes)?;
        let has_quoted_names =
            header.names.is_some_and(|row| starts_with_quote(text, sheet.rows[row].line));
        sheet.take_header(header, has_quoted_names, notes)?;
        if is_padded {
            sheet.check_no_row_is_short()?;
        }
        notes.extend(sheet.note_on_totals());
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

    /// The cell, or nothing if it holds what a person said stands for a missing value.
    pub fn value(&self, row: usize, column: usize) -> &str {
        let cell = self.cell(row, column);
        if self.na.iter().any(|marker| is_marked(cell, marker)) { "" } else { cell }
    }

    pub fn names_of(&self, columns: &[usize]) -> Vec<String> {
        columns.iter().map(|&column| self.names[column].clone()).collect()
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
        let cell = |column| match self.value(row, column) {
            "" if !self.cell(row, column).is_empty() => "NA",
            value => value,
        };
        let cells = (0..self.rows[row].cells.len()).map(cell).collect();
        Line { number: self.rows[row].line, cells }
    }

    /// One more than the last column in which `row` has something.
    fn extent(&self, row: usize) -> usize {
        (0..self.rows[row].cells.len())
            .rfind(|&column| !self.cell(row, column).is_empty())
            .map_or(0, |last| last + 1)
    }

    fn take_header(
        &mut self,
        header: Header,
        has_quoted_names: bool,
        notes: &mut Vec<String>,
    ) -> Result<()> {
        let names_in = |row: usize| {
            (0..self.rows[row].cells.len()).map(|at| typeable(self.cell(row, at))).collect()
        };
        let mut named: Option<Vec<_>> = header.names.map(names_in);
        self.rows.drain(..header.body);
        let mut width = named.as_ref().map_or_else(|| self.rows[0].cells.len(), Vec::len);
        self.drop_footer(width, notes);
        if self.rows.is_empty() {
            return Err(Error::input(
                "it has a header but no rows",
                "Add rows of numbers below the header",
            ));
        }
        if let Some(names) =
            named.as_mut().filter(|_| self.starts_with_row_names(width, has_quoted_names))
        {
            notes.push("every row has one cell more than the header, so the first is taken for the row's name".into());
            names.insert(0, String::new());
            width += 1;
            self.has_row_names = true;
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
        self.names.clone_from(&names);
        make_distinct(&mut self.names);
        let renamed = names.iter().zip(&self.names).zip(1..).filter(|((old, new), _)| old != new);
        let renamed: Vec<_> = renamed
            .map(|((_, new), number)| format!("column {number} is {}", quoted(new)))
            .collect();
        if !renamed.is_empty() {
            notes.push(format!(
                "a name that comes again means its first column, so {}",
                listed_briefly(&renamed)
            ));
        }
        Ok(())
    }

    /// R writes no name above its rows' names, and quotes the others. With commas and without those quotes, an
    /// extra cell is more likely half of a number.
    fn starts_with_row_names(&self, names: usize, has_quoted_names: bool) -> bool {
        let rows = || 0..self.rows();
        let mut seen = HashSet::new();
        let is_row_name = |row: usize| {
            let cell = self.cell(row, 0);
            has_quoted_names || cell.parse() == Ok(row + 1) || !cell.is_empty() && !is_number(cell)
        };
        (has_quoted_names || self.delimiter != b',')
            && rows().all(|row| self.rows[row].cells.len() == names + 1)
            && rows().any(|row| self.extent(row) > names)
            && rows().all(|row| is_row_name(row) && seen.insert(self.cell(row, 0)))
    }

    fn note_on_totals(&self) -> Option<String> {
        let label = self.cell(self.rows() - 1, 0);
        let is_total = ["total", "totals", "grand total", "sum", "summe", "gesamt"]
            .iter()
            .any(|word| word.eq_ignore_ascii_case(label.trim_end_matches(':')));
        is_total
            .then(|| format!("the last row, {}, was read as a row like the others", quoted(label)))
    }

    /// Where padding hides empty cells, the cells after one would slip into the wrong columns.
    fn check_no_row_is_short(&self) -> Result<()> {
        let Some(row) = self.rows.iter().find(|row| row.cells.len() < self.names.len()) else {
            return Ok(());
        };
        Err(Error::input(
            format!(
                "line {} has {} between spaces, but the header has {}",
                row.line,
                counted(row.cells.len() as u64, "cell"),
                self.names.len()
            ),
            "Write NA in an empty cell and quotes round a name with a space, or name the separator with --delimiter",
        ))
    }

    /// A remark below the table is one cell of text, set off by an empty line or by having no separator.
    fn drop_footer(&mut self, width: usize, notes: &mut Vec<String>) {
        // Between spaces a remark falls into words, and shows by their count or by starting like `Source:`.
        let is_sentence = |row: usize| {
            self.is_padded
                && (self.extent(row) != self.extent(0) || self.cell(row, 0).ends_with(':'))
        };
        let is_remark = |row: usize| {
            width > 1
                && (self.extent(row) == 1 || is_sentence(row))
                && !is_number(self.cell(row, 0))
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

/// Lines are counted from 1.
fn starts_with_quote(text: &str, line: usize) -> bool {
    text.lines()
        .flat_map(|line| line.split('\r'))
        .nth(line - 1)
        .is_some_and(|line| line.starts_with('"'))
}
