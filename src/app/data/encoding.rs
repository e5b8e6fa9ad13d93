//! From a file's bytes to its text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::engine::error::{Error, Result};

/// The text, without a byte-order mark. A guess at the encoding is reported in `notes`.
pub fn decode<'a>(
    bytes: &'a [u8],
    stated: Option<&'static Encoding>,
    notes: &mut Vec<String>,
) -> Result<Cow<'a, str>> {
    if bytes.starts_with(b"PK\x03\x04")
        || bytes.starts_with(b"\xd0\xcf\x11\xe0")
        || bytes.starts_with(b"\x1f\x8b")
    {
        return Err(Error::input(
            "it is a workbook or an archive, not text",
            "Save or unpack it as a text file",
        ));
    }
    let (marked, mark_length) = Encoding::for_bom(bytes).unzip();
    let bytes = &bytes[mark_length.unwrap_or(0)..];
    let known = marked.or(stated).or_else(|| unmarked_utf_16(bytes));
    if let Some(text) =
        known.unwrap_or(UTF_8).decode_without_bom_handling_and_without_replacement(bytes)
    {
        return Ok(text);
    }
    if let Some(encoding) = known.filter(|&encoding| encoding != UTF_8 || stated.is_some()) {
        let cause = format!("it is not valid {} text", encoding.name());
        return Err(Error::input(
            cause,
            "Save it again as UTF-8, or name its encoding with --encoding",
        ));
    }
    let (text, guess) = if marked.is_some() || is_mostly_utf_8(bytes) {
        let piece = |chunk: std::str::Utf8Chunk| {
            format!(
                "{}{}",
                chunk.valid(),
                WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0
            )
        };
        (bytes.utf8_chunks().map(piece).collect(), "UTF-8 with stray windows-1252 characters")
    } else {
        let encoding = code_page(bytes);
        (encoding.decode_without_bom_handling(bytes).0, encoding.name())
    };
    notes.push(format!(
        "the file is not plain UTF-8, and was read as {guess}; if names look wrong, use --encoding"
    ));
    Ok(text)
}

/// A lone `£` or `µ` is a letter in other code pages, and the detector goes by letters. So such signs have no say.
fn code_page(bytes: &[u8]) -> &'static Encoding {
    let guess = |bytes: &[u8]| {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(bytes, true);
        detector.guess(None, Utf8Detection::Deny)
    };
    let plain = guess(bytes);
    if plain == WINDOWS_1252 {
        return plain;
    }
    let without_signs: Vec<_> = (0..bytes.len())
        .map(|at| if is_western_sign(bytes, at) { b' ' } else { bytes[at] })
        .collect();
    if without_signs != bytes && guess(&without_signs) == WINDOWS_1252 {
        WINDOWS_1252
    } else {
        plain
    }
}

/// Whether the byte is a sign in windows-1252, and stands among ASCII where that sign would.
fn is_western_sign(bytes: &[u8], at: usize) -> bool {
    let before = bytes[..at].last().copied().unwrap_or(b' ');
    let after = &bytes[at + 1..];
    if bytes[at].is_ascii() || !before.is_ascii() || !after.first().is_none_or(u8::is_ascii) {
        return false;
    }
    let letters_after = after.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    match char::from(bytes[at]) {
        // The first is the euro sign.
        '\u{80}' | '£' | '¥' | '¢' | '§' | '±' | '°' | '¼' | '½' | '¾' => {
            !before.is_ascii_alphabetic() && letters_after <= 2
        }
        'µ' => !before.is_ascii_alphabetic() && letters_after <= 4,
        '²' => letters_after == 0,
        '³' => letters_after == 0 && (before == b'm' || before.is_ascii_digit()),
        _ => false,
    }
}

/// Digits and separators in UTF-16 have a zero in every other byte.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes[..bytes.len().min(4096)].as_chunks::<2>().0;
    let mostly_zero =
        |side: usize| 2 * pairs.iter().filter(|pair| pair[side] == 0).count() > pairs.len();
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}

fn is_mostly_utf_8(bytes: &[u8]) -> bool {
    let mut wide = 0;
    let mut stray = 0;
    for chunk in bytes.utf8_chunks() {
        wide += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    wide >= 2 * stray
}
