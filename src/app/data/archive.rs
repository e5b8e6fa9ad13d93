//! Packed files, and the limit on what they hold.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use flate2::bufread::GzDecoder;
use zip::ZipArchive;

use super::footprint::Footprint;
use super::meter::{Counted, Meter};
use super::{Allowance, delimiter};
use crate::engine::error::{Error, Result};
use crate::engine::format::bytes;

/// Few tables shrink more than this. What does is measured before more of it is kept.
const USUAL_SHRINKAGE: u64 = 16;

pub fn is_gzip(content: &[u8]) -> bool {
    content.starts_with(b"\x1f\x8b")
}

pub fn is_zip(content: &[u8]) -> bool {
    content.starts_with(b"PK\x03\x04")
}

pub fn too_large(largest: u64) -> Error {
    Error::input(
        format!("it unpacks to more than the limit of {}", bytes(largest)),
        "Use a smaller file",
    )
}

/// The members of a gzip file, one after another. Zeros may follow them, as on a tape or after `dd`.
struct Members<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Members<R> {
    fn of(packed: R) -> Self {
        Self(Some(GzDecoder::new(packed)))
    }
}

impl<R: BufRead> Read for Members<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(mut member) = self.0.take() {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                self.0 = Some(member);
                return Ok(count);
            }
            let mut rest = member.into_inner();
            while rest.fill_buf()?.first() == Some(&0) {
                rest.consume(1);
            }
            if !rest.fill_buf()?.is_empty() {
                *self = Self::of(rest);
            }
        }
        Ok(0)
    }
}

fn damaged(error: io::Error) -> Error {
    Error::input(
        format!("it is a gzip file that is damaged or cut short ({error})"),
        "Copy or pack it again",
    )
}

/// The size in its trailer is not trusted: it tells only of the last member.
pub fn gunzip(packed: &[u8], allowance: &Allowance, meter: &Meter) -> Result<Vec<u8>> {
    let counter = meter.counter(packed.len() as u64);
    let mut decoder = Members::of(BufReader::with_capacity(1 << 15, counter.counting(packed)));
    let mut content = Vec::new();
    let harmless = allowance.largest.min(allowance.memory / Footprint::MOST_FOR_A_BYTE);
    let usual = harmless.min(USUAL_SHRINKAGE * packed.len() as u64);
    decoder.by_ref().take(usual).read_to_end(&mut content).map_err(damaged)?;
    if content.len() as u64 == usual {
        let footprint = measured(packed, allowance.largest)?;
        footprint.check(allowance, footprint.text)?;
        content.reserve_exact(footprint.text as usize - content.len());
        decoder.read_to_end(&mut content).map_err(damaged)?;
    }
    Ok(content)
}

/// Unpacks all of it and keeps none.
fn measured(packed: &[u8], largest: u64) -> Result<Footprint> {
    let mut decoder = Members::of(packed);
    let (mut footprint, mut likely, mut part) = (Footprint::default(), None, Vec::new());
    while decoder.by_ref().take(1 << 20).read_to_end(&mut part).map_err(damaged)? > 0 {
        let likely =
            *likely.get_or_insert_with(|| delimiter::likely(&String::from_utf8_lossy(&part)));
        footprint = footprint.and(Footprint::of_text(&part, likely));
        if footprint.text > largest {
            return Err(too_large(largest));
        }
        part.clear();
    }
    Ok(footprint)
}

pub type Zip<'a> = ZipArchive<Counted<'a, Cursor<&'a [u8]>>>;

/// The sizes that it declares for its parts, together.
pub fn declared_size(zip: &mut Zip) -> io::Result<u64> {
    (0..zip.len())
        .try_fold(0_u64, |sum, part| Ok(sum.saturating_add(zip.by_index_raw(part)?.size())))
}

/// Unpacks every part and keeps none. After that, the declared sizes and the checksums are known to hold.
pub fn verify(zip: &mut Zip) -> io::Result<()> {
    for part in 0..zip.len() {
        let part = zip.by_index(part)?;
        let declared = part.size();
        if length_up_to(declared + 1, part)? > declared {
            return Err(io::Error::other("a part is larger than it declares"));
        }
    }
    Ok(())
}

fn length_up_to(most: u64, stream: impl Read) -> io::Result<u64> {
    io::copy(&mut BufReader::with_capacity(1 << 18, stream.take(most)), &mut io::sink())
}
