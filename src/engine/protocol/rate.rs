//! Rates, as exact fractions.

use std::fmt;

use num_rational::Ratio;

/// A rate: symbols wanted over symbols downloaded, in lowest terms. Displays as `2/3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fraction(Ratio<u128>);

impl Fraction {
    pub(crate) fn new(wanted: impl Into<u128>, downloaded: impl Into<u128>) -> Self {
        Self(Ratio::new(wanted.into(), downloaded.into().max(1)))
    }

    /// The number above the line.
    pub fn numerator(self) -> u128 {
        *self.0.numer()
    }

    /// The number below the line.
    pub fn denominator(self) -> u128 {
        *self.0.denom()
    }

    pub(crate) fn approximate(self) -> f64 {
        self.numerator() as f64 / self.denominator() as f64
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(&format!("{}/{}", self.numerator(), self.denominator()))
    }
}
