//! The cells that let a reader recognise a row, and a result written beside them.

use std::borrow::Cow;
use std::io::{self, Write};

use super::Table;
use super::number::is_number;

/// The columns of a table that are no datasets, or look like codes. They are as public as the list of functions.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Labels {
    pub names: Vec<String>,
    /// Row after row.
    cells: csv::StringRecord,
    /// For each row of the input, whether it has a symbol or was skipped.
    kept: Vec<bool>,
}

impl Table {
    pub fn labels(&self) -> Labels {
        let mut kept = vec![false; self.sheet.rows()];
        self.kept_rows.iter().for_each(|&row| kept[row] = true);
        let cells = (0..kept.len())
            .flat_map(|row| self.labels.iter().map(move |&column| self.sheet.cell(row, column)))
            .collect();
        Labels { names: self.sheet.names_of(&self.labels), cells, kept }
    }
}

impl Labels {
    /// For `rows` results that come from no table.
    pub fn none(rows: usize) -> Self {
        Self { kept: vec![true; rows], ..Self::default() }
    }

    /// How many results they go with.
    pub fn results(&self) -> usize {
        self.kept.iter().filter(|&&kept| kept).count()
    }

    /// A CSV file with `values` in a last column called `name`, which is empty in skipped rows.
    pub fn write_beside(
        &self,
        out: &mut dyn Write,
        name: &str,
        mut values: impl Iterator<Item = String>,
    ) -> io::Result<()> {
        let mut writer = csv::Writer::from_writer(out);
        writer.write_record(
            self.names
                .iter()
                .map(String::as_str)
                .chain([name])
                .map(|name| as_text(name).into_owned()),
        )?;
        let mut cells = self.cells.iter();
        for &kept in &self.kept {
            let value = if kept { values.next().unwrap_or_default() } else { String::new() };
            cells
                .by_ref()
                .take(self.names.len())
                .try_for_each(|cell| writer.write_field(as_text(cell).as_bytes()))?;
            writer.write_record([as_text(&value).as_bytes()])?;
        }
        writer.flush()
    }

    /// As a server publishes them: with a 1 where each result will be.
    pub fn to_csv(&self) -> io::Result<Vec<u8>> {
        let mut out = Vec::new();
        self.write_beside(&mut out, "kept", std::iter::repeat("1".to_owned()))?;
        Ok(out)
    }

    pub fn from_csv(bytes: &[u8]) -> Option<Self> {
        let mut reader = csv::Reader::from_reader(bytes);
        let mut names: Vec<_> =
            reader.headers().ok()?.iter().map(crate::format::printable).collect();
        names.pop()?;
        let mut labels = Self { names, ..Self::default() };
        for record in reader.records() {
            let record = record.ok()?;
            labels.cells.extend(record.iter().take(labels.names.len()));
            labels.kept.push(record.get(labels.names.len())? == "1");
        }
        Some(labels)
    }
}

/// A spreadsheet runs a cell that starts like a formula. An apostrophe keeps it text.
fn as_text(cell: &str) -> Cow<'_, str> {
    let is_formula = cell.starts_with(['=', '+', '-', '@', '\t', '\r', '＝', '＋', '－', '＠'])
        && cell.len() > 1
        && !is_number(cell);
    if is_formula { format!("'{cell}").into() } else { cell.into() }
}
