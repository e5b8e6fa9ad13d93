//! Rates, as exact fractions.

use std::fmt;

use num_rational::Ratio;

use super::Shape;
use crate::error::Result;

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

/// The best rate that any private scheme can have with N `servers` and K `datasets`:
/// 1 / (1 + 1/N + … + 1/N^(K−1)), the paper's Theorem 1.
///
/// N is at most 64, K at most 26, and N^K below 2^63.
pub fn capacity(servers: usize, datasets: usize) -> Result<Fraction> {
    Ok(Shape::new(servers, datasets, datasets)?.capacity())
}

impl Shape {
    pub fn capacity(self) -> Fraction {
        let power = |exponent: usize| (self.servers() as u128).pow(exponent as u32);
        Fraction::new(power(self.datasets() - 1), (0..self.datasets()).map(power).sum::<u128>())
    }
}
