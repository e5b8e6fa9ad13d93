//! A server's view, written as it arrives.

use crate::app::scene::notation::{Clue, seen_sum};
use crate::app::scene::{Cell, Grid, Mark, Reading, Role, Row, Spot, Text, texts};
use crate::engine::protocol::{SeenSum, View};

pub fn cell(sum: &SeenSum, tells: impl Fn(usize) -> Option<Clue>) -> Cell {
    let text = seen_sum(sum, tells);
    if sum.dropped {
        Cell { mark: Mark::Dropped, text: text.with_default_role(Role::Bad), ..Cell::default() }
    } else {
        Cell { text, ..Cell::default() }
    }
}

/// A table with a row for each sum of `view`, and of any other view of the same form.
pub fn grid(
    title: Text,
    headings: Vec<Text>,
    view: &View,
    focus: usize,
    cell: impl Fn(Spot) -> Cell + 'static,
) -> Grid<'static> {
    let width = |sum: &SeenSum| {
        seen_sum(sum, |_| None).spans.iter().map(|span| span.text.chars().count()).sum::<usize>()
            + 2
    };
    let kinds: Vec<_> = view.iter().map(|sum| (sum.server, sum.terms.len())).collect();
    let widths: Vec<_> = view
        .chunk_by(|x, y| x.terms.len() == y.terms.len())
        .flat_map(|block| vec![width(&block[block.len() - 1]); block.len()])
        .collect();
    let row = move |row: u128| {
        let at = row as usize;
        Row {
            labels: vec![kinds[at].0.number().to_string()],
            ruled: at == 0 || kinds[at - 1] != kinds[at],
            widths: [widths[at]; 2],
        }
    };
    Grid {
        title,
        label_headings: texts!["server"],
        headings,
        inseparable: true,
        reading: Reading::default(),
        rows: view.len() as u128,
        focus: Spot { row: focus as u128, column: 0 },
        value_width: 0,
        row: Box::new(row),
        cell: Box::new(cell),
        caption: Box::new(|_| Text::default()),
    }
}
