//! The paper's Figure 2: a query with its indices left blank, which is the same for every θ.

use crate::app::keys::{Action, Direction};
use crate::app::scene::notation::{Piece, digit_count, subscripted, sum_width, written};
use crate::app::scene::{Cell, Grid, Main, Panel, Reading, Role, Row, Scene, Spot, Text, say};
use crate::app::stages::sums::{Rows, TreeParties, label_headings};
use crate::engine::construction::{Order, QueryTree, Relabelling, SumId, TreeTerm};
use crate::engine::field::Sign;

/// The number of the blank that stands for the index of `term`. It is found from that index alone.
fn blank(tree: &QueryTree, sum: SumId, term: TreeTerm) -> u64 {
    let (vertex, slot) = Relabelling { from: *tree, to: *tree }
        .slot_of(sum.vertex.server, term.index)
        .expect("a server sees the indices of its own sums");
    let slots = |level| tree.shape().slots(level);
    let earlier = tree.layout.before(vertex, |level| slots(level).count());
    earlier as u64 + slots(vertex.level).rank(slot) as u64 + 1
}

pub fn scene(parties: &TreeParties, focus: SumId) -> Scene<'_> {
    let tree = parties.tree();
    let write = parties.write();
    let server = focus.vertex.server;
    let rows = Rows { tree, order: Order::Public };
    // Four for the letter, the brackets and the i.
    let blank_width = 4 + digit_count(tree.shape().length());
    let cell = move |Spot { row, column }| {
        let sum = rows.sum(row, server);
        let piece = |term: TreeTerm| {
            let own = Piece { sign: Sign::Plus, link: None, ..write.piece(sum, term) };
            let symbol = format!("{}({})", term.message, subscripted("i", blank(tree, sum, term)));
            if column == 0 { own } else { Piece { symbol, role: Role::Plain, ..own } }
        };
        let width = if column == 0 { write.symbol_width(sum.vertex.level) } else { blank_width };
        Cell { text: written(tree.terms(sum).map(piece), Some(width)), ..Cell::default() }
    };
    let row = move |row| {
        let own = rows.row(row, |level| write.symbol_width(level));
        let blanks = sum_width(rows.sum(row, server).vertex.level, blank_width);
        Row { widths: [own.widths[0], blanks], ..own }
    };
    let grid = Grid {
        title: say!("{server}'s query, sorted by its letters", server),
        label_headings: label_headings(rows.order),
        headings: vec![
            say!("if you want {desired}", desired = write.desired()),
            "its skeleton".into(),
        ],
        inseparable: true,
        reading: Reading::by_blocks(),
        rows: rows.count(),
        focus: Spot { row: rows.row_of(focus), column: 0 },
        value_width: 0,
        row: Box::new(row),
        cell: Box::new(cell),
        caption: Box::new(|_| Text::default()),
    };
    let note = Panel::new("One skeleton for every θ").text(say!(
        "What can a server see through your shuffle? Only which indices are equal. So write a \
         blank for each index: i₁, i₂, …. Press {key} to want another message. The indices \
         change, but this *skeleton* of blanks does not.",
        key = Text::key(Action::Theta(Direction::Forward))
    ));
    Scene {
        main: Main::Grid(grid),
        note,
        details: Vec::new(),
        status: "This is the paper's Figure 2.".into(),
    }
}
