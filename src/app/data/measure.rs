//! A number with its unit in the same cell, as in `12.8 kg` or `CHF 5`.

use super::number::is_number;

const LONGEST_UNIT: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Measure<'a> {
    pub number: &'a str,
    pub unit: &'a str,
}

impl<'a> Measure<'a> {
    pub fn of(cell: &'a str) -> Option<Self> {
        Self::after_currency(cell)
            .or_else(|| Self::before_unit(cell))
            .filter(|measure| is_number(measure.number) && !is_calendar_word(measure.unit))
    }

    fn after_currency(cell: &'a str) -> Option<Self> {
        let (unit, rest) = cell.split_at_checked(3)?;
        let is_code = unit.bytes().all(|byte| byte.is_ascii_uppercase())
            && rest.starts_with(char::is_whitespace);
        is_code.then(|| Self { number: rest.trim_start(), unit })
    }

    fn before_unit(cell: &'a str) -> Option<Self> {
        let is_exponent = |rest: &str| {
            let digits =
                rest.strip_prefix(['e', 'E']).map(|rest| rest.trim_start_matches(['+', '-']));
            digits.is_some_and(|digits| digits.starts_with(|c: char| c.is_ascii_digit()))
        };
        let starts_unit = |character: char| {
            character.is_alphabetic() || matches!(character, '°' | '℃' | '℉' | '‰')
        };
        let (start, _) = cell
            .char_indices()
            .find(|&(at, first)| starts_unit(first) && !is_exponent(&cell[at..]))?;
        let number = cell[..start].trim_end();
        let unit = &cell[start..];
        let is_unit = || {
            unit.chars().count() <= LONGEST_UNIT
                && unit
                    .chars()
                    .all(|part| starts_unit(part) || part.is_numeric() || "/·^.-⁻".contains(part))
        };
        (number.ends_with(|last: char| last.is_numeric() || last == ')') && is_unit())
            .then_some(Self { number, unit })
    }
}

/// `1 March` and `9 am` measure nothing.
fn is_calendar_word(word: &str) -> bool {
    const MONTHS: [&str; 12] = [
        "january",
        "february",
        "march",
        "april",
        "may",
        "june",
        "july",
        "august",
        "september",
        "october",
        "november",
        "december",
    ];
    let word = word.trim_end_matches('.');
    let starts = |month: &&str| {
        month.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    word.eq_ignore_ascii_case("am")
        || word.eq_ignore_ascii_case("pm")
        || word.len() >= 3 && MONTHS.iter().any(starts)
}
