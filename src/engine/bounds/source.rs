//! The best possible rate for messages with a joint distribution. Such a rate counts the entropy of the least
//! informative message.

use std::collections::HashSet;

use super::message_order::ROUNDING;
use super::{Ceiling, Figure, Gain, Justification, ThreatModel, gains, least_download};
use crate::engine::catalog::{Message, Source};
use crate::engine::field::{Element, Field, matrix};
use crate::engine::linear::{Amount, amount};

impl Ceiling {
    /// The best possible rate for the messages of `source`. No scheme for a source tolerates bad servers, so `model` is
    /// the paper's or the symmetric one.
    pub fn of_source(source: &Source, servers: usize, model: ThreatModel) -> Self {
        assert!(model.tolerance().is_default(), "no bound for a source allows for bad servers");
        let (figure, justification) = match model {
            ThreatModel::Symmetric => with_symmetry(source, servers),
            ThreatModel::Tolerating(_) => hiding_theta(source, servers),
        };
        Self { model, figure, justification }
    }
}

fn hiding_theta(source: &Source, servers: usize) -> (Figure, Justification) {
    let published = |datasets| ThreatModel::PAPER.published(servers, datasets);
    let (least, most) = source.entropy_range();
    let messages = source.names.len();
    if let Some(datasets) = linear_rank(source).filter(|&rank| rank < messages) {
        return (published(datasets), Justification::Linear(datasets));
    }
    if is_independent(source) && most < least + ROUNDING {
        return (published(messages), Justification::Independent);
    }
    let gains = gains(source, servers);
    let download = Gain::least_download(&gains, servers);
    let justification = match messages {
        2 => Justification::TwoMessages,
        _ if least == 0.0 || download > source.joint_entropy() - ROUNDING => {
            Justification::Everything
        }
        _ if is_independent(source) => Justification::Layers,
        _ if is_one_function_of_uniform_datasets(source) => Justification::OneFunction,
        _ => Justification::Chain,
    };
    let exact =
        (justification == Justification::Layers).then(|| in_whole_bits(&gains, servers)).flatten();
    (exact.map_or(Figure::Approximate(least / download), Figure::Exact), justification)
}

fn with_symmetry(source: &Source, servers: usize) -> (Figure, Justification) {
    let published = |datasets| ThreatModel::Symmetric.published(servers, datasets);
    match hiding_theta(source, servers) {
        (_, Justification::Independent) => {
            (published(source.names.len()), Justification::Independent)
        }
        (_, Justification::Linear(datasets @ 2..)) => {
            (published(datasets), Justification::AnyFunctions)
        }
        // For messages of unequal length, the same paper's Theorem 2.
        _ if is_independent(source) => {
            (Figure::Approximate(source.general_bound(servers)), Justification::Independent)
        }
        (figure, _) => (figure, Justification::WithoutSymmetry),
    }
}

/// Whether the messages are independent, and none is constant.
fn is_independent(source: &Source) -> bool {
    let apart: f64 = Message::up_to(source.names.len()).map(|own| source.entropy(own)).sum();
    source.entropy_range().0 > 0.0 && source.joint_entropy() > apart - ROUNDING
}

/// The least of `gains` over the least download, as a fraction, if each gain is a whole number of bits.
fn in_whole_bits(gains: &[Gain], servers: usize) -> Option<Amount> {
    let whole = |&Gain { entropy, .. }: &Gain| {
        let is_whole = entropy > 0.5 && (entropy - entropy.round()).abs() < ROUNDING;
        is_whole.then(|| amount(entropy.round() as u64))
    };
    let gains: Vec<_> = gains.iter().map(whole).collect::<Option<_>>()?;
    let least = gains.iter().min()?.clone();
    Some(least / least_download(gains.into_iter(), amount(servers as u64)))
}

/// Whether all messages but one are independent and uniform on the largest alphabet, and settle the last.
fn is_one_function_of_uniform_datasets(source: &Source) -> bool {
    let messages = || (0..source.names.len()).map(Message::at);
    let largest = source.alphabets.iter().map(Vec::len).max().expect("a source has a message");
    let uniform = (source.names.len() - 1) as f64 * (largest as f64).log2();
    let others_are_uniform = |function| {
        let others: Vec<_> = messages().filter(|&message| message != function).collect();
        source.entropy_of(&others) > uniform - ROUNDING
    };
    source.joint_entropy() < uniform + ROUNDING && messages().any(others_are_uniform)
}

/// K, if the messages are linear functions of K independent uniform symbols of a prime field: if the
/// outcomes are equally likely and fill an affine subspace.
fn linear_rank(source: &Source) -> Option<usize> {
    let order = source.alphabets[0].len() as u64;
    let field = Field::new(order).ok().filter(|field| !field.is_bytes())?;
    let count = source.outcomes.len();
    let is_uniform = source
        .outcomes
        .iter()
        .all(|outcome| (outcome.probability * count as f64 - 1.0).abs() < ROUNDING);
    if !is_uniform || source.alphabets.iter().any(|values| values.len() as u64 != order) {
        return None;
    }
    let elements: Vec<_> =
        source.alphabets.iter().map(|values| as_elements(values, field)).collect();
    let from_first = |symbols: &[u8]| {
        let pairs = symbols.iter().zip(&source.outcomes[0].symbols).zip(&elements);
        pairs
            .map(|((&own, &first), elements)| {
                field.sub(elements[usize::from(own)], elements[usize::from(first)])
            })
            .collect()
    };
    let rank = matrix::rank(
        &field,
        source.outcomes.iter().map(|outcome| from_first(&outcome.symbols)).collect(),
    );
    (order.checked_pow(rank as u32) == Some(count as u64)).then_some(rank)
}

/// The element that each value names, or else its place. In F_2 and F_3 any order is as good as another.
fn as_elements(values: &[String], field: Field) -> Vec<Element> {
    let named: Vec<_> = values
        .iter()
        .filter_map(|value| value.parse().ok())
        .map(|value| field.of_integer(value))
        .collect();
    if named.iter().collect::<HashSet<_>>().len() == values.len() {
        named
    } else {
        (0..field.order()).collect()
    }
}
