//! The converse: why no scheme downloads less than L + L/N + … + L/N^(K−1).
//!
//! The paper's Section 3 takes this bound from its authors' earlier work on retrieval, and its Section 7 gives the
//! argument for two messages. Below, A^k is all answers when W_k is wanted, A_n^k is server n's, and every entropy
//! is given the queries. The argument bounds the download, a line at a time, and each line follows by one
//! [`ConverseRule`]. A scheme makes each line at least as large as the next.
//!
//! Where T servers collude, the parts are the N sets of T neighbours round a circle. Each server is in T of them, so
//! their ranks add up to at least T times the rank of all answers. Each round then scales by T/N in place of 1/N, and
//! the last line is the published bound for that model.

use std::cmp::Ordering;
use std::convert::Infallible;
use std::iter::repeat_n;
use std::ops::Div;

use num_traits::Zero;

use crate::engine::catalog::{Message, ServerId};
use crate::engine::linear::{
    Amount, Budget, EliminationOrder, LinearScheme, OverBudget, Ranks, amount,
};

/// g₁ + g₂/N + g₃/N² + …, where g_k is the entropy that the kth message adds to those before it. For independent
/// datasets every g_k is L, and for dependent messages the bound is Chen, Wang and Jafar's.
pub fn least_download<T: Clone + Zero + Div<Output = T>>(
    gains: impl DoubleEndedIterator<Item = T>,
    servers: T,
) -> T {
    gains.rev().fold(T::zero(), |later, gain| gain + later / servers.clone())
}

/// What leads from one line of the converse to the next, in the round for W_k.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConverseRule {
    /// A download holds no more than its size: D ≥ H(A¹).
    Size,
    /// The answers give the wanted message: H(A^k | W₁ … W_(k−1)) = L + H(A^k | W₁ … W_k).
    Decoding,
    /// The whole holds as much as the average part: H(A^k | W₁ … W_k) ≥ Σ H(A_n^k | W₁ … W_k) / N.
    Part,
    /// A server cannot tell W_k from the next message: H(A_n^k | W₁ … W_k) = H(A_n^(k+1) | W₁ … W_k).
    Privacy,
    /// The parts hold as much as the whole: Σ H(A_n^(k+1) | W₁ … W_k) ≥ H(A^(k+1) | W₁ … W_k).
    Whole,
    /// No entropy is negative: H(A^K | W₁ … W_K) ≥ 0.
    Rest,
}

/// One line of the converse, whatever the scheme.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ConverseLine {
    /// k − 1: how many messages were known when the round began.
    pub round: usize,
    pub rule: ConverseRule,
}

/// The entropy in a line: H(A^want | W₁ … W_known), or its like for each server.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ConditionalEntropy {
    pub want: Message,
    pub known: usize,
    pub grouping: Grouping,
}

/// Whose answers one entropy takes in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grouping {
    /// Those of all servers.
    Together,
    /// Those of each server by itself, or under collusion of each T neighbours.
    Apart,
}

impl ConverseLine {
    /// How many lines come before [`ConverseRule::Rest`]: one for the download, four for each of `messages` but the
    /// last, and one for that.
    pub fn count(messages: usize) -> usize {
        4 * messages - 2
    }

    /// The line with this `number`, which is below [`Self::count`].
    pub fn at(number: usize) -> Self {
        use ConverseRule::{Decoding, Part, Privacy, Size, Whole};
        match number.checked_sub(1) {
            None => Self { round: 0, rule: Size },
            Some(later) => {
                Self { round: later / 4, rule: [Decoding, Part, Privacy, Whole][later % 4] }
            }
        }
    }

    /// W_k, the dataset that is decoded in this line's round.
    pub fn dataset(self) -> Message {
        Message::at(self.round)
    }

    /// The entropy that the rule leaves in this line, or that [`ConverseRule::Rest`] drops.
    pub fn entropy(self) -> ConditionalEntropy {
        let Self { round, rule } = self;
        let (want, known, grouping) = match rule {
            ConverseRule::Size => (0, 0, Grouping::Together),
            ConverseRule::Decoding | ConverseRule::Rest => (round, round + 1, Grouping::Together),
            ConverseRule::Part => (round, round + 1, Grouping::Apart),
            ConverseRule::Privacy => (round + 1, round + 1, Grouping::Apart),
            ConverseRule::Whole => (round + 1, round + 1, Grouping::Together),
        };
        ConditionalEntropy { want: Message::at(want), known, grouping }
    }
}

/// A line of the converse with one scheme's numbers put in.
#[derive(Clone, Debug)]
pub struct ConverseStep {
    pub line: ConverseLine,
    /// The value of the line before, which for the first is the download.
    pub before: Amount,
    /// The value of this line.
    pub after: Amount,
    /// How much of `after` is wanted symbols, which no later step touches.
    pub settled: Amount,
    /// The value of [`ConverseLine::entropy`].
    pub ranks: Ranks,
}

impl ConverseStep {
    /// `Equal` is tight. `Greater` has slack, which is wasted download. `Less` is where tables that are no scheme
    /// get past the bound.
    pub fn relation(&self) -> Ordering {
        self.before.cmp(&self.after)
    }
}

/// The converse for one scheme with independent, uniform datasets: all that it needs besides the entropies.
pub struct Converse {
    /// D, in symbols.
    pub download: Amount,
    /// L, the number of symbols in a message.
    pub length: u64,
    /// N.
    pub servers: usize,
    /// K.
    pub datasets: usize,
    /// T, the number of servers that may compare their queries.
    pub colluding: usize,
}

impl Converse {
    /// Every step, with the entropies found as ranks. `scheme` needs a table for each dataset.
    pub fn by_ranks(
        &self,
        scheme: LinearScheme,
        order: EliminationOrder,
        mut budget: Budget,
    ) -> Result<Vec<ConverseStep>, OverBudget> {
        let servers = || (0..self.servers).map(ServerId::at);
        let together = [servers().collect()];
        let neighbours = |first| servers().cycle().skip(first).take(self.colluding).collect();
        let apart: Vec<_> = (0..self.servers).map(neighbours).collect();
        self.steps(|ConditionalEntropy { want, known, grouping }| {
            let groups = if grouping == Grouping::Apart { &apart[..] } else { &together };
            scheme.ranks(want, known, groups, order, &mut budget)
        })
    }

    /// Every step of a scheme that meets the bound for T = 1. All its steps are tight, and that settles every
    /// entropy with no elimination. No sums are named as independent.
    pub fn in_closed_form(&self) -> Vec<ConverseStep> {
        let servers = self.servers as u128;
        let Ok(steps) = self.steps::<Infallible>(|ConditionalEntropy { want, known, grouping }| {
            let unknown = repeat_n(u128::from(self.length), self.datasets - known);
            let least = least_download(unknown, servers);
            let by_group = match grouping {
                Grouping::Together if want.offset() == known => vec![least],
                Grouping::Together => vec![least / servers],
                Grouping::Apart => vec![least / servers; self.servers],
            };
            Ok(Ranks { by_group, total_weight: 1, table: want.offset(), independent: Vec::new() })
        });
        steps
    }

    /// Each line is `settled + scale · entropy`.
    fn steps<E>(
        &self,
        mut measure: impl FnMut(ConditionalEntropy) -> Result<Ranks, E>,
    ) -> Result<Vec<ConverseStep>, E> {
        let mut steps = Vec::new();
        let mut value = self.download.clone();
        let mut settled = Amount::zero();
        let mut scale = amount(1_u8);
        for line in (0..ConverseLine::count(self.datasets)).map(ConverseLine::at) {
            match line.rule {
                ConverseRule::Decoding => settled += &scale * amount(self.length),
                ConverseRule::Part => scale /= amount(self.servers as u64),
                ConverseRule::Whole => scale *= amount(self.colluding as u64),
                ConverseRule::Size | ConverseRule::Privacy | ConverseRule::Rest => {}
            }
            let ranks = measure(line.entropy())?;
            let after = &settled + &scale * ranks.total();
            let before = std::mem::replace(&mut value, after.clone());
            steps.push(ConverseStep { line, before, after, settled: settled.clone(), ranks });
        }
        let last = steps.last().expect("there is a dataset").clone();
        let line = ConverseLine { rule: ConverseRule::Rest, ..last.line };
        steps.push(ConverseStep { line, before: value, after: settled, ..last });
        Ok(steps)
    }
}
