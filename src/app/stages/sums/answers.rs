//! Stage 6: each server reads its symbols and adds them up.

use std::sync::Arc;

use super::stage::SumStage;
use super::visit_order::{Pick, VisitOrder};
use super::{TreeParties, table};
use crate::app::scene::notation::{
    Piece, brief, element, operand, positioned, scaled, signed_terms,
};
use crate::app::scene::{Main, Mark, Panel, Role, Scene, Text, gauge, say, texts};
use crate::engine::construction::SumId;
use crate::engine::protocol::SeenTerm;
use crate::engine::schemes::tree::QueryEntries;

pub struct AnswersStage {
    parties: Arc<TreeParties>,
    visits: VisitOrder,
}

impl AnswersStage {
    pub fn new(parties: Arc<TreeParties>) -> Self {
        Self { visits: VisitOrder::new(parties.tree(), &[Pick::Kept]), parties }
    }

    fn note(&self, sum: SumId) -> Panel {
        let parties = &*self.parties;
        let seen = self.parties.user.seen(sum);
        let what = match seen.len() {
            1 => "one position".to_owned(),
            count => format!("{count} positions, adds or subtracts as asked,"),
        };
        let asked = brief(seen.into_iter().map(Piece::seen)).with_default_role(Role::Current);
        let panel = Panel::new(parties.write().whereabouts(sum.vertex) + " · answer")
            .text(say!(
                "{server} looks up {what} and sends back one number. Only you know that this \
                 number stands for {sum}.",
                server = sum.vertex.server,
                what,
                sum = parties.write().sum(sum),
            ))
            .item("  ", asked + " = " + parties.arithmetic(sum));
        match parties.user.runs.length {
            1 => panel,
            run => panel.text(say!(
                "Each position holds a *run* of {run} symbols, and gets {run} such answers. The first is shown.",
                run
            )),
        }
    }

    /// Where each term's symbol comes from: a dataset, or a function that the server works out.
    fn reads(&self, sum: SumId) -> Panel {
        const MOST_WRITTEN: usize = 4;
        let parties = &*self.parties;
        let listing = self.parties.listing();
        let panel = Panel::new(say!("What {server} reads", server = sum.vertex.server));
        let Some((symbols, _)) = parties.at_server(sum, 0) else {
            return panel.text(
                "This is a real server, and its data stays with it. The answers shown are the ones that it sent.",
            );
        };
        let row = |(term, symbol): (SeenTerm, _)| {
            let at = parties.user.runs.start(term.position);
            let part = |(dataset, factor)| {
                scaled(
                    parties.field(),
                    factor,
                    "·",
                    operand(listing, parties.instance.catalog.symbol(dataset, at)).into(),
                )
            };
            let source = match &listing.entry(term.message).formula {
                _ if at >= listing.entry(term.message).length => {
                    Text::styled("padding", Role::Muted)
                }
                None => Text::styled(
                    listing.entry(term.message).name.clone().unwrap_or("stored".into()),
                    Role::Muted,
                ),
                Some(formula) => match listing.linear() {
                    Ok(functions) if listing.datasets() <= MOST_WRITTEN => {
                        Text::from(formula.clone())
                            + " → "
                            + signed_terms(functions.support(term.message).map(part))
                    }
                    _ => formula.clone().into(),
                },
            };
            texts![
                positioned(term.message, term.position.number()),
                element(listing, symbol),
                source
            ]
        };
        panel.table(
            texts!["symbol", "value", "from"],
            parties.user.seen(sum).into_iter().zip(symbols).map(row),
        )
    }
}

impl SumStage for AnswersStage {
    fn parties(&self) -> &TreeParties {
        &self.parties
    }

    fn visits(&self) -> &VisitOrder {
        &self.visits
    }

    fn scene_at(&self, step: u128, current: SumId) -> Scene<'_> {
        let parties = &*self.parties;
        let cell = move |sum| {
            let mark = if parties.layout().is_dropped(sum) {
                Mark::Dropped
            } else {
                table::mark_for(sum, current, false)
            };
            let cell = table::cell(parties, sum, mark);
            if self.visits.has_visited(sum, step) {
                table::valued(cell, parties.shown(parties.value(sum, 0)))
            } else {
                cell
            }
        };
        let run = u128::from(parties.user.runs.length);
        Scene {
            main: Main::Grid(table::grid_with_values(
                parties,
                "Queries and answers",
                current,
                cell,
            )),
            note: self.note(current),
            details: vec![
                self.reads(current),
                table::legend(
                    parties,
                    &[(Mark::Current, "being answered"), (Mark::Dropped, "dropped: never sent")],
                ),
            ],
            status: gauge("downloaded", (step + 1) * run, self.visits.steps() * run, Role::Side)
                + " symbols",
        }
    }
}
