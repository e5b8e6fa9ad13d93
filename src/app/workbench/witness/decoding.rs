//! The sums that give each wanted symbol, or the symbols that nothing gives.

use std::ops::RangeInclusive;

use super::notation::{combination_text, sum_text, symbol, table_name};
use super::{FocusedSum, Judged, Witness};
use crate::app::scene::notation::{scaled, signed_terms};
use crate::app::scene::{Mark, Panel, Role, Text, say};
use crate::engine::design::TermAt;
use crate::engine::field::Sign;
use crate::engine::linear::{LinearSum, LinearTerm, ReducedTerm};

/// How many recipes stand round the selected one.
const SHOWN: u64 = 4;
/// Of the symbols that the user had already, in one recipe.
const MOST_KNOWN: usize = 12;

pub fn witness(judged: Judged, focus: FocusedSum) -> Witness {
    let Judged { design, verdicts } = judged;
    let fails = |&table: &usize| !verdicts.decodings[table].missing.is_empty();
    if let Some(table) = std::iter::once(focus.table).chain(0..design.tables.len()).find(fails) {
        return unreached(judged, table);
    }
    let table = &design.tables[focus.table];
    let selected = table.servers[focus.at.server.offset()].get(focus.at.row);
    let number = |term: &LinearTerm| table.want.number(term.message, term.index, verdicts.length);
    let number = selected.and_then(|sum| sum.terms.iter().find_map(number));
    let symbols = table.want.symbols(verdicts.length);
    let last = (number.unwrap_or(1) + 1).max(SHOWN).min(symbols);
    let shown = last.saturating_sub(SHOWN) + 1..=last;
    let mut note = recipes(judged, focus.table, shown, number);
    if symbols > SHOWN {
        note =
            note.text(Text::styled("Select a sum to see how its symbol comes out.", Role::Muted));
    }
    let recipe = number.and_then(|number| {
        let (message, index) = table.want.symbol(number, verdicts.length);
        verdicts.decodings[focus.table].recipe(design.unknowns().symbol_form(message, index))
    });
    let sums = recipe.into_iter().flatten().map(|(at, _)| at).collect();
    Witness { note, table: focus.table, sums, ..Witness::default() }
}

fn title(judged: Judged, table: usize) -> Text {
    say!("When you want {name}", name = table_name(judged.design, table))
}

/// For a table that decodes. The wanted symbols are numbered through one message after another.
pub fn recipes(
    judged: Judged,
    table: usize,
    numbers: RangeInclusive<u64>,
    selected: Option<u64>,
) -> Panel {
    let Judged { design, verdicts } = judged;
    numbers.fold(Panel::new(title(judged, table)), |panel, number| {
        let (message, index) = design.tables[table].want.symbol(number, verdicts.length);
        let recipe =
            verdicts.decodings[table].whole_recipe(design.unknowns().symbol_form(message, index));
        let (sums, known) = recipe.expect("the table decodes");
        let known_part = |&ReducedTerm { message, index, coefficient }: &ReducedTerm| {
            scaled(
                &design.field(),
                coefficient,
                "·",
                Text::styled(symbol(message, index), Role::Side),
            )
        };
        let known_parts = known.iter().take(MOST_KNOWN).map(known_part);
        let recipe = match sums.is_empty() && !known.is_empty() {
            true => signed_terms(known_parts) + ", which you knew already",
            false => known_parts.fold(
                combination_text(design, &design.tables[table], &sums),
                |text, (sign, term)| text + " " + sign + " " + term,
            ),
        };
        let mark = if selected == Some(number) { Mark::Current } else { Mark::None };
        panel.item(
            mark.text() + " " + Text::styled(symbol(message, index), Role::Desired) + " = ",
            recipe + if known.len() > MOST_KNOWN { " …" } else { "" },
        )
    })
}

pub fn unreached(judged: Judged, number: usize) -> Witness {
    const NAMED: usize = 12;
    let table = &judged.design.tables[number];
    let (want, length) = (&table.want, judged.verdicts.length);
    let missing = &judged.verdicts.decodings[number].missing;
    let is_missing = |term: &&LinearTerm| {
        let number = want.number(term.message, term.index, length);
        number.is_some_and(|number| missing.binary_search(&number).is_ok())
    };
    let stuck = table.sums().flat_map(|(at, sum)| {
        sum.terms.iter().filter(is_missing).map(move |term| TermAt {
            at,
            message: term.message,
            index: term.index,
        })
    });
    let terms: Vec<_> = stuck.collect();
    let names = missing.iter().map(|&number| want.symbol(number, length));
    let names = names.map(|(message, index)| Text::styled(symbol(message, index), Role::Bad));
    let names = Text::sample(names, missing.len() as u128, NAMED, ", ");
    let range = match (length, judged.design.stated_length) {
        (1, _) => Text::default(),
        (_, Some(_)) => say!(" Each message has {length} symbols.", length),
        (_, None) => {
            say!(" Each message has {length} symbols, as that is the highest index in use.", length)
        }
    };
    let mut note =
        Panel::new(title(judged, number)).text(say!("Nothing gives {names}.{range}", names, range));
    let first = terms.iter().min_by_key(|term| table.sum(term.at).terms.len());
    if let Some(&TermAt { at, message, index }) = first {
        let others = table
            .sum(at)
            .terms
            .iter()
            .filter(|term| (term.message, term.index) != (message, index));
        let rest = LinearSum { terms: others.copied().collect() };
        let rest = match rest.terms[..] {
            [only] => LinearSum { terms: vec![LinearTerm { sign: Sign::Plus, ..only }] },
            _ => rest,
        };
        let held = Text::styled(symbol(message, index), Role::Desired);
        let sum = sum_text(table.sum(at), want);
        let is_rest_known = judged.verdicts.decodings[number]
            .recipe(judged.design.unknowns().form(&rest))
            .is_some();
        note = note.text(match is_rest_known {
            true => say!("In {sum}, the factor of {held} comes to 0 in this field.", sum, held),
            false => say!(
                "To get {held} from {sum}, you must take away {rest}. But the other answers do \
                 not give {rest}.",
                sum,
                held,
                rest = sum_text(&rest, want)
            ),
        });
    }
    let sums = first.map(|term| term.at).into_iter().collect();
    Witness { note, table: number, sums, terms, asides: Vec::new() }
}
