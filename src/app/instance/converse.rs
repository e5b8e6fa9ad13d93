//! The terms of the converse for a linear scheme. Given the queries, the entropy of some answers is the
//! rank of their matrix, and knowing a dataset strikes out its columns.

use serde::Serialize;

use super::Instance;
use crate::engine::bounds::{Scenario, ThreatModel};
use crate::engine::catalog::{LinearFunctions, Message};
use crate::engine::field::span::{RowSpace, Sparse, add_scaled};
use crate::engine::protocol::{SeenSum, View};
use crate::engine::schemes::{Effort, UserCoins};

/// The most answers, and terms times datasets, for which ranks are found by elimination.
const MOST_ANSWERS: u128 = 520;
const MOST_ENTRIES: u128 = 50_000;

/// For one dataset k, in symbols at one offset of the runs. A^k is all answers when θ = k.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Round {
    /// H(A^k | W_1 … W_(k−1)).
    pub before: u128,
    /// H(A^k | W_1 … W_k).
    pub after: u128,
    /// The same for each server's answers alone.
    pub each: Vec<u128>,
    /// The same again when θ = k + 1. Empty for the last dataset.
    pub swapped: Vec<u128>,
}

/// How the terms can be had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reckoning {
    Ranks,
    /// The scheme meets the bound, so every step is tight, and that settles every term.
    ClosedForm,
}

impl Instance {
    /// The download at one offset of the runs.
    pub fn answers(&self) -> u128 {
        let cost = self.cost(self.scheme);
        cost.download / u128::from(cost.runs.length)
    }

    /// `None` where entropies are no ranks, or the ranks are too large to find.
    pub fn reckoning(&self) -> Option<Reckoning> {
        self.listing().linear().ok().filter(|_| self.source().is_none())?;
        let entries = self.scheme.definition().terms(self.problem()) * self.size.datasets() as u128;
        if self.answers() <= MOST_ANSWERS && entries <= MOST_ENTRIES {
            return Some(Reckoning::Ranks);
        }
        // The steps are those of the paper's model, so reaching another model's capacity makes none tight.
        let paper = Scenario { model: ThreatModel::PAPER, ..self.scenario() }.ceiling();
        paper.is_reached_by(self.cost(self.scheme).rate()).then_some(Reckoning::ClosedForm)
    }

    pub fn rounds(&self, reckoning: Reckoning) -> Vec<Round> {
        let round = match reckoning {
            Reckoning::Ranks => Self::ranked_round,
            Reckoning::ClosedForm => Self::tight_round,
        };
        (1..=self.size.datasets()).map(|known| round(self, known)).collect()
    }

    fn tight_round(&self, known: usize) -> Round {
        let servers = self.size.servers();
        let length = u128::from(self.cost(self.scheme).runs.positions);
        let unknown = self.size.datasets() - known;
        let after = (1..=unknown).map(|power| length / (servers as u128).pow(power as u32)).sum();
        let swapped = vec![after; if unknown == 0 { 0 } else { servers }];
        Round { before: length + after, after, each: vec![after; servers], swapped }
    }

    fn ranked_round(&self, known: usize) -> Round {
        let rank = |views: &[View], known| {
            self.informative(views, known).concat().into_iter().filter(|&new| new).count() as u128
        };
        let apart = |views: &[View]| views.chunks(1).map(|view| rank(view, known)).collect();
        let views = self.asked_for(Message::at(known - 1));
        let swapped = if known < self.size.datasets() {
            apart(&self.asked_for(Message::at(known)))
        } else {
            Vec::new()
        };
        Round {
            before: rank(&views, known - 1),
            after: rank(&views, known),
            each: apart(&views),
            swapped,
        }
    }

    /// Each server's sums when `theta` is wanted, from the real user. The instance must have ranks.
    pub fn asked_for(&self, theta: Message) -> Vec<View> {
        let observer = self.observer(None, Effort::Thorough).expect("no flaw is always possible");
        let alone: Vec<_> = self.size.server_ids().map(|server| vec![server]).collect();
        observer.secrecy.views(observer, theta, UserCoins::Keyed(self.randomness), &alone)
    }

    /// For each sum of `views`: whether its answer says something that the first `known` datasets and the
    /// answers before it do not.
    pub fn informative(&self, views: &[View], known: usize) -> Vec<Vec<bool>> {
        let functions = self.listing().linear().expect("only linear answers have ranks");
        let mut span = RowSpace::new(*functions.field());
        let mut is_new = |sum: &SeenSum| !sum.dropped && span.extend(row(sum, functions, known));
        views.iter().map(|view| view.iter().map(&mut is_new).collect()).collect()
    }
}

/// An answer as a combination of the symbols of the datasets after the first `known`.
fn row(sum: &SeenSum, functions: &LinearFunctions, known: usize) -> Sparse {
    let field = functions.field();
    let mut row = Sparse::new();
    for (place, term) in sum.terms.iter().enumerate() {
        let coefficient =
            field.signed(term.sign, sum.coefficients.get(place).copied().unwrap_or(1));
        let first_column = term.position.offset() as usize * functions.datasets();
        let entries = (first_column..).zip(functions.row(term.message).iter().copied());
        add_scaled(field, &mut row, coefficient, entries.skip(known));
    }
    row
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::instance::Settings;
    use crate::engine::field::Field;
    use crate::engine::schemes::Scheme;
    use crate::testing::{FIELDS, settings};

    #[test]
    fn the_closed_form_equals_the_ranks_of_pc() {
        let sizes = [
            (1, 3, 5),
            (2, 1, 3),
            (2, 2, 4),
            (2, 3, 6),
            (3, 3, 3),
            (3, 2, 4),
            (4, 2, 3),
            (2, 5, 5),
        ];
        for ((servers, datasets, messages), order) in
            sizes.into_iter().flat_map(|size| FIELDS.map(|order| (size, order)))
        {
            let settings = Settings {
                field: Field::new(order).ok(),
                ..settings(servers, datasets, messages, 1)
            };
            let instance = settings.build().unwrap();
            assert_eq!(
                instance.rounds(Reckoning::Ranks),
                instance.rounds(Reckoning::ClosedForm),
                "{}",
                instance.summary()
            );
            assert_eq!(instance.rounds(Reckoning::Ranks)[0].before, instance.answers());
        }
    }

    #[test]
    fn other_schemes_decode_too_but_are_slack_somewhere() {
        for scheme in [Scheme::Pir2, Scheme::Pir1, Scheme::Nonlinear] {
            let instance = Settings { scheme, field: Field::new(101).ok(), ..settings(2, 2, 4, 1) }
                .build()
                .unwrap();
            let rounds = instance.rounds(Reckoning::Ranks);
            let length = u128::from(instance.cost(scheme).runs.positions);
            assert!(rounds.iter().all(|round| round.before == length + round.after), "{scheme}");
            assert!(
                2 * instance.answers() > 3 * length && 2 * rounds[0].after > length,
                "{scheme}: {rounds:?}"
            );
        }
    }
}
