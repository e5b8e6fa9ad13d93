//! Recursive descent, expanding as it goes.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | power }     a name or bracket may follow with no "*"
//! signed  = { "+" | "-" } power
//! power   = atom [ "^" whole number ]
//! atom    = number | name | "(" sum ")"
//! ```

use std::iter::Peekable;

use num_traits::{One, ToPrimitive};

use super::token::{Token, tokens};
use super::{Monomial, Polynomial, Ring};
use crate::engine::catalog::names::Names;
use crate::engine::error::{Error, Result};

pub const LONGEST: usize = 2000;
pub const DEEPEST: usize = 32;
/// Bounds both the time to expand a function and the terms that it can end up with.
const MOST_PRODUCTS: usize = 10_000;

/// What the names in a function stand for: the datasets, and the functions defined before it.
pub struct Scope<V> {
    pub names: Names,
    pub meanings: Vec<Polynomial<V>>,
}

pub fn parse<R: Ring>(
    ring: &R,
    scope: &Scope<R::Value>,
    text: &str,
) -> Result<Polynomial<R::Value>> {
    check_length(text)?;
    let tokens = tokens(text, &scope.names)?.into_iter().peekable();
    let mut parser = Parser { ring, scope, tokens, products: 0 };
    let polynomial = parser.sum(0)?;
    match parser.tokens.next() {
        None => Ok(polynomial),
        Some(Token::Operator(')')) => {
            Err(Error::input("a bracket closes that was never opened", "Remove it"))
        }
        Some(Token::Operator(_)) => {
            Err(Error::input("a power is raised again", "Use brackets, as in (a^2)^3"))
        }
        Some(_) => Err(missing_operator()),
    }
}

pub fn check_length(text: &str) -> Result<()> {
    if text.chars().count() > LONGEST {
        return Err(Error::input(format!("it is longer than {LONGEST} characters"), "Shorten it"));
    }
    Ok(())
}

fn missing_operator() -> Error {
    Error::input("a number follows a term with nothing between them", "Put +, - or * there")
}

struct Parser<'a, R: Ring> {
    ring: &'a R,
    scope: &'a Scope<R::Value>,
    tokens: Peekable<std::vec::IntoIter<Token>>,
    products: usize,
}

type Parsed<R> = Result<Polynomial<<R as Ring>::Value>>;

impl<R: Ring> Parser<'_, R> {
    fn take(&mut self, operator: char) -> bool {
        self.tokens.next_if_eq(&Token::Operator(operator)).is_some()
    }

    fn sum(&mut self, depth: usize) -> Parsed<R> {
        let mut sum = self.product(depth)?;
        // The sign is left for `signed` to take.
        while let Some(Token::Operator('+' | '-')) = self.tokens.peek() {
            sum = sum.plus(self.ring, &self.product(depth)?);
        }
        Ok(sum)
    }

    fn product(&mut self, depth: usize) -> Parsed<R> {
        let mut product = self.signed(depth)?;
        loop {
            let factor = if self.take('*') {
                self.signed(depth)?
            } else if self.take('/') {
                let by_dataset =
                    || Error::input("it divides by a dataset", "Divide by numbers only");
                let divisor = self.signed(depth)?.as_constant().ok_or_else(by_dataset)?;
                Polynomial::constant(self.ring.reciprocal(&divisor)?)
            } else if let Some(Token::Name(_) | Token::Operator('(')) = self.tokens.peek() {
                self.power(depth)?
            } else {
                return Ok(product);
            };
            product = self.multiply(&product, &factor)?;
        }
    }

    fn signed(&mut self, depth: usize) -> Parsed<R> {
        let mut negative = false;
        while let Some(sign) =
            self.tokens.next_if(|token| matches!(token, Token::Operator('+' | '-')))
        {
            negative ^= sign == Token::Operator('-');
        }
        let power = self.power(depth)?;
        Ok(if negative { power.negated(self.ring) } else { power })
    }

    fn power(&mut self, depth: usize) -> Parsed<R> {
        let base = self.atom(depth)?;
        if !self.take('^') {
            return Ok(base);
        }
        let exponent = match self.tokens.next() {
            Some(Token::Number(number)) if number.is_integer() => number.to_usize(),
            _ => None,
        };
        let most = Monomial::MOST_DEGREE;
        let exponent = exponent.filter(|&exponent| exponent <= most).ok_or_else(|| {
            Error::input(
                "a power has an exponent that cannot be used",
                format!("Use a whole number from 0 to {most}"),
            )
        })?;
        (0..exponent).try_fold(Polynomial::constant(R::Value::one()), |power, _| {
            self.multiply(&power, &base)
        })
    }

    fn atom(&mut self, depth: usize) -> Parsed<R> {
        let expected = "Put a name or a number there, as in a + 2b";
        match self.tokens.next() {
            Some(Token::Number(number)) => Ok(Polynomial::constant(self.ring.literal(&number)?)),
            Some(Token::Name(reference)) => Ok(self.scope.meanings[reference.place].clone()),
            Some(Token::Operator('(')) if depth == DEEPEST => Err(Error::input(
                format!("its brackets nest more than {DEEPEST} deep"),
                "Simplify it",
            )),
            Some(Token::Operator('(')) => {
                let inside = self.sum(depth + 1)?;
                match self.tokens.next() {
                    Some(Token::Operator(')')) => Ok(inside),
                    Some(Token::Number(_)) => Err(missing_operator()),
                    _ => Err(Error::input("a bracket is never closed", "Add the missing )")),
                }
            }
            Some(Token::Operator(operator)) => {
                Err(Error::input(format!("a term is missing before {operator}"), expected))
            }
            None => Err(Error::input("a term is missing at its end", expected)),
        }
    }

    fn multiply(&mut self, x: &Polynomial<R::Value>, y: &Polynomial<R::Value>) -> Parsed<R> {
        self.products += x.terms().len() * y.terms().len();
        if self.products > MOST_PRODUCTS {
            let cause = format!("expanding it takes more than {MOST_PRODUCTS} products");
            return Err(Error::input(cause, "Use lower powers or fewer datasets"));
        }
        x.times(self.ring, y)
    }
}
