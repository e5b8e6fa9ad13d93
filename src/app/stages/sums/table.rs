//! The paper's query table: a row for each sum of a server, and a column for each server.

use super::{Notation, TreeParties, vertex_name};
use crate::app::scene::notation::{Piece, sum_width, written};
use crate::app::scene::{
    Cell, Grid, Link, Main, Mark, Panel, Reading, Role, Row, Scene, Sources, Spot, Text, say, texts,
};
use crate::engine::catalog::{Message, ServerId};
use crate::engine::construction::{Order, QueryTree, SumId, Vertex};

/// Finds the sums of a table's rows.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    pub tree: &'a QueryTree,
    pub order: Order,
}

impl Rows<'_> {
    pub fn count(self) -> u128 {
        self.tree.layout.asked()
    }

    /// The vertex of `row` at `server`, and the row's rank in it.
    fn locate(self, row: u128, server: ServerId) -> (Vertex, usize) {
        let shape = self.tree.shape();
        shape.locate(server, row, |level| shape.sums(level).count())
    }

    pub fn sum(self, row: u128, server: ServerId) -> SumId {
        let (vertex, rank) = self.locate(row, server);
        vertex.sum(self.tree.sum_at(self.order, vertex.level, rank))
    }

    pub fn row_of(self, sum: SumId) -> u128 {
        let shape = self.tree.shape();
        self.tree.layout.before(sum.vertex, |level| shape.sums(level).count())
            + self.tree.rank_of(self.order, sum.messages) as u128
    }

    /// The rows of `vertex`, and of its like at the other servers.
    pub fn of_vertex(self, vertex: Vertex) -> std::ops::Range<u128> {
        let count = |level| self.tree.shape().sums(level).count();
        let start = self.tree.layout.before(vertex, count);
        start..start + count(vertex.level) as u128
    }

    /// The block and, in the paper's order, the sub-block, for cells whose symbols have `symbol_width`.
    pub fn row(self, row: u128, symbol_width: impl Fn(usize) -> usize) -> Row {
        let (vertex, rank) = self.locate(row, ServerId::FIRST);
        let mut labels = vec![vertex.level.to_string()];
        if self.order == Order::SubBlocks {
            let sub_block = self.tree.sub_block(self.tree.sum_at(self.order, vertex.level, rank));
            // The paper gives block 1 no sub-blocks, as it gets no signs.
            labels.push(if vertex.level == 1 {
                String::new()
            } else {
                format!("{}: {}", sub_block.number, place_of(self.tree.theta, sub_block.delta))
            });
        }
        Row {
            labels,
            ruled: rank == 0,
            widths: [sum_width(vertex.level, symbol_width(vertex.level)); 2],
        }
    }

    /// With two servers a block has one vertex at each, which needs no name.
    pub fn caption(self, row: u128, server: ServerId) -> Text {
        match self.tree.shape().servers() {
            ..=2 => Text::default(),
            _ => vertex_name(self.tree.shape(), self.locate(row, server).0).into(),
        }
    }

    fn spot_of(self, sum: SumId) -> Spot {
        Spot { row: self.row_of(sum), column: sum.vertex.server.offset() }
    }

    /// The sums of the vertex of `sum` that are near enough to share a screen with it.
    pub fn neighbours(self, sum: SumId) -> impl Iterator<Item = SumId> {
        const REACH: u128 = 40;
        let (row, all) = (self.row_of(sum), self.of_vertex(sum.vertex));
        let near = row.saturating_sub(REACH).max(all.start)..all.end.min(row + REACH);
        near.map(move |row| self.sum(row, sum.vertex.server)).filter(move |&other| other != sum)
    }

    /// For a table whose focus is made from `sums`, which `meaning` describes.
    pub fn made_from(
        self,
        meaning: &'static str,
        sums: impl IntoIterator<Item = SumId>,
    ) -> Reading {
        let spots = sums.into_iter().map(|sum| self.spot_of(sum)).collect();
        Reading { sources: Some(Sources { meaning, spots }), ..Reading::by_blocks() }
    }
}

/// Δ in words: `c 2nd`, or `no c`.
fn place_of(desired: Message, delta: usize) -> String {
    match delta {
        0 => format!("no {desired}"),
        1 | 21 => format!("{desired} {delta}st"),
        2 | 22 => format!("{desired} {delta}nd"),
        3 | 23 => format!("{desired} {delta}rd"),
        _ => format!("{desired} {delta}th"),
    }
}

pub fn label_headings(order: Order) -> Vec<Text> {
    match order {
        Order::SubBlocks => texts!["block", "sub-block"],
        _ => texts!["block"],
    }
}

/// The rows of the paper's table.
pub fn rows(parties: &TreeParties) -> Rows<'_> {
    Rows { tree: parties.tree(), order: Order::SubBlocks }
}

pub fn grid<'a>(
    parties: &'a TreeParties,
    title: impl Into<Text>,
    focus: Option<SumId>,
    cell: impl Fn(SumId) -> Cell + 'a,
) -> Grid<'a> {
    grid_in(Order::SubBlocks, parties, title, focus, cell)
}

pub fn grid_in<'a>(
    order: Order,
    parties: &'a TreeParties,
    title: impl Into<Text>,
    focus: Option<SumId>,
    cell: impl Fn(SumId) -> Cell + 'a,
) -> Grid<'a> {
    let rows = Rows { tree: parties.tree(), order };
    Grid {
        title: title.into(),
        label_headings: label_headings(order),
        headings: parties.tree().shape().server_ids().map(Text::from).collect(),
        inseparable: false,
        reading: Reading::by_blocks(),
        rows: rows.count(),
        focus: focus.map(|sum| rows.spot_of(sum)).unwrap_or_default(),
        value_width: 0,
        row: Box::new(move |row| rows.row(row, |level| parties.write().symbol_width(level))),
        cell: Box::new(move |spot| {
            let sum = rows.sum(spot.row, ServerId::at(spot.column));
            Cell { link: Some(Link::Sum(sum)), ..cell(sum) }
        }),
        caption: Box::new(move |spot| rows.caption(spot.row, ServerId::at(spot.column))),
    }
}

/// A grid with room for ` = value` after each sum.
pub fn grid_with_values<'a>(
    parties: &'a TreeParties,
    title: &'static str,
    focus: SumId,
    cell: impl Fn(SumId) -> Cell + 'a,
) -> Grid<'a> {
    Grid { value_width: 2 + parties.value_width(), ..grid(parties, title, Some(focus), cell) }
}

pub fn cell_of(
    write: Notation,
    sum: SumId,
    mark: Mark,
    pieces: impl Iterator<Item = Piece>,
) -> Cell {
    let text = written(pieces, Some(write.symbol_width(sum.vertex.level)));
    let text = match mark {
        Mark::None | Mark::Rebuilt | Mark::Equal => text,
        Mark::Current => text.with_default_role(Role::Current),
        Mark::Used => text.with_default_role(Role::Side),
        Mark::Dropped => struck(text),
    };
    Cell { mark, text, ..Cell::default() }
}

/// Only the symbols are struck out, as the stroke would hide a minus.
fn struck(mut sum: Text) -> Text {
    for span in &mut sum.spans {
        span.role = if span.text.contains(char::is_alphabetic) { Role::Dropped } else { Role::Bad };
    }
    sum
}

/// A sum in its final form.
pub fn cell(parties: &TreeParties, sum: SumId, mark: Mark) -> Cell {
    cell_of(parties.write(), sum, mark, parties.write().pieces(sum))
}

pub fn valued(cell: Cell, value: Text) -> Cell {
    Cell { value: Text::styled("= ", Role::Muted) + value, ..cell }
}

pub fn mark_for(sum: SumId, current: SumId, used: bool) -> Mark {
    match (sum == current, used) {
        (true, _) => Mark::Current,
        (_, true) => Mark::Used,
        _ => Mark::None,
    }
}

pub fn idle_scene(parties: &TreeParties, note: Panel) -> Scene<'_> {
    let main = Main::Grid(grid(parties, "Queries", None, |sum| cell(parties, sum, Mark::None)));
    Scene { main, note, details: vec![legend(parties, &[])], status: Text::default() }
}

/// Explains the table's labels, and the `marks` that this stage uses.
pub fn legend(parties: &TreeParties, marks: &[(Mark, &'static str)]) -> Panel {
    let desired = parties.write().desired();
    let mut labels = vec![
        ("block 2".into(), say!("its sums have 2 terms")),
        (
            format!("1: {}", place_of(parties.tree().theta, 2)).into(),
            say!("*sub-block* 1, where {desired} is the second term", desired),
        ),
    ];
    if parties.tree().shape().servers() > 2 {
        labels.push(("Q(1,2)".into(), say!("a *vertex*: Server 1's sums that build on Server 2")));
    }
    Panel::new("Reading the table").facts(
        labels
            .into_iter()
            .chain(marks.iter().map(|(mark, meaning)| (mark.text(), (*meaning).into()))),
    )
}
