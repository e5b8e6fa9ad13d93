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
        Self { divisor, places, scale: BigUint::from(10_u32).pow(places) }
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
        let mut text = match self.scaled_in_a_word(count.unsigned_abs()) {
            Some(scaled) => with_point(count < 0, digits_of(scaled, &mut [0; 20]), places),
            None => {
                let scaled =
                    (&self.scale * count.unsigned_abs() + (&self.divisor >> 1_u32)) / &self.divisor;
                with_point(count < 0, scaled.to_string().as_bytes(), places)
            }
        };
        // One cell with a float's 16 places should not give every result a tail of zeros.
        let least = text.len() - places.saturating_sub(PADDED_PLACES);
        text.truncate(text.trim_end_matches('0').len().max(least));
        text
    }

    /// `count` units in the last decimal place, if a machine word holds that. A table's results are millions.
    fn scaled_in_a_word(&self, count: u64) -> Option<u64> {
        let (scale, divisor) = (self.scale.to_u64()?, self.divisor.to_u64()?);
        let exact = u128::from(scale) * u128::from(count) + u128::from(divisor / 2);
        u64::try_from(exact / u128::from(divisor)).ok()
    }
}

/// None for zero.
fn digits_of(mut number: u64, buffer: &mut [u8; 20]) -> &[u8] {
    let mut start = buffer.len();
    while number > 0 {
        start -= 1;
        buffer[start] = b'0' + (number % 10) as u8;
        number /= 10;
    }
    &buffer[start..]
}

/// With a point before the last `places`, and zeros where there are too few digits for that.
fn with_point(is_negative: bool, digits: &[u8], places: usize) -> String {
    let width = digits.len().max(places + 1);
    let mut text = String::with_capacity(width + 2);
    if is_negative {
        text.push('-');
    }
    for left in (1..=width).rev() {
        if left == places {
            text.push('.');
        }
        text.push(digits.len().checked_sub(left).map_or('0', |at| char::from(digits[at])));
    }
    text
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
        assert_eq!(unit(1).write(500), "500");
        assert_eq!(unit(8).write(i64::MIN + 1), "-1152921504606846975.875");
        assert_eq!((unit(1).write(-42), unit(20).rounding()), ("-42".into(), None));
        assert_eq!((unit(3).write(2), unit(3).rounding()), ("0.666666666667".into(), Some(12)));
    }
}
