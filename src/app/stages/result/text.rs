//! A file's bytes as lines of text, or in hexadecimal.

use std::ops::Range;

use crate::engine::format::{is_unprintable, printable};

/// The most bytes of text in a row, which then fits the usual screen.
pub const TEXT_WIDTH: usize = 64;
/// The bytes in a row of hexadecimal.
pub const DUMP_WIDTH: usize = 16;
/// So many bytes from its start decide whether a file is text.
pub const SAMPLE: usize = 256;
/// The most bytes that follow the first of a character.
pub const LONGEST_TAIL: usize = 3;

/// A line of a file, or a piece of a long one.
pub struct TextLine {
    pub number: usize,
    pub bytes: Range<usize>,
}

fn continues_a_character(byte: u8) -> bool {
    byte & 0xc0 == 0x80
}

/// A few odd characters are allowed, as in a text that is not UTF-8.
pub fn reads_as_text(bytes: &[u8]) -> bool {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let is_odd = |&character: &char| {
        character == char::REPLACEMENT_CHARACTER
            || is_unprintable(character) && !character.is_whitespace()
    };
    let odd = String::from_utf8_lossy(sample).chars().filter(is_odd).count();
    !sample.contains(&0) && 8 * odd <= sample.len()
}

/// `None` unless `bytes` read as text. A long line is broken after a space, or else between two characters.
pub fn lines_of(bytes: &[u8]) -> Option<Vec<TextLine>> {
    reads_as_text(bytes).then_some(())?;
    let mut lines = Vec::new();
    let mut start = 0;
    for (mut rest, number) in bytes.split_inclusive(|&byte| byte == b'\n').zip(1..) {
        while !rest.is_empty() {
            let ends = || (1..=TEXT_WIDTH).rev();
            let count = match rest.trim_ascii_end().len() {
                ..=TEXT_WIDTH => rest.len(),
                _ => ends()
                    .find(|&end| rest[end - 1] == b' ')
                    .or_else(|| ends().find(|&end| !continues_a_character(rest[end])))
                    .unwrap_or(TEXT_WIDTH),
            };
            lines.push(TextLine { number, bytes: start..start + count });
            start += count;
            rest = &rest[count..];
        }
    }
    Some(lines)
}

pub fn shown_line(bytes: &[u8]) -> String {
    printable(&String::from_utf8_lossy(bytes.trim_ascii_end()).replace('\t', "    "))
}

/// The characters that start in the first [`TEXT_WIDTH`] of `bytes`, with a sign for each end of a line.
pub fn shown_piece(bytes: &[u8]) -> String {
    let boundary = |from: usize| {
        let tail = bytes.iter().skip(from).take(LONGEST_TAIL);
        bytes.len().min(from + tail.take_while(|&&byte| continues_a_character(byte)).count())
    };
    let text = String::from_utf8_lossy(&bytes[boundary(0)..boundary(TEXT_WIDTH)]);
    printable(&text.replace('\r', "").replace('\n', "¶"))
}

/// The bytes in pairs, and then those that are letters.
pub fn shown_dump(bytes: &[u8]) -> String {
    let pair =
        |pair: &[u8]| pair.iter().map(|byte| format!("{byte:02x}")).collect::<String>() + " ";
    let letter = |&byte: &u8| if matches!(byte, b' '..=b'~') { char::from(byte) } else { '.' };
    let pairs: String = bytes.chunks(2).map(pair).collect();
    let letters: String = bytes.iter().map(letter).collect();
    format!("{pairs:width$} {letters}", width = DUMP_WIDTH / 2 * 5)
}
