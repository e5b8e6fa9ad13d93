//! The numbers in which a function's coefficients are worked out.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use crate::engine::error::{Error, Result};
use crate::engine::field::{Element, Field};

pub trait Ring {
    type Value: Clone + PartialEq + Zero + One + ToString;

    fn literal(&self, number: &BigRational) -> Result<Self::Value>;
    fn plus(&self, x: &Self::Value, y: &Self::Value) -> Self::Value;
    fn times(&self, x: &Self::Value, y: &Self::Value) -> Result<Self::Value>;
    fn negated(&self, x: &Self::Value) -> Self::Value;
    fn reciprocal(&self, x: &Self::Value) -> Result<Self::Value>;
}

/// For a table, whose numbers mean what they say.
pub struct Rationals;

impl Ring for Rationals {
    type Value = BigRational;

    fn literal(&self, number: &BigRational) -> Result<BigRational> {
        Ok(number.clone())
    }

    fn plus(&self, x: &BigRational, y: &BigRational) -> BigRational {
        x + y
    }

    fn times(&self, x: &BigRational, y: &BigRational) -> Result<BigRational> {
        const MOST_BITS: u64 = 512;
        let product = x * y;
        if product.numer().bits().max(product.denom().bits()) > MOST_BITS {
            return Err(Error::input(
                "a coefficient has more than 150 digits",
                "Use shorter numbers",
            ));
        }
        Ok(product)
    }

    fn negated(&self, x: &BigRational) -> BigRational {
        -x
    }

    fn reciprocal(&self, x: &BigRational) -> Result<BigRational> {
        if x.is_zero() {
            return Err(Error::input("it divides by zero", "Divide by another number"));
        }
        Ok(x.recip())
    }
}

impl Ring for Field {
    type Value = Element;

    fn literal(&self, number: &BigRational) -> Result<Element> {
        if self.is_bytes() {
            let byte = number.is_integer().then(|| number.numer().to_u8()).flatten();
            return byte.map(Element::from).ok_or_else(|| {
                Error::input(
                    format!("{number} is not an element of {self}"),
                    "Use whole numbers from 0 to 255",
                )
            });
        }
        let reduce = |integer: &BigInt| {
            self.of_integer((integer % self.order()).to_i64().expect("the order is below 2^63"))
        };
        Ok(self.mul(reduce(number.numer()), self.reciprocal(&reduce(number.denom()))?))
    }

    fn plus(&self, x: &Element, y: &Element) -> Element {
        self.add(*x, *y)
    }

    fn times(&self, x: &Element, y: &Element) -> Result<Element> {
        Ok(self.mul(*x, *y))
    }

    fn negated(&self, x: &Element) -> Element {
        self.neg(*x)
    }

    fn reciprocal(&self, x: &Element) -> Result<Element> {
        self.inverse(*x).ok_or_else(|| {
            Error::input(
                format!("it needs a division by a number that is zero in {self}"),
                "Use whole coefficients, or choose another field",
            )
        })
    }
}
