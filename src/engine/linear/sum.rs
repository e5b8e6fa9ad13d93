//! A sum as a person writes it: `a2 - 2c3`.

use std::fmt;

use crate::engine::catalog::Message;
use crate::engine::field::{Element, Field, Sign};

/// A uniform field element that the user draws, known by its letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Coin(u8);

impl Coin {
    pub fn lettered(text: &str) -> Option<Self> {
        let [letter] = *text.as_bytes() else { return None };
        letter.is_ascii_alphabetic().then(|| Self(letter.to_ascii_lowercase()))
    }
}

impl fmt::Display for Coin {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}", char::from(self.0))
    }
}

/// ± factor · coin · message(index), as it is written. `(r + 1) a1` is two terms, of which one has a coin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LinearTerm {
    pub sign: Sign,
    /// As written, so that it outlasts a change of field.
    pub factor: u64,
    pub coin: Option<Coin>,
    pub message: Message,
    /// Counted from 1.
    pub index: u64,
}

/// A term whose sign and factor have become one element of the field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ReducedTerm {
    pub message: Message,
    pub index: u64,
    pub coefficient: Element,
}

/// A sum of symbols that a server is asked for. Its terms are in the order in which they were written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinearSum {
    pub terms: Vec<LinearTerm>,
}

impl LinearTerm {
    pub const HIGHEST_INDEX: u64 = 65_536;

    /// The signed factor as an element of `field`. In GF(2^8) the factor must be a byte. Any coin must have been drawn.
    pub fn coefficient(&self, field: &Field) -> Element {
        debug_assert!(self.coin.is_none(), "a coin has no value until it is drawn");
        field.signed(self.sign, self.factor % field.order())
    }

    /// The term with `coefficient`, written with the factor that is nearest to zero.
    pub fn of(field: &Field, ReducedTerm { message, index, coefficient }: ReducedTerm) -> Self {
        let balanced = field.balanced(coefficient);
        let (sign, factor) = (Sign::minus_if(balanced < 0), balanced.unsigned_abs());
        Self { sign, factor, coin: None, message, index }
    }

    /// What multiplies the symbol, without the sign: `2`, `r` or `2r`.
    pub fn multiplier(&self) -> String {
        match (self.factor, self.coin) {
            (1, Some(coin)) => coin.to_string(),
            (factor, Some(coin)) => format!("{factor}{coin}"),
            (factor, None) => factor.to_string(),
        }
    }
}

impl LinearSum {
    /// The terms as they are written: those in one bracket of coins together, and each other one alone.
    pub fn brackets(&self) -> impl Iterator<Item = &[LinearTerm]> {
        let alike =
            self.terms.chunk_by(|one, next| (one.message, one.index) == (next.message, next.index));
        alike.flat_map(|terms| {
            let has_coins = terms.iter().any(|term| term.coin.is_some());
            terms.chunks(if has_coins { terms.len() } else { 1 })
        })
    }

    /// What multiplies `coin` in the sum. For `None`, that is the terms without a coin.
    pub fn part(&self, coin: Option<Coin>) -> Self {
        let own = self.terms.iter().filter(|term| term.coin == coin);
        Self { terms: own.map(|&term| LinearTerm { coin: None, ..term }).collect() }
    }

    /// The sum once each coin has its `value`. A bracket that comes to 0 is left out, and so may all be.
    pub fn with_coins(&self, field: &Field, value: impl Fn(Coin) -> Element) -> Self {
        let drawn = |terms: &[LinearTerm]| match terms {
            [only @ LinearTerm { coin: None, .. }] => Some(*only),
            _ => {
                let part = |term: &LinearTerm| {
                    (
                        LinearTerm { coin: None, ..*term }.coefficient(field),
                        term.coin.map_or(1, &value),
                    )
                };
                let coefficient = field.dot(terms.iter().map(part));
                let LinearTerm { message, index, .. } = terms[0];
                (coefficient != 0)
                    .then(|| LinearTerm::of(field, ReducedTerm { message, index, coefficient }))
            }
        };
        Self { terms: self.brackets().filter_map(drawn).collect() }
    }

    /// The terms with like ones added up and no coefficient of 0, in order of message and index.
    pub fn in_field(&self, field: &Field) -> Vec<ReducedTerm> {
        let reduced = |term: &LinearTerm| ReducedTerm {
            message: term.message,
            index: term.index,
            coefficient: term.coefficient(field),
        };
        let mut terms: Vec<_> = self.terms.iter().map(reduced).collect();
        terms.sort_unstable();
        terms.dedup_by(|later, earlier| {
            let is_alike = (later.message, later.index) == (earlier.message, earlier.index);
            if is_alike {
                earlier.coefficient = field.add(earlier.coefficient, later.coefficient);
            }
            is_alike
        });
        terms.retain(|term| term.coefficient != 0);
        terms
    }
}
