//! Cuts a function into numbers, names and operators.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::engine::catalog::names::{Names, ResolvedName, is_word_part, listed_briefly, nearest};
use crate::engine::error::{Error, Result};
use crate::engine::format::quoted;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(BigRational),
    Name(ResolvedName),
    /// One of `+ - * / ^ ( )`.
    Operator(char),
}

pub fn tokens(text: &str, names: &Names) -> Result<Vec<Token>> {
    let mut rest = text.trim_start();
    let mut tokens = Vec::new();
    let name =
        |word: &str| names.resolve(word).map(Token::Name).ok_or_else(|| unknown(word, names));
    while let Some(first) = rest.chars().next() {
        let (token, length) = if let Some(word) = names.longest_prefix(rest) {
            (name(word)?, word.len())
        } else if first.is_ascii_digit() || first == '.' {
            unambiguous_number(rest, names)?
        } else if let Some(power) =
            [('²', 2), ('³', 3)].into_iter().find(|(raised, _)| *raised == first)
        {
            tokens.push(Token::Operator('^'));
            (Token::Number(BigInt::from(power.1).into()), first.len_utf8())
        } else if is_word_part(first) {
            let length = rest.find(|c| !is_word_part(c) || "²³".contains(c)).unwrap_or(rest.len());
            (name(&rest[..length])?, length)
        } else if let Some(close) = closing_quote(first) {
            let inside = &rest[first.len_utf8()..];
            let unclosed = || {
                Error::input(
                    format!("a name opens with {first} and never closes"),
                    format!("End it with {close}"),
                )
            };
            let end = inside.find(close).ok_or_else(unclosed)?;
            (name(inside[..end].trim())?, first.len_utf8() + end + close.len_utf8())
        } else if rest.starts_with("**") {
            (Token::Operator('^'), 2)
        } else {
            (Token::Operator(operator(first)?), first.len_utf8())
        };
        tokens.push(token);
        rest = rest[length..].trim_start();
    }
    Ok(tokens)
}

fn closing_quote(open: char) -> Option<char> {
    match open {
        '"' | '\'' | '`' => Some(open),
        '“' => Some('”'),
        '[' => Some(']'),
        _ => None,
    }
}

fn operator(character: char) -> Result<char> {
    match character {
        '+' | '-' | '*' | '/' | '^' | '(' | ')' => Ok(character),
        '−' | '–' => Ok('-'),
        '·' | '×' => Ok('*'),
        '÷' => Ok('/'),
        ',' => Err(Error::input(
            "it has a comma",
            "Write decimals with a point, and give each function separately",
        )),
        _ => Err(Error::input(
            format!("it has the character {}", quoted(&character.to_string())),
            "Use names, numbers, brackets and + - * / ^",
        )),
    }
}

/// The number that `text` starts with, unless it could as well be read as names.
fn unambiguous_number(text: &str, names: &Names) -> Result<(Token, usize)> {
    // Among letters, `2e+3f` has no exponent.
    let has_e = names.find("e").is_some();
    let (token, length) = number(text, !has_e || names.are_words())?;
    let written = &text[..length];
    if names.has_name(written) {
        return Err(Error::input(
            format!("{} is both a number and a name", quoted(written)),
            format!("Write [{written}] for the name, or {written}e0 for the number"),
        ));
    }
    if has_e && written.contains(['+', '-']) {
        return Err(Error::input(
            format!("the e in {} could be an exponent or the message e", quoted(written)),
            "Write the number in full, like 0.001, or put a * before the message",
        ));
    }
    Ok((token, length))
}

fn number(text: &str, signed_exponents: bool) -> Result<(Token, usize)> {
    const LARGEST_EXPONENT: i32 = 100;
    let digits_end = |text: &str, point: bool| {
        text.find(|c: char| !(c.is_ascii_digit() || point && c == '.')).unwrap_or(text.len())
    };
    let mut length = digits_end(text, true);
    let (whole, fraction) = text[..length].split_once('.').unwrap_or((&text[..length], ""));
    let mut exponent = Some(0);
    if let Some(after) = text[length..].strip_prefix(['e', 'E']) {
        let sign = usize::from(signed_exponents && after.starts_with(['+', '-']));
        let end = sign + digits_end(&after[sign..], false);
        if end > sign {
            exponent = after[..end]
                .parse::<i32>()
                .ok()
                .filter(|e| (-LARGEST_EXPONENT..=LARGEST_EXPONENT).contains(e));
            length += 1 + end;
        }
    }
    match (format!("{whole}{fraction}").parse::<BigInt>(), exponent) {
        (Ok(digits), Some(exponent)) => {
            let scale = BigRational::from(BigInt::from(10)).pow(exponent - fraction.len() as i32);
            Ok((Token::Number(scale * digits), length))
        }
        _ => Err(Error::input(
            format!("{} is not a number that can be used", quoted(&text[..length])),
            format!("Write it like 3, 0.25 or 1e3, with an exponent of at most {LARGEST_EXPONENT}"),
        )),
    }
}

fn unknown(word: &str, names: &Names) -> Error {
    if let Some(paths) = names.namesakes(word) {
        return Error::input(
            format!("{} files are called {}", paths.len(), quoted(word)),
            format!("Write one of {}", listed_briefly(&paths)),
        );
    }
    let known = names.all();
    let choices = format!("The names are {}", listed_briefly(&known));
    if let Some(cause) = names.left_out(word) {
        return Error::input(cause, choices);
    }
    let cure = match nearest(&known, word) {
        Some(name) => format!("Did you mean {name}? {choices}"),
        None if word.chars().all(|letter| names.find(&letter.to_string()).is_some()) => {
            format!("Write a product with *. {choices}")
        }
        None => choices,
    };
    Error::input(format!("the name {} is unknown", quoted(word)), cure)
}
