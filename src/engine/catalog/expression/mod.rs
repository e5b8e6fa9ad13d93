//! Functions as people type them: `a + 2b`, `0.5*temp_max + 0.5*temp_min`, `a^2 - a*b`.

mod mentions;
mod parse;
mod polynomial;
mod ring;
mod token;

pub use mentions::Mentions;
pub use parse::{Scope, parse};
pub use polynomial::{Monomial, Polynomial};
pub use ring::{Rationals, Ring};

use super::Message;

/// `a + 2b` for the coefficients 1 and 2.
pub fn linear_formula(coefficients: &[impl ToString]) -> String {
    let term = |(dataset, coefficient): (usize, String)| match coefficient.as_str() {
        "0" => None,
        "1" => Some(Message::at(dataset).to_string()),
        _ => Some(format!("{coefficient}{}", Message::at(dataset))),
    };
    let terms: Vec<_> =
        coefficients.iter().map(ToString::to_string).enumerate().filter_map(term).collect();
    if terms.is_empty() { "0".into() } else { terms.join(" + ") }
}

#[cfg(test)]
mod tests;
