//! An xlsx file. calamine streams its cells, and what calamine does not tell is read from the parts beside it.

use std::collections::HashMap;
use std::io::{BufReader, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, XlsxFormulaMetadata};
use quick_xml::events::{BytesStart, Event};

use super::format::{
    Book, CellAddress, CellContent, HiddenRanges, SOME_FORMULA, Tab, Visit, damaged,
};
use super::xml::{attribute, is_set, number};
use crate::app::data::Allowance;
use crate::app::data::archive::Zip;
use crate::app::data::meter::Counted;
use crate::engine::error::Result;

type Stream<'a> = Counted<'a, Cursor<&'a [u8]>>;

pub struct Xlsx<'a> {
    cells: calamine::Xlsx<Stream<'a>>,
    zip: Zip<'a>,
    tabs: Vec<Tab>,
    /// Where in the archive the sheet of each name is.
    parts: HashMap<String, String>,
    /// Whether its writer left the formulas for a spreadsheet to calculate.
    asks_for_calculation: bool,
}

impl<'a> Xlsx<'a> {
    pub fn open(mut zip: Zip<'a>, stream: Stream<'a>, allowance: &mut Allowance) -> Result<Self> {
        let mut workbook = String::new();
        each_tag(&mut zip, "_rels/.rels", |tag| {
            if attribute(tag, "Type").is_some_and(|kind| kind.ends_with("/officeDocument")) {
                workbook = attribute(tag, "Target").unwrap_or_default().into_owned();
            }
        })?;
        let (folder, file) = workbook.split_at(workbook.rfind('/').map_or(0, |slash| slash + 1));
        let mut targets = HashMap::new();
        each_tag(&mut zip, &format!("{folder}_rels/{file}.rels"), |tag| {
            if let (Some(id), Some(target)) = (attribute(tag, "Id"), attribute(tag, "Target")) {
                let base = if target.starts_with('/') { "" } else { folder };
                targets.insert(id.into_owned(), format!("{base}{target}"));
            }
        })?;
        let mut parts = HashMap::new();
        let mut asks_for_calculation = false;
        each_tag(&mut zip, &workbook, |tag| match tag.local_name().as_ref() {
            "calcPr" => asks_for_calculation = is_set(tag, "fullCalcOnLoad"),
            "sheet" => {
                let part = attribute(tag, "id").and_then(|id| targets.get(&*id).cloned());
                parts.extend(attribute(tag, "name").map(String::from).zip(part));
            }
            _ => {}
        })?;
        if let Some(part) = find(&zip, &format!("{folder}sharedStrings.xml")) {
            // calamine holds these texts, each in an allocation of its own.
            allowance.take(3 * zip.by_index_raw(part).map_err(damaged)?.size())?;
        }
        let cells = calamine::Xlsx::new(stream).map_err(damaged)?;
        let sheets = cells.sheets_metadata().iter();
        let tabs = sheets.filter(|sheet| sheet.typ == SheetType::WorkSheet).map(|sheet| Tab {
            name: sheet.name.clone(),
            is_hidden: sheet.visible != SheetVisible::Visible,
        });
        Ok(Self { tabs: tabs.collect(), cells, zip, parts, asks_for_calculation })
    }
}

impl Book for Xlsx<'_> {
    fn tabs(&self) -> Vec<Tab> {
        self.tabs.clone()
    }

    fn search(&mut self, tab: usize, visit: Visit) -> Result<()> {
        let mut cells = self.cells.worksheet_cells_reader(&self.tabs[tab].name).map_err(damaged)?;
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            let formula = cell.formula.map(|formula| match formula {
                XlsxFormulaMetadata::Normal { formula }
                | XlsxFormulaMetadata::Shared { formula, .. } => formula,
                _ => SOME_FORMULA.into(),
            });
            let content = match (cell.value, formula) {
                (DataRef::Empty, None) => continue,
                (DataRef::Empty, Some(formula)) => CellContent::Uncalculated(formula),
                (value, None) => CellContent::Constant(value.into()),
                (value, Some(formula)) if self.asks_for_calculation && is_zero(&value) => {
                    CellContent::Placeholder(formula, value.into())
                }
                (value, Some(_)) => CellContent::Calculated(value.into()),
            };
            let (row, column) = cell.pos;
            if visit(CellAddress { row, column }, content)?.is_break() {
                break;
            }
        }
        Ok(())
    }

    fn hidden(&mut self, tab: usize) -> Result<HiddenRanges> {
        let mut hidden = HiddenRanges::default();
        let Some(part) = self.parts.get(&self.tabs[tab].name) else { return Ok(hidden) };
        // Most sheets hide nothing, and looking for a word is far quicker than reading their XML again.
        if !mentions(&mut self.zip, part, b"hidden=")? {
            return Ok(hidden);
        }
        let offset = |tag: &BytesStart, name| number(tag, name)?.checked_sub(1);
        let mut next_row = 0_u32;
        each_tag(&mut self.zip, part, |tag| match tag.local_name().as_ref() {
            "row" => {
                let row = offset(tag, "r").unwrap_or(next_row);
                next_row = row.saturating_add(1);
                hidden.rows.extend(is_set(tag, "hidden").then_some(row..=row));
            }
            "col" if is_set(tag, "hidden") => {
                let ends = offset(tag, "min").zip(offset(tag, "max"));
                hidden.columns.extend(ends.map(|(first, last)| first..=last));
            }
            _ => {}
        })?;
        Ok(hidden)
    }
}

fn is_zero(value: &DataRef) -> bool {
    match value {
        DataRef::Float(float) => *float == 0.0,
        DataRef::DateTime(moment) => moment.as_f64() == 0.0,
        _ => false,
    }
}

/// Writers differ in the case and the slashes of a part's name.
fn find(zip: &Zip, part: &str) -> Option<usize> {
    let plain = |name: &str| name.replace('\\', "/").trim_start_matches('/').to_lowercase();
    let wanted = plain(part);
    (0..zip.len()).find(|&at| {
        zip.name_for_index(at).and_then(|name| name.ok()).is_some_and(|name| plain(&name) == wanted)
    })
}

fn mentions(zip: &mut Zip, part: &str, word: &[u8]) -> Result<bool> {
    let Some(part) = find(zip, part) else { return Ok(false) };
    let mut content = zip.by_index(part).map_err(damaged)?;
    let mut window = Vec::new();
    while content.by_ref().take(1 << 16).read_to_end(&mut window).map_err(damaged)? > 0 {
        if memchr::memmem::find(&window, word).is_some() {
            return Ok(true);
        }
        window.drain(..window.len().saturating_sub(word.len()));
    }
    Ok(false)
}

/// A part that is absent has no tags. If it is needed, calamine says so.
fn each_tag(zip: &mut Zip, part: &str, mut visit: impl FnMut(&BytesStart)) -> Result<()> {
    let Some(part) = find(zip, part) else { return Ok(()) };
    let content = BufReader::new(zip.by_index(part).map_err(damaged)?);
    let mut reader = quick_xml::Reader::from_reader(content);
    reader.config_mut().check_end_names = false;
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) | Event::Empty(tag) => visit(&tag),
            Event::Eof => return Ok(()),
            _ => {}
        }
        buffer.clear();
    }
}
