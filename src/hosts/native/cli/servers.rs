//! The flags that name real servers, and one computation with them.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;

use super::memory::MemoryFlag;
use super::output::{progress_bar, remark};
use crate::app::instance::{Fetched, Instance, Settings};
use crate::engine::catalog::{Listing, Message, Tolerance};
use crate::engine::error::Result;
use crate::engine::random::Randomness;
use crate::engine::schemes::Scheme;
use crate::engine::schemes::tree::TreeUser;
use crate::hosts::native::net::{
    FetchResult, LinkSettings, PublicParameters, Replicas, WantedMessage,
};

#[derive(Args)]
#[command(next_help_heading = "Real servers")]
pub struct ServerFlags {
    /// A server's URL. Give it once for each: N is their number
    #[arg(long, value_name = "URL")]
    server: Vec<String>,
    /// How long a server may stall
    #[arg(long, value_name = "SECONDS", default_value_t = 30, requires = "server")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=3600))]
    timeout: u64,
    /// For HTTPS, trust the authorities in this PEM file and no others
    #[arg(long, value_name = "FILE", requires = "server")]
    pub ca_file: Option<PathBuf>,
    #[command(flatten)]
    memory: MemoryFlag,
}

impl ServerFlags {
    pub fn are_given(&self) -> bool {
        !self.server.is_empty()
    }

    /// These flags as arguments, for the command that reopens a screen.
    pub fn written(&self) -> Vec<String> {
        let authorities =
            self.ca_file.iter().map(|path| Settings::flag("--ca-file", path.display()));
        self.server
            .iter()
            .map(|url| Settings::flag("--server", url))
            .chain(authorities)
            .flatten()
            .collect()
    }

    pub fn parameters(&self, scheme: Scheme, tolerance: Tolerance) -> PublicParameters {
        PublicParameters { scheme, servers: self.server.len(), tolerance }
    }

    pub fn connect(&self, parameters: PublicParameters) -> Result<Replicas> {
        let settings = LinkSettings::new(Duration::from_secs(self.timeout), self.ca_file.clone());
        Replicas::connect(&self.server, parameters, &settings, |warning| remark("warning", warning))
    }

    /// With secrets from the operating system. Refuses if the sizes that the servers state would not fit.
    fn instance(
        &self,
        parameters: PublicParameters,
        listing: Listing,
        theta: Message,
    ) -> Result<Instance> {
        let PublicParameters { scheme, servers, tolerance } = parameters;
        let settings = Settings { scheme, servers, tolerance, ..Settings::default() };
        let instance = settings.over_listing(listing, theta, Randomness::from_system()?)?;
        let (problem, cost) = (instance.problem(), instance.cost(scheme));
        let width = problem.listing.field().memory_bytes() as u128;
        let besides_the_data =
            scheme.definition().memory(problem) - problem.listing.total_symbols() * width;
        let queries = 8 * parameters.parties()?.query_form(problem).most_entries * servers as u128
            + cost.upload_bytes;
        self.memory
            .check_for(&instance, besides_the_data.max(queries) + 2 * cost.download * width)?;
        Ok(instance)
    }

    pub fn fetch(
        &self,
        replicas: Replicas,
        wanted: WantedMessage,
    ) -> Result<(Instance, FetchResult)> {
        let prepared = replicas
            .prepare(wanted, |listing, theta| self.instance(replicas.parameters, listing, theta))?;
        let instance = &prepared.instance;
        let bytes = instance.cost(instance.scheme).download
            * instance.listing().field().wire_bytes() as u128;
        let bar = progress_bar(bytes as u64).with_message("downloading");
        let counter = bar.clone();
        let fetch = replicas.fetch(prepared, move |bytes| counter.inc(bytes));
        bar.finish_and_clear();
        fetch.inspect(|(_, fetch)| fetch.complaints.iter().for_each(|own| remark("warning", own)))
    }

    /// A computation under `pc`, with all that the explorer shows of it.
    pub fn fetch_to_explore(&self, theta: &str) -> Result<Fetched> {
        let mut replicas = self.connect(self.parameters(Scheme::Pc, Tolerance::default()))?;
        // Whatever is public is asked for before any work on θ, which would delay the request.
        let labels = replicas.labels().unwrap_or_else(|error| {
            remark("warning", format!("the result will have no labels: {error}"));
            None
        });
        let wanted = WantedMessage { theta: Some(theta), functions: &[] };
        let (instance, FetchResult { answers, decoded, .. }) = self.fetch(replicas, wanted)?;
        let user = TreeUser::shuffling(instance.listing(), instance.tree()?, &instance.randomness);
        Ok(Fetched { user, answers, decoded, labels, spare_randomness: Randomness::from_system()? })
    }
}
