//! A run that took place between real servers, for the explorer to step through.

use std::sync::Arc;

use super::{Input, Instance, Settings};
use crate::catalog::{Catalog, Listing};
use crate::error::{Error, Result};
use crate::field::Symbols;
use crate::protocol::{Answer, User};
use crate::random::Randomness;
use crate::scheme::Scheme;

#[derive(Debug)]
pub struct Fetched {
    pub listing: Listing,
    pub user: User,
    pub answers: Vec<Answer>,
    /// Known to match the catalog's hash.
    pub decoded: Symbols,
}

impl Fetched {
    /// The only settings that it has. `flags` name its servers.
    pub fn settings(self: &Arc<Self>, flags: Vec<String>) -> Settings {
        let tree = &self.user.tree;
        let theta = tree.theta.number().to_string();
        Settings {
            servers: tree.shape().servers(),
            theta,
            input: Input::Fetched(self.clone()),
            input_flags: flags,
            ..Settings::default()
        }
    }

    pub(super) fn instance(self: &Arc<Self>, settings: &Settings) -> Result<Instance> {
        let (own, tree) = (self.settings(settings.input_flags.clone()), &self.user.tree);
        if settings.servers != own.servers || settings.flags() != own.flags() {
            return Err(Error::input(
                "this run has already taken place, between real servers",
                "Quit, and start another with a new --theta",
            ));
        }
        Ok(Instance {
            settings: own,
            shape: tree.shape(),
            scheme: Scheme::Pc,
            theta: tree.theta,
            catalog: Catalog::elsewhere(self.listing.clone()),
            source: None,
            // For the privacy lab's own experiments. The run's secrets are the user's.
            randomness: Randomness::from_system()?,
        })
    }
}
