//! Stage 4: π and σ turn the user's table into what a server receives.

use std::sync::Arc;

use super::stage::SumStage;
use super::visit_order::{Pick, VisitOrder};
use super::{Rows, TreeParties, table};
use crate::app::scene::notation::{Piece, brief, digit_count, positioned, written};
use crate::app::scene::{
    Cell, Grid, Link, Main, Mark, Panel, Reading, Role, Row, Scene, Spot, Text, say, texts,
};
use crate::engine::catalog::{Message, ServerId};
use crate::engine::construction::{MessageSet, Order, SumId, SymbolIndex, TreeTerm};
use crate::engine::field::Sign;
use crate::engine::format::{bytes, counted};
use crate::engine::schemes::tree::QueryEntries;

/// Up to this length, π and a query are shown whole.
const WHOLE: u64 = 32;

pub struct SendStage {
    parties: Arc<TreeParties>,
    visits: VisitOrder,
}

/// The user's sums for the server of `current`, in `order`. Beside each stands its disguise, once it `is_disguised`.
pub fn disguise_table<'a>(
    parties: &'a TreeParties,
    order: Order,
    current: SumId,
    is_disguised: impl Fn(SumId) -> bool + 'a,
) -> Grid<'a> {
    let server = current.vertex.server;
    let rows = Rows { tree: parties.tree(), order };
    let seen_width = 3 + digit_count(parties.tree().shape().length());
    let cell = move |spot: Spot| {
        let sum = rows.sum(spot.row, server);
        let mark = table::mark_for(sum, current, false);
        let cell = match spot.column {
            0 => table::cell(parties, sum, mark),
            _ if is_disguised(sum) => {
                let pieces = parties.user.seen(sum).into_iter().map(Piece::seen);
                let role = if sum == current { Role::Current } else { Role::Plain };
                let text = written(pieces, Some(seen_width)).with_default_role(role);
                Cell { mark, text, ..Cell::default() }
            }
            _ => Cell::waiting(),
        };
        Cell { link: Some(Link::Sum(sum)), ..cell }
    };
    let disguised = match order {
        Order::Public => say!("What {server} sees", server),
        _ => "In disguise".into(),
    };
    Grid {
        title: say!("To {server}", server),
        label_headings: table::label_headings(order),
        headings: texts!["What you mean", disguised],
        inseparable: true,
        reading: Reading::by_blocks(),
        rows: rows.count(),
        focus: Spot { row: rows.row_of(current), column: 0 },
        value_width: 0,
        row: Box::new(move |row| {
            let yours = rows.row(row, |level| parties.write().symbol_width(level));
            Row { widths: [yours.widths[0], rows.row(row, |_| seen_width).widths[0]], ..yours }
        }),
        cell: Box::new(cell),
        caption: Box::new(move |spot| rows.caption(spot.row, server)),
    }
}

impl SendStage {
    pub fn new(parties: Arc<TreeParties>) -> Self {
        Self { visits: VisitOrder::new(parties.tree(), &[Pick::All]), parties }
    }

    fn note(&self, step: u128, sum: SumId) -> Panel {
        let parties = &*self.parties;
        let layout = self.parties.layout();
        let seen = brief(parties.user.seen(sum).into_iter().map(Piece::seen))
            .with_default_role(Role::Current);
        let first = parties.tree().term(sum, sum.messages.lowest().expect("a sum has a term"));
        let position = parties.user.secret.position(first.message, first.index).number();
        let goal = if step == 0 { "A server must not see your indices. " } else { "" };
        let mut text = Text::from(goal)
            + say!(
                "{sum} goes out as {seen}. Your secret shuffle *π* moves index {index} to *position* \
             {position}",
                sum = parties.write().sum(sum),
                seen,
                index = first.index,
                position = position.to_string(),
            );
        if layout.has_signs() {
            text += say!(
                ". Your secret coin *σ* {effect} the sign of that index",
                effect = match parties.user.secret.sign(first.index) {
                    Sign::Plus => "keeps",
                    Sign::Minus => "flips",
                }
            );
        }
        text += ". ";
        let moved = parties.tree().rank_of(Order::SubBlocks, sum.messages)
            != parties.tree().rank_of(Order::Public, sum.messages);
        text += match (step, moved) {
            (0, _) => say!(
                "{read} means the symbol at position {position} of {message}.",
                read = positioned(first.message, position),
                position = position.to_string(),
                message = first.message
            ),
            (_, true) => {
                say!(
                    "Your own order would show your choice, so you also sort the sums by their \
                     letters."
                )
            }
            _ if !layout.shares_positions() => {
                say!("Here each message has a shuffle of its own.")
            }
            _ => say!("To the server, the positions are pure chance."),
        };
        Panel::new(parties.write().whereabouts(sum.vertex) + " · disguise").text(text)
    }

    fn secrets(&self, sum: SumId) -> Panel {
        let secret = &self.parties.user.secret;
        let layout = self.parties.layout();
        let used: Vec<TreeTerm> = self.parties.tree().terms(sum).collect();
        let column = |message, index: SymbolIndex| {
            let role = if used.iter().any(|term| term.index == index) {
                Role::Current
            } else {
                Role::Plain
            };
            let name = if layout.shares_positions() {
                index.into()
            } else {
                self.parties.write().symbol(sum, message)
            };
            let column = texts![
                name,
                secret.position(message, index).number().to_string(),
                secret.sign(index)
            ];
            column
                .into_iter()
                .take(2 + usize::from(layout.has_signs()))
                .map(|text| text.with_default_role(role))
                .collect()
        };
        let columns: Vec<_> = match layout.shape.length() {
            length @ ..=WHOLE if layout.shares_positions() => {
                (1..=length).map(|index| column(Message::FIRST, SymbolIndex(index))).collect()
            }
            _ => used.iter().map(|term| column(term.message, term.index)).collect(),
        };
        let mut labels = texts!["index", "π", "σ"];
        labels.truncate(2 + usize::from(layout.has_signs()));
        let panel = Panel::new("Your secrets");
        let panel = match secret.is_keyed() {
            true => panel.text(
                "L is too long to shuffle on the spot, so here π is a keyed permutation, computed for each index. \
                 A whole run always shuffles.",
            ),
            false => panel,
        };
        panel.strip(labels, columns)
    }

    /// The query itself: the whole list if it is short, and otherwise this sum's entries.
    fn wire(&self, current: SumId) -> Panel {
        let user = &self.parties.user;
        let layout = self.parties.layout();
        let server = current.vertex.server;
        let entry = |(sum, message): (SumId, Message)| {
            let entry = user.entry(sum, message);
            let is_current = current.messages.iter().any(|term| {
                sum.vertex == current.vertex
                    && layout.entry_of(current.messages, term)
                        == layout.entry_of(sum.messages, message)
            });
            (Text::from(entry.sign()) + entry.position().number().to_string())
                .with_default_role(if is_current { Role::Current } else { Role::Plain })
        };
        let count = layout.query_length();
        let (entries, which): (Vec<_>, _) = match count <= WHOLE.into() {
            true => (self.entries(server).collect(), ""),
            false => (
                current.messages.iter().take(4).map(|message| (current, message)).collect(),
                " Among them:",
            ),
        };
        Panel::new(say!("All that {server} is sent", server))
            .text(say!(
                "{count}, in a public order. The server builds every sum from that list.{which}",
                count = counted(count, "signed position"),
                which = which
            ))
            .text(Text::joined(entries.into_iter().map(entry), " "))
    }

    /// One term that reads each entry of a query, in the query's order.
    fn entries(&self, server: ServerId) -> impl Iterator<Item = (SumId, Message)> {
        let layout = self.parties.layout();
        layout.shape.vertices(server).flat_map(move |vertex| {
            let terms = |set: MessageSet| set.iter().map(move |message| (vertex.sum(set), message));
            let mut readers: Vec<_> =
                layout.shape.sums(vertex.level).iter().flat_map(terms).collect();
            let entry = |(sum, message): &(SumId, Message)| layout.entry_of(sum.messages, *message);
            readers.sort_by_key(entry);
            readers.dedup_by_key(|reader| entry(reader));
            readers
        })
    }
}

impl SumStage for SendStage {
    fn parties(&self) -> &TreeParties {
        &self.parties
    }

    fn visits(&self) -> &VisitOrder {
        &self.visits
    }

    fn scene_at(&self, step: u128, current: SumId) -> Scene<'_> {
        let layout = self.parties.layout();
        let keyed =
            if self.parties.user.secret.is_keyed() { " · π is keyed, not shuffled" } else { "" };
        Scene {
            main: Main::Grid(disguise_table(
                &self.parties,
                Order::SubBlocks,
                current,
                move |sum| self.visits.has_visited(sum, step),
            )),
            note: self.note(step, current),
            details: vec![
                self.secrets(current),
                self.wire(current),
                table::legend(&self.parties, &[(Mark::Current, "one sum, in both tables")]),
            ],
            status: say!(
                "upload {positions} to each server, {bytes} in all{keyed}",
                positions = counted(layout.query_length(), "signed position"),
                bytes = bytes(layout.upload_bytes()),
                keyed = keyed,
            ),
        }
    }
}
