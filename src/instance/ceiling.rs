//! What is known of the best possible rate: the capacity, or where that is open, an upper bound.

use std::collections::HashSet;
use std::fmt;

use num_bigint::BigUint;
use num_rational::Ratio;
use num_traits::ToPrimitive;

use super::Instance;
use crate::catalog::{Message, Size, Source};
use crate::field::{Element, Field, matrix};
use crate::protocol::{Fraction, theorem_1};

/// Entropies that differ by less than this many bits count as equal.
const ROUNDING: f64 = 1e-9;

/// A rate that no private scheme can pass, and why.
#[derive(Clone, Debug)]
pub struct Ceiling {
    pub figure: Figure,
    pub ground: Ground,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Figure {
    Exact(Ratio<BigUint>),
    /// Made of entropies.
    Approximate(f64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ground {
    /// Theorem 1: the messages are linear functions of so many independent, uniform datasets.
    Linear(usize),
    /// The paper's conclusion: two messages with any joint distribution.
    TwoMessages,
    /// Independent messages of equal entropy, which compressed are plain retrieval.
    Independent,
    /// One of the two bounds below, where downloading everything reaches it.
    Everything,
    /// One of those bounds, where pir2 reaches it: with one function, even pc drops only in block 1.
    OneFunction,
    /// Only a bound: further functions cannot make the datasets cheaper to fetch.
    DatasetsAlone,
    /// Only a bound: the conclusion's converse, continued over all the messages.
    Chain,
}

impl Figure {
    pub fn approximate(&self) -> f64 {
        match self {
            Self::Exact(ratio) => ratio.to_f64().expect("a rate lies between 0 and 1"),
            Self::Approximate(value) => *value,
        }
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Exact(ratio) => write!(formatter, "{}/{}", ratio.numer(), ratio.denom()),
            Self::Approximate(value) => write!(formatter, "{value:.4}"),
        }
    }
}

impl Ceiling {
    /// Whether some scheme is known to reach it.
    pub fn is_capacity(&self) -> bool {
        !matches!(self.ground, Ground::DatasetsAlone | Ground::Chain)
    }

    pub fn is_reached_by(&self, rate: Fraction) -> bool {
        self.figure == Figure::Exact(Ratio::new(rate.numerator().into(), rate.denominator().into()))
    }

    /// For rates that count the entropy of the least informative message.
    pub fn of_source(source: &Source, servers: usize) -> Self {
        let exact =
            |datasets, ground| Self { figure: Figure::Exact(theorem_1(servers, datasets)), ground };
        let (least, _) = source.entropy_range();
        let messages = source.names.len();
        if let Some(datasets) = linear_rank(source).filter(|&rank| rank < messages) {
            return exact(datasets, Ground::Linear(datasets));
        }
        if least > 0.0
            && source.joint_entropy() > messages as f64 * source.entropy_range().1 - ROUNDING
        {
            return exact(messages, Ground::Independent);
        }
        let download = least_download(&gains(source), servers);
        let ground = match messages {
            2 => Ground::TwoMessages,
            _ if least == 0.0 || download > source.joint_entropy() - ROUNDING => Ground::Everything,
            _ if is_one_function_of_uniform_datasets(source) => Ground::OneFunction,
            _ => Ground::Chain,
        };
        Self { figure: Figure::Approximate(least / download), ground }
    }
}

impl Instance {
    pub fn ceiling(&self) -> Ceiling {
        let servers = self.size.servers();
        let datasets = self.size.datasets();
        if let Some(source) = self.source() {
            return Ceiling::of_source(source, servers);
        }
        let ground = if self.size.messages() == datasets {
            Ground::Independent
        } else if self.listing().is_affine() {
            Ground::Linear(datasets)
        } else if servers == 1 || datasets == 1 {
            Ground::Everything
        } else if self.size.messages() == datasets + 1 {
            Ground::OneFunction
        } else {
            Ground::DatasetsAlone
        };
        // The exact fraction would run to thousands of digits, and no float can tell it from its limit.
        let figure = match datasets > Size::MOST_MESSAGES && servers > 1 {
            true => Figure::Approximate(1.0 - 1.0 / servers as f64),
            false => Figure::Exact(theorem_1(servers, datasets)),
        };
        Ceiling { figure, ground }
    }
}

/// H(w₁) + H(w₂ | w₁)/N + H(w₃ | w₁, w₂)/N² + …, which every scheme downloads at least, in any order
/// of the messages.
pub fn least_download(gains: &[(Message, f64)], servers: usize) -> f64 {
    gains.iter().rev().fold(0.0, |later, (_, gain)| gain + later / servers as f64)
}

/// Messages in turn, each with the entropy that it adds to those before it, which is the most that any would.
pub fn gains(source: &Source) -> Vec<(Message, f64)> {
    let mut unknown: Vec<_> = (0..source.names.len()).map(Message::at).collect();
    let mut known = Vec::new();
    let mut held = 0.0;
    let mut gains = Vec::new();
    // Once the known messages settle the outcome, every further term is zero.
    while held < source.joint_entropy() - ROUNDING {
        let together = |&next: &Message| source.entropy_of(&[&known[..], &[next]].concat());
        let (place, entropy) = (unknown.iter().map(together).enumerate().rev())
            .max_by(|x, y| x.1.total_cmp(&y.1))
            .expect("all messages together settle the outcome");
        gains.push((unknown[place], entropy - held));
        known.push(unknown.remove(place));
        held = entropy;
    }
    gains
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::import::Dialect;
    use crate::instance::Settings;
    use crate::schemes::Scheme;

    fn known(ceiling: &Ceiling) -> (String, Ground) {
        (ceiling.figure.to_string(), ceiling.ground)
    }

    /// Each outcome is a digit for each message, and is as likely as it is often listed.
    fn source(outcomes: &str) -> Source {
        let all: Vec<_> = outcomes.split(' ').collect();
        let mut text = ["a,", "b,", "c,"][..all[0].len()].concat() + "probability\n";
        for alike in all.chunk_by(|x, y| x == y) {
            text.extend(alike[0].chars().flat_map(|digit| [digit, ',']));
            text += &format!("{}/{}\n", alike.len(), all.len());
        }
        Source::read(text.as_bytes(), &Dialect::default()).unwrap()
    }

    #[test]
    fn a_source_has_a_capacity_where_one_is_known_and_otherwise_a_bound() {
        let over_f5 = |third: fn(u32, u32) -> u32| {
            let outcome = |n: u32| format!("{}{}{}", n * 2 % 5, n / 5, third(n * 2 % 5, n / 5) % 5);
            (0..25).map(outcome).collect::<Vec<_>>().join(" ")
        };
        for (outcomes, servers, figure, ground) in [
            ("000 011 101 110", 2, "2/3", Ground::Linear(2)),
            ("001 010 100 111", 3, "3/4", Ground::Linear(2)),
            ("000 001 010 011 100 101 110 111", 2, "4/7", Ground::Independent),
            (&over_f5(|a, b| a + 3 * b), 2, "2/3", Ground::Linear(2)),
            (&over_f5(|a, b| a + b * b * b), 2, "0.6667", Ground::OneFunction),
            ("00 00 00 00 01 01 10 10 11", 2, "2/3", Ground::Independent),
            ("00 00 01 11", 2, "0.6490", Ground::TwoMessages),
            ("000 010 100 111", 3, "0.6085", Ground::OneFunction),
            ("000 011 101 112", 2, "0.5714", Ground::Chain),
            ("000 010 100 111", 1, "0.4056", Ground::Everything),
            ("000 101 210 311", 2, "0.5000", Ground::Everything),
            ("000 000 011 101 110", 2, "0.6713", Ground::Chain),
        ] {
            assert_eq!(
                known(&Ceiling::of_source(&source(outcomes), servers)),
                (figure.into(), ground),
                "{outcomes}"
            );
        }
    }

    #[test]
    fn theorem_1_is_only_a_bound_once_a_function_is_really_not_linear() {
        for (function, order, servers, datasets, figure, ground) in [
            ("a + b", 7, 3, 2, "3/4", Ground::Linear(2)),
            ("a + b + 1", 7, 3, 2, "3/4", Ground::Linear(2)),
            ("a^2 + b", 2, 3, 2, "3/4", Ground::Linear(2)),
            ("a^2 + b", 3, 3, 2, "3/4", Ground::OneFunction),
            ("a*b; a + b", 2, 3, 2, "3/4", Ground::DatasetsAlone),
            ("a*b", 2, 1, 2, "1/2", Ground::Everything),
            ("a^2", 7, 3, 1, "1/1", Ground::Everything),
        ] {
            let settings = Settings {
                servers,
                datasets: Some(datasets),
                functions: function.split(';').map(String::from).collect(),
                field: Field::new(order).ok(),
                scheme: Scheme::Pir1,
                ..Settings::default()
            };
            assert_eq!(
                known(&settings.build().unwrap().ceiling()),
                (figure.into(), ground),
                "{function}"
            );
        }
    }
}
