//! Fixed point: a message's symbols are integers that count a fraction of one.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

/// The places added for a divisor such as 3, whose multiples have no finite decimal.
const EXTRA_PLACES: u32 = 12;

/// Up to this many places, all values are written with as many.
const PADDED_PLACES: usize = 6;

/// One over a positive integer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unit {
    divisor: BigUint,
    places: u32,
    /// 10^places.
    scale: BigUint,
    /// One unit in the last decimal place, if that is a whole number and the scale fits a word.
    step: Option<u64>,
}

impl Unit {
    pub fn new(divisor: BigUint) -> Self {
        let divisor = divisor.max(BigUint::one());
        let mut rest = divisor.clone();
        let mut factors = |prime: u32| {
            let mut count = 0;
            while (&rest % prime).is_zero() {
                rest /= prime;
                count += 1;
            }
            count
        };
        let mut places = factors(2).max(factors(5));
        if !rest.is_one() {
            places += EXTRA_PLACES + rest.to_string().len() as u32 - 1;
        }
        let scale = BigUint::from(10_u32).pow(places);
        let in_words = scale.to_u64().zip(divisor.to_u64()).filter(|_| rest.is_one());
        Self { step: in_words.map(|(scale, divisor)| scale / divisor), divisor, places, scale }
    }

    pub fn divisor(&self) -> &BigUint {
        &self.divisor
    }

    /// The decimal places to which values are rounded, if they cannot all be written exactly.
    pub fn rounding(&self) -> Option<u32> {
        (!(&self.scale % &self.divisor).is_zero()).then_some(self.places)
    }

    /// `count` units as a decimal number.
    pub fn write(&self, count: i64) -> String {
        let places = self.places as usize;
        let scaled = self.step.and_then(|step| step.checked_mul(count.unsigned_abs()));
        let mut text = match scaled {
            Some(scaled) => word_as_decimal(count < 0, scaled, places),
            None => self.long_decimal(count),
        };
        // One cell with a float's 16 places should not give every result a tail of zeros.
        if places > PADDED_PLACES {
            let least = text.len() - (places - PADDED_PLACES);
            text.truncate(text.trim_end_matches('0').len().max(least));
        }
        text
    }

    fn long_decimal(&self, count: i64) -> String {
        let places = self.places as usize;
        let sign = if count < 0 { "-" } else { "" };
        let in_two_words = || {
            let (scale, divisor) = (self.scale.to_u128()?, self.divisor.to_u128()?);
            Some(
                scale.checked_mul(count.unsigned_abs().into())?.checked_add(divisor / 2)? / divisor,
            )
        };
        let mut text = match in_two_words() {
            Some(scaled) => format!("{sign}{scaled:0>width$}", width = places + 1),
            None => {
                let scaled =
                    (&self.scale * count.unsigned_abs() + (&self.divisor >> 1_u32)) / &self.divisor;
                format!("{sign}{scaled:0>width$}", width = places + 1)
            }
        };
        if places > 0 {
            text.insert(text.len() - places, '.');
        }
        text
    }
}

/// `scaled` with a point before its last `places` digits, of which there are at most 19. A table has millions of
/// results, and this takes a fraction of the time of `format!`.
fn word_as_decimal(is_negative: bool, mut scaled: u64, places: usize) -> String {
    let mut text = [b'-'; 22];
    let mut start = text.len();
    let point = start - places;
    while scaled > 0 || start >= point {
        if start == point && places > 0 {
            start -= 1;
            text[start] = b'.';
        }
        start -= 1;
        text[start] = b'0' + (scaled % 10) as u8;
        scaled /= 10;
    }
    String::from_utf8(text[start - usize::from(is_negative)..].into()).expect("it is ASCII")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_are_written_exactly_or_with_a_stated_rounding() {
        let unit = |divisor: u32| Unit::new(divisor.into());
        assert_eq!([178, -1, 0].map(|count| unit(20).write(count)), ["8.90", "-0.05", "0.00"]);
        assert_eq!(
            [0, 1, 1_500_000_000].map(|count| unit(1_000_000_000).write(count)),
            ["0.000000", "0.000000001", "1.500000"]
        );
        assert_eq!([500, 0].map(|count| unit(1).write(count)), ["500", "0"]);
        let tiny = |places| Unit::new(BigUint::from(10_u32).pow(places)).write(-7);
        assert_eq!(
            [tiny(19), tiny(40)],
            [18, 39].map(|zeros| format!("-0.{}7", "0".repeat(zeros)))
        );
        assert_eq!(unit(8).write(i64::MIN + 1), "-1152921504606846975.875");
        assert_eq!((unit(1).write(-42), unit(20).rounding()), ("-42".into(), None));
        assert_eq!((unit(3).write(2), unit(3).rounding()), ("0.666666666667".into(), Some(12)));
    }
}
