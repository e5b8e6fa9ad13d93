//! One N, K and M. The capacity belongs to the problem, so the limits of a scheme are no reason to refuse it.

use crate::app::instance::{Input, Instance, Settings};
use crate::app::stages::rate::{self, Contender};
use crate::engine::bounds::{Ceiling, FunctionClass, Scenario, ThreatModel};
use crate::engine::catalog::{Listing, Size, Source, Tolerance};
use crate::engine::error::{Error, ErrorKind, Result};
use crate::engine::schemes::Scheme;

pub struct Case {
    pub scenario: Scenario,
    pub messages: usize,
    /// The messages as some scheme read them, perhaps for fewer servers. `None` if they are too many to list.
    read: Option<Instance>,
}

impl Case {
    pub fn new(settings: &Settings) -> Result<Self> {
        let refusal = match settings.build() {
            Ok(instance) => return Ok(Self::of(instance.scenario(), instance)),
            Err(mistake) => Error::from(mistake),
        };
        let (model, servers) = (threat_model(settings)?, settings.servers);
        match read_by_any_scheme(settings) {
            Ok(read) => Ok(Self::of(Scenario { model, servers, ..read.scenario() }, read)),
            Err(error) if error.kind() == ErrorKind::TooLarge => {
                Self::unlisted(settings, model).unwrap_or(Err(error))
            }
            Err(error) if refusal.kind() == ErrorKind::TooLarge => Err(error),
            Err(_) => Err(refusal),
        }
    }

    fn of(scenario: Scenario, read: Instance) -> Self {
        Self { scenario, messages: read.size.messages(), read: Some(read) }
    }

    /// Random datasets with the default functions, which are linear, need no list.
    fn unlisted(settings: &Settings, model: ThreatModel) -> Option<Result<Self>> {
        let needs_no_list =
            matches!(settings.input, Input::Random) && settings.functions.is_empty();
        let datasets = settings.datasets.unwrap_or(Settings::DEFAULT_DATASETS);
        let messages =
            settings.messages.unwrap_or(datasets.saturating_add(Settings::DEFAULT_FUNCTIONS));
        let functions = FunctionClass::linear(datasets, messages);
        let scenario = Scenario { model, servers: settings.servers, datasets, functions };
        needs_no_list.then(|| match messages < datasets {
            true => Err(Error::input(
                format!("M = {messages} is less than K = {datasets}, but every dataset is itself a message"),
                format!("Choose M of at least {datasets}, or a smaller K"),
            )),
            false => Ok(Self { scenario, messages, read: None }),
        })
    }

    pub fn listing(&self) -> Option<&Listing> {
        self.read.as_ref().map(Instance::listing)
    }

    pub fn source(&self) -> Option<&Source> {
        self.read.as_ref()?.source().map(|source| &**source)
    }

    /// What the schemes can be tried on, if N is within their limit.
    pub fn instance(&self) -> Option<&Instance> {
        self.read.as_ref().filter(|read| read.size.servers() == self.scenario.servers)
    }

    pub fn ceiling(&self) -> Ceiling {
        let Scenario { model, servers, .. } = self.scenario;
        match self.source() {
            Some(source) => Ceiling::of_source(source, servers, model),
            None => self.scenario.ceiling(),
        }
    }

    /// For functions of datasets. A source has other rates.
    pub fn contenders(&self) -> Vec<Contender> {
        let scenario = self.scenario;
        match (self.instance(), self.listing()) {
            (Some(instance), _) => rate::contenders(instance, scenario),
            (None, Some(own)) => {
                vec![Contender::everything(scenario, own.longest(), own.total_symbols())]
            }
            (None, None) => vec![Contender::everything(scenario, 1, scenario.datasets as u128)],
        }
    }
}

/// What the flags ask for, whether or not their scheme can do it.
fn threat_model(settings: &Settings) -> Result<ThreatModel> {
    let Settings { scheme, tolerance, servers, .. } = *settings;
    if servers == 0 {
        return Err(Error::input("N = 0 is out of range", "Choose 1 or more servers"));
    }
    let own = scheme.threat_model(tolerance);
    let (cause, cure) = match () {
        () if tolerance.is_default() => return Ok(own),
        () if own == ThreatModel::Symmetric || matches!(settings.input, Input::Source(_)) => (
            "with symmetric privacy or a source, this program knows no bound for servers that collude, lie or \
             fall silent"
                .to_owned(),
            "Leave out --colluding, --lying and --silent".to_owned(),
        ),
        () if servers <= tolerance.price() => (
            format!(
                "{tolerance} needs more than T + 2B + U = {} servers, and there are {servers}",
                tolerance.price()
            ),
            format!("Choose N of {} or more", tolerance.price() + 1),
        ),
        () => return Ok(ThreatModel::Tolerating(tolerance)),
    };
    Err(Error::input(cause, cure))
}

/// Between them, these schemes read any functions and data. The result has the settings' own N and tolerance,
/// if any scheme can have so many servers.
fn read_by_any_scheme(settings: &Settings) -> Result<Instance> {
    let under = |scheme, servers, tolerance| {
        Settings { scheme, servers, tolerance, ..settings.clone() }.build().map_err(Error::from)
    };
    let Settings { servers, tolerance, .. } = *settings;
    let fitting =
        if tolerance.is_default() { Scheme::for_polynomials() } else { Scheme::for_faults() };
    let allowed = if (2..=Size::MOST_SERVERS).contains(&servers) { servers } else { 2 };
    let read = under(fitting, servers, tolerance)
        .or_else(|_| under(Scheme::for_any_messages(), allowed, Tolerance::default()))
        .or_else(|error| match error.kind() {
            ErrorKind::TooLarge => {
                under(Scheme::for_most_datasets(), allowed, Tolerance::default())
            }
            _ => Err(error),
        })?;
    let size = Size::new(servers, read.size.datasets(), read.size.messages());
    Ok(Instance {
        size: size.and_then(|size| size.tolerating(tolerance)).unwrap_or(read.size),
        ..read
    })
}
