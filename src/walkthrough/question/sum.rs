//! A sum as a learner types it, and the kind of slip that it has.

use std::collections::BTreeSet;

use super::Judgement;
use crate::catalog::Message;
use crate::construction::{MessageSet, SymbolIndex, Term};
use crate::field::Sign;
use crate::scene::notation::letters;
use crate::scene::say;

/// `a7-b6+c9`, with any of `c_9`, `c_{9}` or `c(9)` for an index.
pub fn parse_sum(text: &str) -> Option<Vec<Term>> {
    let text = text.trim_matches('$');
    if let Some((sign @ ("" | "+" | "-"), inside)) =
        text.strip_suffix(')').and_then(|text| text.split_once('('))
    {
        let negated = |term: Term| Term { sign: term.sign * Sign::minus_if(sign == "-"), ..term };
        // Brackets in brackets are not read, which bounds the depth of this call.
        return Some(
            parse_sum(
                Some(inside).filter(|inside| {
                    !inside.trim_start_matches(['+', '-', '$']).starts_with('(')
                })?,
            )?
            .into_iter()
            .map(negated)
            .collect(),
        );
    }
    let text = text.replace('-', "+-");
    let term = |text: &str| {
        let (sign, text) =
            text.strip_prefix('-').map_or((Sign::Plus, text), |rest| (Sign::Minus, rest));
        let message = Message::from_letter(text.chars().next()?)?;
        let digits = text[1..].trim_start_matches(['_', '{', '(']).trim_end_matches(['}', ')']);
        Some(Term { message, index: SymbolIndex(digits.parse().ok()?), sign })
    };
    text.strip_prefix('+').unwrap_or(&text).split('+').map(term).collect()
}

/// Names the most basic kind of slip: the letters first, then the indices, then the signs.
pub fn compare(expected: &[Term], given: &[Term]) -> Judgement {
    let messages = |terms: &[Term]| terms.iter().map(|term| term.message).collect::<MessageSet>();
    let wrong = |differs: fn(&Term, &Term) -> bool| {
        let slipped = |term: &&Term| {
            given.iter().any(|other| other.message == term.message && differs(term, other))
        };
        expected.iter().filter(slipped).map(|term| term.message).collect::<MessageSet>()
    };
    let sorted_indices =
        |terms: &[Term]| terms.iter().map(|term| term.index).collect::<BTreeSet<_>>();
    let missing = messages(expected) - messages(given);
    let extra = messages(given) - messages(expected);
    let indices = wrong(|x, y| x.index != y.index);
    let signs = wrong(|x, y| x.sign != y.sign);
    Judgement::Wrong(
        match [missing, extra, indices, signs].map(|slips| slips != MessageSet::EMPTY) {
            [true, ..] => {
                say!("A *missing term*: the sum also holds {letters}.", letters = letters(missing))
            }
            [_, true, ..] => {
                say!("An *extra term*: the sum has no {letters}.", letters = letters(extra))
            }
            _ if given.len() > expected.len() => {
                say!("An *extra term*: each letter appears only once.")
            }
            [.., true, _] if sorted_indices(expected) == sorted_indices(given) => {
                say!(
                    "The indices are right, but *swapped* between {letters}.",
                    letters = letters(indices)
                )
            }
            [.., true, _] => {
                say!("An *index* slip: look again at {letters}.", letters = letters(indices))
            }
            [.., true] => say!("A *sign* slip: look again at {letters}.", letters = letters(signs)),
            _ => return Judgement::Right,
        },
    )
}
