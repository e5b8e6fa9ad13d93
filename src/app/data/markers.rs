//! The ways in which people write that a value is missing.

use super::DecimalMark;
use super::number::{parse, readings};

/// Whether `cell` is empty, or one of the usual markers of a missing value.
pub fn is_blank(cell: &str) -> bool {
    const MARKERS: [&str; 18] = [
        "", "na", "n/a", "n.a.", "<na>", "nan", "null", "none", "-", "--", "–", "—", "?", ".",
        "#n/a", "#div/0!", "#value!", "#num!",
    ];
    MARKERS.iter().any(|marker| marker.eq_ignore_ascii_case(cell))
}

/// The rarer markers, of statistical offices and databases. A column that is full of them may well be text.
pub fn is_placeholder(cell: &str) -> bool {
    const MARKERS: [&str; 14] = [
        "..", "...", "…", ":", "*", "**", "***", "---", "n.d.", "\\n", "#null!", "#ref!", "#name?",
        "#nv",
    ];
    MARKERS.iter().any(|marker| marker.eq_ignore_ascii_case(cell))
}

pub fn is_missing(cell: &str) -> bool {
    is_blank(cell) || is_placeholder(cell)
}

/// Whether `cell` is the `marker` that a person named, or its number however it is read, as `-9999.0` is `-9999`.
pub fn is_marked(cell: &str, marker: &str) -> bool {
    let is_same_number = |number| {
        let mut readings = readings(cell).into_iter().flatten().peekable();
        readings.peek().is_some() && readings.all(|reading| reading == number)
    };
    cell.eq_ignore_ascii_case(marker)
        || parse(marker, DecimalMark::Point).is_some_and(is_same_number)
}
