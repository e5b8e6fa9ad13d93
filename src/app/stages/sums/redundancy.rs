//! Stage 5: the sums that need not be sent.

use std::sync::Arc;

use super::aside::CancellationSteps;
use super::stage::SumStage;
use super::visit_order::{Pick, VisitOrder};
use super::{TreeParties, Unknown, identity, table};
use crate::app::keys::Action;
use crate::app::scene::notation::{field_name, letters};
use crate::app::scene::{Cell, Grid, Link, Main, Mark, Panel, Role, Scene, Text, say, texts};
use crate::app::stages::{Expected, Hidden, Question, ceiling};
use crate::engine::catalog::Message;
use crate::engine::construction::{SumId, Variant};
use crate::engine::protocol::Fraction;

pub struct RedundancyStage {
    parties: Arc<TreeParties>,
    /// Under `pir2` it still visits all of `pc`'s sums, to show which identities fail without signs.
    visits: VisitOrder,
    dropped: VisitOrder,
}

impl RedundancyStage {
    pub fn new(parties: Arc<TreeParties>) -> Self {
        let has_identities = parties.is_linear() && parties.layout().shares_positions();
        let picks = &[if has_identities { Pick::Redundant } else { Pick::Dropped }];
        Self {
            visits: VisitOrder::new(parties.tree(), picks),
            dropped: VisitOrder::new(parties.tree(), &[Pick::Dropped]),
            parties,
        }
    }

    fn note(&self, sum: SumId) -> Panel {
        let parties = &*self.parties;
        let server = sum.vertex.server;
        let functions = letters(sum.messages);

        let datasets = match parties.tree().shape().datasets() {
            ..=4 => letters(parties.tree().shape().dataset_messages()),
            _ => "the datasets".to_owned(),
        };
        let (verdict, reason) = match (parties.layout().is_dropped(sum), sum.vertex.level) {
            (true, 1) => (
                " · redundant",
                say!(
                    "{functions} is made of {datasets}. {server} sends {datasets} at this same \
                     index. So this answer is *redundant*: you can work it out, and it is never \
                     sent.",
                    functions,
                    datasets,
                    server
                ),
            ),
            (true, _) => (
                " · redundant",
                say!(
                    "This sum holds only functions, so {server} leaves it out. Other sums combine \
                     to give the same value, because {why}.",
                    server,
                    why = if parties.field().ignores_signs() {
                        "here x + x = 0"
                    } else {
                        "the signs cancel every extra term"
                    }
                ),
            ),
            (false, _) => (
                " · not dropped",
                say!(
                    "With signs, this sum would follow from others. Without signs, terms that \
                     should cancel can add up. So {server} sends this answer.",
                    server
                ),
            ),
        };
        identity::worked(
            Panel::new(parties.write().whereabouts(sum.vertex) + verdict).text(reason),
            parties,
            sum,
        )
    }

    fn rule(&self) -> Panel {
        let parties = &self.parties;
        if !parties.is_linear() {
            return Panel::new("The rule").text(
                "In block 1, a server reads every message at one position. So there any function \
                 follows from the datasets. Later blocks cancel only if all functions are linear, \
                 so here no later sum is dropped.",
            );
        }
        let has_every_identity = parties.layout().has_signs() || parties.field().ignores_signs();
        let rule = say!(
            "Drop every {sum} that {lacks}. That rule never depends on θ.",
            sum = if has_every_identity { "sum" } else { "sum of block 1" },
            lacks = match parties.tree().shape().datasets() {
                1 => say!("lacks the letter a"),
                2 => say!("has neither the letter a nor the letter b"),
                count => say!("has none of the letters a to {last}", last = Message::at(count - 1)),
            }
        );
        let panel = Panel::new("The rule").text(rule).text(
            Text::key(Action::Open) + " shows the coefficients' minors, and the paper's Lemma 1.",
        );
        let row = |(variant, name): (Variant, &'static str)| {
            let rank = match parties.rank(variant) {
                Ok(rank) => rank.into(),
                Err(Unknown::Working) => Text::from("…"),
                Err(Unknown::TooLong) => return None,
            };
            let role =
                if variant == parties.layout().variant { Role::Current } else { Role::Plain };
            Some(
                texts![name, parties.layout().asked(), rank]
                    .into_iter()
                    .map(|text| text.with_default_role(role))
                    .collect(),
            )
        };
        match [(Variant::Pc, "pc, with signs"), (Variant::Pir2, "pir2, without")]
            .into_iter()
            .map(row)
            .collect::<Option<Vec<_>>>()
        {
            Some(rows) => panel
                .gap()
                .figures(
                    texts![
                        say!("one server, over {field}", field = field_name(*parties.field())),
                        "sums",
                        "rank"
                    ],
                    rows,
                )
                .text(say!("The *rank* counts the independent sums."))
                .text(Text::key(Action::FlipSigns) + " flips between the two."),
            None => panel,
        }
    }

    fn status(&self, current: SumId) -> Text {
        let layout = self.parties.layout();
        let shape = self.parties.tree().shape();
        let all = layout.asked() * shape.servers() as u128;
        let rate = Fraction::new(shape.length(), layout.download());
        let ceiling = self.parties.instance.ceiling();
        let now = all - self.dropped.count_through(current);
        say!(
            "download {all} → {now}{last} ({asked} → {answered} a server) · rate {rate} {verdict}",
            all,
            now = Text::from(now).with_default_role(Role::Current),
            last = if now > layout.download() {
                Text::from(" → ") + layout.download()
            } else {
                Text::default()
            },
            asked = layout.asked(),
            answered = layout.answered(),
            rate,
            verdict = match ceiling.is_reached_by(rate) {
                true => Text::styled("= capacity", Role::Good),
                false =>
                    (Text::from("< ") + ceiling::in_brief(&ceiling)).with_default_role(Role::Bad),
            },
        )
    }
}

impl SumStage for RedundancyStage {
    fn parties(&self) -> &TreeParties {
        &self.parties
    }

    fn visits(&self) -> &VisitOrder {
        &self.visits
    }

    fn asks(&self) -> bool {
        self.dropped.steps() > 0
    }

    fn idle_note(&self) -> Panel {
        Panel::new("Nothing is redundant").text(match self.parties.layout().shares_positions() {
            true => {
                "Here every message is a dataset, so no answer follows from the others. Add a \
                 function in Setup to see sums dropped."
            }
            false => {
                "Here each message has its own shuffle. So a function and its datasets are read \
                 at unrelated positions, and nothing cancels. To drop sums, all messages need the \
                 same shuffle."
            }
        })
    }

    fn question_at(&self, _: u128, sum: SumId) -> Option<Question> {
        let parties = &self.parties;
        parties.layout().is_dropped(sum).then(|| Question {
            prompt: say!(
                "Which of {server}'s sums is dropped here? It equals {identity}.",
                server = sum.vertex.server,
                identity = identity::sides(parties, sum)[0].clone()
            ),
            hint: say!(
                "The dropped sum holds {letters}. In the sums shown, find a term that stands in \
                 place of each letter, and use its index. Signs follow the same rule as in every \
                 other sum.",
                letters = letters(sum.messages)
            ),
            expected: Expected::Sum(parties.tree().terms(sum).collect()),
            hidden: Hidden::whole_sum(),
        })
    }

    fn scene_at(&self, step: u128, current: SumId) -> Scene<'_> {
        let parties = &*self.parties;
        let cell = move |sum| {
            if parties.layout().is_dropped(sum) && self.visits.has_visited(sum, step) {
                let struck = table::cell(parties, sum, Mark::Dropped);
                return match sum == current {
                    true => Cell { mark: Mark::Current, fate: Mark::Dropped, ..struck },
                    false => struck,
                };
            }
            match table::mark_for(sum, current, identity::uses(parties, current, sum)) {
                Mark::None => table::cell(parties, sum, Mark::None),
                mark => table::valued(
                    table::cell(parties, sum, mark),
                    parties.shown(parties.value(sum, 0)),
                ),
            }
        };
        // Without signs the identity may fail, and then the sum follows from nothing.
        let follows = parties.layout().has_signs() || parties.layout().is_dropped(current);
        let marked = if follows { "what it follows from" } else { "the sums to try" };
        Scene {
            main: Main::Grid(Grid {
                reading: table::rows(parties)
                    .made_from(marked, identity::used_nearby(parties, current)),
                ..table::grid_with_values(parties, "Queries", current, cell)
            }),
            note: self.note(current),
            details: CancellationSteps::new(parties, current)
                .and_then(|steps| steps.whole())
                .into_iter()
                .chain([
                    self.rule(),
                    table::legend(
                        parties,
                        &[
                            (Mark::Dropped, "dropped: never sent"),
                            (Mark::Used, "what this one follows from"),
                        ],
                    ),
                ])
                .collect(),
            status: self.status(current),
        }
    }
}

/// For practice: this stage's `scene` without the dropped sums that are still to be asked for.
pub fn without_coming<'a>(scene: Scene<'a>, parties: &'a TreeParties) -> Scene<'a> {
    let Main::Grid(grid) = scene.main else { return scene };
    let cell = move |spot| match (grid.cell)(spot) {
        Cell { link: Some(Link::Sum(sum)), mark: Mark::None, .. }
            if parties.layout().is_dropped(sum) =>
        {
            Cell::waiting()
        }
        cell => cell,
    };
    Scene { main: Main::Grid(Grid { cell: Box::new(cell), ..grid }), ..scene }
}
