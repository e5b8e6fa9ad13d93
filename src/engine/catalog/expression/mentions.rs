//! Which datasets a list of functions speaks of, found before it is settled which columns are datasets.

use std::collections::HashSet;

use super::parse::check_length;
use super::token::{Token, tokens};
use crate::engine::catalog::names::{Names, typeable};
use crate::engine::error::Result;
use crate::engine::format::quoted;

/// Places are counted from 0, among the names given and then the functions.
#[derive(Debug, Default)]
pub struct Mentions {
    used: HashSet<usize>,
    /// One more than the last place that is called by its letter.
    letters: usize,
}

impl Mentions {
    /// There may be any number of `datasets`.
    pub fn of(functions: &[String], datasets: Vec<String>, left_out: &[String]) -> Result<Self> {
        let mut names = Names::new(datasets.into_iter().map(Some).collect(), left_out);
        let mut mentions = Self::default();
        for function in functions {
            let (name, tokens) = definition(&typeable(function), &names)
                .map_err(|error| error.about(format!("the function {}", quoted(function))))?;
            for token in tokens {
                if let Token::Name(reference) = token {
                    mentions.used.insert(reference.place);
                    if reference.is_letter {
                        mentions.letters = mentions.letters.max(reference.place + 1);
                    }
                }
            }
            names.push(name);
        }
        Ok(mentions)
    }

    pub fn uses(&self, place: usize) -> bool {
        self.used.contains(&place)
    }

    /// Whether a letter in use would mean another message if `place` were taken out, or one put in before it.
    pub fn needs_letter(&self, place: usize) -> bool {
        place < self.letters
    }

    pub fn needs(&self, place: usize) -> bool {
        self.uses(place) || self.needs_letter(place)
    }
}

fn definition(text: &str, names: &Names) -> Result<(Option<String>, Vec<Token>)> {
    let read = |formula: &str| check_length(formula).and_then(|()| tokens(formula, names));
    match (read(text), text.split_once('=')) {
        (Err(_), Some((name, formula))) => {
            Ok((Some(name.trim().to_owned()).filter(|name| !name.is_empty()), read(formula)?))
        }
        (whole, _) => Ok((None, whole?)),
    }
}
