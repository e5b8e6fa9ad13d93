//! How a design's sums, tables and secrets are written.

use std::cmp::Reverse;

use crate::app::scene::notation::{scaled, signed_terms, subscripted};
use crate::app::scene::{Role, TIE, Text, say};
use crate::engine::catalog::{Message, ServerId};
use crate::engine::design::{Design, Shuffle, Thetas};
use crate::engine::field::Sign;
use crate::engine::format::listed;
use crate::engine::linear::{Combination, LinearSum, LinearTerm, SumTable, Want};
use crate::engine::protocol::Fraction;

pub fn symbol(message: Message, index: u64) -> String {
    subscripted(&message.to_string(), index)
}

/// One of a sum's [`LinearSum::brackets`], as the sign that stands before it and the rest: `2a₁`, or `(r + 1)a₁`.
pub fn bracket_text(terms: &[LinearTerm]) -> (Sign, String) {
    let first = terms[0];
    let name = symbol(first.message, first.index);
    match terms {
        [LinearTerm { coin: None, factor: 1, .. }] => (first.sign, name),
        [LinearTerm { coin: None, factor, .. }] => (first.sign, format!("{factor}{name}")),
        _ => (Sign::Plus, coins_text(terms) + &name),
    }
}

fn coins_text(terms: &[LinearTerm]) -> String {
    let parts = signed_terms(terms.iter().map(|term| (term.sign, term.multiplier().into())));
    format!("({parts})").replace(' ', "\u{a0}")
}

/// A sum in one piece, with the symbols of `want` standing out. A sentence has no room for a very long one.
pub fn sum_text(sum: &LinearSum, want: &Want) -> Text {
    const MOST_TERMS: usize = 12;
    let more = if sum.brackets().nth(MOST_TERMS).is_some() { "\u{a0}…" } else { "" };
    tied_sum(sum.brackets().take(MOST_TERMS).map(|terms| styled_bracket(terms, want))) + more
}

/// The whole of a sum. A bracket of coins stands once before the symbols that share it, as in `(r + 1)(a₁ + 2b₁)`.
#[cfg(feature = "cli")]
pub fn factored_text(design: &Design, sum: &LinearSum, want: &Want) -> Text {
    tied_sum(sum.products(design.field()).into_iter().map(
        |product| match product.others.is_empty() {
            true => styled_bracket(product.bracket, want),
            false => {
                let symbols = factored_text(design, &product.symbols(), want);
                (Sign::Plus, Text::from(coins_text(product.bracket)) + "(" + symbols + ")")
            }
        },
    ))
}

fn styled_bracket(terms: &[LinearTerm], want: &Want) -> (Sign, Text) {
    let LinearTerm { message, index, .. } = terms[0];
    let role = if want.has(message) { Role::Desired } else { Role::Plain };
    if let [LinearTerm { coin: None, .. }] = terms {
        let (sign, written) = bracket_text(terms);
        return (sign, Text::styled(written, role));
    }
    (Sign::Plus, Text::from(coins_text(terms)) + Text::styled(symbol(message, index), role))
}

fn tied_sum(parts: impl Iterator<Item = (Sign, Text)>) -> Text {
    let mut text = Text::default();
    for (place, (sign, part)) in parts.enumerate() {
        text += match (place, sign) {
            (0, Sign::Plus) => String::new(),
            (0, Sign::Minus) => "−".into(),
            (_, sign) => format!("{TIE}{}{TIE}", Text::from(sign)),
        };
        text += part;
    }
    // A user's coins can leave nothing of a sum.
    if text.is_empty() { "0".into() } else { text }
}

/// A sum as one operand: in brackets, unless it is a lone symbol.
pub fn operand(sum: &LinearSum, want: &Want) -> Text {
    match sum.terms[..] {
        [LinearTerm { sign: Sign::Plus, factor: 1, .. }] => sum_text(sum, want),
        _ => Text::from("(") + sum_text(sum, want) + ")",
    }
}

/// What follows "a query like": the first few sums that `servers` are asked for in `table`.
pub fn query_text(table: &SumTable, servers: &[ServerId]) -> Text {
    const MOST_SUMS: usize = 4;
    let sums = || servers.iter().flat_map(|&server| table.sums_of(server));
    match sums().count() {
        0 => "the empty one".into(),
        count => Text::sample(
            sums().map(|(_, sum)| sum_text(sum, &table.want)),
            count as u128,
            MOST_SUMS,
            ", ",
        ),
    }
}

/// `(a₂ + b₁) − b₁`.
pub fn combination_text(design: &Design, table: &SumTable, combination: &Combination) -> Text {
    const MOST_SUMS: usize = 24;
    let part =
        |&(at, factor)| scaled(&design.field(), factor, "·", operand(table.sum(at), &table.want));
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
    let total: u64 = design.tables_like(table).map(|other| design.tables[other].weight).sum();
    let weight = design.tables[table].weight;
    (total != weight).then(|| Fraction::new(weight, total))
}

/// The [`chance`] of every table, in one pass.
pub fn chances(design: &Design) -> Vec<Option<Fraction>> {
    let thetas = Thetas::of(design);
    let weights = design
        .tables
        .iter()
        .zip(&thetas.of_table)
        .map(|(table, &theta)| (table.weight, thetas.total_weights[theta]));
    weights.map(|(weight, total)| (total != weight).then(|| Fraction::new(weight, total))).collect()
}

/// A chance as a fraction, or as 0 or 1.
pub fn plainly(chance: Fraction) -> Text {
    if chance.denominator() == 1 { chance.numerator().into() } else { chance.into() }
}

/// What a table is for, as its label: `a`, `a,b`, or `a knowing c`.
pub fn wish(table: &SumTable) -> String {
    let known = Want::of(table.knows.iter().copied());
    table.want.letters()
        + &known.map(|known| format!(" knowing {}", known.letters())).unwrap_or_default()
}

/// What follows "when you want": `a`, or `a and know b` where what is known is a secret too.
pub fn theta_name(design: &Design, table: usize) -> Text {
    match design.theta(table) {
        (want, []) => want.into(),
        (want, known) => say!("{want} and know {known}", want, known = listed(known)),
    }
}

/// `a`, or `a (table 2)` where there are several, with the table's number in the file. Any coins must have been drawn.
pub fn table_name(design: &Design, table: usize) -> Text {
    let draws = design.draws().expect("the coins have been drawn");
    qualified_name(design, table, draws, &design.coins_in(table))
}

/// The name of a `table` whose coins came out as `coins`. Each table of the file is `draws` tables of `design`.
pub fn qualified_name(design: &Design, table: usize, draws: usize, coins: &[u64]) -> Text {
    let own = &design.tables[table];
    let alike = design
        .tables_for(&own.want)
        .filter(|&other| other % draws == 0 && design.tables[other].knows == own.knows);
    let number = table / draws + 1;
    let known = (!own.knows.is_empty()).then(|| format!("knowing{TIE}{}", listed(&own.knows)));
    let which = (alike.count() > 1).then(|| format!("table{TIE}{number}"));
    let coins = design
        .assumptions
        .coins
        .iter()
        .zip(coins)
        .map(|(coin, value)| format!("{coin}{TIE}={TIE}{value}"));
    let details: Vec<_> = known.into_iter().chain(which).chain(coins).collect();
    Text::from(&own.want)
        + if details.is_empty() { String::new() } else { format!(" ({})", details.join(", ")) }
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
pub fn secrets(design: &Design) -> String {
    let secret = if design.assumptions.mixes { "mixing matrix" } else { "shuffle" };
    let shuffle = match &design.shuffle {
        Shuffle::Shared => format!("one {secret} for all"),
        Shuffle::Each => format!("a {secret} for each letter"),
        Shuffle::Groups(_) => format!("a {secret} for each of {}", design.shuffle),
        Shuffle::None => "no shuffle".into(),
    };
    shuffle + if design.signs && !design.assumptions.mixes { ", random signs" } else { "" }
}
