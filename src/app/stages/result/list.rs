//! The decoded message as a table that scrolls: numbers beside their labels, a text, or bytes.

use std::ops::Range;
use std::sync::Arc;

use super::reader::{MessageReader, ResultExtent, Stretch, WholeResult};
use super::text::{self, DUMP_WIDTH, LONGEST_TAIL, SAMPLE, TEXT_WIDTH};
use crate::app::data::RowLabels;
use crate::app::scene::notation::reading;
use crate::app::scene::{Cell, Grid, Reading, Role, Row, Spot, TIE, Text, say};
use crate::app::stages::guide::Undecoded;
use crate::engine::catalog::DataKind;
use crate::engine::format::{grouped, printable};

/// The widths of the columns are taken from so many rows.
const MEASURED_ROWS: u64 = 128;
const MOST_LABEL_COLUMNS: usize = 3;
const WIDEST_LABEL: usize = 40;
/// A longer label is cut, so that its row stays within the screen.
const LONGEST_LABEL: usize = 120;

fn bytes_of(stretch: &Stretch) -> Vec<u8> {
    stretch.symbols.iter().map(|&symbol| symbol as u8).collect()
}

/// Whether the message is a file that is known to read as text.
fn is_text(reader: &MessageReader) -> bool {
    reader.instance.listing().content == DataKind::Bytes
        && matches!(reader.stretch(0..SAMPLE as u64), Some(Ok(start)) if text::reads_as_text(&bytes_of(&start)))
}

pub fn list(reader: &MessageReader) -> Grid<'_> {
    match reader.extent() {
        _ if reader.instance.listing().content != DataKind::Bytes => values(reader),
        ResultExtent::Whole(whole) if whole.lines.is_some() => lines(reader, whole),
        _ if is_text(reader) => pieces(reader, "text", TEXT_WIDTH, LONGEST_TAIL, text::shown_piece),
        _ => pieces(reader, "bytes", DUMP_WIDTH, 0, text::shown_dump),
    }
}

/// The symbols in `range` as `write` has them, or why they are missing.
fn cell_of(reader: &MessageReader, range: Range<u64>, write: impl Fn(&Stretch) -> Text) -> Cell {
    let text = match reader.stretch(range) {
        None => Text::styled("…", Role::Muted),
        Some(Err(Undecoded::TooLong)) => Text::styled("not rebuilt here", Role::Muted),
        Some(Err(Undecoded::Failed(_))) => Text::styled("not decoded", Role::Bad),
        Some(Ok(stretch)) if stretch.is_true => write(&stretch),
        Some(Ok(stretch)) => (write(&stretch) + " ✗\u{a0}wrong").with_role(Role::Bad),
    };
    plain(text)
}

/// Below its heading, which leaves room for a sign.
fn plain(text: Text) -> Cell {
    Cell { text: Text::from("\u{a0}") + text, ..Cell::default() }
}

/// A table with one label for each row. A selection may outlive a longer list, so `cell` is never asked past the end.
fn numbered<'a>(
    reader: &MessageReader,
    (label_heading, label): (&'static str, impl Fn(u64) -> u64 + 'a),
    columns: Vec<(Text, usize)>,
    rows: u64,
    cell: impl Fn(u64, usize) -> Cell + 'a,
) -> Grid<'a> {
    let instance = &reader.instance;
    let wanted = Text::styled(instance.listing().describe(instance.theta), Role::Desired);
    let widths = [columns[0].1 + 1, columns[columns.len() - 1].1 + 1];
    let (last_row, last_column) = (u128::from(rows - 1), columns.len() - 1);
    Grid {
        title: say!("What you wanted: {wanted}", wanted),
        label_headings: vec![label_heading.into()],
        headings: columns.into_iter().map(|(heading, _)| heading).collect(),
        inseparable: true,
        reading: Reading::default(),
        rows: rows.into(),
        focus: Spot::default(),
        value_width: 0,
        row: Box::new(move |row| Row {
            labels: vec![grouped(label(row.min(last_row) as u64))],
            ruled: false,
            widths,
        }),
        cell: Box::new(move |spot| {
            cell(spot.row.min(last_row) as u64, spot.column.min(last_column))
        }),
        caption: Box::new(|_| Text::default()),
    }
}

fn joined<'a>(cells: impl Iterator<Item = &'a str>) -> String {
    let cells: Vec<_> = cells.take(MOST_LABEL_COLUMNS).filter(|cell| !cell.is_empty()).collect();
    let all = cells.join(", ");
    let start: String = all.chars().take(LONGEST_LABEL).collect();
    printable(&start) + if start.len() < all.len() { "…" } else { "" }
}

/// One symbol in each row, in the data's own terms. A table keeps the rows that were skipped in reading it.
fn values(reader: &MessageReader) -> Grid<'_> {
    let (listing, theta) = (reader.instance.listing(), reader.instance.theta);
    let labels = reader.instance.settings.input.labels();
    let rows = labels.as_ref().map_or(reader.length(), |labels| labels.rows() as u64);
    let written = move |symbol| match listing.content {
        DataKind::Values => printable(&listing.reading(theta, symbol)),
        _ => reading(listing, theta, symbol),
    };
    let value_width = match reader.extent() {
        ResultExtent::Whole(whole) => {
            let start = whole.message.symbols.iter().take(MEASURED_ROWS as usize);
            start.map(|symbol| written(symbol).chars().count()).max().unwrap_or(0)
        }
        _ if listing.content == DataKind::Numbers => 12,
        _ => written(listing.field().order() - 1).len(),
    };
    let label_column = labels.as_ref().filter(|labels| !labels.names.is_empty()).map(|labels| {
        let width = |row| joined(labels.in_row(row as usize)).chars().count();
        let widest = (0..rows.min(MEASURED_ROWS)).map(width).max().unwrap_or(0);
        (Text::from(joined(labels.names.iter().map(String::as_str))), widest.min(WIDEST_LABEL))
    });
    let value_column = usize::from(label_column.is_some());
    let columns = label_column.into_iter().chain([(listing.name(theta).into(), value_width)]);
    let heading = if listing.content == DataKind::Numbers { "row" } else { "symbol" };
    let aligned = move |stretch: &Stretch| {
        let value = written(stretch.symbols[0]);
        let is_number = listing.content != DataKind::Values;
        let padding = if is_number { value_width.saturating_sub(value.chars().count()) } else { 0 };
        Text::from(TIE.to_string().repeat(padding)) + Text::styled(value, Role::Desired)
    };
    let value = move |at: u64| cell_of(reader, at..at + 1, aligned);
    let of_table = move |labels: &RowLabels, row: usize, column| match labels.result_in(row) {
        _ if column < value_column => plain(joined(labels.in_row(row)).into()),
        Some(at) => value(at as u64),
        None => plain(Text::styled("skipped", Role::Muted)),
    };
    let columns = columns.collect();
    numbered(reader, (heading, |row| row + 1), columns, rows, move |row, column| match &labels {
        Some(labels) => of_table(labels, row as usize, column),
        None => value(row),
    })
}

fn lines(reader: &MessageReader, whole: Arc<WholeResult>) -> Grid<'_> {
    fn all(whole: &WholeResult) -> &[text::TextLine] {
        whole.lines.as_deref().expect("the message reads as text")
    }
    let rows = all(&whole).len() as u64;
    let numbers = whole.clone();
    let number = move |row| all(&numbers)[row as usize].number as u64;
    numbered(reader, ("line", number), vec![("text".into(), TEXT_WIDTH)], rows, move |row, _| {
        let Range { start, end } = all(&whole)[row as usize].bytes;
        cell_of(reader, start as u64..end as u64, |line| text::shown_line(&bytes_of(line)).into())
    })
}

/// Rows of `each` bytes, which are written with sight of `beyond` more.
fn pieces<'a>(
    reader: &'a MessageReader,
    heading: &'static str,
    each: usize,
    beyond: usize,
    write: fn(&[u8]) -> String,
) -> Grid<'a> {
    let columns = vec![(heading.into(), write(&vec![b'a'; each]).len())];
    let (each, beyond) = (each as u64, beyond as u64);
    let rows = reader.length().div_ceil(each);
    numbered(reader, ("byte", move |row| row * each + 1), columns, rows, move |row, _| {
        let range = row * each..(row + 1) * each + beyond;
        cell_of(reader, range, |piece| write(&bytes_of(piece)).into())
    })
}
