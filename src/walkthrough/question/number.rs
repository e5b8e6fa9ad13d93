//! A number as a learner may type it: `16/24`, `0.533`, `2^3`, `1/(1+1/2+1/4)` or `twelve`.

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

    /// `text` is in lower case and has no spaces.
    pub fn read(text: &str) -> Option<Self> {
        if let Some(word) = WORDS.iter().position(|&word| word == text) {
            return Some(Self::whole(word as i128));
        }
        let text =
            text.replace(',', "").replace(['×', '·'], "*").replace('±', "+").replace('%', "/100");
        let mut reader = Reader(Some(&text[..]).filter(|text| text.len() <= LONGEST)?);
        reader.sum().filter(|_| reader.0.is_empty())
    }

    pub fn as_whole(self) -> Option<i64> {
        (self.above.checked_rem(self.below)? == 0)
            .then(|| (self.above / self.below).try_into().ok())?
    }

    /// Whether `text` is this number, or a decimal of two places or more that it rounds or is cut off to.
    pub fn is_written_as(self, text: &str) -> Option<bool> {
        let given = Self::read(text)?;
        let is_decimal = text.trim_end_matches('%').parse::<f64>().is_ok() && given.below >= 100;
        let gap = given.plus(self.times(Self::whole(-1))?)?;
        let units = gap.above as f64 / gap.below as f64 * given.below as f64;
        Some(gap.above == 0 || is_decimal && -1.0 < units && units <= 0.5)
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

/// Holds what is still unread.
struct Reader<'a>(&'a str);

impl Reader<'_> {
    fn takes(&mut self, mark: char) -> bool {
        self.0.strip_prefix(mark).map(|rest| self.0 = rest).is_some()
    }

    fn sum(&mut self) -> Option<Number> {
        let mut total = self.product()?;
        while self.0.starts_with(['+', '-']) {
            total = total.plus(self.product()?)?;
        }
        Some(total)
    }

    fn product(&mut self) -> Option<Number> {
        let mut total = self.power()?;
        loop {
            if self.takes('*') {
                total = total.times(self.power()?)?;
            } else if self.takes('/') {
                total = total.times(self.power()?.inverse()?)?;
            } else {
                return Some(total);
            }
        }
    }

    fn power(&mut self) -> Option<Number> {
        if self.takes('-') {
            return self.power()?.times(Number::whole(-1));
        }
        self.takes('+');
        let base =
            if self.takes('(') { self.sum().filter(|_| self.takes(')'))? } else { self.decimal()? };
        if self.takes('^') { base.to_the(self.power()?) } else { Some(base) }
    }

    fn decimal(&mut self) -> Option<Number> {
        let rest = self
            .0
            .trim_start_matches(|character: char| character.is_ascii_digit() || character == '.');
        let digits = &self.0[..self.0.len() - rest.len()];
        self.0 = rest;
        let (whole, places) = digits.split_once('.').unwrap_or((digits, ""));
        Some(Number {
            above: format!("{whole}{places}").parse().ok()?,
            below: 10_i128.checked_pow(places.len() as u32)?,
        })
    }
}
