//! Rates, as exact fractions.

use std::fmt;

use num_bigint::BigUint;
use num_rational::Ratio;
use num_traits::ToPrimitive;

use crate::catalog::Size;
use crate::error::{Error, ErrorKind, Result};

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

/// The best rate that any private scheme can have for linear functions, with N `servers` and K
/// `datasets`: 1 / (1 + 1/N + … + 1/N^(K−1)), the paper's Theorem 1.
///
/// N is at most 64, K at most 256, and the fraction's terms below 2^128.
pub fn capacity(servers: usize, datasets: usize) -> Result<Fraction> {
    Size::check_servers(servers)?;
    Size::check_datasets(datasets, Size::MOST_MESSAGES)?;
    let exact = theorem_1(servers, datasets);
    let terms = exact.numer().to_u128().zip(exact.denom().to_u128());
    let (wanted, downloaded) = terms.ok_or_else(|| {
        Error::new(
            ErrorKind::TooLarge,
            format!("the capacity for N = {servers} and K = {datasets} has terms above 2^128"),
            "Choose fewer servers or datasets",
        )
    })?;
    Ok(Fraction::new(wanted, downloaded))
}

/// The same at any size.
pub fn theorem_1(servers: usize, datasets: usize) -> Ratio<BigUint> {
    let power = |exponent: usize| BigUint::from(servers).pow(exponent as u32);
    Ratio::new(power(datasets - 1), (0..datasets).map(power).sum())
}
