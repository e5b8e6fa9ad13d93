//! A rate as a number: an exact fraction where there is one.

use std::fmt;

use num_bigint::BigUint;
use num_rational::Ratio;
use num_traits::ToPrimitive;

use crate::engine::protocol::Fraction;

/// A rate as a number: an exact fraction where there is one.
#[derive(Clone, Debug, PartialEq)]
pub enum Figure {
    Exact(Ratio<BigUint>),
    /// Made of entropies, or too long to write out.
    Approximate(f64),
}

impl Figure {
    pub fn approximate(&self) -> f64 {
        match self {
            Self::Exact(ratio) => ratio.to_f64().expect("a rate lies between 0 and 1"),
            Self::Approximate(value) => *value,
        }
    }
}

impl From<Fraction> for Figure {
    fn from(rate: Fraction) -> Self {
        Self::Exact(Ratio::new(rate.numerator().into(), rate.denominator().into()))
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Exact(ratio) => write!(formatter, "{}/{}", ratio.numer(), ratio.denom()),
            Self::Approximate(value) => write!(formatter, "{value:.4}"),
        }
    }
}
