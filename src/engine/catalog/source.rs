//! A joint distribution of the messages' symbols, as in the paper's conclusion.

use std::collections::BTreeMap;

use super::Message;
use crate::engine::information::entropy;
use crate::engine::random::KeyedFunction;

#[derive(Debug)]
pub struct Source {
    pub names: Vec<String>,
    /// The values that each message takes. A symbol is a place in this list.
    pub alphabets: Vec<Vec<String>>,
    /// Distinct, and none impossible.
    pub outcomes: Vec<JointOutcome>,
    pub notes: Vec<String>,
}

#[derive(Debug)]
pub struct JointOutcome {
    pub symbols: Vec<u8>,
    pub probability: f64,
    /// Its probability and that of all before it.
    pub cumulative: f64,
}

impl Source {
    /// The outcome at one place of the data.
    pub fn draw(&self, function: &KeyedFunction, at: u64) -> &JointOutcome {
        const GRID: u64 = 1 << 53;
        let point = function.below(GRID, 0, at) as f64 / GRID as f64;
        &self.outcomes[self
            .outcomes
            .partition_point(|outcome| outcome.cumulative <= point)
            .min(self.outcomes.len() - 1)]
    }

    /// The probability of each of a message's values.
    pub fn marginal(&self, message: Message) -> Vec<f64> {
        let mut marginal = vec![0.0; self.alphabets[message.offset()].len()];
        self.outcomes.iter().for_each(|outcome| {
            marginal[usize::from(outcome.symbols[message.offset()])] += outcome.probability
        });
        marginal
    }

    /// In bits a symbol.
    pub fn entropy(&self, message: Message) -> f64 {
        entropy(self.marginal(message))
    }

    pub fn joint_entropy(&self) -> f64 {
        entropy(self.outcomes.iter().map(|outcome| outcome.probability))
    }

    /// H_min and H_max.
    pub fn entropy_range(&self) -> (f64, f64) {
        let entropies = || (0..self.names.len()).map(|message| self.entropy(Message::at(message)));
        (entropies().fold(f64::INFINITY, f64::min), entropies().fold(0.0, f64::max))
    }

    /// The joint entropy of some of the messages.
    pub fn entropy_of(&self, messages: &[Message]) -> f64 {
        let mut probabilities = BTreeMap::<Vec<u8>, f64>::new();
        for outcome in &self.outcomes {
            let symbols = messages.iter().map(|message| outcome.symbols[message.offset()]);
            *probabilities.entry(symbols.collect()).or_default() += outcome.probability;
        }
        entropy(probabilities.into_values())
    }

    /// (H_min / H_max)(1 − 1/N), which is achievable for any number of messages.
    pub fn general_bound(&self, servers: usize) -> f64 {
        let (least, most) = self.entropy_range();
        least / most * (1.0 - 1.0 / servers as f64)
    }
}
