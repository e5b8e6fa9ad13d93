//! A sum as a person writes it: `a2 - 2c3`.

use std::fmt;

use unicode_normalization::UnicodeNormalization;

use crate::engine::catalog::Message;
use crate::engine::error::{Error, Result};
use crate::engine::field::{Element, Field, Sign};
use crate::engine::format::{grouped, quoted, without_math_marks};

/// ± factor · message(index), as it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LinearTerm {
    pub sign: Sign,
    /// As written, so that it outlasts a change of field.
    pub factor: u64,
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

const FORM: &str = "A term is a letter and an index, as in a2 + b1 - 2c3";

impl LinearTerm {
    pub const HIGHEST_INDEX: u64 = 65_536;

    /// The signed factor as an element of `field`. In GF(2^8) the factor must be a byte.
    pub fn coefficient(&self, field: &Field) -> Element {
        field.signed(self.sign, self.factor % field.order())
    }

    /// `2c3`, `2*c_3`, `c_{3}`, `c(3)` or `c[3]`.
    fn parse(sign: Sign, text: &str, highest_index: u64) -> Result<Self> {
        let is_digit = |character: char| character.is_ascii_digit();
        let (factor, rest) = split_factor(text)?;
        let mut characters = rest.chars();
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
                return Ok(Self {
                    sign,
                    factor,
                    message,
                    index: read_index(index, highest_index)?,
                });
            }
            _ => format!("{} is not a term", quoted(text)),
        };
        Err(Error::input(cause, FORM))
    }
}

fn too_large(factor: &str) -> Error {
    Error::input(format!("the factor {} is too large", quoted(factor)), "Keep it below 2^64")
}

/// The factor that `text` begins with, or else 1, and what it multiplies.
fn split_factor(text: &str) -> Result<(u64, &str)> {
    let rest = text.trim_start_matches(|character: char| character.is_ascii_digit());
    let digits = &text[..text.len() - rest.len()];
    if digits.is_empty() {
        return Ok((1, text));
    }
    let rest = rest.trim_start();
    let rest = rest.strip_prefix(['*', '·', '×']).unwrap_or(rest).trim_start();
    Ok((digits.parse().map_err(|_| too_large(digits))?, rest))
}

fn read_index(digits: &str, highest: u64) -> Result<u64> {
    digits.parse().ok().filter(|index| (1..=highest).contains(index)).ok_or_else(|| {
        Error::input(
            format!("the index {} is out of range", quoted(digits)),
            format!("Indices run from 1 to {}", grouped(highest)),
        )
    })
}

/// The part of `text` before its first sign outside brackets, and the rest.
fn split_at_sign(text: &str) -> (&str, &str) {
    let mut depth = 0_usize;
    let end = text.find(|character| {
        depth = depth.saturating_add_signed(match character {
            '(' => 1,
            ')' => -1,
            _ => 0,
        });
        depth == 0 && matches!(character, '+' | '-')
    });
    text.split_at(end.unwrap_or(text.len()))
}

/// The terms of `text`, which stands inside `depth` pairs of brackets.
fn read_terms(text: &str, highest_index: u64, depth: usize) -> Result<Vec<LinearTerm>> {
    const DEEPEST: usize = 8;
    let mut rest = text.trim();
    let mut terms = Vec::new();
    loop {
        let unsigned = rest.strip_prefix(['+', '-']).unwrap_or(rest).trim_start();
        // `a1 + -b2` is how a program writes it.
        let bare = unsigned.strip_prefix('-').filter(|_| rest.starts_with('+'));
        let sign = Sign::minus_if(rest.starts_with('-') || bare.is_some());
        let (part, after) = split_at_sign(bare.unwrap_or(unsigned));
        let (factor, bracketed) = split_factor(part.trim())?;
        match bracketed.strip_prefix('(').and_then(|inside| inside.strip_suffix(')')) {
            Some(_) if depth == DEEPEST => {
                return Err(Error::input("it has too many brackets", FORM));
            }
            Some(inside) => {
                for term in read_terms(inside, highest_index, depth + 1)? {
                    let factor = term.factor.checked_mul(factor).ok_or_else(|| too_large(part))?;
                    terms.push(LinearTerm { sign: term.sign * sign, factor, ..term });
                }
            }
            None => terms.push(LinearTerm::parse(sign, part.trim(), highest_index)?),
        }
        if after.is_empty() {
            return Ok(terms);
        }
        rest = after;
    }
}

impl LinearSum {
    /// Reads a sum of a design.
    pub fn parse(text: &str) -> Result<Self> {
        Self::parse_up_to(text, LinearTerm::HIGHEST_INDEX)
    }

    /// Reads subscripts, LaTeX and the dashes of a word processor too, so that what is on screen or on paper can be
    /// pasted.
    pub fn parse_up_to(text: &str, highest_index: u64) -> Result<Self> {
        // A power would be flattened into the index.
        if text.contains(['²', '³', '¹']) || text.contains(|sign| ('⁰'..='⁹').contains(&sign))
        {
            return Err(Error::input("it has a power", FORM));
        }
        let text = text.nfkc().collect::<String>().replace(['−', '–', '—', '‐'], "-");
        read_terms(without_math_marks(&text), highest_index, 0).map(|terms| Self { terms })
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

/// Writes the sum as a design's file has it.
impl fmt::Display for LinearSum {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        for (place, term) in self.terms.iter().enumerate() {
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
