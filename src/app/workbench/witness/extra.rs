//! What the user learns beyond the messages that are wanted or known.

use super::notation::{combination_text, sum_text, table_name};
use super::{FocusedSum, Judged, Witness};
use crate::app::scene::{Panel, Text, say};
use crate::engine::design::{Design, ExtraSymbol};
use crate::engine::linear::{Budget, LinearSum, LinearTerm, ReducedTerm, SumAt, SumTable};

const SHOWN: usize = 4;

pub const TITLE: &str = "What else you learn";

pub fn witness(Judged { design, verdicts }: Judged, focus: FocusedSum) -> Witness {
    let note = match verdicts.most_extra() {
        Some((_, 0)) => nothing(design),
        Some((table, count)) => {
            let name = table_name(design, table);
            let (note, sums) = examples(design, &design.tables[table], name, count);
            return Witness { note, table, sums, ..Witness::default() };
        }
        None => Panel::new(TITLE).text(say!(
            "That is undecided, as its ranks take more than {limit} steps.",
            limit = Budget::FULL.steps()
        )),
    };
    Witness { note, table: focus.table, ..Witness::default() }
}

pub fn nothing(design: &Design) -> Panel {
    Panel::new(TITLE).text(match design.assumptions.pads.is_empty() {
        true => "Nothing. Every answer follows from the messages that you want or know.",
        false => {
            "Nothing. Every combination of the answers has a pad left in it, or follows from the messages that you want or \
             know."
        }
    })
}

/// A few of the `count` extra symbols of a `table` without coins, and the sums that give them.
pub fn examples(
    design: &Design,
    table: &SumTable,
    name: Text,
    count: usize,
) -> (Panel, Vec<SumAt>) {
    let note = Panel::new(TITLE).text(say!(
        "When you want {name}, the answers also give {count} independent symbol(s) that you did not ask for:",
        name,
        count
    ));
    // The count may have come from ranks alone, and so the examples may pass the budget.
    let found = design
        .extra_symbols(table, design.length(), SHOWN, &mut { Budget::FULL })
        .unwrap_or_default();
    let line = |ExtraSymbol { sums, form }: &ExtraSymbol| {
        let term = |(&column, &coefficient)| {
            let (message, index) = design.unknowns().symbol_in(column);
            LinearTerm::of(&design.field(), ReducedTerm { message, index, coefficient })
        };
        match sums[..] {
            [(only, _)] => say!(
                "{sum}, from {server}",
                sum = sum_text(table.sum(only), &table.want),
                server = only.server
            ),
            _ => {
                combination_text(design, table, sums)
                    + " = "
                    + sum_text(&LinearSum { terms: form.iter().map(term).collect() }, &table.want)
            }
        }
    };
    let note = found.iter().fold(note, |note, symbol| note.item("  ", line(symbol)));
    let note = match count - found.len() {
        0 => note,
        more => note.item("  ", say!("… and {more} more", more)),
    };
    (note, found.iter().flat_map(|symbol| &symbol.sums).map(|&(at, _)| at).collect())
}
