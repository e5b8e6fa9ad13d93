//! An ods file. calamine would spell out every sheet as a full rectangle, so this reads the cells that exist.

use std::collections::HashSet;
use std::io::{self, Read};
use std::ops::{ControlFlow, Range};

use calamine::Data;
use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::format::{
    Book, CellAddress, CellContent, HiddenRanges, Tab, Visit, damaged, locked, too_many_cells,
};
use super::xml::{attribute, is_set, number};
use crate::app::data::Allowance;
use crate::app::data::archive::{Zip, too_large};
use crate::engine::error::{Error, Result};

/// What a cell is counted as against the limit, as a few bytes can ask for a billion repeats.
const BYTES_IN_A_CELL: u64 = 64;

pub struct Ods {
    content: String,
    /// Each sheet with its part of the content.
    sheets: Vec<(Tab, Range<usize>)>,
    largest: u64,
}

/// A cell as it is written, once for all its repeats.
#[derive(Default)]
struct OdsCell {
    columns: Range<u32>,
    value: Data,
    formula: Option<String>,
    /// Whether it has the paragraph in which a spreadsheet saves what it showed.
    was_shown: bool,
    bytes: u64,
}

impl Ods {
    pub fn open(mut zip: Zip, allowance: &mut Allowance) -> Result<Self> {
        if let Ok(manifest) = zip.by_name("META-INF/manifest.xml") {
            allowance.check(manifest.size())?;
            if io::read_to_string(manifest).map_err(damaged)?.contains("manifest:encryption-data") {
                return Err(locked());
            }
        }
        let mut part = zip.by_name("content.xml").map_err(damaged)?;
        allowance.take(part.size())?;
        let mut content = String::with_capacity(part.size() as usize);
        part.read_to_string(&mut content).map_err(damaged)?;
        // The reader's positions would leave out a byte-order mark.
        content.drain(..content.len() - content.trim_start_matches('\u{feff}').len());
        Ok(Self { sheets: sheets_in(&content)?, content, largest: allowance.largest })
    }

    fn reader(&self, tab: usize) -> Reader<&[u8]> {
        let (_, span) = &self.sheets[tab];
        reader(&self.content[span.clone()])
    }
}

fn reader(xml: &str) -> Reader<&[u8]> {
    let mut reader = Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    reader
}

fn sheets_in(content: &str) -> Result<Vec<(Tab, Range<usize>)>> {
    let mut reader = reader(content);
    let (mut sheets, mut style, mut hidden_styles) = (Vec::new(), None, HashSet::new());
    loop {
        let tag = match reader.read_event().map_err(damaged)? {
            Event::Start(tag) => tag,
            Event::Eof => return Ok(sheets),
            _ => continue,
        };
        match tag.name().0 {
            "office:text" | "office:presentation" | "office:drawing" | "office:chart" => {
                return Err(Error::input(
                    "it is a document, but no spreadsheet",
                    "Save its table as ods or CSV",
                ));
            }
            "style:style" => style = attribute(&tag, "name").map(String::from),
            "style:table-properties" if attribute(&tag, "display").as_deref() == Some("false") => {
                hidden_styles.extend(style.take())
            }
            "table:table" => {
                let span = reader.read_to_end(tag.name()).map_err(damaged)?;
                let is_hidden = attribute(&tag, "style-name")
                    .is_some_and(|style| hidden_styles.contains(&*style));
                let tab = attribute(&tag, "name").map(|name| Tab { name: name.into(), is_hidden });
                sheets.extend(tab.map(|tab| (tab, span.start as usize..span.end as usize)));
            }
            _ => {}
        }
    }
}

/// The rows or columns that `tag` stands for, which follow those `before`.
fn following(before: &Range<u32>, tag: &BytesStart, repeats: &str) -> Range<u32> {
    before.end..before.end.saturating_add(number(tag, repeats).unwrap_or(1))
}

impl Book for Ods {
    fn tabs(&self) -> Vec<Tab> {
        self.sheets.iter().map(|(tab, _)| tab.clone()).collect()
    }

    fn search(&mut self, tab: usize, visit: Visit) -> Result<()> {
        let mut reader = self.reader(tab);
        let (mut rows, mut columns, mut filled) = (0..0, 0..0, Vec::new());
        let mut budget = RepeatBudget { cells: 0, bytes: 0, largest: self.largest };
        loop {
            match reader.read_event().map_err(damaged)? {
                Event::Start(tag) if tag.name().0 == "table:table-row" => {
                    (rows, columns) = (following(&rows, &tag, "number-rows-repeated"), 0..0);
                }
                Event::Start(tag) if tag.name().0.ends_with("table-cell") => {
                    columns = following(&columns, &tag, "number-columns-repeated");
                    let cell = OdsCell::read(&mut reader, &tag, columns.clone())?;
                    if cell.value != Data::Empty || cell.formula.is_some() {
                        budget.take(&cell, rows.len())?;
                        filled.push(cell);
                    }
                }
                Event::End(tag) if tag.name().0 == "table:table-row" && !filled.is_empty() => {
                    if visit_rows(rows.clone(), &filled, visit)?.is_break() {
                        return Ok(());
                    }
                    filled.clear();
                }
                Event::Eof => return Ok(()),
                _ => {}
            }
        }
    }

    fn hidden(&mut self, tab: usize) -> Result<HiddenRanges> {
        let mut reader = self.reader(tab);
        let (mut rows, mut columns, mut hidden) = (0..0, 0..0, HiddenRanges::default());
        loop {
            let tag = match reader.read_event().map_err(damaged)? {
                Event::Start(tag) => tag,
                Event::Eof => return Ok(hidden),
                _ => continue,
            };
            let (last, repeats, found) = match tag.name().0 {
                "table:table-row" => (&mut rows, "number-rows-repeated", &mut hidden.rows),
                "table:table-column" => {
                    (&mut columns, "number-columns-repeated", &mut hidden.columns)
                }
                _ => continue,
            };
            *last = following(last, &tag, repeats);
            if attribute(&tag, "visibility").is_some_and(|state| state != "visible") {
                found.extend(last.clone().next_back().map(|end| last.start..=end));
            }
        }
    }
}

fn visit_rows(rows: Range<u32>, cells: &[OdsCell], visit: Visit) -> Result<ControlFlow<()>> {
    for row in rows {
        for cell in cells {
            for column in cell.columns.clone() {
                if visit(CellAddress { row, column }, cell.content())?.is_break() {
                    return Ok(ControlFlow::Break(()));
                }
            }
        }
    }
    Ok(ControlFlow::Continue(()))
}

/// What the cells of a sheet come to with their repeats, counted before any repeat is made.
struct RepeatBudget {
    cells: u64,
    bytes: u64,
    largest: u64,
}

impl RepeatBudget {
    fn take(&mut self, cell: &OdsCell, rows: usize) -> Result<()> {
        let repeats = rows.max(1) as u64 * cell.columns.len().max(1) as u64;
        self.cells = self.cells.saturating_add(repeats);
        self.bytes = self.bytes.saturating_add(repeats.saturating_mul(cell.bytes));
        if self.cells > self.largest / BYTES_IN_A_CELL {
            return Err(too_many_cells(self.largest / BYTES_IN_A_CELL));
        }
        if self.bytes > self.largest { Err(too_large(self.largest)) } else { Ok(()) }
    }
}

impl OdsCell {
    /// Reads on to the end of the cell that `tag` opens.
    fn read(reader: &mut Reader<&[u8]>, tag: &BytesStart, columns: Range<u32>) -> Result<Self> {
        let shown = shown_text(reader)?;
        let mut cell = Self { columns, was_shown: shown.is_some(), ..Self::default() };
        let (mut is_text, mut is_error) = (false, false);
        for found in tag.attributes().with_checks(false) {
            let found = found.map_err(damaged)?;
            let text = || unescape(&found.value).map(String::from).map_err(damaged);
            cell.value = match found.key.0 {
                "office:value" => Data::Float(found.value.parse().map_err(damaged)?),
                "office:string-value" if cell.value == Data::Empty => Data::String(text()?),
                "office:date-value" => Data::DateTimeIso(text()?),
                "office:time-value" => Data::DurationIso(text()?),
                "office:boolean-value" => Data::Bool(is_set(tag, "boolean-value")),
                "office:value-type" | "calcext:value-type" => {
                    is_text |= found.value == "string";
                    is_error |= found.value == "error";
                    continue;
                }
                "table:formula" => {
                    cell.formula = Some(text()?.trim_start_matches("of:").replacen('=', "", 1));
                    continue;
                }
                _ => continue,
            };
        }
        if let Some(shown) = shown.filter(|_| is_error || is_text && cell.value == Data::Empty) {
            cell.value = Data::String(shown);
        }
        let text = if let Data::String(text) = &cell.value { text.len() } else { 0 };
        cell.bytes = (text + cell.formula.as_ref().map_or(0, String::len)) as u64;
        Ok(cell)
    }

    fn content(&self) -> CellContent {
        match (self.formula.clone(), self.value.clone()) {
            (None, value) => CellContent::Constant(value),
            (Some(_), value) if self.was_shown => CellContent::Calculated(value),
            (Some(formula), Data::Empty) => CellContent::Uncalculated(formula),
            (Some(formula), zero @ Data::Float(0.0)) => CellContent::Placeholder(formula, zero),
            (Some(_), value) => CellContent::Calculated(value),
        }
    }
}

/// The paragraphs up to the end of a cell, if it has any, without comments and drawings.
fn shown_text(reader: &mut Reader<&[u8]>) -> Result<Option<String>> {
    /// Spaces are written as a count, which could be billions.
    const MOST_SPACES: usize = 1 << 15;
    let (mut text, mut paragraphs, mut depth) = (String::new(), 0, 0);
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(tag) if !tag.name().0.starts_with("text:") => {
                reader.read_to_end(tag.name()).map_err(damaged)?;
            }
            Event::Start(tag) => {
                depth += 1;
                match tag.name().0 {
                    "text:p" | "text:h" => {
                        text.extend((paragraphs > 0).then_some('\n'));
                        paragraphs += 1;
                    }
                    "text:line-break" => text.push('\n'),
                    "text:tab" => text.push('\t'),
                    "text:s" => {
                        let spaces = number(&tag, "c").unwrap_or(1) as usize;
                        text += &" ".repeat(spaces.min(MOST_SPACES.saturating_sub(text.len())));
                    }
                    _ => {}
                }
            }
            Event::Text(part) if depth > 0 => text += &part.xml10_content(),
            Event::GeneralRef(name) => {
                text += &unescape(&format!("&{};", &*name)).map_err(damaged)?
            }
            Event::End(_) if depth == 0 => return Ok((paragraphs > 0).then_some(text)),
            Event::End(_) => depth -= 1,
            Event::Eof => return Err(damaged("a cell breaks off")),
            _ => {}
        }
    }
}
