//! One cell as an exact number.

use std::hint::select_unpredictable;

use super::fast_parse::{FastParse, POWERS_OF_TEN, PlainNumber};
use crate::engine::choice::choice;

choice! {
    pub enum DecimalMark {
        /// 1,234.5
        Point = "point",
        /// 1.234,5
        Comma = "comma",
    }
}

impl DecimalMark {
    pub const BOTH: [Self; 2] = [Self::Point, Self::Comma];

    /// The mark itself, and the character that groups thousands beside it.
    fn characters(self) -> (char, char) {
        match self {
            Self::Point => ('.', ','),
            Self::Comma => (',', '.'),
        }
    }
}

/// digits · 10^exponent, with no zero at the end of `digits`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Decimal {
    /// `None` for more digits than any field holds.
    pub digits: Option<i64>,
    pub exponent: i32,
    /// A currency or per cent sign that stood beside it.
    pub symbol: Option<char>,
}

const SYMBOLS: [char; 7] = ['$', '€', '£', '¥', '₹', '₩', '%'];
const SPACES: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

impl Decimal {
    /// `magnitude` is below 2^63.
    #[inline]
    fn new(is_negative: bool, mut magnitude: u64, mut exponent: i32) -> Self {
        if magnitude == 0 {
            exponent = 0;
        }
        while magnitude != 0 && magnitude.is_multiple_of(10) {
            magnitude /= 10;
            exponent += 1;
        }
        let digits = select_unpredictable(is_negative, -(magnitude as i64), magnitude as i64);
        Self { digits: Some(digits), exponent, symbol: None }
    }

    /// Rounds as [`parse_rounded`] would. It takes a number that has its digits, and up to 18 places more than
    /// `places`.
    #[inline]
    pub fn rounded(self, places: u8) -> Option<Self> {
        let digits = self.digits?;
        let exponent = -i32::from(places);
        let unit = POWERS_OF_TEN.get(usize::try_from(exponent - self.exponent).ok()?)?;
        let magnitude = (digits.unsigned_abs() + unit / 2) / unit;
        Some(Self { symbol: self.symbol, ..Self::new(digits < 0, magnitude, exponent) })
    }
}

impl PlainNumber {
    #[inline(always)]
    fn read(self, mark: DecimalMark) -> Option<Decimal> {
        let (point, _) = mark.characters();
        let is_decimal = self.mark.is_none_or(|own| char::from(own) == point);
        let exponent = if is_decimal { -self.places } else { 0 };
        (is_decimal || self.could_group)
            .then(|| Decimal::new(self.is_negative, self.magnitude, exponent))
    }
}

pub fn is_number(cell: &str) -> bool {
    match FastParse::of(cell) {
        FastParse::Plain(_) => true,
        FastParse::NoNumber => false,
        FastParse::Unsure => {
            DecimalMark::BOTH.into_iter().any(|mark| parse_rounded(cell, mark, None).is_some())
        }
    }
}

/// The number in a cell under each of [`DecimalMark::BOTH`].
#[inline(always)]
pub fn readings(cell: &str) -> [Option<Decimal>; 2] {
    match FastParse::of(cell) {
        FastParse::Plain(simple) => {
            [simple.read(DecimalMark::Point), simple.read(DecimalMark::Comma)]
        }
        FastParse::NoNumber => [None; 2],
        FastParse::Unsure => DecimalMark::BOTH.map(|mark| parse_rounded(cell, mark, None)),
    }
}

/// A number from 0 to 1, or a fraction such as `1/3`. It has no thousands, so either mark is a decimal one.
pub fn probability(cell: &str, stated: Option<DecimalMark>) -> Option<f64> {
    let value = |text: &str| {
        let mark = stated.unwrap_or(if text.contains(',') {
            DecimalMark::Comma
        } else {
            DecimalMark::Point
        });
        // Digits beyond a float's are no loss here, so a long decimal is read as one.
        let exact = parse(text.trim(), mark)?;
        let long = || text.trim().replace(',', ".").parse().ok();
        exact.digits.map(|digits| digits as f64 * 10_f64.powi(exact.exponent)).or_else(long)
    };
    let (above, below) = cell.split_once('/').unwrap_or((cell, "1"));
    Some(value(above)? / value(below)?).filter(|probability| (0.0..=1.0).contains(probability))
}

#[inline(always)]
pub fn parse(cell: &str, mark: DecimalMark) -> Option<Decimal> {
    match FastParse::of(cell) {
        FastParse::Plain(simple) => simple.read(mark),
        FastParse::NoNumber => None,
        FastParse::Unsure => parse_rounded(cell, mark, None),
    }
}

/// Parses a number to at most `places` decimal places. A half goes away from zero, as in a spreadsheet.
pub fn parse_rounded(cell: &str, mark: DecimalMark, places: Option<u8>) -> Option<Decimal> {
    if cell.is_ascii() {
        return parse_plain(cell, mark, places);
    }
    let plain = |character: char| match character {
        '−' | '–' => '-',
        // The full-width forms of ASCII.
        '\u{ff01}'..='\u{ff5e}' => char::from((character as u32 - 0xfee0) as u8),
        _ => character,
    };
    parse_plain(&cell.chars().map(plain).collect::<String>(), mark, places)
}

fn parse_plain(cell: &str, mark: DecimalMark, places: Option<u8>) -> Option<Decimal> {
    let (outer, text) = strip_symbol(cell);
    let (negative, text) = strip_sign(text);
    let (inner, text) = strip_symbol(text);
    let symbol = if outer.and(inner).is_some() { return None } else { outer.or(inner) };
    let (mantissa, exponent) = match text.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, i32::from(exponent.parse::<i16>().ok()?)),
        None => (text, 0),
    };
    let (point, grouping) = mark.characters();
    let (whole, fraction) = mantissa.split_once(point).unwrap_or((mantissa, ""));
    let valid =
        is_grouped(whole, grouping) && all_digits(fraction) && whole.len() + fraction.len() > 0;
    if !valid {
        return None;
    }
    let written =
        whole.bytes().chain(fraction.bytes()).filter(u8::is_ascii_digit).map(|byte| byte - b'0');
    let exponent = exponent - fraction.len() as i32 - if symbol == Some('%') { 2 } else { 0 };
    let excess = places.map_or(0, |places| (-exponent - i32::from(places)).max(0));
    let (digits, zeros) = match excess {
        0 => significant(written),
        _ => significant(rounded(written.collect(), excess as usize).into_iter()),
    };
    Some(Decimal {
        digits: digits.map(|digits| if negative { -digits } else { digits }),
        exponent: if digits == Some(0) { 0 } else { exponent + excess + zeros as i32 },
        symbol,
    })
}

/// The number that the digits make without the zeros at their end, and how many those are.
fn significant(written: impl Iterator<Item = u8>) -> (Option<i64>, u32) {
    // Zeros wait until another digit follows, so that those at the end never overflow.
    let mut digits = Some(0_i64);
    let mut zeros = 0_u32;
    for digit in written {
        zeros += 1;
        if digit != 0 {
            let shifted = |so_far: i64| {
                if so_far == 0 { Some(0) } else { so_far.checked_mul(10_i64.checked_pow(zeros)?) }
            };
            digits = digits.and_then(shifted).and_then(|so_far| so_far.checked_add(digit.into()));
            zeros = 0;
        }
    }
    (digits, zeros)
}

/// `digits` without their last `excess`, of which there is at least one.
fn rounded(mut digits: Vec<u8>, excess: usize) -> Vec<u8> {
    let Some(kept) = digits.len().checked_sub(excess) else { return Vec::new() };
    if digits.split_off(kept)[0] >= 5 {
        digits.insert(0, 0);
        for digit in digits.iter_mut().rev() {
            *digit = (*digit + 1) % 10;
            if *digit != 0 {
                break;
            }
        }
    }
    digits
}

fn strip_symbol(text: &str) -> (Option<char>, &str) {
    // Nearly every cell is a bare number, and looking for the symbols is a tenth of reading it.
    if let [b'0'..=b'9'] | [b'0'..=b'9', .., b'0'..=b'9'] = text.as_bytes() {
        return (None, text);
    }
    let leading = text.strip_prefix(SYMBOLS).map(|rest| (text.chars().next(), rest.trim_start()));
    let trailing =
        || text.strip_suffix(SYMBOLS).map(|rest| (text.chars().next_back(), rest.trim_end()));
    leading.or_else(trailing).unwrap_or((None, text))
}

/// Whether `text` is negative, and the text without its sign. Accountants write −5 as `(5)` or `5-`.
fn strip_sign(text: &str) -> (bool, &str) {
    let bracketed = || text.strip_prefix('(')?.strip_suffix(')');
    match text.strip_prefix('-').or_else(bracketed).or_else(|| text.strip_suffix('-')) {
        Some(rest) => (true, rest.trim()),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Plain digits, or groups of three (of two, in the Indian style) with one kind of separator.
fn is_grouped(whole: &str, grouping: char) -> bool {
    let Some(separator) = whole.chars().find(|character| !character.is_ascii_digit()) else {
        return true;
    };
    let groups: Vec<_> = whole.split(separator).collect();
    let [first, middle @ .., last] = &groups[..] else { return false };
    let all_have =
        |size: usize| first.len() <= size && middle.iter().all(|group| group.len() == size);
    (separator == grouping || SPACES.contains(&separator))
        && groups.iter().all(|group| !group.is_empty() && all_digits(group))
        && !first.starts_with('0')
        && last.len() == 3
        && (all_have(3) || separator == ',' && all_have(2))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(20_000))]

        #[test]
        fn the_short_cuts_agree_with_the_whole_grammar(
            cell in "[-0-9.,:/e%xé−]{0,9}|[0-9]{0,12}[-.,:é][0-9]{0,9}[ .e]?[0-9]?|-?[0-9]{0,4}[.,][0-9]{0,4}|-?[0159]{0,21}[.,]?[0459]{0,20}(e-[0-9]{1,2})?",
            places in 0..22_u8,
        ) {
            let slowly = DecimalMark::BOTH.map(|mark| parse_rounded(&cell, mark, None));
            prop_assert_eq!(readings(&cell), slowly);
            prop_assert_eq!(is_number(&cell), slowly != [None; 2]);
            for (mark, exact) in DecimalMark::BOTH.into_iter().zip(slowly) {
                prop_assert_eq!(parse(&cell, mark), exact);
                if let Some(rounded) = exact.and_then(|exact| exact.rounded(places)) {
                    prop_assert_eq!(Some(rounded), parse_rounded(&cell, mark, Some(places)));
                }
            }
        }
    }
}
