//! One private computation to run or explore: the settings that a person chose, checked.

mod capacity;
mod cost;
mod fetched;
mod run;
mod samples;
mod settings;

pub use capacity::{Ceiling, Figure, Ground};
pub use cost::Cost;
pub use fetched::Fetched;
pub use run::{CodedRun, MaskedParties, Record};
pub use samples::Sample;
pub use settings::{Input, Mistake, Setting, Settings};

use std::sync::Arc;

use crate::catalog::{Catalog, Listing, Source};
use crate::error::Result;
use crate::protocol::{Secret, User};
use crate::random::Randomness;
use crate::scheme::{Family, Layout, Message, QueryTree, Scheme, Shape};

#[derive(Clone)]
pub struct Instance {
    pub settings: Settings,
    pub shape: Shape,
    pub scheme: Scheme,
    pub theta: Message,
    pub catalog: Catalog,
    /// The distribution that the messages are drawn from, if they are.
    pub source: Option<Arc<Source>>,
    pub randomness: Randomness,
}

impl Instance {
    pub fn listing(&self) -> &Listing {
        self.catalog.listing()
    }

    /// `pc, N = 2, K = 2, M = 4, F_7`.
    pub fn summary(&self) -> String {
        format!("{}, {}", self.scheme, self.problem())
    }

    /// The same without the scheme.
    pub fn problem(&self) -> String {
        let shape = self.shape;
        format!(
            "N = {}, K = {}, M = {}, {}",
            shape.servers(),
            shape.datasets(),
            shape.messages(),
            self.listing().field()
        )
    }

    /// Whether `scheme` could run on the same data and functions.
    pub fn admits(&self, scheme: Scheme) -> bool {
        match scheme.family() {
            Family::Masked => self.shape.servers() > 1,
            Family::Coded => self.source.is_some() && self.shape.messages() == 2,
            Family::Sums => {
                self.source.is_none()
                    && self.shape.check_length().is_ok()
                    && (scheme != Scheme::Pc || self.listing().linear().is_ok())
            }
        }
    }

    /// The same with at most `symbols` drawn from its source, for whoever must have a run at once.
    pub fn shortened(self, symbols: u64) -> Result<Self> {
        if self.source.is_none() || self.listing().longest() <= symbols {
            return Ok(self);
        }
        let short = Settings { length: Some(symbols), ..self.settings.clone() }.build()?;
        Ok(Self { settings: self.settings, ..short })
    }

    pub fn layout(&self) -> Layout {
        self.listing().layout(self.shape, self.scheme)
    }

    pub fn tree(&self) -> QueryTree {
        QueryTree::new(self.layout(), self.theta)
    }

    /// The user of a whole run, with π shuffled in full.
    pub fn user(&self) -> Result<User> {
        User::with_secret(
            self.listing(),
            self.tree(),
            Secret::shuffled(self.layout(), &self.randomness),
        )
    }

    /// The run between real servers that this instance shows, if it does.
    pub fn fetched(&self) -> Option<&Fetched> {
        if let Input::Fetched(fetched) = &self.settings.input { Some(fetched) } else { None }
    }

    /// A user for looking at single sums, who is ready at once whatever the size.
    pub fn instant_user(&self) -> Result<User> {
        if let Some(fetched) = self.fetched() {
            return Ok(fetched.user.clone());
        }
        User::with_secret(
            self.listing(),
            self.tree(),
            Secret::at_once(self.layout(), &self.randomness),
        )
    }
}
