//! Exact numbers of symbols.

use num_bigint::BigUint;
use num_rational::Ratio;

/// A number of symbols. An average over the user's coins need not be whole.
pub type Amount = Ratio<BigUint>;

pub fn amount(count: impl Into<u128>) -> Amount {
    Ratio::from_integer(count.into().into())
}
