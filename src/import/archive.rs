//! Packed files, and the limit on what they hold.

use std::io::{self, BufReader, Cursor, Read};

use flate2::read::MultiGzDecoder;
use zip::ZipArchive;

use super::meter::{Counted, Meter};
use crate::error::{Error, Result};
use crate::format::bytes;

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

/// All its members, one after another. The size in its trailer is not trusted: it tells only of the last one.
pub fn gunzip(packed: &[u8], largest: u64, meter: &Meter) -> Result<Vec<u8>> {
    let damaged = |error: io::Error| {
        Error::input(
            format!("it is a gzip file that is damaged or cut short ({error})"),
            "Copy or pack it again",
        )
    };
    let tally = meter.tally(packed.len() as u64);
    let mut decoder = MultiGzDecoder::new(tally.counting(packed));
    let mut content = Vec::new();
    let usual = largest.min(USUAL_SHRINKAGE * packed.len() as u64);
    decoder.by_ref().take(usual).read_to_end(&mut content).map_err(damaged)?;
    if content.len() as u64 == usual {
        if length_up_to(largest + 1, MultiGzDecoder::new(packed)).map_err(damaged)? > largest {
            return Err(too_large(largest));
        }
        decoder.read_to_end(&mut content).map_err(damaged)?;
    }
    Ok(content)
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
