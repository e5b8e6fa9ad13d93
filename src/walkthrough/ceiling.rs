//! The one place that says what the best possible rate is known to be, and whose result that is.

use serde::Serialize;

use crate::catalog::{Content, Message, Source};
use crate::instance::{Ceiling, Figure, Ground, Instance};
use crate::scene::{Panel, Role, Text, say};

/// Short of this many characters, a fraction is easier to read than a decimal.
const LONGEST_FRACTION: usize = 40;

fn figure(ceiling: &Ceiling) -> String {
    let exact = Some(ceiling.figure.to_string()).filter(|exact| exact.len() < LONGEST_FRACTION);
    exact.unwrap_or_else(|| format!("≈ {}", decimal(ceiling.figure.approximate())))
}

/// `capacity 2/3`, or `upper bound 3/4`.
pub fn in_brief(ceiling: &Ceiling) -> Text {
    format!(
        "{} {}",
        if ceiling.is_capacity() { "capacity" } else { "upper bound" },
        figure(ceiling)
    )
    .into()
}

/// What follows the label "capacity".
pub fn in_full(ceiling: &Ceiling) -> Text {
    let value = Text::styled(figure(ceiling), Role::Good);
    match ceiling.ground {
        Ground::Linear(datasets) => {
            say!(
                "{value}, by the paper's Theorem 1 for {datasets} uniform dataset(s)",
                value,
                datasets
            )
        }
        Ground::TwoMessages => {
            say!("{value} = N·Hmin / (H(all) + (N−1)·Hmax), by the paper's conclusion", value)
        }
        Ground::Independent => {
            say!(
                "{value}, by Theorem 1, which for independent messages is Sun and Jafar's earlier result",
                value
            )
        }
        Ground::Everything => say!("{value}: here no scheme beats downloading everything", value),
        Ground::OneFunction => {
            say!(
                "{value}: an upper bound that pir2 reaches with one function of uniform datasets, and so the \
                 capacity. The paper does not state this case",
                value
            )
        }
        Ground::DatasetsAlone => {
            say!(
                "open; an upper bound is {value}, Sun and Jafar's earlier capacity for the datasets alone",
                value
            )
        }
        Ground::Chain => {
            say!("open; an upper bound is {value}, by our extension of the paper's converse", value)
        }
    }
}

/// What the paper does say, where it gives no capacity for a list of functions.
pub fn theorem_2(instance: &Instance) -> Option<Text> {
    let applies = instance.source().is_none()
        && matches!(instance.ceiling().ground, Ground::OneFunction | Ground::DatasetsAlone);
    applies.then(|| say!(
        "If no function has more entropy than a dataset, the capacity tends to 1 − 1/N as the number of \
         independent datasets grows."
    ))
}

/// Why a scheme that takes faults is not to be measured by the capacity alone.
pub fn price_of_tolerance(instance: &Instance) -> Option<Text> {
    Some(match instance.tolerance()?.is_default() {
        true => say!("Needing no list of functions, it stays below the capacity for any finite K."),
        false => say!(
            "The capacity here is the paper's, for servers that neither collude, lie nor fall silent. With such \
             servers it is only an upper bound."
        ),
    })
}

/// The capacity is for uniform data. Real data can often be compressed, and so fetched for less.
pub fn proviso(instance: &Instance) -> &'static str {
    if instance.listing().content == Content::Elements {
        ""
    } else {
        " without compressing the data"
    }
}

/// What follows a rate that falls short of it.
pub fn beside(ceiling: &Ceiling) -> Text {
    match ceiling.is_capacity() {
        true => say!(" achieved; the *capacity* is {value}", value = figure(ceiling)),
        false => say!(
            " achieved; the *capacity* is open, with the upper bound {value}",
            value = figure(ceiling)
        ),
    }
}

/// The same for programs.
#[derive(Serialize)]
pub struct CapacityFields {
    /// Null where it is open.
    pub capacity: Option<String>,
    /// The capacity itself, where that is known.
    upper_bound: String,
    capacity_note: String,
    /// What every rate beside it counts as wanted.
    rate_counts: &'static str,
}

impl CapacityFields {
    pub fn of(instance: &Instance) -> Self {
        let ceiling = instance.ceiling();
        let (figure, rate_counts) = match instance.source() {
            Some(_) => (Figure::Approximate(ceiling.figure.approximate()), "entropy"),
            None => (ceiling.figure.clone(), "symbols"),
        };
        Self {
            capacity: ceiling.is_capacity().then(|| figure.to_string()),
            upper_bound: figure.to_string(),
            capacity_note: Text::joined(
                [in_full(&ceiling)].into_iter().chain(price_of_tolerance(instance)),
                ". ",
            )
            .to_string(),
            rate_counts,
        }
    }
}

pub fn entropies(source: &Source, servers: usize) -> Panel {
    let bits = |entropy: f64| Text::from(decimal(entropy) + " bits");
    let each = source
        .names
        .iter()
        .enumerate()
        .map(|(at, name)| (format!("H({name})").into(), bits(source.entropy(Message::at(at)))));
    let capacity = in_full(&Ceiling::of_source(source, servers));
    let bound = say!(
        "achieves {value} = (Hmin / Hmax)(1 − 1/N)",
        value = decimal(source.general_bound(servers))
    );
    Panel::new("Entropy: the information in one symbol").facts(each.chain([
        ("H(all)".into(), bits(source.joint_entropy())),
        ("capacity".into(), capacity),
        ("nonlinear".into(), bound),
    ]))
}

pub fn decimal(rate: f64) -> String {
    format!("{rate:.4}")
}
