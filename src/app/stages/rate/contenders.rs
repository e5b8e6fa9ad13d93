//! Every scheme on one instance, with a mark on those that its threat model rules out.

use crate::app::instance::Instance;
use crate::app::scene::{Mark, Panel, Role, Text, say, texts};
use crate::app::stages::ceiling::{decimal, rate_with_silence};
use crate::engine::bounds::{Scenario, Shortfall, ThreatModel};
use crate::engine::choice::Choice;
use crate::engine::construction::Shape;
use crate::engine::format::{bytes, listed};
use crate::engine::protocol::{Cost, Runs};
use crate::engine::schemes::Scheme;

pub struct Contender {
    pub name: &'static str,
    pub cost: Cost,
    /// With one, its rate is not to be compared with the model's capacity.
    pub shortfall: Option<Shortfall>,
}

impl Contender {
    pub const EVERYTHING: &str = "everything";

    /// Fetching all datasets from one server: `download` symbols, for a message of `length`.
    pub fn everything(scenario: Scenario, length: u64, download: u128) -> Self {
        Self {
            name: Self::EVERYTHING,
            cost: Cost::fixed(Runs::new(1, length), download, 0),
            shortfall: scenario.shortfall_of(ThreatModel::OF_DOWNLOADING_EVERYTHING),
        }
    }
}

/// The schemes that can run on `instance`, held to the model of `scenario`. The last is [`Contender::everything`].
pub fn contenders(instance: &Instance, scenario: Scenario) -> Vec<Contender> {
    let listing = instance.listing();
    let contender = |&scheme: &Scheme| Contender {
        name: scheme.name(),
        cost: instance.cost(scheme),
        shortfall: scenario.shortfall_of(scheme.threat_model(instance.size.tolerance())),
    };
    let able = Scheme::ALL.iter().filter(|&&scheme| instance.admits(scheme));
    able.map(contender)
        .chain([Contender::everything(scenario, listing.longest(), listing.total_symbols())])
        .collect()
}

/// What the mark means: a sentence for each shortfall, which names the schemes that have it.
pub fn shortfalls(marked: &[(&'static str, Shortfall)]) -> Vec<String> {
    let mut groups: Vec<(Shortfall, Vec<&str>)> = Vec::new();
    for &(name, shortfall) in marked {
        match groups.iter_mut().find(|group| group.0 == shortfall) {
            Some((_, names)) if names.contains(&name) => {}
            Some((_, names)) => names.push(name),
            None => groups.push((shortfall, vec![name])),
        }
    }
    let sentence = |(shortfall, names): (Shortfall, Vec<&str>)| {
        format!("{} {shortfall}: {}.", Mark::Dropped.text(), listed(names))
    };
    groups.into_iter().map(sentence).collect()
}

/// `instance` is the one that the schemes run on. Past their limits there is none.
pub fn comparison(contenders: &[Contender], instance: Option<&Instance>) -> Panel {
    let row = |&Contender { name, cost, shortfall }: &Contender| {
        let is_chosen = instance.is_some_and(|instance| name == instance.scheme.name());
        let role = if is_chosen && shortfall.is_none() { Role::Current } else { Role::Plain };
        let row = texts![
            shortfall.map_or(name.into(), |_| Text::from(name) + " " + Mark::Dropped.text()),
            cost.rate(),
            decimal(cost.rate().approximate()),
            cost.runs.positions,
            cost.download,
            bytes(cost.upload_bytes)
        ];
        row.into_iter().map(|text| text.with_default_role(role)).collect()
    };
    let header = texts!["scheme", "rate", "≈", "length", "download", "upload"];
    let table = Panel::new("The schemes side by side").figures(header, contenders.iter().map(row));
    let marked = contenders.iter().filter_map(|own| Some((own.name, own.shortfall?)));
    let table = shortfalls(&Vec::from_iter(marked)).into_iter().fold(table, Panel::text);
    let Some(instance) = instance else {
        return table.then("The rate is achieved. No scheme of this program runs at this size.");
    };
    let table = rate_with_silence(instance).into_iter().fold(table, Panel::text);
    let too_long = Shape::of(instance.size)
        .map_or(" pc, pir2 and pir1 need M at most 26, and N^M below 2^63.", |_| "");
    table.then(say!(
        "Each rate is achieved, and counts symbols. The length is the shortest message that a scheme takes. \
         The download is for messages of {count} symbol(s), padded to a multiple of that length. The scheme correlated \
         is for sources only.{too_long}",
        too_long,
        count = instance.listing().longest()
    ).with_default_role(Role::Muted))
}
