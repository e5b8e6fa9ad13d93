//! A design as a grid: a column for each server, and its tables one under another.

use std::collections::HashSet;
use std::rc::Rc;

use super::Editor;
use super::cursor::Cursor;
use crate::app::keys::Mode;
use crate::app::scene::notation::digit_count;
use crate::app::scene::{Cell, Grid, Link, Mark, Reading, Role, Row, Spot, TIE, Text};
use crate::app::shell::{Prompt, PromptPurpose, Shell};
use crate::app::workbench::witness::{Witness, chance, secrets, term_text};
use crate::engine::design::{Design, Shuffle};
use crate::engine::field::Sign;
use crate::engine::format::printable;
use crate::engine::linear::{LinearSum, LinearTerm, SumAt, SumTable};

/// Of a longer sum, only so many terms round the selected one are drawn.
const MOST_TERMS: usize = 40;

/// With the empty row.
fn height(table: &SumTable) -> usize {
    1 + table.servers.iter().map(Vec::len).max().unwrap_or(0)
}

/// The first row of each table, and then the number of rows.
fn starts(design: &Design) -> Vec<u128> {
    let ends = design.tables.iter().scan(0, |end, table| {
        *end += height(table) as u128;
        Some(*end)
    });
    std::iter::once(0).chain(ends).collect()
}

fn locate(starts: &[u128], spot: Spot) -> Cursor {
    let table = starts.partition_point(|&start| start <= spot.row).min(starts.len() - 1) - 1;
    Cursor { table, server: spot.column, row: (spot.row - starts[table]) as usize, term: 0 }
}

fn width(sum: &LinearSum) -> usize {
    let factor = |term: &LinearTerm| if term.factor == 1 { 0 } else { digit_count(term.factor) };
    let terms = sum.terms.iter().take(MOST_TERMS);
    terms.map(|term| 4 + factor(term) + digit_count(term.index)).sum::<usize>() - 2
}

impl Editor {
    pub(super) fn cursor_at(&self, spot: Spot) -> Cursor {
        locate(&starts(self.design()), spot)
    }

    pub fn grid<'a>(&'a self, witness: Option<&'a Witness>, shell: &'a Shell) -> Grid<'a> {
        const NARROWEST: usize = 12;
        let design = self.design();
        let starts = Rc::new(starts(design));
        let culprit =
            witness.filter(|_| self.on_verdicts).and_then(|witness| self.culprit(witness));
        let focus = culprit.map_or(self.draft.cursor, |culprit| culprit.within(design));
        let sums = design.tables.iter().flat_map(|table| table.servers.iter().flatten());
        let widest = sums.map(width).fold(NARROWEST, usize::max);
        let has_asides = witness.is_some_and(|witness| !witness.asides.is_empty());
        let listing = &design.messages.listing;
        let functions = design.messages.all().skip(listing.datasets());
        let functions = functions.map(|message| printable(&listing.describe(message)));
        let verdicts = self.verdicts().and_then(Result::ok);
        let marked: HashSet<_> =
            witness.iter().flat_map(|witness| &witness.sums).copied().collect();
        let row_starts = starts.clone();
        let row = move |row| {
            let cursor = locate(&row_starts, Spot { row, column: 0 });
            let want = design.tables[cursor.table].want;
            let odds = chance(design, cursor.table).map(|chance| format!("  {chance}"));
            Row {
                labels: vec![format!("{want}{}", odds.unwrap_or_default())],
                ruled: cursor.row == 0 && cursor.table > 0,
                widths: [widest; 2],
            }
        };
        Grid {
            title: Text::joined(functions.chain([secrets(design).into()]), " · "),
            label_headings: vec![
                if design.tosses_coins() { "want, chance" } else { "want" }.into(),
            ],
            headings: design.server_ids().map(Text::from).collect(),
            inseparable: false,
            rows: starts[design.tables.len()],
            focus: Spot { row: starts[focus.table] + focus.row as u128, column: focus.server },
            reading: Reading::default(),
            value_width: if has_asides { widest + 1 } else { 0 },
            row: Box::new(row),
            cell: Box::new(move |spot| {
                let place = locate(&starts, spot);
                let at = place.focus().at;
                let witness = witness.filter(|witness| witness.table == place.table);
                let is_redundant = verdicts
                    .as_ref()
                    .is_some_and(|all| all.decodings[place.table].is_redundant(at));
                let mark = match () {
                    () if witness.is_some() && marked.contains(&at) => Mark::Used,
                    () if is_redundant => Mark::Dropped,
                    () => Mark::None,
                };
                Cell {
                    mark,
                    fate: if is_redundant && mark == Mark::Used {
                        Mark::Dropped
                    } else {
                        Mark::None
                    },
                    text: self.cell_text(place, witness, shell.prompt.as_ref()),
                    value: aside(witness, at).unwrap_or_default(),
                    link: None,
                }
            }),
            caption: Box::new(|_| Text::default()),
        }
    }

    /// `witness` is about this table.
    fn cell_text(&self, place: Cursor, witness: Option<&Witness>, prompt: Option<&Prompt>) -> Text {
        let design = self.design();
        let cursor = self.draft.cursor;
        let is_selected = Cursor { term: 0, ..cursor } == place;
        let sum = match (prompt, place.sum(design)) {
            (Some(Prompt { purpose: PromptPurpose::Sum, input }), _) if is_selected => {
                return Text::from("\u{a0}")
                    + Text::styled(format!("{}_", input.value()), Role::Current);
            }
            (_, Some(sum)) => sum,
            _ if is_selected && prompt.is_none() && self.mode() == Mode::Blank => {
                return Text::from("\u{a0}") + Text::styled("type\u{a0}a\u{a0}sum", Role::Changed);
            }
            _ if place.row == place.column(design).len() => return Cell::waiting().text,
            _ => return Text::default(),
        };
        let selected = (is_selected && self.is_on_table()).then_some(cursor.term);
        // Under one shuffle a server sees which terms share an index, so the selected one's company is lit.
        let shares = (cursor.table, cursor.server) == (place.table, place.server)
            && design.shuffle == Shuffle::Shared;
        let company = cursor
            .sum(design)
            .filter(|_| shares && self.is_on_table())
            .map(|sum| sum.terms[cursor.term].index);
        let at = place.focus().at;
        let faults: Vec<_> =
            witness.iter().flat_map(|own| &own.terms).filter(|used| used.at == at).collect();
        let role = |number: usize, term: &LinearTerm| match () {
            () if selected == Some(number) => Role::Changed,
            () if faults
                .iter()
                .any(|used| (used.message, used.index) == (term.message, term.index)) =>
            {
                Role::Bad
            }
            () if company == Some(term.index) => Role::Side,
            () if term.message == design.tables[place.table].want => Role::Desired,
            () => Role::Plain,
        };
        let first = selected.unwrap_or(0) / MOST_TERMS * MOST_TERMS;
        let mut text = Text::from(if first > 0 { "…" } else { "" });
        for (number, term) in sum.terms.iter().enumerate().skip(first).take(MOST_TERMS) {
            text += match (number, term.sign) {
                (0, Sign::Plus) => TIE.to_string(),
                (0, Sign::Minus) => "−".into(),
                (_, sign) => format!("{TIE}{}{TIE}", Text::from(sign)),
            };
            text.push(term_text(term), role(number, term), Some(Link::Item(number)));
        }
        text + if sum.terms.len() > first + MOST_TERMS { "\u{a0}…" } else { "" }
    }
}

fn aside(witness: Option<&Witness>, at: SumAt) -> Option<Text> {
    let asides = witness.map_or(&[][..], |witness| &witness.asides);
    let found = asides.binary_search_by_key(&at, |aside| aside.0);
    found.ok().map(|place| asides[place].1.clone())
}
