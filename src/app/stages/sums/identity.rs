//! A redundant sum's identity, written in sums, in numbers and in minors.

use super::{TreeParties, Unknown};
use crate::app::scene::notation::{element, modulo, operand, scaled, signed_terms};
use crate::app::scene::{Panel, Role, Text, say, texts};
use crate::engine::construction::{Identity, MessageSet, Minor, SumId};
use crate::engine::field::{Element, Sign};

/// An identity is written whole if its sums have at most this many symbols between them.
const MOST_SYMBOLS: usize = 30;

/// The terms of `identity` to write, and how many are left out.
pub fn first_terms(identity: Identity) -> (Vec<(MessageSet, Element)>, usize) {
    let size = identity.size();
    let level = identity.target.size();
    if size * level <= MOST_SYMBOLS {
        return (identity.terms().collect(), 0);
    }
    let shown = (8 / level).max(1).min(size);
    (
        identity
            .minors()
            .take(shown)
            .map(|minor| (minor.sum, identity.coefficient(minor)))
            .collect(),
        size - shown,
    )
}

fn and_more(count: usize) -> Text {
    if count == 0 {
        Text::default()
    } else {
        say!(" + … {count} more", count).with_default_role(Role::Muted)
    }
}

/// `−(a₂ − c₃) + 2(b₂ − c₄)`.
pub fn in_sums(parties: &TreeParties, identity: Identity, sum: SumId) -> Text {
    let (terms, more) = first_terms(identity);
    let term = |(messages, factor)| {
        scaled(
            parties.field(),
            factor,
            "",
            parties.write().bracketed(sum.vertex.sum(messages)).with_default_role(Role::Side),
        )
    };
    signed_terms(terms.into_iter().map(term)) + and_more(more)
}

/// What `sum` would follow from: in sums, and with their answers put in.
pub fn sides(parties: &TreeParties, sum: SumId) -> [Text; 2] {
    let listing = parties.listing();
    let answer = |messages| {
        Text::styled(operand(listing, parties.answer(sum.vertex.sum(messages), 0)), Role::Side)
    };
    let Some(identity) = parties.identity(sum.messages) else {
        let function = sum.messages.lowest().expect("a sum has a term");
        let formula =
            listing.entry(function).formula.clone().expect("a dropped sum holds no dataset");
        let datasets =
            || listing.support(function).into_iter().map(|dataset| MessageSet::EMPTY.with(dataset));
        let given = |write: &dyn Fn(MessageSet) -> Text| match datasets().count() {
            0 => Text::from(formula.clone()),
            _ => Text::from(formula.clone()) + " at " + Text::joined(datasets().map(write), ", "),
        };
        return [
            given(&|dataset| {
                parties.write().sum(sum.vertex.sum(dataset)).with_default_role(Role::Side)
            }),
            given(&answer),
        ];
    };
    let (terms, more) = first_terms(identity);
    let numbers = terms
        .into_iter()
        .map(|(messages, factor)| scaled(parties.field(), factor, "·", answer(messages)));
    [in_sums(parties, identity, sum), signed_terms(numbers) + and_more(more)]
}

/// Adds the identity for `sum` to `panel`: in sums, then with the answers put in, then checked.
pub fn worked(panel: Panel, parties: &TreeParties, sum: SumId) -> Panel {
    let listing = parties.listing();
    let [in_sums, in_numbers] = sides(parties, sum);
    let actual = parties.at_server(sum, 0).map(|(_, total)| total);
    let verdict = match parties.rebuild(sum, 0) {
        Ok(value) => {
            let check = match (actual, parties.layout().is_dropped(sum)) {
                // A real server never says what it did not send.
                (None, _) => Text::default(),
                (Some(actual), true) if actual == value => Text::styled("✓", Role::Good),
                (Some(actual), false) if actual == value => {
                    Text::styled("which matches, but only for this data", Role::Bad)
                }
                (Some(actual), _) => {
                    say!("✗ but the sum is {actual}", actual = element(listing, actual))
                        .with_default_role(Role::Bad)
                }
            };
            say!(
                " = *{value}*{modulo} {check}",
                value = element(listing, value),
                modulo = modulo(listing),
                check
            )
        }
        Err(unknown) => Text::from(": ") + excuse(unknown),
    };
    let relation = if parties.layout().is_dropped(sum) { "= " } else { "≠ " };
    panel
        .item("  ", parties.write().sum(sum).with_default_role(Role::Current))
        .item(Text::from("  ") + relation, in_sums)
        .item("  = ", in_numbers + verdict)
}

pub fn excuse(unknown: Unknown) -> Text {
    let text = match unknown {
        Unknown::Working => "working it out…".into(),
        Unknown::TooLong => {
            say!(
                "not rebuilt here, as that takes more than {most} sums",
                most = TreeParties::MOST_TERMS
            )
        }
    };
    text.with_default_role(Role::Muted)
}

/// `−v(d,a)`, `+det v(cd,ab)`, or for a 2×2 minor its two products.
fn in_symbols(minor: Minor) -> Text {
    let (rows, columns): (Vec<_>, Vec<_>) =
        (minor.rows.iter().collect(), minor.columns.iter().collect());
    let entry = |column: usize, row: usize| format!("v({},{})", columns[column], rows[row]);
    let determinant = match rows.len() {
        1 => entry(0, 0),
        2 => format!("({}{} − {}{})", entry(0, 0), entry(1, 1), entry(1, 0), entry(0, 1)),
        _ => format!("det\u{a0}v({},{})", minor.columns, minor.rows),
    };
    Text::from(minor.sign) + determinant
}

/// Adds a table of the coefficients of `identity`, each as a signed minor and as a number.
pub fn minors(
    panel: Panel,
    parties: &TreeParties,
    identity: Identity,
    sum: SumId,
    most: usize,
) -> Panel {
    let row = |minor: Minor| {
        let factor = parties.field().balanced(identity.coefficient(minor));
        let sign = if factor < 0 { Sign::Minus.into() } else { Text::default() };
        texts![
            parties.write().sum(sum.vertex.sum(minor.sum)),
            in_symbols(minor),
            sign + factor.unsigned_abs().to_string()
        ]
    };
    let panel =
        panel.table(texts!["sum", "coefficient", "here"], identity.minors().take(most).map(row));
    match identity.size().saturating_sub(most) {
        0 => panel,
        more => panel.text(
            say!("… and {more} more, {size} in all.", more, size = identity.size())
                .with_default_role(Role::Muted),
        ),
    }
}

/// A panel with the minors behind the identity of `sum`, if it has a linear one.
pub fn minors_of(parties: &TreeParties, sum: SumId) -> Option<Panel> {
    const MOST_LISTED: usize = 10;
    let identity = parties.identity(sum.messages).filter(|_| parties.layout().is_dropped(sum))?;
    let panel = Panel::new(say!("The minors for {sum}", sum = parties.write().sum(sum))).text(say!(
        "Let v(x,y) be the amount of dataset y in function x. Each coefficient is a determinant \
         of such entries, a *minor*, with a sign."
    ));
    Some(minors(panel, parties, identity, sum, MOST_LISTED))
}

/// The sums that the identity for `current` needs, as far as they can share a screen with it.
pub fn used_nearby(parties: &TreeParties, current: SumId) -> impl Iterator<Item = SumId> {
    let nearby = super::table::rows(parties).neighbours(current);
    nearby.filter(move |&other| uses(parties, current, other))
}

/// Whether the identity for `current` really needs `other`.
pub fn uses(parties: &TreeParties, current: SumId, other: SumId) -> bool {
    let Some(identity) = parties.identity(current.messages) else {
        let needed = current
            .messages
            .iter()
            .map(|function| parties.listing().support(function).into_iter().collect());
        return other.vertex == current.vertex
            && needed.into_iter().any(|datasets| other.messages - datasets == MessageSet::EMPTY);
    };
    other.vertex == current.vertex
        && identity.involves(other.messages)
        && (!parties.is_small() || identity.coefficient(identity.minor(other.messages)) != 0)
}
