//! A number as a learner may type it: `16/24`, `0.533`, `2^3`, `1/(1+1/2+1/4)`, `0,67` or `two thirds`.

use crate::engine::format::without_math_marks;

const WORDS: [&str; 21] = [
    "zero",
    "one",
    "two",
    "three",
    "four",
    "five",
    "six",
    "seven",
    "eight",
    "nine",
    "ten",
    "eleven",
    "twelve",
    "thirteen",
    "fourteen",
    "fifteen",
    "sixteen",
    "seventeen",
    "eighteen",
    "nineteen",
    "twenty",
];
/// The parts of a whole, from halves on.
const PARTS: [&str; 9] =
    ["half", "third", "quarter", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];
/// Words that change the number before them, and so are no unit.
const NO_UNITS: [&str; 5] = ["dozen", "hundred", "thousand", "million", "squared"];
/// Keeps the depth of brackets, and so of calls, small.
const LONGEST: usize = 200;

/// Not reduced. Each operation gives `None` where it would overflow or divide by zero.
#[derive(Clone, Copy, Debug)]
pub struct Number {
    above: i128,
    below: i128,
}

impl Number {
    const ONE: Self = Self::whole(1);

    const fn whole(above: i128) -> Self {
        Self { above, below: 1 }
    }

    /// What `text` most likely means. It has been through `normalised`.
    pub fn read(text: &str) -> Option<Self> {
        Self::readings(text).next()
    }

    /// All that `text` can mean. There are two if it may be written with a decimal point or comma, as `1,024` is.
    pub fn readings(text: &str) -> impl Iterator<Item = Self> {
        let formula = Some(text).filter(|text| text.len() <= LONGEST).map(as_formula);
        ['.', ','].into_iter().filter_map(move |decimal_mark| {
            let mut reader = Reader { rest: formula.as_ref()?, decimal_mark };
            reader.remainder().filter(|_| reader.rest.is_empty())
        })
    }

    pub fn as_whole(self) -> Option<i64> {
        (self.above.checked_rem(self.below)? == 0)
            .then(|| (self.above / self.below).try_into().ok())?
    }

    /// Whether `text` is this number, or a decimal of two places or more that it rounds or is cut off to.
    pub fn is_written_as(self, text: &str) -> Option<bool> {
        let is_digits = |character: char| character.is_ascii_digit() || "+-., ".contains(character);
        let is_one_number = as_formula(text).trim_end_matches("/100").chars().all(is_digits);
        let is_close = |given: Self| {
            let gap = given.plus(self.times(Self::whole(-1))?)?;
            let units = gap.above as f64 / gap.below as f64 * given.below as f64;
            let is_decimal = is_one_number && given.below >= 100;
            Some(gap.above == 0 || is_decimal && -1.0 < units && units <= 0.5)
        };
        Self::readings(text).filter_map(is_close).reduce(|one, other| one || other)
    }

    fn plus(self, other: Self) -> Option<Self> {
        let above = self
            .above
            .checked_mul(other.below)?
            .checked_add(other.above.checked_mul(self.below)?)?;
        Some(Self { above, below: self.below.checked_mul(other.below)? })
    }

    fn times(self, other: Self) -> Option<Self> {
        Some(Self {
            above: self.above.checked_mul(other.above)?,
            below: self.below.checked_mul(other.below)?,
        })
    }

    fn inverse(self) -> Option<Self> {
        (self.above != 0).then_some(Self { above: self.below, below: self.above })
    }

    fn to_the(self, exponent: Self) -> Option<Self> {
        let exponent = i8::try_from(exponent.as_whole()?).ok()?;
        let base = if exponent < 0 { self.inverse()? } else { self };
        (0..exponent.unsigned_abs()).try_fold(Self::ONE, |power, _| power.times(base))
    }
}

/// `text` with its words turned into digits and operators, and without a unit at its end.
fn as_formula(text: &str) -> String {
    let text = without_math_marks(text.trim_end_matches('.')).trim_start_matches(['≈', '~']);
    let text =
        text.replace(r"\frac{", "(").replace("}{", ")/(").replace('{', "(").replace('}', ")");
    let text = text.replace(['×', '·'], "*").replace('±', "+").replace('%', "/100");
    let text = text.replace("out of", "over").replace("divided by", "over");
    // The hyphen of "two-thirds" is no minus.
    let text = PARTS
        .iter()
        .fold(text, |text, part| text.replace(&format!("-{part}"), &format!(" {part}")));
    let mut formula: Vec<String> = Vec::new();
    let mut words = text.split_whitespace().peekable();
    while let Some(word) = words.next() {
        let part = PARTS.iter().position(|&part| part == word.trim_end_matches('s'));
        let is_unit = words.peek().is_none()
            && !formula.is_empty()
            && word.chars().all(char::is_alphabetic)
            && word.len() > 1
            && !NO_UNITS.contains(&word);
        formula.push(match (word, WORDS.iter().position(|&own| own == word), part) {
            (_, Some(number), _) => number.to_string(),
            (_, _, Some(part)) if formula.is_empty() => format!("1/{}", part + 2),
            (_, _, Some(part)) => format!("/{}", part + 2),
            ("about" | "roughly" | "a", ..) if formula.is_empty() => continue,
            ("over", ..) => "/".into(),
            ("minus", ..) => "-".into(),
            ("percent", ..) => "/100".into(),
            _ if is_unit => continue,
            _ => word.into(),
        });
    }
    formula.join(" ")
}

struct Reader<'a> {
    /// What is still unread.
    rest: &'a str,
    decimal_mark: char,
}

impl Reader<'_> {
    fn takes(&mut self, mark: &str) -> bool {
        self.rest.trim_start().strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    /// A sum, perhaps followed by `mod 7` or `(mod 7)`.
    fn remainder(&mut self) -> Option<Number> {
        let total = self.sum()?;
        let is_bracketed = self.takes("(mod");
        if !is_bracketed && !self.takes("mod") {
            return Some(total);
        }
        let modulus = self.decimal()?.as_whole().filter(|_| !is_bracketed || self.takes(")"))?;
        Some(Number::whole(total.as_whole()?.checked_rem_euclid(modulus)?.into()))
    }

    fn sum(&mut self) -> Option<Number> {
        let mut total = self.product()?;
        while self.rest.trim_start().starts_with(['+', '-']) {
            total = total.plus(self.product()?)?;
        }
        Some(total)
    }

    fn product(&mut self) -> Option<Number> {
        let mut total = self.power()?;
        loop {
            if self.takes("*") {
                total = total.times(self.power()?)?;
            } else if self.takes("/") {
                total = total.times(self.power()?.inverse()?)?;
            } else {
                return Some(total);
            }
        }
    }

    fn power(&mut self) -> Option<Number> {
        if self.takes("-") {
            return self.power()?.times(Number::whole(-1));
        }
        self.takes("+");
        let base =
            if self.takes("(") { self.sum().filter(|_| self.takes(")"))? } else { self.decimal()? };
        if self.takes("^") { base.to_the(self.power()?) } else { Some(base) }
    }

    /// Digits with at most one decimal mark. Any other mark among them must part groups of three.
    fn decimal(&mut self) -> Option<Number> {
        let text = self.rest.trim_start();
        let is_inside = |character: char| character.is_ascii_digit() || ".,' ".contains(character);
        let written = text[..text.len() - text.trim_start_matches(is_inside).len()].trim_end();
        self.rest = &text[written.len()..];
        let (whole, places) = written.split_once(self.decimal_mark).unwrap_or((written, ""));
        let groups: Vec<_> = whole.split(['.', ',', '\'', ' ']).collect();
        let is_grouped = (1..=3).contains(&groups[0].len())
            && !groups[0].starts_with('0')
            && groups[1..].iter().all(|group| group.len() == 3);
        let digits = Some(groups.concat() + places).filter(|_| groups.len() == 1 || is_grouped)?;
        Some(Number {
            above: digits.parse().ok()?,
            below: 10_i128.checked_pow(places.len() as u32)?,
        })
    }
}
