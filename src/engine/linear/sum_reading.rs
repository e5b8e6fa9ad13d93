//! Reads a sum as a person writes it, and multiplies out its brackets.

use unicode_normalization::UnicodeNormalization;

use super::{Coin, LinearSum, LinearTerm};
use crate::engine::catalog::Message;
use crate::engine::error::{Error, Result};
use crate::engine::field::{Field, Sign};
use crate::engine::format::{grouped, quoted, without_math_marks};

const FORM: &str = "A term is a letter and an index, as in a2 + b1 - 2c3";
/// Brackets multiply out, and a few could otherwise make very many terms.
pub(super) const MOST_FROM_BRACKETS: usize = 10_000;

#[derive(Clone, Copy)]
struct Rules {
    highest_index: u64,
    field: Option<Field>,
}

/// A product of whole numbers is right in every prime field. In GF(2^8) a factor names a byte, and 3 times 3 is 5.
/// A factor that is no byte is passed on, for the design to refuse.
pub(super) fn product_in(field: Option<Field>, one: u64, other: u64) -> Option<u64> {
    match field.filter(Field::is_bytes) {
        Some(field) if one.max(other) < field.order() => Some(field.mul(one, other)),
        Some(_) => Some(one.max(other)),
        None => one.checked_mul(other),
    }
}

impl LinearTerm {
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
                    coin: None,
                    message,
                    index: read_index(index, highest_index)?,
                });
            }
            (Some(letter), _) if text.contains('(') => format!(
                "{} is not a term. If {letter} is a coin, it needs a bracket of its own, as in ({letter})(a1 + b1)",
                quoted(text)
            ),
            _ => format!("{} is not a term", quoted(text)),
        };
        Err(Error::input(cause, FORM))
    }
}

fn too_large(factor: &str) -> Error {
    Error::input(format!("the factor {} is too large", quoted(factor)), "Keep it below 2^64")
}

fn without_times(text: &str) -> &str {
    let text = text.trim_start();
    text.strip_prefix(['*', '·', '×']).unwrap_or(text).trim_start()
}

/// What the bracket at the start of `text` holds, and what follows it.
fn split_bracket(text: &str) -> Option<(&str, &str)> {
    let mut depth = 1;
    let (inside, rest) = text.strip_prefix('(')?.split_once(|character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0
    })?;
    Some((inside, without_times(rest)))
}

/// The signed parts of `text`, without their signs.
fn signed_parts(text: &str) -> impl Iterator<Item = (Sign, &str)> {
    let mut waiting = Some(text.trim());
    std::iter::from_fn(move || {
        let rest = waiting?;
        let unsigned = rest.strip_prefix(['+', '-']).unwrap_or(rest).trim_start();
        // `a1 + -b2` is how a program writes it.
        let bare = unsigned.strip_prefix('-').filter(|_| rest.starts_with('+'));
        let (part, after) = split_at_sign(bare.unwrap_or(unsigned));
        waiting = Some(after).filter(|after| !after.is_empty());
        Some((Sign::minus_if(rest.starts_with('-') || bare.is_some()), part.trim()))
    })
}

/// `term` times each part of a bracket such as `r + 2s + 1`.
fn times_coins(term: LinearTerm, bracket: &str, rules: Rules) -> Result<Vec<LinearTerm>> {
    const CURE: &str = "A bracket before a symbol holds coins and numbers, as in (r + 2s + 1) a1";
    let part = |(sign, text): (Sign, &str)| {
        let (factor, letter) = split_factor(text)?;
        let coin = Coin::lettered(letter);
        if text.is_empty() || coin.is_none() && !letter.is_empty() {
            return Err(Error::input(format!("{} is no coin and no number", quoted(text)), CURE));
        }
        if coin.and(term.coin).is_some() {
            return Err(Error::input("it multiplies two coins", CURE));
        }
        let factor = product_in(rules.field, term.factor, factor).ok_or_else(|| too_large(text))?;
        Ok(LinearTerm { sign: term.sign * sign, factor, coin: coin.or(term.coin), ..term })
    };
    signed_parts(bracket).map(part).collect()
}

/// The factor that `text` begins with, or else 1, and what it multiplies.
fn split_factor(text: &str) -> Result<(u64, &str)> {
    let rest = text.trim_start_matches(|character: char| character.is_ascii_digit());
    let digits = &text[..text.len() - rest.len()];
    if digits.is_empty() {
        return Ok((1, text));
    }
    let rest = without_times(rest);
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
fn read_terms(text: &str, rules: Rules, depth: usize) -> Result<Vec<LinearTerm>> {
    const DEEPEST: usize = 8;
    let mut terms = Vec::new();
    for (sign, part) in signed_parts(text) {
        let (factor, rest) = split_factor(part)?;
        let inner = match split_bracket(rest) {
            Some(_) if depth == DEEPEST => {
                return Err(Error::input("it has too many brackets", FORM));
            }
            Some((inside, "")) => read_terms(inside, rules, depth + 1)?,
            Some((coins, multiplied)) => {
                let symbols = read_terms(multiplied, rules, depth + 1)?;
                if symbols.len() * signed_parts(coins).count() > MOST_FROM_BRACKETS {
                    return Err(Error::input("its brackets make too many terms", FORM));
                }
                let products = symbols.into_iter().map(|term| times_coins(term, coins, rules));
                products.collect::<Result<Vec<_>>>()?.concat()
            }
            None => {
                terms.push(LinearTerm::parse(sign, part, rules.highest_index)?);
                continue;
            }
        };
        for term in inner {
            let factor =
                product_in(rules.field, term.factor, factor).ok_or_else(|| too_large(part))?;
            terms.push(LinearTerm { sign: term.sign * sign, factor, ..term });
        }
    }
    Ok(terms)
}

impl LinearSum {
    /// Reads a sum whose factors are whole numbers.
    pub fn parse(text: &str) -> Result<Self> {
        Self::read(text, Rules { highest_index: LinearTerm::HIGHEST_INDEX, field: None })
    }

    /// Reads a sum of a design over `field`.
    pub fn parse_in(text: &str, field: Field) -> Result<Self> {
        Self::read(text, Rules { highest_index: LinearTerm::HIGHEST_INDEX, field: Some(field) })
    }

    /// Reads a sum that has no coins.
    pub fn parse_up_to(text: &str, highest_index: u64) -> Result<Self> {
        let sum = Self::read(text, Rules { highest_index, field: None })?;
        let has_coins = sum.terms.iter().any(|term| term.coin.is_some());
        if has_coins { Err(Error::input("it has a letter with no index", FORM)) } else { Ok(sum) }
    }

    /// Reads subscripts, LaTeX and the dashes of a word processor too, so that what is on screen or on paper can be
    /// pasted.
    fn read(text: &str, rules: Rules) -> Result<Self> {
        // A power would be flattened into the index.
        if text.contains(['²', '³', '¹']) || text.contains(|sign| ('⁰'..='⁹').contains(&sign))
        {
            return Err(Error::input("it has a power", FORM));
        }
        let text = text.nfkc().collect::<String>().replace(['−', '–', '—', '‐'], "-");
        read_terms(without_math_marks(&text), rules, 0).map(|terms| Self { terms })
    }
}
