//! The query table for a terminal.

use super::rows::{PrintedQueries, QueryRow, title};
use crate::app::instance::Instance;
use crate::app::print::tabular::{DAGGER, DAGGER_LEGEND, Rule};
use crate::app::scene::notation::{sum_width, written};
use crate::app::scene::typeset::to_ascii;
use crate::app::stages::sums::Notation;
use crate::engine::construction::SumId;

const LABELS_WIDTH: usize = 11;

/// The query tables as plain text, line by line.
pub fn as_text(
    table: &PrintedQueries,
    instance: &Instance,
    ascii: bool,
) -> impl Iterator<Item = String> {
    let write = Notation(&table.tree);
    let deepest = table.deepest_block();
    let first_block = table.tree.shape().messages() * (write.symbol_width(1) + 2)
        + 2 * table.tree.layout.dropped(1);
    let width = 4 + sum_width(deepest, write.symbol_width(deepest)).max(first_block).max(10);
    let columns = move |block: &str, sub_block: &str, cells: Vec<String>| {
        cells
            .into_iter()
            .fold(format!("{block:3}{sub_block:8}"), |line, cell| format!("{line}{cell:width$}"))
    };
    let sum = move |&sum: &SumId| {
        let mark = if table.is_marked(sum) { " ✗" } else { "" };
        format!("{}{mark}", written(write.pieces(sum), Some(write.symbol_width(sum.vertex.level))))
    };
    let lines = move |row: QueryRow| {
        let starts_block = row.rule == Rule::Full;
        let block = if starts_block { row.block.to_string() } else { String::new() };
        let cells = row
            .cells
            .iter()
            .map(|sums| sums.iter().map(sum).collect::<Vec<_>>().join(","))
            .collect();
        [
            starts_block.then(|| "─".repeat(LABELS_WIDTH + width * table.servers.len() - 2)),
            row.captions.map(|names| {
                columns("", "", names.iter().map(|name| format!(" {name}")).collect())
            }),
            Some(columns(&block, &row.sub_block, cells)),
        ]
    };
    let servers = table.servers.iter().map(|server| format!(" {server}")).collect();
    let head = [
        title(instance),
        String::new(),
        columns("B", &format!("S(Δ{})", table.tree.theta), servers),
    ];
    let legend = table.has_marks().then(|| [String::new(), DAGGER_LEGEND.replace(DAGGER, "✗")]);
    let all = head
        .into_iter()
        .chain(table.rows().flat_map(lines).flatten())
        .chain(legend.into_iter().flatten());
    all.map(move |line| if ascii { to_ascii(&line) } else { line }.trim_end().to_owned() + "\n")
}
