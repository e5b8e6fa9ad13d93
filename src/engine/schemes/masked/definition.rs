//! The schemes `nonlinear` and `symmetric` as a [`SchemeDefinition`].

use std::sync::Arc;

use super::MaskedParties;
use super::parties::{MaskedServer, MaskedUser, common_pad};
use crate::engine::bounds::ThreatModel;
use crate::engine::catalog::{Degree, Message, Size, Source};
use crate::engine::error::{Error, ErrorKind, Result};
use crate::engine::field::Symbols;
use crate::engine::protocol::{Computation, Cost, Delivery, OnProgress, Problem, Recording, Runs};
use crate::engine::random::{RandomStream, Randomness};
use crate::engine::schemes::inner_product::{self, AffineSecrecy, Coefficients, QueryExtent};
use crate::engine::schemes::seam::{EntryNotation, OnSources, Parties, Sink};
use crate::engine::schemes::secrecy::Secrecy;
use crate::engine::schemes::{Profile, QueryForm, SchemeDefinition, SchemeUser, ServerInputs};

pub struct Masked {
    summary: &'static str,
    /// Whether the servers add common randomness to their answers.
    pub has_pad: bool,
}

pub const NONLINEAR: Masked = Masked { summary: "any polynomial, at 1 − 1/N", has_pad: false };
pub const SYMMETRIC: Masked = Masked { summary: "you learn nothing else", has_pad: true };

pub const MASK_SECRECY: AffineSecrecy = AffineSecrecy {
    sampler: |randomness| Box::new(randomness.sampler(RandomStream::Mask)),
    sent: |problem, theta, servers, sampler| {
        let user = MaskedUser::sampling(problem.listing, problem.size.servers(), theta, sampler);
        servers.iter().flat_map(|&server| user.query(server).values).collect()
    },
    extent: |size| QueryExtent { messages: size.messages(), runs_each: size.servers() - 1 },
};

impl SchemeDefinition for Masked {
    fn profile(&self) -> Profile {
        let sources =
            Some(OnSources { is_required: false, can_pad: true, rate: Source::general_bound });
        Profile {
            summary: self.summary,
            most_messages: Size::MOST_MESSAGES,
            degree: Degree::Any,
            takes_unlisted_functions: false,
            sources,
            on_faults: None,
            threat_model: if self.has_pad {
                |_| ThreatModel::Symmetric
            } else {
                |_| ThreatModel::PAPER
            },
        }
    }

    fn check(&self, size: Size) -> Result<()> {
        if size.servers() == 1 {
            let cause = "has the rate 1 - 1/N, which is 0 for one server";
            return Err(Error::new(ErrorKind::Unsupported, cause, "Choose N of 2 or more"));
        }
        Ok(())
    }

    fn positions(&self, size: Size) -> u64 {
        (size.servers() as u64 - 1).max(1)
    }

    fn cost(&self, problem: Problem) -> Cost {
        let runs = Runs::new(self.positions(problem.size), problem.listing.longest());
        let download = problem.size.servers() as u128 * u128::from(runs.length);
        Cost::fixed(
            runs,
            download,
            self.terms(problem) * problem.listing.field().wire_bytes() as u128,
        )
    }

    fn terms(&self, problem: Problem) -> u128 {
        self.query_form(problem).most_entries * problem.size.servers() as u128
    }

    fn memory(&self, problem: Problem) -> u128 {
        self.cost(problem).memory_with_whole_answers(problem.listing)
    }

    fn compute(
        &self,
        computation: Computation,
        recording: Recording,
        progress: OnProgress,
    ) -> Result<Delivery> {
        MaskedParties::new(computation, self.has_pad, u64::MAX)?.compute(recording, progress)
    }

    fn parties(&self) -> Result<&dyn Parties> {
        Ok(self)
    }

    fn secrecy(&self) -> &dyn Secrecy {
        &MASK_SECRECY
    }
}

impl Parties for Masked {
    fn query_form(&self, problem: Problem) -> QueryForm {
        let entries = u128::from(self.positions(problem.size)) * problem.size.messages() as u128;
        QueryForm::exactly(entries, problem.listing.field().order())
    }

    /// Every list of coefficients is somebody's query.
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
        self.has_pad
    }

    fn user(
        &self,
        problem: Problem,
        theta: Message,
        randomness: Randomness,
    ) -> Result<Arc<dyn SchemeUser>> {
        Ok(Arc::new(MaskedUser::new(problem.listing, problem.size.servers(), theta, &randomness)))
    }

    fn answer(&self, server: ServerInputs, entries: &[u64], _: Option<Symbols>) -> Symbols {
        let listing = server.catalog.listing();
        let length = self.cost(server.problem()).runs.length;
        let pad = server.common.map(|common| common_pad(listing.field(), length, &common));
        let query = Coefficients::new(server.size.servers() - 1, entries.to_vec());
        MaskedServer { catalog: server.catalog, pad: pad.as_ref() }.answer(&query)
    }

    fn stream(&self, server: ServerInputs, entries: Vec<u64>, send: Sink) -> Option<()> {
        if self.has_pad {
            return send(&self.answer(server, &entries, None));
        }
        let query = Coefficients::new(server.size.servers() - 1, entries);
        inner_product::stream(server.catalog, &query, send)
    }

    fn piece(&self, problem: Problem) -> u128 {
        let whole = u128::from(self.cost(problem).runs.length);
        if self.has_pad { whole } else { whole.min(inner_product::PIECE as u128) }
    }
}
