//! Be the server: one θ's query turns into another's, one index at a time.

use std::ops::Range;

use crate::app::keys::JumpSize;
use crate::app::scene::notation::{Piece, check, subscripted, written};
use crate::app::scene::{
    Cell, Grid, Link, Main, Mark, Panel, Reading, Role, Scene, Spot, Text, say, texts,
};
use crate::app::stages::Chapter;
use crate::app::stages::sums::{Notation, Rows, label_headings};
use crate::engine::catalog::{Message, ServerId};
use crate::engine::construction::{
    Layout, MessageSet, Order, QueryTree, Relabelling, Shape, SumId, SymbolIndex, Variant, Vertex,
    flipped_by_rule,
};
use crate::engine::field::{Field, Sign};

/// One step for each slot of each vertex, server after server.
pub struct Relabel(Relabelling);

impl Relabel {
    /// Like the paper, it maps onto θ = 1; and from θ = 2 if that is the instance's own.
    pub fn new(own: QueryTree) -> Self {
        let tree = |theta| QueryTree::new(own.layout, theta);
        Self(Relabelling { from: tree(own.theta.max(Message::at(1))), to: tree(Message::FIRST) })
    }

    fn shape(&self) -> Shape {
        self.0.from.shape()
    }

    fn each(&self) -> u128 {
        self.shape().per_server(|level| self.shape().slots(level).count())
    }

    fn slot_at(&self, step: u128) -> (Vertex, MessageSet) {
        let shape = self.shape();
        let (vertex, rank) = shape.locate(
            ServerId::at((step / self.each()) as usize),
            step % self.each(),
            |level| shape.slots(level).count(),
        );
        (vertex, shape.slots(vertex.level).at(rank))
    }

    fn step_of(&self, vertex: Vertex, slot: MessageSet) -> u128 {
        let shape = self.shape();
        let layout = self.0.from.layout;
        let before = layout.before(vertex, |level| shape.slots(level).count());
        vertex.server.offset() as u128 * self.each()
            + before
            + shape.slots(vertex.level).rank(slot) as u128
    }

    fn vertex_steps(&self, step: u128) -> Range<u128> {
        let (vertex, _) = self.slot_at(step);
        let slots = self.shape().slots(vertex.level);
        let first = self.step_of(vertex, slots.at(0));
        first..first + slots.count() as u128
    }

    /// The first term that reads the slot of `step`.
    fn reader(&self, step: u128) -> (SumId, Message) {
        let (vertex, slot) = self.slot_at(step);
        let message = (self.shape().all() - slot).lowest().expect("a slot lacks a message");
        (vertex.sum(slot.with(message)), message)
    }

    fn cell(&self, step: u128, sum: SumId, column: usize) -> Cell {
        let Relabelling { from, to } = &self.0;
        let turn = |message| self.step_of(sum.vertex, sum.messages.without(message));
        let renamed = |message| {
            (turn(message) <= step)
                .then(|| self.0.apply(sum.vertex.server, from.term(sum, message)))
                .flatten()
        };
        let piece = |message: Message| {
            let term = [from, from, to][column].term(sum, message);
            let shown = if column == 1 { renamed(message) } else { Some(term) };
            let now = turn(message) == step;
            Piece {
                sign: shown.unwrap_or(term).sign,
                sign_changed: now && shown.is_some_and(|shown| shown.sign != term.sign),
                symbol: shown.map_or_else(
                    || format!("{message}·"),
                    |shown| subscripted(&message.to_string(), shown.index.0),
                ),
                role: match shown {
                    None => Role::Muted,
                    Some(_) if now => [Role::Current, Role::Changed, Role::Side][column],
                    Some(_) => Role::Plain,
                },
                link: None,
            }
        };
        let matched = column == 2
            && sum.messages.iter().all(|message| renamed(message) == Some(to.term(sum, message)));
        let mark = match column {
            0 if sum.messages.iter().any(|message| turn(message) == step) => Mark::Current,
            _ if matched => Mark::Equal,
            _ => Mark::None,
        };
        let text = written(
            sum.messages.iter().map(piece),
            Some(Notation(from).symbol_width(sum.vertex.level)),
        );
        Cell { mark, text, link: Some(Link::Sum(sum)), ..Cell::default() }
    }

    fn scene_at(&self, step: u128) -> Scene<'_> {
        let Relabelling { from, to } = &self.0;
        let (sum, message) = self.reader(step);
        let server = sum.vertex.server;
        let index = from.term(sum, message).index;
        let (image, flip) = self.0.image(server, index).unwrap_or((index, Sign::Plus));
        let rows = Rows { tree: from, order: Order::Public };
        let name = |tree: &QueryTree| say!("if you want {theta}", theta = tree.theta);
        let grid = Grid {
            title: say!("{server}'s query, before π and σ", server),
            label_headings: label_headings(rows.order),
            headings: texts![name(from), "renamed", name(to)],
            inseparable: true,
            reading: Reading::by_blocks(),
            rows: rows.count(),
            focus: Spot { row: rows.row_of(sum), column: 0 },
            value_width: 0,
            row: Box::new(move |row| rows.row(row, |level| Notation(from).symbol_width(level))),
            cell: Box::new(move |spot| self.cell(step, rows.sum(spot.row, server), spot.column)),
            caption: Box::new(|_| Text::default()),
        };
        let action = match (image == index, flip) {
            (true, Sign::Plus) => say!("Index {index} can keep its name.", index),
            (true, Sign::Minus) => say!(
                "Index {index} keeps its name, and its sign is flipped wherever it appears.",
                index
            ),
            (false, Sign::Plus) => {
                say!("Rename index {index} to {image} wherever it appears.", index, image)
            }
            (false, Sign::Minus) => say!(
                "Rename index {index} to {image} wherever it appears, and flip its sign.",
                index,
                image
            ),
        };
        let secrets = if from.layout.has_signs() { "π and σ" } else { "π" };
        let reason = match step % self.each() {
            last if last + 1 == self.each() => say!(
                "Now the two queries are equal. So anything that {server} receives is exactly as \
                 likely when you want {one} as when you want {other}.",
                server,
                one = from.theta,
                other = to.theta
            ),
            0 => say!(
                "You are {server}. Can you tell whether the user wants {one} or {other}? The user \
                 renames the indices at random, by {secrets}. So you cannot tell, if some \
                 renaming turns one query into the other.",
                server,
                one = from.theta,
                other = to.theta,
                secrets = secrets
            ),
            _ => say!(
                "This renaming is just another choice of {secrets}. Every choice is equally \
                 likely, and {server} cannot know which was made.",
                secrets = secrets,
                server
            ),
        };
        let text = if step.is_multiple_of(self.each()) {
            reason + " " + action
        } else {
            action + " " + reason
        };
        let note =
            Panel::new(Notation(from).whereabouts(sum.vertex) + " · be the server").text(text);
        Scene {
            main: Main::Grid(grid),
            note,
            details: vec![self.map_so_far(step)],
            status: Text::default(),
        }
    }

    fn map_so_far(&self, step: u128) -> Panel {
        let most = if self.shape().length() < 1000 { 20 } else { 4 };
        let first = (step - step % self.each()).max(step.saturating_sub(most - 1));
        let column = |turn: u128| {
            let (vertex, slot) = self.slot_at(turn);
            let index: SymbolIndex = self.0.from.slot(vertex, slot).0;
            let (image, flip) = self.0.image(vertex.server, index)?;
            let cells = texts![index, image, if flip == Sign::Minus { "−" } else { "" }];
            Some(
                cells
                    .into_iter()
                    .map(|cell| {
                        cell.with_default_role(if turn == step {
                            Role::Current
                        } else {
                            Role::Plain
                        })
                    })
                    .collect(),
            )
        };
        let panel = Panel::new("The renaming so far")
            .strip(texts!["index", "becomes", "flip"], (first..=step).filter_map(column));
        panel.then(Mark::Equal.text() + " marks a sum that now matches.")
    }
}

impl Chapter for Relabel {
    fn steps(&self) -> u128 {
        self.each() * self.shape().servers() as u128
    }

    fn scene(&self, step: u128) -> Scene<'_> {
        self.scene_at(step)
    }

    fn section(&self, step: u128, jump: JumpSize) -> Range<u128> {
        if jump == JumpSize::Block { 0..self.steps() } else { self.vertex_steps(step) }
    }

    fn subject(&self, step: u128) -> Option<SumId> {
        Some(self.reader(step).0)
    }

    /// The step for the same slot as `from` if `sum` reads that, and otherwise for its first slot.
    fn step_for(&self, sum: SumId, from: u128) -> Option<u128> {
        let reads_the_same = from < self.steps() && self.reader(from).0.messages == sum.messages;
        let slot = if reads_the_same {
            self.slot_at(from).1
        } else {
            sum.messages.without(sum.messages.highest()?)
        };
        Some(self.step_of(sum.vertex, slot))
    }
}

/// The sign-flipping rule of the general proof, on the paper's Example 4.
pub fn flipping_rule() -> Scene<'static> {
    let layout = Layout::new(Shape::new(2, 2, 6).expect("it is small"), Variant::Pc, Field::BYTES);
    let [from, to] = [3, 0].map(|theta| QueryTree::new(layout, Message::at(theta)));
    let vertex = Vertex { level: 4, server: ServerId::FIRST, branch: 0 };
    let sums: Vec<_> = from
        .sums_in(Order::SubBlocks, 4)
        .map(|set| vertex.sum(set))
        .filter(|&sum| from.is_desired(sum))
        .collect();
    let row = |&sum: &SumId| {
        let pieces = |flipped: bool| {
            let piece = move |term: crate::engine::construction::TreeTerm| {
                let sign_changed = flipped_by_rule(&from, sum, term.message);
                Piece {
                    sign: term.sign * Sign::minus_if(flipped && sign_changed),
                    sign_changed,
                    link: None,
                    ..Notation(&from).piece(sum, term)
                }
            };
            written(from.terms(sum).map(piece), Some(3))
        };
        let sub_block = from.sub_block(sum.messages);
        texts![format!("{}({})", sub_block.number, sub_block.delta), pieces(false), pieces(true)]
    };
    let agrees = sums.iter().all(|&sum| {
        let flipped = |term: crate::engine::construction::TreeTerm| {
            Relabelling { from, to }
                .apply(vertex.server, term)
                .map(|renamed| renamed.sign != term.sign)
        };
        from.terms(sum).all(|term| flipped(term) == Some(flipped_by_rule(&from, sum, term.message)))
    });
    let table = Panel::new("The paper's Example 4: M = 6, θ = 4, block 4")
        .table(texts!["S(Δd)", " as asked", " after the flips"], sums.iter().map(row));
    let note = Panel::new("Which signs to flip, in general").text(say!(
        "We want every sum to alternate, as if you wanted a. In an odd sub-block, flip the signs \
         to the right of {d}. In an even sub-block, flip the signs to the left of {d}. The \
         computed renaming agrees: {check}",
        d = Notation(&from).desired(),
        check = check(agrees),
    ));
    let why = Panel::new("Why σ can do that").text(
        "σ flips an index everywhere at once. The uses of one index stand left of d in one \
         sub-block, and right of d in the sub-block before. So the rule flips every use of that \
         index, or none.",
    );
    Scene { main: Main::Page(table), note, details: vec![why], status: Text::default() }
}
