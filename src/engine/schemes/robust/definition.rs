//! The scheme `robust` as a [`SchemeDefinition`].

use std::sync::Arc;

use super::user::{RobustUser, runs_each};
use crate::engine::bounds::ThreatModel;
use crate::engine::catalog::{Degree, Message, Size};
use crate::engine::error::{Error, ErrorKind, Result};
use crate::engine::field::Symbols;
use crate::engine::protocol::{Computation, Cost, Delivery, OnProgress, Problem, Recording, Runs};
use crate::engine::random::{RandomStream, Randomness};
use crate::engine::schemes::inner_product::{self, AffineSecrecy, Coefficients, QueryExtent};
use crate::engine::schemes::seam::{EntryNotation, OnFaults, Parties, Sink};
use crate::engine::schemes::secrecy::Secrecy;
use crate::engine::schemes::{Profile, QueryForm, SchemeDefinition, SchemeUser, ServerInputs};

pub struct Robust;

const SHARE_SECRECY: AffineSecrecy = AffineSecrecy {
    sampler: |randomness| Box::new(randomness.sampler(RandomStream::Mask)),
    sent: |problem, theta, servers, sampler| {
        let user = RobustUser::sampling(problem, theta, sampler);
        servers.iter().flat_map(|&server| user.query(server).values).collect()
    },
    extent: |size| QueryExtent { messages: size.datasets(), runs_each: runs_each(size) },
};

impl SchemeDefinition for Robust {
    fn profile(&self) -> Profile {
        Profile {
            summary: "survives colluders and liars",
            most_messages: Size::MOST_DATASETS + Size::MOST_FUNCTIONS,
            degree: Degree::Linear,
            takes_unlisted_functions: true,
            sources: None,
            on_faults: Some(OnFaults { least_order: |size| size.servers() as u64 }),
            threat_model: ThreatModel::Tolerating,
        }
    }

    fn check(&self, size: Size) -> Result<()> {
        if runs_each(size) > 0 {
            return Ok(());
        }
        let (tolerance, servers) = (size.tolerance(), size.servers());
        let price = tolerance.price();
        let cause = format!(
            "needs more than T + 2B + U = {price} servers for {tolerance}, and has {servers}"
        );
        let cure = match price < Size::MOST_SERVERS {
            true => format!("Choose N of {} or more", price + 1),
            false => format!("N is at most {}, so allow for fewer faults", Size::MOST_SERVERS),
        };
        Err(Error::new(ErrorKind::Unsupported, cause, cure))
    }

    fn positions(&self, size: Size) -> u64 {
        runs_each(size).max(1) as u64
    }

    /// With every server answering.
    fn cost(&self, problem: Problem) -> Cost {
        let runs = Runs::new(self.positions(problem.size), problem.listing.longest());
        let servers = problem.size.servers() as u128;
        let form = self.query_form(problem);
        Cost::fixed(
            runs,
            servers * u128::from(runs.length),
            servers * form.bytes(form.most_entries),
        )
    }

    fn terms(&self, problem: Problem) -> u128 {
        self.query_form(problem).most_entries * problem.size.servers() as u128
    }

    fn memory(&self, problem: Problem) -> u128 {
        let coins_and_a_query = problem.size.tolerance().colluding as u128 + 1;
        self.cost(problem).memory_with_whole_answers(problem.listing)
            + 8 * self.query_form(problem).most_entries * coins_and_a_query
    }

    fn compute(
        &self,
        computation: Computation,
        recording: Recording,
        progress: OnProgress,
    ) -> Result<Delivery> {
        super::computation::compute(computation, recording, progress)
    }

    fn parties(&self) -> Result<&dyn Parties> {
        Ok(self)
    }

    fn secrecy(&self) -> &dyn Secrecy {
        &SHARE_SECRECY
    }
}

fn query(server: ServerInputs, entries: Vec<u64>) -> Coefficients {
    Coefficients::new(runs_each(server.size), entries)
}

impl Parties for Robust {
    /// The list of functions has no part in it, so the one that is wanted need not be listed.
    fn query_form(&self, Problem { listing, size }: Problem) -> QueryForm {
        let entries = u128::from(self.positions(size)) * size.datasets() as u128;
        QueryForm::exactly(entries, listing.field().order())
    }

    /// Every list of coefficients is somebody's share.
    fn check_query(&self, _: Problem, _: &[u64]) -> std::result::Result<(), String> {
        Ok(())
    }

    /// One run, whatever the coefficients are.
    fn answer_length(&self, problem: Problem, _: &[u64]) -> u128 {
        self.cost(problem).runs.length.into()
    }

    fn notation(&self) -> EntryNotation {
        EntryNotation::COEFFICIENTS
    }

    fn needs_common_randomness(&self) -> bool {
        false
    }

    fn user(
        &self,
        problem: Problem,
        theta: Message,
        randomness: Randomness,
    ) -> Result<Arc<dyn SchemeUser>> {
        Ok(Arc::new(RobustUser::sampling(
            problem,
            theta,
            &mut (SHARE_SECRECY.sampler)(&randomness),
        )))
    }

    fn answer(&self, server: ServerInputs, entries: &[u64], _: Option<Symbols>) -> Symbols {
        let length = self.cost(server.problem()).runs.length as usize;
        inner_product::answer(server.catalog, &query(server, entries.to_vec()), 0..length)
    }

    fn stream(&self, server: ServerInputs, entries: Vec<u64>, send: Sink) -> Option<()> {
        inner_product::stream(server.catalog, &query(server, entries), send)
    }

    fn piece(&self, problem: Problem) -> u128 {
        u128::from(self.cost(problem).runs.length).min(inner_product::PIECE as u128)
    }
}
