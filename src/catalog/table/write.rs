//! A result as a CSV file.

use std::borrow::Cow;
use std::io::{self, Write};

use super::Table;
use super::number::is_number;

/// Writes `values` under `name`. With the input's `table`, each of its rows is there with the cells
/// that were no datasets, and a skipped row has an empty result.
pub fn write_result(
    out: &mut dyn Write,
    table: Option<&Table>,
    name: &str,
    mut values: impl Iterator<Item = String>,
) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(out);
    let mut write_row = |labels: &mut dyn Iterator<Item = &str>, last: &str| {
        for label in labels {
            writer.write_field(as_text(label).as_bytes())?;
        }
        writer.write_record([last])
    };
    let left_out = table.map(Table::left_out).unwrap_or_default();
    write_row(&mut left_out.iter().map(String::as_str), &as_text(name))?;
    match table {
        None => {
            values.try_for_each(|value| write_row(&mut std::iter::empty(), &as_text(&value)))?
        }
        Some(table) => {
            let mut kept = table.kept_rows.iter().peekable();
            for row in 0..table.sheet.rows() {
                let value = kept.next_if_eq(&&row).and_then(|_| values.next()).unwrap_or_default();
                write_row(
                    &mut table.labels.iter().map(|&column| table.sheet.cell(row, column)),
                    &value,
                )?;
            }
        }
    }
    writer.flush()
}

/// A spreadsheet runs a cell that starts like a formula. An apostrophe keeps it text.
fn as_text(cell: &str) -> Cow<'_, str> {
    let is_formula = cell.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        && cell.len() > 1
        && !is_number(cell);
    if is_formula { format!("'{cell}").into() } else { cell.into() }
}
