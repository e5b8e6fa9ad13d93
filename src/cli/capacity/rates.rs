//! The rates of one instance.

use serde::Serialize;

use crate::catalog::Size;
use crate::error::Result;
use crate::instance::{Instance, Settings};
use crate::scene::Panel;
use crate::schemes::Scheme;
use crate::walkthrough::ceiling::{self, CapacityFields};
use crate::walkthrough::rate;

#[derive(Serialize)]
pub struct Rates {
    #[serde(flatten)]
    capacity: CapacityFields,
    schemes: Vec<SchemeRate>,
    source: Option<Entropies>,
}

#[derive(Serialize)]
struct SchemeRate {
    scheme: &'static str,
    rate: String,
    least_length: u64,
    message_length: u64,
    downloaded: u128,
    upload_bytes: u128,
}

#[derive(Serialize)]
struct Entropies {
    entropies: Vec<f64>,
    joint_entropy: f64,
    /// The same number as the next, under its first name.
    general_bound: f64,
    achievable_rate: f64,
}

impl Rates {
    pub fn of(instance: &Instance) -> Self {
        let servers = instance.size.servers();
        let source = instance.source().map(|source| Entropies {
            entropies: instance.listing().all().map(|message| source.entropy(message)).collect(),
            joint_entropy: source.joint_entropy(),
            general_bound: source.general_bound(servers),
            achievable_rate: source.general_bound(servers),
        });
        let contenders = if source.is_some() { Vec::new() } else { rate::contenders(instance) };
        let schemes = contenders.into_iter().map(|(scheme, cost)| SchemeRate {
            scheme,
            rate: cost.rate().to_string(),
            least_length: cost.runs.positions,
            message_length: cost.runs.padded(),
            downloaded: cost.download,
            upload_bytes: cost.upload_bytes,
        });
        Self { capacity: CapacityFields::of(instance), schemes: schemes.collect(), source }
    }
}

pub fn page(instance: &Instance) -> Panel {
    let page = Panel::default().text(instance.parameters());
    match instance.source() {
        Some(source) => page.section(ceiling::entropies(source, instance.size.servers())),
        None => page.section(rate::theorem(instance)).section(rate::comparison(instance)),
    }
}

pub fn instance(settings: &Settings) -> Result<Instance> {
    Ok(settings.build().or_else(|mistake| whatever_the_scheme(settings).ok_or(mistake))?)
}

/// The capacity belongs to the problem, so the limits of a scheme are no reason to refuse. Between them,
/// these two read any functions and data, the second only with more than one server.
fn whatever_the_scheme(settings: &Settings) -> Option<Instance> {
    let under = |scheme, servers| Settings { scheme, servers, ..settings.clone() }.build().ok();
    let read = under(Scheme::Pir2, settings.servers)
        .or_else(|| under(Scheme::Nonlinear, settings.servers.max(2)))?;
    let size = Size::new(settings.servers, read.size.datasets(), read.size.messages()).ok()?;
    Some(Instance { size, ..read })
}
