//! An xls file. calamine would spell out every sheet as a full rectangle, so this reads the cells that exist.

use std::collections::HashMap;
use std::io::{Cursor, Read};
use std::ops::ControlFlow;

use calamine::{CellErrorType, Data, ExcelDateTime, ExcelDateTimeType};
use encoding_rs::WINDOWS_1252;

use super::biff::{BiffRecord, TextEncoding};
use super::format::{
    Book, CellAddress, CellContent, HiddenRanges, SOME_FORMULA, Tab, Visit, damaged, locked,
};
use super::number_format;
use crate::app::data::Allowance;
use crate::engine::error::{Error, Result};

const FORMULA: u16 = 0x06;
const END: u16 = 0x0a;
const DATE_SYSTEM: u16 = 0x22;
const PASSWORD: u16 = 0x2f;
const CODE_PAGE: u16 = 0x42;
const COLUMNS: u16 = 0x7d;
const SHEET: u16 = 0x85;
const SHORT_NUMBERS: u16 = 0xbd;
const RICH_TEXT: u16 = 0xd6;
const STYLE: u16 = 0xe0;
const SHARED_TEXTS: u16 = 0xfc;
const SHARED_TEXT: u16 = 0xfd;
const NUMBER: u16 = 0x203;
const TEXT: u16 = 0x204;
const TRUTH_OR_ERROR: u16 = 0x205;
const TEXT_OF_FORMULA: u16 = 0x207;
const ROW: u16 = 0x208;
const ROW_INDEX: u16 = 0x20b;
const SHORT_NUMBER: u16 = 0x27e;
const NUMBER_FORMAT: u16 = 0x41e;
const BEGINNING: u16 = 0x809;

pub struct Xls {
    stream: Vec<u8>,
    globals: Globals,
}

/// What the records before the first sheet say.
struct Globals {
    /// Each sheet with its place in the stream.
    sheets: Vec<(Tab, usize)>,
    texts: TextEncoding,
    shared_texts: Vec<String>,
    /// The number format of each style.
    styles: Vec<u16>,
    formats: HashMap<u16, Option<ExcelDateTimeType>>,
    is_1904: bool,
}

fn malformed() -> Error {
    damaged("a record is malformed")
}

impl Xls {
    pub fn open(file: &[u8], allowance: &mut Allowance) -> Result<Self> {
        // The stream, and the shared texts that are made of it.
        allowance.take(3 * file.len() as u64)?;
        let mut container = cfb::CompoundFile::open(Cursor::new(file)).map_err(damaged)?;
        // An xlsx file with a password is wrapped in the older format's container.
        if container.exists("EncryptedPackage") {
            return Err(locked());
        }
        let mut stream = Vec::new();
        let part = container.open_stream("Workbook").or_else(|_| container.open_stream("Book"));
        part.and_then(|mut part| part.read_to_end(&mut stream)).map_err(damaged)?;
        let mut globals = Globals {
            sheets: Vec::new(),
            texts: TextEncoding::Unicode,
            shared_texts: Vec::new(),
            styles: Vec::new(),
            formats: HashMap::new(),
            is_1904: false,
        };
        each_record(&stream, |record| match record.kind {
            PASSWORD => Err(locked()),
            _ => globals.take(record).map(ControlFlow::Continue).ok_or_else(malformed),
        })?;
        Ok(Self { stream, globals })
    }

    fn sheet(&self, tab: usize) -> Result<&[u8]> {
        let (_, start) = self.globals.sheets[tab];
        self.stream.get(start..).ok_or_else(malformed)
    }
}

/// Visits the records of the part that `stream` starts with. A chart inside it has records like cells, and is passed
/// over.
fn each_record(
    mut stream: &[u8],
    mut visit: impl FnMut(BiffRecord) -> Result<ControlFlow<()>>,
) -> Result<()> {
    let mut depth = 0;
    while !stream.is_empty() {
        let record = BiffRecord::take(&mut stream).ok_or_else(malformed)?;
        depth += usize::from(record.kind == BEGINNING);
        match record.kind {
            END if depth <= 1 => break,
            END => depth -= 1,
            _ if depth > 1 => {}
            _ if visit(record)?.is_break() => break,
            _ => {}
        }
    }
    Ok(())
}

impl Globals {
    fn take(&mut self, mut record: BiffRecord) -> Option<()> {
        match (record.kind, self.texts) {
            (BEGINNING, _) if (1..0x600).contains(&record.word()?) => {
                self.texts = TextEncoding::CodePage(WINDOWS_1252)
            }
            (CODE_PAGE, TextEncoding::CodePage(usual)) => {
                self.texts =
                    TextEncoding::CodePage(codepage::to_encoding(record.word()?).unwrap_or(usual))
            }
            (DATE_SYSTEM, _) => self.is_1904 = record.word()? == 1,
            (STYLE, _) => self.styles.push((record.long()? >> 16) as u16),
            (NUMBER_FORMAT, texts) => {
                let number = record.word()?;
                let length = match texts {
                    TextEncoding::Unicode => record.word()?,
                    TextEncoding::CodePage(_) => record.byte()?.into(),
                };
                let code = record.text(length, texts);
                self.formats.extend(code.map(|code| (number, number_format::written(&code))));
            }
            (SHEET, texts) => {
                let (start, [state, kind, length]) = (record.long()?, record.bytes()?);
                let name = record.text(length.into(), texts)?.replace('\0', "");
                let tab = Tab { name, is_hidden: state & 3 != 0 };
                self.sheets.extend((kind == 0).then_some((tab, start as usize)));
            }
            (SHARED_TEXTS, _) => {
                let _counts: [u8; 8] = record.bytes()?;
                while record.has_more() {
                    let length = record.word()?;
                    self.shared_texts.push(record.text(length, TextEncoding::Unicode)?);
                }
            }
            _ => {}
        }
        Some(())
    }

    fn number(&self, style: u16, number: f64) -> Data {
        let kind = self.styles.get(usize::from(style)).and_then(|format| {
            self.formats.get(format).copied().unwrap_or_else(|| number_format::built_in(*format))
        });
        kind.map_or(Data::Float(number), |kind| {
            Data::DateTime(ExcelDateTime::new(number, kind, self.is_1904))
        })
    }
}

/// The cells of a sheet, record by record.
struct Cells<'a> {
    globals: &'a Globals,
    found: Vec<(CellAddress, CellContent)>,
    /// A formula whose text comes in a later record.
    waiting: Option<CellAddress>,
    /// Excel writes an index of the rows, and programs that calculate nothing seldom do.
    has_index: bool,
}

impl Cells<'_> {
    fn take(&mut self, mut record: BiffRecord) -> Option<()> {
        match record.kind {
            ROW_INDEX => self.has_index = true,
            TEXT_OF_FORMULA => {
                let text = CellContent::Calculated(self.text(&mut record)?);
                self.found.extend(self.waiting.take().map(|address| (address, text)));
            }
            SHORT_NUMBER | SHORT_NUMBERS => {
                let mut address = address(&mut record)?;
                while record.remaining() >= 6 {
                    let number = self.globals.number(record.word()?, record.short_number()?);
                    self.found.push((address, CellContent::Constant(number)));
                    address.column += 1;
                }
            }
            NUMBER | TEXT | RICH_TEXT | SHARED_TEXT | TRUTH_OR_ERROR | FORMULA => {
                let (address, style) = (address(&mut record)?, record.word()?);
                self.waiting = Some(address).filter(|_| record.kind == FORMULA);
                let content = match record.kind {
                    FORMULA => self.result(&mut record, style)?,
                    _ => CellContent::Constant(self.constant(&mut record, style)?),
                };
                self.found.push((address, content));
            }
            _ => {}
        }
        Some(())
    }

    fn text(&self, record: &mut BiffRecord) -> Option<Data> {
        let length = record.word()?;
        record.text(length, self.globals.texts).map(Data::String)
    }

    fn constant(&self, record: &mut BiffRecord, style: u16) -> Option<Data> {
        Some(match record.kind {
            NUMBER => self.globals.number(style, f64::from_le_bytes(record.bytes()?)),
            SHARED_TEXT => {
                Data::String(self.globals.shared_texts.get(record.long()? as usize)?.clone())
            }
            TRUTH_OR_ERROR => match record.bytes()? {
                [truth, 0] => Data::Bool(truth != 0),
                [code, _] => error(code)?,
            },
            _ => self.text(record)?,
        })
    }

    fn result(&self, record: &mut BiffRecord, style: u16) -> Option<CellContent> {
        let (result, flags) = (record.bytes::<8>()?, record.word()?);
        Some(CellContent::Calculated(match result {
            // This is all that xlwt saves. To a spreadsheet it is the empty text.
            [3, .., 0xff, 0xff] if flags == 0 && !self.has_index => {
                return Some(CellContent::Placeholder(SOME_FORMULA.into(), Data::Empty));
            }
            [1, _, truth, .., 0xff, 0xff] => Data::Bool(truth != 0),
            [2, _, code, .., 0xff, 0xff] => error(code)?,
            [.., 0xff, 0xff] => Data::Empty,
            number => self.globals.number(style, f64::from_le_bytes(number)),
        }))
    }
}

fn address(record: &mut BiffRecord) -> Option<CellAddress> {
    Some(CellAddress { row: record.word()?.into(), column: record.word()?.into() })
}

fn error(code: u8) -> Option<Data> {
    Some(Data::Error(match code {
        0x00 => CellErrorType::Null,
        0x07 => CellErrorType::Div0,
        0x0f => CellErrorType::Value,
        0x17 => CellErrorType::Ref,
        0x1d => CellErrorType::Name,
        0x24 => CellErrorType::Num,
        0x2a => CellErrorType::NA,
        0x2b => CellErrorType::GettingData,
        _ => return None,
    }))
}

impl Book for Xls {
    fn tabs(&self) -> Vec<Tab> {
        self.globals.sheets.iter().map(|(tab, _)| tab.clone()).collect()
    }

    fn search(&mut self, tab: usize, visit: Visit) -> Result<()> {
        let mut cells =
            Cells { globals: &self.globals, found: Vec::new(), waiting: None, has_index: false };
        each_record(self.sheet(tab)?, |record| {
            cells.take(record).ok_or_else(malformed)?;
            for (address, content) in cells.found.drain(..) {
                if visit(address, content)?.is_break() {
                    return Ok(ControlFlow::Break(()));
                }
            }
            Ok(ControlFlow::Continue(()))
        })
    }

    fn hidden(&mut self, tab: usize) -> Result<HiddenRanges> {
        let mut hidden = HiddenRanges::default();
        each_record(self.sheet(tab)?, |mut record| {
            let [first, second] = [record.word(), record.word()].map(|word| word.map(u32::from));
            match (record.kind, first, second) {
                (ROW, Some(row), _)
                    if record.bytes::<9>().is_some_and(|rest| rest[8] & 0x20 != 0) =>
                {
                    hidden.rows.push(row..=row)
                }
                (COLUMNS, Some(first), Some(last))
                    if record.bytes::<5>().is_some_and(|rest| rest[4] & 1 != 0) =>
                {
                    hidden.columns.push(first..=last)
                }
                _ => {}
            }
            Ok(ControlFlow::Continue(()))
        })?;
        Ok(hidden)
    }
}
