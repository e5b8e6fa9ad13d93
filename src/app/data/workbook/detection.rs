//! Which of the three formats a file has.

use std::io::Cursor;

use zip::ZipArchive;

use super::format::{Book, damaged, locked};
use super::ods::Ods;
use super::xls::Xls;
use super::xlsx::Xlsx;
use crate::app::data::Allowance;
use crate::app::data::archive::{self, too_large};
use crate::app::data::meter::WorkCounter;
use crate::engine::error::{Error, Result};

/// Whether it starts as a workbook does.
pub fn is_one(bytes: &[u8]) -> bool {
    archive::is_zip(bytes) || bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

/// What the book holds is taken from `allowance`. `counter` counts the bytes that are read, which most are three times.
pub fn open<'a>(
    bytes: &'a [u8],
    allowance: &mut Allowance,
    counter: &'a WorkCounter,
) -> Result<Box<dyn Book + 'a>> {
    if !archive::is_zip(bytes) {
        return Ok(Box::new(Xls::open(bytes, allowance)?));
    }
    let stream = || counter.counting(Cursor::new(bytes));
    let mut zip = ZipArchive::new(stream()).map_err(damaged)?;
    let has = |part| zip.index_for_name(part).is_some();
    let is_ods = has("content.xml");
    if has("encrypted-package") {
        return Err(locked());
    }
    if has("xl/workbook.bin") || has("word/document.xml") || !is_ods && !has("[Content_Types].xml")
    {
        return Err(Error::input(
            "it is a zip archive, but no xlsx or ods workbook",
            "Unpack it, or save it as xlsx or CSV",
        ));
    }
    if archive::declared_size(&mut zip).map_err(damaged)? > allowance.largest {
        return Err(too_large(allowance.largest));
    }
    archive::verify(&mut zip).map_err(damaged)?;
    Ok(match is_ods {
        true => Box::new(Ods::open(zip, allowance)?),
        false => Box::new(Xlsx::open(zip, stream(), allowance)?),
    })
}
