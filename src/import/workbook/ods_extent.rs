//! How much an ods file holds once its repeated rows and cells are spelt out, which calamine does for every sheet
//! as it opens the file. A few hundred bytes can ask for gigabytes.

use std::io::BufRead;
use std::mem::take;

use quick_xml::events::{BytesStart, Event};

/// Beyond these calamine would drop cells in silence.
const MOST_ROWS: u64 = 1 << 20;
const MOST_COLUMNS: u64 = 1 << 14;

#[derive(Default)]
pub struct Extent {
    /// Those between the corners of what each sheet holds, empty or not. `u64::MAX` if one has too many rows or columns.
    pub cells: u64,
    /// An upper bound for the text in them.
    pub bytes: u64,
}

/// Counts of cells along a row, or of rows down a sheet.
#[derive(Default)]
struct Reach {
    passed: u64,
    /// Up to the last that holds something.
    filled: u64,
    bytes: u64,
}

impl Reach {
    fn pass(&mut self, repeats: u64, bytes_of_each: u64) {
        self.passed = self.passed.saturating_add(repeats);
        if bytes_of_each > 0 {
            self.filled = self.passed;
            self.bytes = self.bytes.saturating_add(repeats.saturating_mul(bytes_of_each));
        }
    }
}

fn count(tag: &BytesStart, attribute: &str) -> u64 {
    let found = tag.try_get_attribute(attribute).ok().flatten();
    // What is no count, calamine refuses.
    found
        .and_then(|found| quick_xml::escape::unescape(&found.value).ok()?.parse().ok())
        .unwrap_or(1)
}

/// The length of the attributes that give a cell content.
fn content_length(tag: &BytesStart) -> u64 {
    let mut attributes = tag.attributes();
    let lengths = attributes.with_checks(false).flatten().map(|attribute| match attribute.key.0 {
        "office:value-type" | "calcext:value-type" => 1,
        key if key.starts_with("office:") || key == "table:formula" => attribute.value.len() as u64,
        _ => 0,
    });
    lengths.sum()
}

impl Extent {
    pub fn of(content: impl BufRead) -> quick_xml::Result<Self> {
        let mut reader = quick_xml::Reader::from_reader(content);
        reader.config_mut().expand_empty_elements = true;
        let mut extent = Self::default();
        let (mut sheet, mut row) = (Reach::default(), Reach::default());
        let (mut row_repeats, mut cell_repeats, mut cell_bytes, mut width) = (1, 1, 0_u64, 0);
        let mut buffer = Vec::new();
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer)? {
                Event::Start(tag) => match tag.name().0 {
                    "table:table-row" => {
                        row_repeats = count(&tag, "table:number-rows-repeated").max(1)
                    }
                    "table:table-cell" | "table:covered-table-cell" => {
                        cell_repeats = count(&tag, "table:number-columns-repeated");
                        cell_bytes = content_length(&tag);
                    }
                    "text:s" => cell_bytes = cell_bytes.saturating_add(count(&tag, "text:c")),
                    _ => {}
                },
                Event::Text(text) if cell_bytes > 0 => {
                    cell_bytes = cell_bytes.saturating_add(text.len() as u64)
                }
                Event::GeneralRef(_) if cell_bytes > 0 => cell_bytes = cell_bytes.saturating_add(1),
                Event::End(tag) => match tag.name().0 {
                    "table:table-cell" | "table:covered-table-cell" => {
                        row.pass(cell_repeats, take(&mut cell_bytes))
                    }
                    "table:table-row" => {
                        width = row.filled.max(width);
                        sheet.pass(row_repeats, take(&mut row).bytes);
                    }
                    "table:table" => extent.add(&take(&mut sheet), take(&mut width)),
                    _ => {}
                },
                Event::Eof => {
                    // A file that is cut short is still spelt out up to there.
                    extent.add(&sheet, width);
                    return Ok(extent);
                }
                _ => {}
            }
        }
    }

    fn add(&mut self, sheet: &Reach, width: u64) {
        let is_whole = sheet.filled <= MOST_ROWS && width <= MOST_COLUMNS;
        self.cells =
            if is_whole { self.cells.saturating_add(sheet.filled * width) } else { u64::MAX };
        self.bytes = self.bytes.saturating_add(sheet.bytes);
    }
}
