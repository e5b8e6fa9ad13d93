//! A design as a grid: a column for each server of each table in a band.

use std::collections::HashSet;

use super::Editor;
use super::arrangement::{Arrangement, MOST_TERMS};
use super::cursor::Cursor;
use crate::app::keys::Mode;

use crate::app::scene::{Cell, Grid, Link, Mark, Reading, Role, Row, Spot, TIE, Text, say};
use crate::app::shell::{Prompt, PromptPurpose, Shell};
use crate::app::workbench::witness::{Judged, Witness, bracket_text, chance, secrets, wish};
use crate::engine::catalog::ServerId;
use crate::engine::design::{Design, Ruling, Shuffle};
use crate::engine::field::Sign;
use crate::engine::format::printable;
use crate::engine::linear::{LinearTerm, SumAt};

/// A column is as wide as its heading, so padded headings give each server the width that it needs.
fn headings(design: &Design, arrangement: &Arrangement) -> Vec<Text> {
    if arrangement.is_stacked() {
        return design.server_ids().map(Text::from).collect();
    }
    let padded = |(server, width): (ServerId, &usize)| {
        Text::from(format!("{:\u{a0}<1$}", server.to_string(), width - 1))
    };
    let one_table: Vec<_> = design.server_ids().zip(&arrangement.widths).map(padded).collect();
    vec![one_table; arrangement.abreast].concat()
}

/// What stands above a column where the tables are side by side. The chance is written once for each table.
fn caption(design: &Design, place: Cursor) -> Text {
    let want = Text::styled(wish(&design.tables[place.table]), Role::Desired);
    match chance(design, place.table).filter(|_| place.server == 0) {
        Some(chance) => say!("want {want}, {chance}", want, chance),
        None => say!("want {want}", want),
    }
}

impl Editor {
    /// For a grid with `room` characters in a line. What a witness writes beside the sums takes all the spare room.
    pub fn arrangement(&self, witness: Option<&Witness>, room: usize) -> Arrangement {
        Arrangement::new(self.design(), if has_asides(witness) { 0 } else { room })
    }

    pub fn grid<'a>(
        &'a self,
        arrangement: &'a Arrangement,
        witness: Option<&'a Witness>,
        shell: &'a Shell,
    ) -> Grid<'a> {
        let design = self.design();
        let is_stacked = arrangement.is_stacked();
        let culprit =
            witness.filter(|_| self.on_verdicts).and_then(|witness| self.culprit(witness));
        let focus = culprit.map_or(self.draft.cursor, |culprit| culprit.within(design));
        let widths = arrangement.widths.iter().copied();
        let width = if is_stacked {
            arrangement.stacked_width
        } else {
            widths.min().expect("there is a server")
        };
        let listing = &design.messages.listing;
        let functions = design.messages.all().skip(listing.datasets());
        let functions = functions.map(|message| printable(&listing.describe(message)));
        let verdicts = self.verdicts().and_then(Result::ok);
        let marked: HashSet<_> =
            witness.iter().flat_map(|witness| &witness.sums).copied().collect();
        let label_heading = if design.tosses_coins() { "want, chance" } else { "want" };
        let row = move |row| {
            let cursor =
                arrangement.cursor_at(Spot { row, column: 0 }).expect("a band has a table");
            let want = wish(&design.tables[cursor.table]);
            let odds = chance(design, cursor.table).map(|chance| format!("  {chance}"));
            Row {
                labels: Vec::from_iter(
                    is_stacked.then(|| format!("{want}{}", odds.unwrap_or_default())),
                ),
                ruled: cursor.row == 0 && cursor.table > 0,
                widths: [width; 2],
            }
        };
        Grid {
            title: Text::joined(functions.chain([secrets(design)]), " · "),
            label_headings: Vec::from_iter(is_stacked.then(|| label_heading.into())),
            headings: headings(design, arrangement),
            inseparable: !is_stacked,
            rows: arrangement.rows(),
            focus: arrangement.spot_of(focus),
            reading: Reading::default(),
            value_width: if has_asides(witness) { width + 1 } else { 0 },
            row: Box::new(row),
            cell: Box::new(move |spot| {
                let Some(place) = arrangement.cursor_at(spot) else { return Cell::default() };
                let at = place.focus().at;
                let witness = witness.filter(|witness| witness.table == place.table);
                let is_redundant =
                    verdicts.as_deref().and_then(Ruling::exhaustive).is_some_and(|all| {
                        all.decodings[Judged::new(design, all).typical_table(place.table)]
                            .is_redundant(at)
                    });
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
            caption: Box::new(move |spot| match arrangement.cursor_at(spot) {
                Some(place) if !is_stacked => caption(design, place),
                _ => Text::default(),
            }),
        }
    }

    /// `witness` is about this table.
    fn cell_text(&self, place: Cursor, witness: Option<&Witness>, prompt: Option<&Prompt>) -> Text {
        let design = self.design();
        let cursor = self.draft.cursor;
        let is_selected = Cursor { term: 0, ..cursor } == place;
        let sum = match (prompt, place.sum(design)) {
            (Some(Prompt { purpose: PromptPurpose::Sum, input, .. }), _) if is_selected => {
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
            .and_then(|sum| Some(sum.brackets().nth(cursor.term)?[0]))
            .filter(|term| !design.is_pad(term.message) && !design.assumptions.mixes)
            .map(|term| term.index);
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
            () if company == Some(term.index) && !design.is_pad(term.message) => Role::Side,
            () if design.tables[place.table].want.has(term.message) => Role::Desired,
            () => Role::Plain,
        };
        let first = selected.unwrap_or(0) / MOST_TERMS * MOST_TERMS;
        let mut text = Text::from(if first > 0 { "…" } else { "" });
        for (number, terms) in sum.brackets().enumerate().skip(first).take(MOST_TERMS) {
            let (sign, written) = bracket_text(terms);
            text += match (number, sign) {
                (0, Sign::Plus) => TIE.to_string(),
                (0, Sign::Minus) => "−".into(),
                (_, sign) => format!("{TIE}{}{TIE}", Text::from(sign)),
            };
            text.push(written, role(number, &terms[0]), Some(Link::Item(number)));
        }
        text + if sum.brackets().nth(first + MOST_TERMS).is_some() { "\u{a0}…" } else { "" }
    }
}

fn has_asides(witness: Option<&Witness>) -> bool {
    witness.is_some_and(|witness| !witness.asides.is_empty())
}

fn aside(witness: Option<&Witness>, at: SumAt) -> Option<Text> {
    let asides = witness.map_or(&[][..], |witness| &witness.asides);
    let found = asides.binary_search_by_key(&at, |aside| aside.0);
    found.ok().map(|place| asides[place].1.clone())
}
