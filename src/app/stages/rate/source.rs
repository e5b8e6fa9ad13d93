//! The rates of the paper's conclusion, for messages with a joint distribution.

use super::{Page, bars};
use crate::app::instance::Instance;
use crate::app::scene::{Main, Panel, Role, Text, say};
use crate::app::stages::ceiling::{decimal, entropies};
use crate::engine::catalog::Source;
use crate::engine::protocol::Cost;

/// The measured rate, beside what the paper promises for this scheme.
pub fn measured(instance: &Instance, source: &Source, downloaded: u128) -> Text {
    let servers = instance.size.servers();
    let sources =
        instance.scheme.profile().sources.expect("the scheme was checked to take a source");
    let target = (sources.rate)(source, servers);
    let is_capacity = decimal(target) == decimal(instance.ceiling().figure.approximate());
    let name = if is_capacity { "the capacity is" } else { "on long messages it achieves" };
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
    let symbols = instance.listing().longest();
    let wanted = u128::from(instance.wanted());
    let everything = (source.joint_entropy() * symbols as f64 / 8.0).round() as u128;
    let table = Panel::new("In bytes").text(say!(
        "A rate must hold whatever you want. So we count the message with the least entropy: \
         {symbols} symbol(s) of {bits} bits.",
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
        "You downloaded {sent} bytes to get {wanted} byte(s) of information. The rate is {rate}. \
         Chance and the coder's last bytes cause the gap, which shrinks on longer messages. The \
         command run codes a million symbols.",
        wanted,
        sent = cost.download,
        rate = measured(instance, source, cost.download),
    ));
    (
        Main::Page(table),
        note,
        vec![entropies(source, instance.size.servers(), instance.threat_model())],
    )
}
