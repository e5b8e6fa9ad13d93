//! The instance of each page.

use toml::Spanned;

use super::schema::Changes;
use super::source::{LessonText, named};
use crate::app::instance::{Instance, Sample, Setting, Settings};
use crate::engine::catalog::{Tolerance, number_or_name};
use crate::engine::error::{Error, Result};
use crate::engine::protocol::Conduct;

/// Which settings the file has left at their default. For the functions, an empty list says so.
#[derive(Clone, Copy, Debug)]
pub struct Unset {
    pub theta: bool,
    pub seed: bool,
}

/// Gives other settings in place of those that a file leaves unset.
pub type Variation<'a> = &'a dyn Fn(&Instance, Unset) -> Result<Settings>;

/// What the file has said so far.
pub struct PageInstance {
    settings: Settings,
    pub unset: Unset,
    pub instance: Instance,
}

impl PageInstance {
    pub fn nothing() -> Result<Self> {
        let settings = Settings { seed: Some(1), ..Settings::default() };
        Ok(Self { instance: settings.build()?, settings, unset: Unset { theta: true, seed: true } })
    }
}

impl LessonText<'_> {
    pub fn apply(self, changes: &Changes, before: &PageInstance) -> Result<PageInstance> {
        let start = |name: &String| {
            if name == "example-a" {
                Ok(Settings::default())
            } else {
                named::<Sample>(name, "starting point", &["example-a"])?.settings()
            }
        };
        let base =
            self.read_given(&changes.start, start)?.unwrap_or_else(|| before.settings.clone());
        let count = |value| self.read_given(value, |&count: &usize| Ok(count));
        if let Some(key) = changes.key_of_faults().filter(|_| self.format < 3) {
            let cause = format!("format {} has no such key", self.format);
            return Err(self.blame(key, Error::input(cause, "Start the lesson with format = 3")));
        }
        let mut faults = base.faults;
        for (numbers, conduct) in
            [(&changes.liars, Conduct::Lying), (&changes.mute, Conduct::Silent)]
        {
            faults = self
                .read_given(numbers, |numbers| faults.with_only(numbers, conduct))?
                .unwrap_or(faults);
        }
        let settings = Settings {
            faults,
            tolerance: Tolerance {
                colluding: count(&changes.colluding)?.unwrap_or(base.tolerance.colluding),
                lying: count(&changes.lying)?.unwrap_or(base.tolerance.lying),
                silent: count(&changes.silent)?.unwrap_or(base.tolerance.silent),
            },
            servers: count(&changes.servers)?.unwrap_or(base.servers),
            datasets: count(&changes.datasets)?.or(base.datasets),
            messages: count(&changes.messages)?.or(base.messages),
            theta: self
                .read_given(&changes.theta, |theta| Ok(theta.text()))?
                .unwrap_or(base.theta.clone()),
            field: self.read_given(&changes.field, |field| field.text().parse())?.or(base.field),
            functions: self
                .read_given(&changes.functions, |functions| Ok(functions.clone()))?
                .unwrap_or(base.functions.clone()),
            scheme: self
                .read_given(&changes.scheme, |scheme| named(scheme, "scheme", &[]))?
                .unwrap_or(base.scheme),
            seed: self.read_given(&changes.seed, |&seed| Ok(seed))?.or(before.settings.seed),
            ..base
        };
        let spans = [
            (Setting::Servers, changes.servers.as_ref().map(Spanned::span)),
            (Setting::Datasets, changes.datasets.as_ref().map(Spanned::span)),
            (Setting::Messages, changes.messages.as_ref().map(Spanned::span)),
            (Setting::Theta, changes.theta.as_ref().map(Spanned::span)),
            (Setting::Field, changes.field.as_ref().map(Spanned::span)),
            (Setting::Functions, changes.functions.as_ref().map(Spanned::span)),
            (Setting::Scheme, changes.scheme.as_ref().map(Spanned::span)),
            (Setting::Colluding, changes.key_of_faults()),
        ];
        // A stored lesson must open even where its θ could mean two messages.
        let outright = |mistake| {
            Settings { theta: number_or_name(&settings.theta), ..settings.clone() }
                .build()
                .map_err(|_| mistake)
        };
        let instance = settings.build().or_else(outright).map_err(|mistake| {
            // A setting from an earlier page can be made wrong by any change here.
            let own = spans
                .iter()
                .filter(|(setting, _)| *setting == mistake.setting)
                .chain(&spans)
                .find_map(|(_, span)| span.clone());
            self.blame(own.unwrap_or(0..0), mistake.error)
        })?;
        let unset = Unset {
            theta: changes.theta.is_none() && (before.unset.theta || changes.start.is_some()),
            seed: changes.seed.is_none() && before.unset.seed,
        };
        Ok(PageInstance {
            settings: Settings { theta: instance.settings.theta.clone(), ..settings },
            unset,
            instance,
        })
    }
}
