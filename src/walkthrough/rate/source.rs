//! The rates of the paper's conclusion, for messages with a joint distribution.

use super::{Page, bars, ceiling, decimal};
use crate::catalog::Source;
use crate::instance::{Ceiling, Cost, Instance};
use crate::scheme::{Family, Message};
use crate::walkthrough::{Main, Panel, Role, Text, say};

pub fn entropies(source: &Source, servers: usize) -> Panel {
    let bits = |entropy: f64| Text::from(decimal(entropy) + " bits");
    let each = source
        .names
        .iter()
        .enumerate()
        .map(|(at, name)| (format!("H({name})").into(), bits(source.entropy(Message::at(at)))));
    let capacity = ceiling::in_full(&Ceiling::of_source(source, servers));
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

/// The measured rate, beside what the paper promises for this scheme.
pub fn measured(instance: &Instance, source: &Source, downloaded: u128) -> Text {
    let servers = instance.shape.servers();
    let (name, target) = match instance.scheme.family() {
        Family::Coded => ("the capacity is", instance.ceiling().figure.approximate()),
        _ => {
            ("on long messages it achieves (Hmin / Hmax)(1 − 1/N) =", source.general_bound(servers))
        }
    };
    let rate = instance.rate(downloaded).approximate();
    say!(
        "*{rate}* as measured, in entropy; {name} {target}{luck}",
        rate = decimal(rate),
        name = name,
        target = decimal(target),
        luck = if rate > target { ", which a lucky sample can pass" } else { "" },
    )
}

pub fn count(instance: &Instance, source: &Source, cost: Cost) -> Page {
    let (symbols, wanted) = (instance.listing().longest(), u128::from(instance.wanted()));
    let everything = (source.joint_entropy() * symbols as f64 / 8.0).round() as u128;
    let table = Panel::new("In bytes").text(say!(
        "A rate must hold whatever you want, so it counts the message with the least entropy: {symbols} symbol(s) of {bits} bits.",
        symbols,
        bits = decimal(source.entropy_range().0),
    ));
    let table = bars(
        table,
        &[
            ("all messages", everything, Role::Muted),
            ("downloaded", cost.download, Role::Side),
            ("wanted", wanted, Role::Desired),
        ],
    );
    let note = Panel::new("The rate").text(say!(
        "{wanted} byte(s) of information took {sent} bytes of answers: {rate}. The gap is chance and the coder's last \
         bytes, and shrinks with length. The command run codes a million symbols.",
        wanted,
        sent = cost.download,
        rate = measured(instance, source, cost.download),
    ));
    (Main::Page(table), note, vec![entropies(source, instance.shape.servers())])
}
