//! A sum in the symbols that its server stores, or the part of it that the server does not have.

use super::model::stored_functions;
use super::notation::{sum_text, table_name};
use super::{FocusedSum, Judged, Witness};
use crate::app::scene::notation::{scaled, signed_terms, subscripted};
use crate::app::scene::{Panel, Role, Text, say};
use crate::engine::catalog::ServerId;
use crate::engine::design::{Design, StoredTerm, TermAt, Unstored};
use crate::engine::format::printable;
use crate::engine::linear::LinearSum;

pub fn witness(Judged { design, verdicts }: Judged, focus: FocusedSum) -> Witness {
    let selected =
        verdicts.unstored.iter().find(|own| (own.table, own.at) == (focus.table, focus.at));
    if let Some(unstored) = selected.or(verdicts.unstored.first()) {
        return lacking(
            design,
            unstored,
            table_name(design, unstored.table),
            verdicts.unstored.len(),
        );
    }
    let server = focus.at.server;
    let note = Panel::new(say!("How {server} answers", server)).text(holdings(design, server));
    let selected = design.tables[focus.table].servers[server.offset()].get(focus.at.row);
    let note = match selected {
        _ if design.assumptions.stores.is_none() => note,
        Some(_) => note.item("  ", in_stored_symbols(design, focus)),
        None => note.text(Text::styled("Select a sum to see it in stored symbols.", Role::Muted)),
    };
    Witness { note, table: focus.table, ..Witness::default() }
}

fn holdings(design: &Design, server: ServerId) -> Text {
    match &design.assumptions.stores {
        None => say!("{server} stores all the data, so it can answer any sum.", server),
        Some(stores) => say!(
            "{server} stores {stored}.",
            server,
            stored = stored_functions(&stores[server.offset()])
        ),
    }
}

/// `a₈ + b₈ + c₆ = c₆ + (a + b)₈`, for a sum that its server can answer from a stated store.
pub fn in_stored_symbols(design: &Design, FocusedSum { table, at }: FocusedSum) -> Text {
    const MOST_TERMS: usize = 12;
    let table = &design.tables[table];
    let sum = LinearSum {
        terms: table
            .sum(at)
            .terms
            .iter()
            .filter(|term| !design.is_pad(term.message))
            .copied()
            .collect(),
    };
    let mut stored = design
        .store_of(at.server)
        .and_then(|store| store.answer(&sum).ok())
        .expect("the sum is stored");
    let is_a_letter = |formula: &str| formula.chars().count() == 1;
    if stored.iter().all(|term| is_a_letter(&term.function.formula)) {
        return say!(
            "{sum} needs only symbols that it stores as they are",
            sum = sum_text(&sum, &table.want)
        );
    }
    stored.sort_by_key(|term| (term.function.parts.first(), term.index));
    let term = |StoredTerm { function, index, factor }: &StoredTerm| {
        let formula = printable(&function.formula).replace(' ', "\u{a0}");
        let name = if is_a_letter(&formula) { formula } else { format!("({formula})") };
        scaled(&design.field(), *factor, "·", subscripted(&name, *index).into())
    };
    let more = if stored.len() > MOST_TERMS { " …" } else { "" };
    sum_text(&sum, &table.want)
        + " = "
        + signed_terms(stored.iter().take(MOST_TERMS).map(term))
        + more
}

/// `name` is that of the table. There are `count` such sums in all.
pub fn lacking(
    design: &Design,
    &Unstored { table: number, at, index }: &Unstored,
    name: Text,
    count: usize,
) -> Witness {
    let table = &design.tables[number];
    let at_index = table
        .sum(at)
        .terms
        .iter()
        .filter(|term| term.index == index && !design.is_pad(term.message));
    let part = LinearSum { terms: at_index.copied().collect() };
    let mut note = Panel::new(say!("What {server} cannot answer", server = at.server)).text(say!(
        "When you want {name}, {server} is asked for {sum}. {holdings} No combination of that gives {part}.",
        name,
        server = at.server,
        sum = sum_text(table.sum(at), &table.want),
        holdings = holdings(design, at.server),
        part = sum_text(&part, &table.want).with_role(Role::Bad)
    ));
    if count > 1 {
        note =
            note.text(say!("In all, {count} sums ask for what their server does not have.", count));
    }
    let terms = part.terms.iter().map(|term| TermAt { at, message: term.message, index }).collect();
    Witness { note, table: number, sums: vec![at], terms, asides: Vec::new() }
}
