//! The converse on an instance's own queries.

use std::sync::Arc;

use super::Instance;
use crate::engine::bounds::{Converse, ConverseStep, Scenario, ThreatModel};
use crate::engine::catalog::Message;
use crate::engine::linear::{Budget, EliminationOrder, LinearScheme, SumTable, Unknowns, amount};
use crate::engine::protocol::View;
use crate::engine::schemes::{Effort, UserCoins};

/// The most answers, and terms times datasets, for which ranks are found by elimination.
const MOST_ANSWERS: u128 = 520;
const MOST_ENTRIES: u128 = 50_000;

/// How the entropies in the converse are found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntropyMethod {
    /// By elimination, on the queries that the real user makes.
    Ranks,
    /// The scheme meets the bound, so every step is tight, and that settles every entropy.
    ClosedForm,
}

impl Instance {
    /// The download at one offset of the runs.
    pub fn answers(&self) -> u128 {
        let cost = self.cost(self.scheme);
        cost.download / u128::from(cost.runs.length)
    }

    /// How the converse can get its numbers. `None` where entropies are no ranks, or the ranks are too large to find.
    pub fn entropy_method(&self) -> Option<EntropyMethod> {
        self.listing().linear().ok().filter(|_| self.source().is_none())?;
        let entries = self.scheme.definition().terms(self.problem()) * self.size.datasets() as u128;
        if self.answers() <= MOST_ANSWERS && entries <= MOST_ENTRIES {
            return Some(EntropyMethod::Ranks);
        }
        // The steps are those of the paper's model, so reaching another model's capacity makes none tight.
        let paper = Scenario { model: ThreatModel::PAPER, ..self.scenario() }.ceiling();
        paper.is_reached_by(self.cost(self.scheme).rate()).then_some(EntropyMethod::ClosedForm)
    }

    /// The steps of the converse in the paper's model, in symbols at one offset of the runs.
    pub fn converse(&self, method: EntropyMethod) -> Vec<ConverseStep> {
        let converse = Converse {
            download: amount(self.answers()),
            length: self.cost(self.scheme).runs.positions,
            servers: self.size.servers(),
            datasets: self.size.datasets(),
            colluding: 1,
        };
        if method == EntropyMethod::ClosedForm {
            return converse.in_closed_form();
        }
        let table = |theta| Arc::new(SumTable::of_views(theta, &self.asked_for(theta)));
        let tables: Vec<_> = Message::up_to(converse.datasets).map(table).collect();
        let functions = self.listing().linear().expect("only linear answers have ranks");
        let scheme = LinearScheme { unknowns: Unknowns::datasets(functions), tables: &tables };
        converse
            .by_ranks(scheme, EliminationOrder::AsListed, Budget::UNLIMITED)
            .expect("the budget has no limit")
    }

    /// Each server's sums when `theta` is wanted, from the real user. The instance must have ranks.
    pub fn asked_for(&self, theta: Message) -> Vec<View> {
        let observer = self.observer(None, Effort::Thorough).expect("no flaw is always possible");
        let alone: Vec<_> = self.size.server_ids().map(|server| vec![server]).collect();
        observer.secrecy.views(observer, theta, UserCoins::Keyed(self.randomness), &alone)
    }
}

#[cfg(test)]
mod tests {
    use std::cmp::Ordering;

    use super::*;
    use crate::app::instance::Settings;
    use crate::engine::bounds::ConverseRule;
    use crate::engine::design::{Design, Verdicts};
    use crate::engine::field::Field;
    use crate::engine::linear::Decoding;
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
            let [ranked, closed] = [EntropyMethod::Ranks, EntropyMethod::ClosedForm]
                .map(|method| instance.converse(method));
            let ranks = |steps: &[ConverseStep]| {
                Vec::from_iter(steps.iter().map(|step| step.ranks.by_group.clone()))
            };
            assert_eq!(ranks(&ranked), ranks(&closed), "{}", instance.summary());
            assert!(ranked.iter().all(|step| step.relation().is_eq()), "{}", instance.summary());
        }
    }

    #[test]
    fn other_schemes_decode_too_but_are_slack_somewhere() {
        for scheme in [Scheme::Pir2, Scheme::Pir1, Scheme::Nonlinear] {
            let instance = Settings { scheme, field: Field::new(101).ok(), ..settings(2, 2, 4, 1) }
                .build()
                .unwrap();
            let steps = instance.converse(EntropyMethod::Ranks);
            let relations = |rule| {
                steps.iter().filter(move |step| step.line.rule == rule).map(ConverseStep::relation)
            };
            assert!(relations(ConverseRule::Decoding).all(Ordering::is_eq), "{scheme}");
            assert!(steps.iter().any(|step| step.relation().is_gt()), "{scheme}");
        }
    }

    #[test]
    fn the_real_queries_and_the_design_made_of_them_have_the_same_converse() {
        for scheme in [Scheme::Pc, Scheme::Pir2] {
            let instance = Settings { scheme, ..settings(3, 2, 4, 1) }.build().unwrap();
            let design = Design::of_instance(&instance).unwrap();
            let written = Verdicts::new(&design, 1, Budget::FULL).unwrap().converse.unwrap();
            let values =
                |steps: Vec<ConverseStep>| Vec::from_iter(steps.into_iter().map(|step| step.after));
            assert_eq!(
                values(instance.converse(EntropyMethod::Ranks)),
                values(written),
                "{scheme}"
            );
        }
    }

    #[test]
    fn the_judge_finds_that_real_queries_give_the_wanted_message_and_no_other() {
        for scheme in [Scheme::Pc, Scheme::Pir2, Scheme::Nonlinear, Scheme::Robust] {
            let field = Field::new(101).ok();
            let instance = Settings { scheme, field, ..settings(3, 2, 3, 1) }.build().unwrap();
            let unknowns = Unknowns::datasets(instance.listing().linear().unwrap());
            let length = instance.cost(scheme).runs.positions;
            let views = instance.asked_for(Message::at(2));
            let decodes = |want| {
                let table = SumTable::of_views(Message::at(want), &views);
                let mut budget = Budget::FULL;
                Decoding::new(unknowns, &table, length, &mut budget).unwrap().missing.is_empty()
            };
            assert_eq!([0, 1, 2].map(decodes), [false, false, true], "{scheme}");
        }
    }
}
