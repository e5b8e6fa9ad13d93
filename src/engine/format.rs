//! Numbers and users' text, written for people.

use std::fmt::Display;

/// `1461` as `1,461`.
pub fn grouped(number: impl Into<u128>) -> String {
    let digits = number.into().to_string();
    let mut text = String::with_capacity(digits.len() * 4 / 3);
    for (place, digit) in digits.chars().enumerate() {
        if place > 0 && (digits.len() - place).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 sum`, `2 sums`.
pub fn counted(number: impl Into<u128>, noun: &str) -> String {
    let number = number.into();
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// `1536` as `1.5 KiB`.
pub fn bytes(count: impl Into<u128>) -> String {
    const UNITS: [&str; 8] = ["KiB", "MiB", "GiB", "TiB", "PiB", "EiB", "ZiB", "YiB"];
    let count = count.into();
    match (count.max(1).ilog2() as usize / 10).min(UNITS.len()) {
        0 => counted(count, "byte"),
        power => format!("{:.1} {}", count as f64 / 1024_f64.powi(power as i32), UNITS[power - 1]),
    }
}

/// A number of bits without its unit, to at most four decimal places: `1.585`.
pub fn bits(bits: f64) -> String {
    without_trailing_zeros(bits, 4)
}

/// A number of bits with its unit, to three figures, that never shows a leak as 0: `0.0817 bits`.
pub fn bits_in_brief(bits: f64) -> String {
    if bits < 0.0001 {
        return "under 0.0001 bits".into();
    }
    match without_trailing_zeros(bits, (2.0 - bits.log10().floor()).max(1.0) as usize).as_str() {
        "1" => "1 bit".into(),
        figure => format!("{figure} bits"),
    }
}

fn without_trailing_zeros(number: f64, places: usize) -> String {
    format!("{number:.places$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// `a`, `a and b`, `a, b and c`.
pub fn listed<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// Whether a terminal would act on the character, or reorder the line for it, and not show it.
pub fn is_unprintable(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Text from a file or a server, made safe to show on one line of a terminal.
pub fn printable(text: &str) -> String {
    let shown = |character: char| match character {
        '\t' | '\n' | '\r' => ' ',
        _ if is_unprintable(character) => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().map(shown).collect()
}

/// Users' text inside a message: printable, in quotes, and cut with `…` when it is long.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    let start: String = text.chars().take(LONGEST).collect();
    format!("'{}{}'", printable(&start), if start.len() < text.len() { "…" } else { "" })
}

/// `text` without the `$ $` or `\( \)` that LaTeX puts round a formula.
pub fn without_math_marks(text: &str) -> &str {
    let text = text.trim();
    let inside = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
    [("$$", "$$"), ("$", "$"), (r"\(", r"\)")].into_iter().find_map(inside).unwrap_or(text).trim()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_well() {
        assert_eq!([0_u64, 999, 1461, 1_000_000].map(grouped), ["0", "999", "1,461", "1,000,000"]);
        assert_eq!(
            [0_u64, 1, 1536, 1 << 30].map(bytes),
            ["0 bytes", "1 byte", "1.5 KiB", "1.0 GiB"]
        );
        assert_eq!([0.0, 1.5, 3_f64.log2(), 10.0].map(bits), ["0", "1.5", "1.585", "10"]);
        assert_eq!(
            [1e-9, 0.081_704, 1.0, 3_f64.log2()].map(bits_in_brief),
            ["under 0.0001 bits", "0.0817 bits", "1 bit", "1.58 bits"]
        );
        assert_eq!(listed(["a", "b", "c"]), "a, b and c");
    }

    #[test]
    fn control_characters_are_replaced() {
        assert_eq!(printable("a\x1b[31m\nb\u{9b}\u{202e}"), "a\u{fffd}[31m b\u{fffd}\u{fffd}");
    }
}
