//! Stage 6: each server reads its symbols and adds them up.

use std::sync::Arc;

use super::{Live, Pick, Sequence, SumStage, table};
use crate::protocol::{Asked, SeenTerm};
use crate::scheme::SumId;
use crate::walkthrough::notation::{
    Piece, brief, element, operand, positioned, scaled, signed_terms,
};
use crate::walkthrough::{Mark, Panel, Role, Scene, Text, gauge, say, texts};

pub struct Answers {
    live: Arc<Live>,
    sequence: Sequence,
}

impl Answers {
    pub fn new(live: Arc<Live>) -> Self {
        Self { sequence: Sequence::new(live.tree(), &[Pick::Kept]), live }
    }

    fn note(&self, sum: SumId) -> Panel {
        let (live, seen) = (&*self.live, self.live.user.seen(sum));
        let panel = Panel::new(live.write().whereabouts(sum.vertex) + " · answer")
            .text(say!(
                "{server} looks up {what} and sends back one number. Only you know that it stands for {sum}.",
                server = sum.vertex.server,
                what = if seen.len() == 1 { "one position".to_owned() } else { format!("{} positions, adds with the signs it was given,", seen.len()) },
                sum = live.write().sum(sum),
            ))
            .item("  ", brief(seen.into_iter().map(Piece::seen)).tinted(Role::Current) + " = " + live.arithmetic(sum));
        match live.user.runs.length {
            1 => panel,
            run => panel.text(say!("Each position holds a *run* of {run} symbols, and gets {run} such answers. The first is shown.", run)),
        }
    }

    /// Where each term's symbol comes from: a dataset, or a function that the server works out.
    fn reads(&self, sum: SumId) -> Panel {
        const MOST_WRITTEN: usize = 4;
        let (live, listing) = (&*self.live, self.live.listing());
        let panel = Panel::new(say!("What {server} reads", server = sum.vertex.server));
        let Some((symbols, _)) = live.at_server(sum, 0) else {
            return panel.text("This is a real server, and its data stays with it. The answers shown are the ones that it sent.");
        };
        let row = |(term, symbol): (SeenTerm, _)| {
            let at = live.user.runs.start(term.position);
            let part = |(dataset, factor)| {
                scaled(
                    live.field(),
                    factor,
                    "·",
                    operand(listing, live.instance.catalog.symbol(dataset, at)).into(),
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
            live.user.seen(sum).into_iter().zip(symbols).map(row),
        )
    }
}

impl SumStage for Answers {
    fn live(&self) -> &Live {
        &self.live
    }

    fn sequence(&self) -> &Sequence {
        &self.sequence
    }

    fn scene_at(&self, step: u128, current: SumId) -> Scene<'_> {
        let live = &*self.live;
        let cell = move |sum| {
            let mark = if live.layout().is_dropped(sum) {
                Mark::Dropped
            } else {
                table::mark_for(sum, current, false)
            };
            let cell = table::cell(live, sum, mark);
            if self.sequence.has_visited(sum, step) {
                table::valued(cell, live.shown(live.value(sum, 0)))
            } else {
                cell
            }
        };
        let run = u128::from(live.user.runs.length);
        Scene {
            main: table::grid_with_values(live, "Queries and answers", current, cell),
            note: self.note(current),
            details: vec![
                self.reads(current),
                table::legend(
                    live,
                    &[(Mark::Current, "being answered"), (Mark::Dropped, "dropped: never sent")],
                ),
            ],
            status: gauge("downloaded", (step + 1) * run, self.sequence.steps() * run, Role::Side)
                + " symbols",
        }
    }
}
