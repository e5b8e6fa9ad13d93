//! One run of a design on random data: the user, the servers, and the check.

use std::collections::HashMap;

use rand::RngExt;
use rand::seq::SliceRandom;

use super::{Design, Shuffle};
use crate::engine::catalog::{Catalog, Message};
use crate::engine::field::span::RowSpace;
use crate::engine::field::{Element, Sign};
use crate::engine::linear::{LinearSum, LinearTerm, ReducedTerm};
use crate::engine::random::{RandomStream, Randomness};

/// One computation with a design on random data, with all that the user and the servers did.
pub struct Trial {
    pub catalog: Catalog,
    /// The table that was drawn.
    pub table: usize,
    /// For each server, its sums by position, in the order in which it gets them.
    pub answered: Vec<Vec<AnsweredSum>>,
    /// For each position of the wanted message, unless nothing gives it.
    pub decoded: Vec<Option<Decoded>>,
}

/// A sum as its server gets it, with the server's answer.
pub struct AnsweredSum {
    pub asked: LinearSum,
    /// `None` for a sum that the ones before it make, which is not sent.
    pub answer: Option<Element>,
}

/// One wanted symbol, as the user works it out.
pub struct Decoded {
    /// Answers, each with its factor.
    pub working: Vec<(Element, Element)>,
    pub value: Element,
}

impl Trial {
    pub fn new(design: &Design, want: Message, randomness: &Randomness) -> Self {
        let length = design.length();
        let catalog = design.messages.over_random_data(length, randomness);
        let table = draw_table(design, want, randomness);
        let answered: Vec<_> = queries(design, table, randomness)
            .into_iter()
            .map(|query| answer(design, &catalog, query))
            .collect();
        let field = design.field();
        let mut span = RowSpace::new(field);
        let mut answers = Vec::new();
        for AnsweredSum { asked, answer } in answered.iter().flatten() {
            if let Some(answer) = answer {
                span.extend(design.unknowns().form(asked));
                answers.push(*answer);
            }
        }
        let decode = |position| {
            let factors = span.combination(design.unknowns().symbol_form(want, position))?;
            let working: Vec<_> = factors.iter().map(|(&row, &by)| (answers[row], by)).collect();
            Some(Decoded { value: field.dot(working.iter().copied()), working })
        };
        Self { decoded: (1..=length).map(decode).collect(), catalog, table, answered }
    }

    /// Whether all of `want` came out as the servers hold it.
    pub fn is_correct(&self, want: Message) -> bool {
        self.decoded.iter().zip(0..).all(|(decoded, offset)| {
            decoded.as_ref().is_some_and(|found| found.value == self.catalog.symbol(want, offset))
        })
    }
}

fn draw_table(design: &Design, want: Message, randomness: &Randomness) -> usize {
    let mut roll = randomness.sampler(RandomStream::Mask)(design.linear().total_weight(want));
    let is_hit = |&table: &usize| match roll.checked_sub(design.tables[table].weight) {
        Some(rest) => {
            roll = rest;
            false
        }
        None => true,
    };
    design.tables_for(want).find(is_hit).expect("the roll is below the total weight")
}

/// The table after π and σ. Sums and terms are sorted, so that the order of writing reaches no server.
fn queries(design: &Design, table: usize, randomness: &Randomness) -> Vec<Vec<LinearSum>> {
    let field = design.field();
    let length = design.length();
    let mut rng = randomness.rng(RandomStream::Permutation);
    let mut secrets = HashMap::new();
    for message in design.messages.all() {
        secrets.entry(design.slot(message, 1).message).or_insert_with(|| {
            let mut positions: Vec<_> = (1..=length).collect();
            if design.shuffle != Shuffle::None {
                positions.shuffle(&mut rng);
            }
            let signed = |position| (position, Sign::minus_if(design.signs && rng.random()));
            positions.into_iter().map(signed).collect::<Vec<_>>()
        });
    }
    let hidden = |sum: &LinearSum| {
        let hide = |ReducedTerm { message, index, coefficient }| {
            let (position, sign) =
                secrets[&design.slot(message, index).message][index as usize - 1];
            (message, position, field.balanced(field.signed(sign, coefficient)))
        };
        let mut terms: Vec<_> = sum.in_field(&field).into_iter().map(hide).collect();
        terms.sort_unstable();
        (terms.len(), terms)
    };
    let term = |(message, index, coefficient): (Message, u64, i64)| LinearTerm {
        sign: Sign::minus_if(coefficient < 0),
        factor: coefficient.unsigned_abs(),
        message,
        index,
    };
    let query = |sums: &Vec<LinearSum>| {
        let mut sums: Vec<_> = sums.iter().map(hidden).collect();
        sums.sort_unstable();
        sums.into_iter()
            .map(|(_, terms)| LinearSum { terms: terms.into_iter().map(term).collect() })
            .collect()
    };
    design.tables[table].servers.iter().map(query).collect()
}

/// A server. It uses only what is public of the design: the functions, and whether they line up.
fn answer(design: &Design, catalog: &Catalog, query: Vec<LinearSum>) -> Vec<AnsweredSum> {
    let field = design.field();
    let mut span = RowSpace::new(field);
    let answer_to = |asked: LinearSum| {
        let terms = asked.terms.iter();
        let terms = terms.map(|t| (t.coefficient(&field), catalog.symbol(t.message, t.index - 1)));
        AnsweredSum {
            answer: span.extend(design.unknowns().form(&asked)).then(|| field.dot(terms)),
            asked,
        }
    };
    query.into_iter().map(answer_to).collect()
}
