//! How a design's sums, tables and secrets are written.

use std::cmp::Reverse;

use crate::app::scene::notation::{scaled, signed_terms, subscripted};
use crate::app::scene::{Role, TIE, Text, say};
use crate::engine::catalog::{Message, ServerId};
use crate::engine::design::{Design, Shuffle};
use crate::engine::field::Sign;
use crate::engine::format::listed;
use crate::engine::linear::{Combination, LinearSum, LinearTerm};
use crate::engine::protocol::Fraction;

pub fn symbol(message: Message, index: u64) -> String {
    subscripted(&message.to_string(), index)
}

/// A term without its sign.
pub fn term_text(term: &LinearTerm) -> String {
    let factor = if term.factor == 1 { String::new() } else { term.factor.to_string() };
    factor + &symbol(term.message, term.index)
}

/// A sum in one piece, with the symbols of `want` standing out. A sentence has no room for a very long one.
pub fn sum_text(sum: &LinearSum, want: Message) -> Text {
    const MOST_TERMS: usize = 12;
    let mut text = Text::default();
    for (place, term) in sum.terms.iter().enumerate().take(MOST_TERMS) {
        text += match (place, term.sign) {
            (0, Sign::Plus) => String::new(),
            (0, Sign::Minus) => "−".into(),
            (_, sign) => format!("{TIE}{}{TIE}", Text::from(sign)),
        };
        text.push(
            term_text(term),
            if term.message == want { Role::Desired } else { Role::Plain },
            None,
        );
    }
    text + if sum.terms.len() > MOST_TERMS { "\u{a0}…" } else { "" }
}

/// A sum as one operand: in brackets, unless it is a lone symbol.
pub fn operand(sum: &LinearSum, want: Message) -> Text {
    match sum.terms[..] {
        [LinearTerm { sign: Sign::Plus, factor: 1, .. }] => sum_text(sum, want),
        _ => Text::from("(") + sum_text(sum, want) + ")",
    }
}

/// `(a₂ + b₁) − b₁`.
pub fn combination_text(design: &Design, table: usize, combination: &Combination) -> Text {
    const MOST_SUMS: usize = 24;
    let table = &design.tables[table];
    let part =
        |&(at, factor)| scaled(&design.field(), factor, "·", operand(table.sum(at), table.want));
    // The longest sum is the one that is being cleared of the others.
    let mut ordered = combination.clone();
    ordered.sort_by_key(|&(at, _)| (Reverse(table.sum(at).terms.len()), at));
    let text = signed_terms(ordered.iter().take(MOST_SUMS).map(part));
    match combination.len().saturating_sub(MOST_SUMS) {
        0 => text,
        more => say!("{text} and {more} more sum(s)", text, more),
    }
}

/// How likely the user is to draw a table, if there is a choice.
pub fn chance(design: &Design, table: usize) -> Option<Fraction> {
    let table = &design.tables[table];
    let total = design.linear().total_weight(table.want);
    (total != table.weight).then(|| Fraction::new(table.weight, total))
}

/// A chance as a fraction, or as 0 or 1.
pub fn plainly(chance: Fraction) -> Text {
    if chance.denominator() == 1 { chance.numerator().into() } else { chance.into() }
}

/// `a`, or `a (table 2)` where there are several.
pub fn table_name(design: &Design, table: usize) -> Text {
    let want = design.tables[table].want;
    let number = design.tables_for(want).take_while(|&other| other <= table).count();
    let which = chance(design, table).map(|_| format!(" (table{TIE}{number})"));
    Text::from(want) + which.unwrap_or_default()
}

pub fn servers_name(servers: &[ServerId]) -> Text {
    match servers {
        [only] => (*only).into(),
        _ => format!("the pool of Servers {}", listed(servers.iter().map(|id| id.number()))).into(),
    }
}

pub fn times(count: usize) -> Text {
    match count {
        0 => "never".into(),
        1 => "once".into(),
        2 => "twice".into(),
        _ => say!("{count} times", count),
    }
}

/// What the user does to the table before sending it.
pub fn secrets(design: &Design) -> &'static str {
    match (design.shuffle, design.signs) {
        (Shuffle::Shared, true) => "one shuffle for all, random signs",
        (Shuffle::Shared, false) => "one shuffle for all",
        (Shuffle::Each, true) => "a shuffle for each letter, random signs",
        (Shuffle::Each, false) => "a shuffle for each letter",
        (Shuffle::None, true) => "no shuffle, random signs",
        (Shuffle::None, false) => "no shuffle",
    }
}
