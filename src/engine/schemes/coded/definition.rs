//! The scheme `correlated` as a [`SchemeDefinition`]. All that concerns the queries alone is PIR2's.

use super::DecodedRun;
use super::parties::{CodedAnswer, CodedServer, decode_runs};
use crate::engine::bounds::ThreatModel;
use crate::engine::catalog::{Catalog, Degree, ServerId, Size, Source};
use crate::engine::construction::Vertex;
use crate::engine::error::{Error, ErrorKind, Result};
use crate::engine::field::Symbols;
use crate::engine::protocol::{
    Computation, Cost, Delivery, Faults, OnProgress, Problem, ProtocolTranscript, Recording,
    SeenSum,
};
use crate::engine::schemes::seam::{OnSources, Parties};
use crate::engine::schemes::secrecy::Secrecy;
use crate::engine::schemes::tree::{PIR2, QueryEntries, TreeQuery, TreeUser};
use crate::engine::schemes::{Profile, SchemeDefinition};

pub struct Coded;

/// A finished computation, with all that it went through.
pub struct CodedComputation {
    pub user: TreeUser,
    queries: Vec<TreeQuery>,
    pub server: CodedServer,
    pub answers: Vec<CodedAnswer>,
    pub decoded: Vec<DecodedRun>,
}

impl CodedComputation {
    pub fn new(computation: Computation) -> Result<Self> {
        let source = computation.catalog.source().expect("the scheme was checked to have a source");
        let user = PIR2.shuffling(computation.problem(), computation.theta, computation.randomness);
        let queries = user.queries();
        let server = CodedServer::new(&computation.catalog.load()?, source, user.runs)?;
        let answers: Vec<_> = queries.iter().map(|query| server.answer(query)).collect();
        Ok(Self { decoded: decode_runs(&user, source, &answers)?, user, queries, server, answers })
    }

    /// The bytes from each server.
    pub fn sent(&self) -> impl Iterator<Item = u64> {
        self.answers.iter().map(|codes| codes.iter().map(|code| code.len() as u64).sum())
    }

    fn message(&self) -> Symbols {
        let mut ordered: Vec<_> = self.decoded.iter().collect();
        ordered.sort_by_key(|run| run.position);
        Symbols::from_bytes(
            ordered.into_iter().flat_map(|run| run.symbols.iter().copied()).collect(),
        )
    }

    /// All terms of a vertex share one code.
    fn transcript(&self, catalog: &Catalog) -> ProtocolTranscript {
        let shape = self.user.tree.shape();
        let recorded = |(vertex, code): (Vertex, &Vec<u8>)| {
            let server = vertex.server;
            let seen = |set| self.queries[server.offset()].seen(vertex.sum(set));
            let terms = shape.sums(vertex.level).iter().flat_map(seen).collect();
            let answer = code.iter().map(|&byte| byte.into()).collect();
            (SeenSum { server, terms, coefficients: Vec::new(), dropped: false }, Some(answer))
        };
        let sums = |server: ServerId| {
            shape.vertices(server).zip(&self.answers[server.offset()]).map(recorded).collect()
        };
        let servers = shape.server_ids().map(sums).collect();
        ProtocolTranscript {
            catalog: catalog.clone(),
            decoded: self.message(),
            runs: self.user.runs,
            servers,
        }
    }
}

/// N·Hmin / (H(w₁,w₂) + (N−1)·Hmax), which is the capacity for two messages (Section 7).
fn rate(source: &Source, servers: usize) -> f64 {
    let (least, most) = source.entropy_range();
    servers as f64 * least / (source.joint_entropy() + (servers - 1) as f64 * most)
}

impl SchemeDefinition for Coded {
    fn profile(&self) -> Profile {
        // Padding would be an outcome that the source might never give.
        let sources = Some(OnSources { is_required: true, can_pad: false, rate });
        Profile {
            summary: "two messages, compressed",
            most_messages: Size::MOST_MESSAGES,
            degree: Degree::Any,
            takes_unlisted_functions: false,
            sources,
            on_faults: None,
            threat_model: |_| ThreatModel::PAPER,
        }
    }

    fn check(&self, size: Size) -> Result<()> {
        if size.messages() != 2 {
            let cause = format!("is for two messages, and the source has {}", size.messages());
            return Err(Error::new(ErrorKind::Unsupported, cause, "Choose the scheme nonlinear"));
        }
        Ok(())
    }

    fn positions(&self, size: Size) -> u64 {
        PIR2.positions(size)
    }

    fn cost(&self, problem: Problem) -> Cost {
        PIR2.cost(problem)
    }

    fn terms(&self, problem: Problem) -> u128 {
        PIR2.terms(problem)
    }

    fn memory(&self, problem: Problem) -> u128 {
        self.cost(problem).memory_with_whole_answers(problem.listing)
    }

    fn compute(
        &self,
        computation: Computation,
        recording: Recording,
        _: OnProgress,
    ) -> Result<Delivery> {
        let done = CodedComputation::new(computation)?;
        let transcript =
            (recording == Recording::Transcript).then(|| done.transcript(computation.catalog));
        let sent = done.sent().collect();
        Ok(Delivery { decoded: done.message(), sent, faults: Faults::default(), transcript })
    }

    fn parties(&self) -> Result<&dyn Parties> {
        let cause = "works within one program only, as the lengths of its codes depend on the data";
        Err(Error::new(ErrorKind::Unsupported, cause, "Choose another scheme"))
    }

    fn secrecy(&self) -> &dyn Secrecy {
        PIR2.secrecy()
    }
}
