//! The rates of one N, K and M.

use serde::Serialize;

use super::case::Case;
use crate::app::scene::Panel;
use crate::app::stages::ceiling;
use crate::app::stages::rate::{self, Contender};
use crate::engine::bounds::Scenario;
use crate::engine::catalog::Message;
use crate::hosts::native::cli::json::{CapacityFields, RateUnit};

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
    meets_model: bool,
    /// Why not, in words.
    shortfall: Option<String>,
}

#[derive(Serialize)]
struct Entropies {
    entropies: Vec<f64>,
    joint_entropy: f64,
    /// Equals `achievable_rate`. Scripts may still read the number under this older name.
    general_bound: f64,
    achievable_rate: f64,
}

impl Rates {
    pub fn of(case: &Case) -> Self {
        let servers = case.scenario.servers;
        let source = case.source().map(|source| Entropies {
            entropies: Message::up_to(case.messages).map(|own| source.entropy(own)).collect(),
            joint_entropy: source.joint_entropy(),
            general_bound: source.general_bound(servers),
            achievable_rate: source.general_bound(servers),
        });
        let (contenders, unit) = match source {
            Some(_) => (Vec::new(), RateUnit::Entropy),
            None => (case.contenders(), RateUnit::Symbols),
        };
        let schemes =
            contenders.into_iter().map(|Contender { name, cost, shortfall }| SchemeRate {
                scheme: name,
                rate: cost.rate().to_string(),
                least_length: cost.runs.positions,
                message_length: cost.runs.padded(),
                downloaded: cost.download,
                upload_bytes: cost.upload_bytes,
                meets_model: shortfall.is_none(),
                shortfall: shortfall.map(|own| own.to_string()),
            });
        let capacity = CapacityFields::new(&case.ceiling(), unit);
        Self { capacity, schemes: schemes.collect(), source }
    }
}

pub fn page(case: &Case) -> Panel {
    let Scenario { model, servers, datasets, .. } = case.scenario;
    let field = case.listing().map_or(String::new(), |listing| format!(", {}", listing.field()));
    let page = Panel::default()
        .text(format!("N = {servers}, K = {datasets}, M = {}{field}", case.messages));
    match case.source() {
        Some(source) => page.section(ceiling::entropies(source, servers, model)),
        None => page
            .section(rate::theorem(case.scenario))
            .section(rate::comparison(&case.contenders(), case.instance())),
    }
}
