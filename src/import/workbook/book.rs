//! The three formats, opened within the limits and read cell by cell.

use std::fmt::Display;
use std::io::{self, BufReader, Cursor, ErrorKind};

use calamine::{
    Data, DataRef, Ods, OdsError, Reader, Sheet, SheetType, Xls, XlsError, XlsOptions, Xlsx,
    XlsxFormulaMetadata,
};
use zip::ZipArchive;

use super::ods_extent::Extent;
use super::xls_strings;
use crate::error::{Error, Result};
use crate::format::{grouped, printable};
use crate::import::archive::{self, Zip, too_large};
use crate::import::meter::{Counted, Tally};

/// What a cell of an xls or ods file takes in memory, empty or not: calamine holds all of them, and lends a copy.
const BYTES_IN_A_CELL: u64 = 64;

type Stream<'a> = Counted<'a, Cursor<&'a [u8]>>;

pub enum Book<'a> {
    Xlsx(Box<Xlsx<Stream<'a>>>),
    Xls(Box<Xls<Stream<'a>>>),
    Ods(Box<Ods<Stream<'a>>>),
}

/// A row and a column, counted from 0.
pub type Position = (u32, u32);

pub enum Content {
    Value(Data),
    /// A formula that was saved without its result, as programs other than spreadsheets do.
    Uncalculated(String),
}

/// Whether it starts as a workbook does.
pub fn is_one(bytes: &[u8]) -> bool {
    archive::is_zip(bytes) || bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

pub fn damaged(error: impl Display) -> Error {
    let detail: String = printable(&error.to_string()).chars().take(200).collect();
    Error::input(
        format!("it is a workbook that is damaged or cut short ({detail})"),
        "Copy it again, or save it again from a spreadsheet",
    )
}

fn locked() -> Error {
    Error::input("the workbook is encrypted", "Save a copy without a password")
}

pub fn too_many_cells(most: u64) -> Error {
    Error::input(
        format!(
            "with the empty cells between them, its cells are more than the limit of {}",
            grouped(most)
        ),
        "Delete any stray cell far from the table, or save the sheet as a CSV file",
    )
}

impl<'a> Book<'a> {
    /// `tally` counts the bytes that are read, which most are twice.
    pub fn open(bytes: &'a [u8], largest: u64, tally: &'a Tally) -> Result<Self> {
        let stream = || tally.counting(Cursor::new(bytes));
        if !archive::is_zip(bytes) {
            return open_xls(bytes, stream(), largest).map(|book| Self::Xls(book.into()));
        }
        let mut zip = ZipArchive::new(stream()).map_err(damaged)?;
        let has = |part| zip.index_for_name(part).is_some();
        let is_ods = has("content.xml");
        if has("encrypted-package") {
            return Err(locked());
        }
        if has("xl/workbook.bin")
            || has("word/document.xml")
            || !is_ods && !has("[Content_Types].xml")
        {
            return Err(Error::input(
                "it is a zip archive, but no xlsx or ods workbook",
                "Unpack it, or save it as xlsx or CSV",
            ));
        }
        if archive::declared_size(&mut zip).map_err(damaged)? > largest {
            return Err(too_large(largest));
        }
        archive::verify(&mut zip).map_err(damaged)?;
        if is_ods {
            open_ods(zip, stream(), largest).map(|book| Self::Ods(book.into()))
        } else {
            Xlsx::new(stream()).map(|book| Self::Xlsx(book.into())).map_err(damaged)
        }
    }

    /// Those that have cells, unlike a chart.
    pub fn sheets(&self) -> Vec<Sheet> {
        let all = match self {
            Self::Xlsx(book) => book.sheets_metadata(),
            Self::Xls(book) => book.sheets_metadata(),
            Self::Ods(book) => book.sheets_metadata(),
        };
        all.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).cloned().collect()
    }

    /// Visits the cells of a sheet until `visit` says that it has found what it wanted, and tells whether it did.
    pub fn search(
        &mut self,
        name: &str,
        mut visit: impl FnMut(Position, Content) -> Result<bool>,
    ) -> Result<bool> {
        let range = match self {
            Self::Xlsx(book) => return search_xlsx(book, name, visit),
            Self::Xls(book) => book.worksheet_range(name).map_err(damaged)?,
            Self::Ods(book) => book.worksheet_range(name).map_err(damaged)?,
        };
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            if visit((top + row as u32, left + column as u32), Content::Value(value.clone()))? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// As a stream, so that neither the range that the sheet declares nor a far-away cell costs anything.
fn search_xlsx(
    book: &mut Xlsx<Stream>,
    name: &str,
    mut visit: impl FnMut(Position, Content) -> Result<bool>,
) -> Result<bool> {
    let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
        let content = match (cell.value, cell.formula) {
            (DataRef::Empty, None) => continue,
            (
                DataRef::Empty,
                Some(
                    XlsxFormulaMetadata::Normal { formula }
                    | XlsxFormulaMetadata::Shared { formula, .. },
                ),
            ) => Content::Uncalculated(formula),
            (DataRef::Empty, Some(_)) => Content::Uncalculated("…".into()),
            (value, _) => Content::Value(value.into()),
        };
        if visit(cell.pos, content)? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn open_xls<'a>(bytes: &[u8], stream: Stream<'a>, largest: u64) -> Result<Xls<Stream<'a>>> {
    match xls_strings::characters_in_cells(bytes) {
        Ok(characters) if characters > largest => return Err(too_large(largest)),
        Ok(_) => {}
        Err(error) if error.kind() == ErrorKind::PermissionDenied => return Err(locked()),
        Err(error) => return Err(damaged(error)),
    }
    let mut options = XlsOptions::default();
    options.max_cells = (largest / BYTES_IN_A_CELL) as usize;
    Xls::new_with_options(stream, options).map_err(|error| match error {
        XlsError::CellLimitExceeded { max, .. } => too_many_cells(max as u64),
        error => damaged(error),
    })
}

fn open_ods<'a>(mut zip: Zip, stream: Stream<'a>, largest: u64) -> Result<Ods<Stream<'a>>> {
    let manifest = zip.by_name("META-INF/manifest.xml").map_err(damaged)?;
    if io::read_to_string(manifest).map_err(damaged)?.contains("manifest:encryption-data") {
        return Err(locked());
    }
    let content = BufReader::new(zip.by_name("content.xml").map_err(damaged)?);
    let extent = Extent::of(content).map_err(damaged)?;
    if extent.cells > largest / BYTES_IN_A_CELL {
        return Err(too_many_cells(largest / BYTES_IN_A_CELL));
    }
    if extent.bytes > largest {
        return Err(too_large(largest));
    }
    Ods::new(stream).map_err(|error| match error {
        OdsError::InvalidMime(_) => {
            Error::input("it is a document, but no spreadsheet", "Save its table as ods or CSV")
        }
        error => damaged(error),
    })
}
