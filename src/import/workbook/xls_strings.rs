//! The shared strings of an xls file, measured before calamine reads them. It copies one into every cell that has it,
//! and panics where one breaks off.

use std::io::{self, Cursor, Read};
use std::iter::from_fn;

const PASSWORD: u16 = 0x2f;
const SHARED_STRINGS: u16 = 0xfc;
const CONTINUATION: u16 = 0x3c;
const CELL_WITH_SHARED_STRING: u16 = 0xfd;

/// How many characters the cells take from them together. A password is a denied permission.
pub fn characters_in_cells(file: &[u8]) -> io::Result<u64> {
    let mut container = cfb::CompoundFile::open(Cursor::new(file))?;
    // An xlsx file with a password is wrapped in the older format's container.
    if container.exists("EncryptedPackage") {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let mut stream = Vec::new();
    container
        .open_stream("Workbook")
        .or_else(|_| container.open_stream("Book"))?
        .read_to_end(&mut stream)?;
    let mut records = records(&stream).peekable();
    let mut lengths = Vec::new();
    let mut characters = 0;
    while let Some((kind, data)) = records.next() {
        match (kind, data) {
            (PASSWORD, _) => return Err(io::ErrorKind::PermissionDenied.into()),
            (SHARED_STRINGS, _) => {
                let rest = from_fn(|| Some(records.next_if(|&(kind, _)| kind == CONTINUATION)?.1));
                lengths = Parts { part: data, rest }
                    .lengths()
                    .ok_or_else(|| io::Error::other("a text breaks off"))?;
            }
            (CELL_WITH_SHARED_STRING, &[_, _, _, _, _, _, a, b, c, d, ..]) => {
                let string = u32::from_le_bytes([a, b, c, d]) as usize;
                characters += lengths.get(string).copied().map_or(0, u64::from);
            }
            _ => {}
        }
    }
    Ok(characters)
}

/// Each one's kind and data.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    from_fn(move || {
        let kind = u16::from_le_bytes(take(&mut stream)?);
        let length = u16::from_le_bytes(take(&mut stream)?);
        Some((kind, stream.split_off(..usize::from(length))?))
    })
}

fn take<const LENGTH: usize>(bytes: &mut &[u8]) -> Option<[u8; LENGTH]> {
    bytes.split_off(..LENGTH)?.try_into().ok()
}

/// A record and its continuations.
struct Parts<'a, I> {
    part: &'a [u8],
    rest: I,
}

impl<'a, I: Iterator<Item = &'a [u8]>> Parts<'a, I> {
    fn lengths(mut self) -> Option<Vec<u16>> {
        let _counts: [u8; 8] = take(&mut self.part)?;
        let mut lengths = Vec::new();
        loop {
            if self.part.is_empty() {
                let Some(part) = self.rest.next() else { return Some(lengths) };
                self.part = part;
            }
            lengths.push(if self.part.is_empty() { 0 } else { self.pass_string()? });
        }
    }

    /// Returns its length.
    fn pass_string(&mut self) -> Option<u16> {
        const IS_WIDE: u8 = 1;
        const HAS_PHONETICS: u8 = 4;
        const HAS_FONTS: u8 = 8;
        let length = u16::from_le_bytes(take(&mut self.part)?);
        let [mut flags] = take(&mut self.part)?;
        let mut extras = 0;
        if flags & HAS_FONTS != 0 {
            extras += 4 * u64::from(u16::from_le_bytes(take(&mut self.part)?));
        }
        if flags & HAS_PHONETICS != 0 {
            extras += u64::from(u32::from_le_bytes(take(&mut self.part)?));
        }
        let mut left = u64::from(length);
        while !self.pass(&mut left, 1 + usize::from(flags & IS_WIDE)) {
            // Each part says anew how wide its characters are.
            self.part = self.rest.next()?;
            [flags] = take(&mut self.part)?;
        }
        while !self.pass(&mut extras, 1) {
            self.part = self.rest.next()?;
        }
        Some(length)
    }

    /// Passes as many of the items that are `left` as this part has, and tells whether that was all of them.
    fn pass(&mut self, left: &mut u64, size: usize) -> bool {
        let count = (*left).min((self.part.len() / size) as u64);
        self.part = &self.part[count as usize * size..];
        *left -= count;
        *left == 0
    }
}
