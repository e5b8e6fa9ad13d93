//! Writes a sum as a design's file has it, with a bracket of coins taken out of the symbols that share it.

use std::fmt;

use super::sum_reading::{MOST_FROM_BRACKETS, product_in};
use super::{LinearSum, LinearTerm};
use crate::engine::field::{Field, Sign};

/// One of a sum's [`LinearSum::brackets`], and the symbols that follow it with a multiple of the same bracket.
pub struct Product<'a> {
    pub bracket: &'a [LinearTerm],
    /// In `(r + 1)(a1 + 2b1)`, this is `2b1`.
    pub others: Vec<LinearTerm>,
}

impl Product<'_> {
    /// What the bracket multiplies.
    pub fn symbols(&self) -> LinearSum {
        let first = LinearTerm { sign: Sign::Plus, factor: 1, coin: None, ..self.bracket[0] };
        LinearSum { terms: std::iter::once(first).chain(self.others.iter().copied()).collect() }
    }

    /// The term that gives exactly `next` when it is multiplied by this bracket.
    fn quotient(&self, next: &[LinearTerm], field: Field) -> Option<LinearTerm> {
        let (own, other) = (self.bracket[0], next[0]);
        let factor = match field.is_bytes() {
            true if own.factor.max(other.factor) >= field.order() => return None,
            true => field.mul(other.factor, field.inverse(own.factor)?),
            false => other.factor.checked_div(own.factor)?,
        };
        let sign = own.sign * other.sign;
        let times = |term: &LinearTerm| {
            (term.sign * sign, product_in(Some(field), term.factor, factor), term.coin)
        };
        let written = |term: &LinearTerm| (term.sign, Some(term.factor), term.coin);
        let has_coins = next.iter().any(|term| term.coin.is_some());
        let can_be_read_back = (self.others.len() + 2) * next.len() <= MOST_FROM_BRACKETS;
        (has_coins
            && can_be_read_back
            && self.bracket.iter().map(times).eq(next.iter().map(written)))
        .then_some(LinearTerm { sign, factor, coin: None, ..other })
    }
}

impl LinearSum {
    /// Multiplied out in `field`, these are the sum's terms again.
    pub fn products(&self, field: Field) -> Vec<Product<'_>> {
        let mut products: Vec<Product> = Vec::new();
        for bracket in self.brackets() {
            match products.last_mut().and_then(|last| Some((last.quotient(bracket, field)?, last)))
            {
                Some((term, last)) => last.others.push(term),
                None => products.push(Product { bracket, others: Vec::new() }),
            }
        }
        products
    }

    /// The sum written as its [`Self::products`].
    pub fn factored(&self, field: Field) -> String {
        fmt::from_fn(|out| write_products(out, self.products(field))).to_string()
    }
}

/// With every product multiplied out.
impl fmt::Display for LinearSum {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write_products(out, self.brackets().map(|bracket| Product { bracket, others: Vec::new() }))
    }
}

fn sign_at(place: usize, sign: Sign) -> &'static str {
    match (place, sign) {
        (0, Sign::Plus) => "",
        (0, Sign::Minus) => "-",
        (_, Sign::Plus) => " + ",
        (_, Sign::Minus) => " - ",
    }
}

fn write_products<'a>(
    out: &mut fmt::Formatter,
    products: impl IntoIterator<Item = Product<'a>>,
) -> fmt::Result {
    for (place, product) in products.into_iter().enumerate() {
        let LinearTerm { message, index, .. } = product.bracket[0];
        match product.bracket {
            [LinearTerm { coin: None, factor: 1, sign, .. }] => {
                write!(out, "{}{message}{index}", sign_at(place, *sign))?
            }
            [LinearTerm { coin: None, factor, sign, .. }] => {
                write!(out, "{}{factor}{message}{index}", sign_at(place, *sign))?
            }
            terms => {
                let part = |(at, term): (usize, &LinearTerm)| {
                    sign_at(at, term.sign).to_owned() + &term.multiplier()
                };
                let parts: String = terms.iter().enumerate().map(part).collect();
                write!(out, "{}({parts})", sign_at(place, Sign::Plus))?;
                match product.others.is_empty() {
                    true => write!(out, " {message}{index}")?,
                    false => write!(out, "({})", product.symbols())?,
                }
            }
        }
    }
    Ok(())
}
