//! A sum as a person writes it: `a2 - 2c3`.

use std::fmt;

use unicode_normalization::UnicodeNormalization;

use crate::catalog::Message;
use crate::error::{Error, Result};
use crate::field::{Element, Field, Sign};
use crate::format::{grouped, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Term {
    pub sign: Sign,
    /// As written, so that it outlasts a change of field.
    pub factor: u64,
    pub message: Message,
    /// Counted from 1.
    pub index: u64,
}

/// Its terms, in the order in which they were written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sum(pub Vec<Term>);

const FORM: &str = "A term is a letter and an index, as in a2 + b1 - 2c3";

impl Term {
    pub const HIGHEST_INDEX: u64 = 65_536;

    /// In GF(2^8) the factor must be a byte.
    pub fn coefficient(&self, field: &Field) -> Element {
        field.signed(self.sign, self.factor % field.order())
    }

    /// `2c3`, `2*c_3`, `c_{3}`, `c(3)` or `c[3]`.
    fn parse(sign: Sign, text: &str) -> Result<Self> {
        let is_digit = |character: char| character.is_ascii_digit();
        let rest = text.trim_start_matches(is_digit);
        let factor = &text[..text.len() - rest.len()];
        let times: &[char] = if factor.is_empty() { &[] } else { &['*', '·', '×'] };
        let rest = rest.trim_start();
        let mut characters = rest.strip_prefix(times).unwrap_or(rest).trim_start().chars();
        let message = characters.next().and_then(Message::from_letter);
        let index = characters.as_str().trim_start();
        let index = index.strip_prefix('_').unwrap_or(index);
        let bracketed = [('{', '}'), ('(', ')'), ('[', ']')]
            .into_iter()
            .find_map(|(open, close)| index.strip_prefix(open)?.strip_suffix(close));
        let index = bracketed.unwrap_or(index);
        let cause = match (message, index) {
            _ if text.is_empty() => "a term is missing".to_owned(),
            (Some(message), "") => format!("{message} has no index"),
            (Some(message), index) if index.chars().all(is_digit) => {
                let factor = if factor.is_empty() { 1 } else { read_factor(factor)? };
                return Ok(Self { sign, factor, message, index: read_index(index)? });
            }
            _ => format!("{} is not a term", quoted(text)),
        };
        Err(Error::input(cause, FORM))
    }
}

fn read_factor(digits: &str) -> Result<u64> {
    digits.parse().map_err(|_| {
        Error::input(format!("the factor {} is too large", quoted(digits)), "Keep it below 2^64")
    })
}

fn read_index(digits: &str) -> Result<u64> {
    digits.parse().ok().filter(|index| (1..=Term::HIGHEST_INDEX).contains(index)).ok_or_else(|| {
        Error::input(
            format!("the index {} is out of range", quoted(digits)),
            format!("Indices run from 1 to {}", grouped(Term::HIGHEST_INDEX)),
        )
    })
}

impl Sum {
    /// Reads subscripts and the dashes of a word processor too, so that what is on screen can be pasted.
    pub fn parse(text: &str) -> Result<Self> {
        // A power would be flattened into the index.
        if text.contains(['²', '³', '¹']) || text.contains(|sign| ('⁰'..='⁹').contains(&sign))
        {
            return Err(Error::input("it has a power", FORM));
        }
        let text = text.nfkc().collect::<String>().replace(['−', '–', '—', '‐'], "-");
        let mut rest = text.trim();
        let mut terms = Vec::new();
        loop {
            let unsigned = rest.strip_prefix(['+', '-']).unwrap_or(rest).trim_start();
            // `a1 + -b2` is how a program writes it.
            let bare = unsigned.strip_prefix('-').filter(|_| rest.starts_with('+'));
            let sign = Sign::minus_if(rest.starts_with('-') || bare.is_some());
            let bare = bare.unwrap_or(unsigned);
            let (term, after) = bare.split_at(bare.find(['+', '-']).unwrap_or(bare.len()));
            terms.push(Term::parse(sign, term.trim())?);
            if after.is_empty() {
                return Ok(Self(terms));
            }
            rest = after;
        }
    }

    /// With like terms added up and no coefficient of 0, in order of message and index.
    pub fn in_field(&self, field: &Field) -> Vec<(Message, u64, Element)> {
        let mut terms: Vec<_> =
            self.0.iter().map(|term| (term.message, term.index, term.coefficient(field))).collect();
        terms.sort_unstable();
        terms.dedup_by(|later, earlier| {
            let is_alike = (later.0, later.1) == (earlier.0, earlier.1);
            if is_alike {
                earlier.2 = field.add(earlier.2, later.2);
            }
            is_alike
        });
        terms.retain(|term| term.2 != 0);
        terms
    }
}

/// As in a file.
impl fmt::Display for Sum {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        for (place, term) in self.0.iter().enumerate() {
            formatter.write_str(match (place, term.sign) {
                (0, Sign::Plus) => "",
                (0, Sign::Minus) => "-",
                (_, Sign::Plus) => " + ",
                (_, Sign::Minus) => " - ",
            })?;
            if term.factor != 1 {
                write!(formatter, "{}", term.factor)?;
            }
            write!(formatter, "{}{}", term.message, term.index)?;
        }
        Ok(())
    }
}
