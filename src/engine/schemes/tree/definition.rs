//! The schemes `pc`, `pir2` and `pir1` as a [`SchemeDefinition`].

use std::sync::Arc;

use super::exchange::{exchange, exchange_with_transcript};
use super::secrecy::TreeSecrecy;
use super::{SignedPosition, TreeQuery, TreeSecret, TreeServer, TreeUser};
use crate::engine::bounds::ThreatModel;
use crate::engine::catalog::{Degree, Message, Size};
use crate::engine::construction::{Layout, QueryTree, Shape, Variant};
use crate::engine::error::{Error, ErrorKind, Result};
use crate::engine::field::Symbols;
use crate::engine::protocol::{Computation, Cost, Delivery, OnProgress, Problem, Recording, Runs};
use crate::engine::random::Randomness;
use crate::engine::schemes::seam::{EntryNotation, Parties, Sink};
use crate::engine::schemes::secrecy::Secrecy;
use crate::engine::schemes::{Profile, QueryForm, SchemeDefinition, SchemeUser, ServerInputs};

pub struct Tree {
    summary: &'static str,
    degree: Degree,
    secrecy: TreeSecrecy,
}

pub const PC: Tree = Tree::new(Variant::Pc, Degree::Linear, "the paper's, at the capacity");
pub const PIR2: Tree = Tree::new(Variant::Pir2, Degree::Any, "the same without signs");
pub const PIR1: Tree = Tree::new(Variant::Pir1, Degree::Any, "the baseline: nothing dropped");

impl Tree {
    const fn new(variant: Variant, degree: Degree, summary: &'static str) -> Self {
        Self { summary, degree, secrecy: TreeSecrecy { variant } }
    }

    /// The public form of the table of sums: which sums there are, and which are dropped.
    pub fn layout(&self, problem: Problem) -> Layout {
        self.secrecy.layout(problem)
    }

    fn query(&self, server: ServerInputs, entries: Vec<u64>) -> TreeQuery {
        TreeQuery::of(self.layout(server.problem()), entries)
    }

    /// The user of a whole computation.
    pub fn shuffling(&self, problem: Problem, theta: Message, randomness: Randomness) -> TreeUser {
        TreeUser::shuffling(
            problem.listing,
            QueryTree::new(self.layout(problem), theta),
            &randomness,
        )
    }
}

impl SchemeDefinition for Tree {
    fn profile(&self) -> Profile {
        Profile {
            summary: self.summary,
            most_messages: Shape::MOST_MESSAGES,
            degree: self.degree,
            takes_unlisted_functions: false,
            sources: None,
            on_faults: None,
            threat_model: |_| ThreatModel::PAPER,
        }
    }

    fn check(&self, size: Size) -> Result<()> {
        Shape::of(size).map(drop)
    }

    fn positions(&self, size: Size) -> u64 {
        Shape::of(size).expect("the size was checked").length()
    }

    fn cost(&self, problem: Problem) -> Cost {
        let layout = self.layout(problem);
        let runs = Runs::new(layout.shape.length(), problem.listing.longest());
        Cost::fixed(runs, layout.download() * u128::from(runs.length), layout.upload_bytes())
    }

    fn terms(&self, problem: Problem) -> u128 {
        self.layout(problem).terms()
    }

    fn memory(&self, problem: Problem) -> u128 {
        let layout = self.layout(problem);
        let runs = self.cost(problem).runs;
        let servers = problem.size.servers() as u128;
        let in_flight =
            layout.asked() * servers * (runs.stripe_width() * runs.stripe_count().min(2)) as u128;
        let symbols = problem.listing.total_symbols() + u128::from(runs.padded()) + in_flight;
        let secret = 4 * TreeSecret::permutations(layout) as u128 + 1;
        let pieces = 16 * (runs.stripe_count() as u128 + 1);
        symbols * problem.listing.field().memory_bytes() as u128
            + u128::from(runs.positions) * (secret + pieces)
            + 8 * servers * layout.query_length()
    }

    fn compute(
        &self,
        computation: Computation,
        recording: Recording,
        progress: OnProgress,
    ) -> Result<Delivery> {
        let user = self.shuffling(computation.problem(), computation.theta, computation.randomness);
        Ok(match recording {
            Recording::Transcript => exchange_with_transcript(&user, computation.catalog),
            Recording::Off => exchange(&user, computation.catalog, progress),
        })
    }

    fn parties(&self) -> Result<&dyn Parties> {
        Ok(self)
    }

    fn secrecy(&self) -> &dyn Secrecy {
        &self.secrecy
    }
}

impl Parties for Tree {
    fn query_form(&self, problem: Problem) -> QueryForm {
        let layout = self.layout(problem);
        QueryForm::exactly(layout.query_length(), 2 * layout.shape.length())
    }

    fn check_query(&self, problem: Problem, entries: &[u64]) -> std::result::Result<(), String> {
        TreeQuery::of(self.layout(problem), entries.iter().copied()).check()
    }

    fn answer_length(&self, problem: Problem, _: &[u64]) -> u128 {
        self.layout(problem).answered() * u128::from(self.cost(problem).runs.length)
    }

    fn notation(&self) -> EntryNotation {
        let write = |packed| format!("{:+}", SignedPosition { packed }.as_integer());
        EntryNotation { noun: "position", write }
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
        const LONGEST: u64 = 1 << 26;
        match self.positions(problem.size) {
            ..=LONGEST => Ok(Arc::new(self.shuffling(problem, theta, randomness))),
            length => Err(Error::new(
                ErrorKind::TooLarge,
                format!("a query would have about N^M = {length} positions, above 2^26"),
                "Use fewer servers or fewer messages",
            )),
        }
    }

    fn answer(&self, server: ServerInputs, entries: &[u64], spent: Option<Symbols>) -> Symbols {
        TreeServer::new(server.catalog).answer(&self.query(server, entries.to_vec()), spent)
    }

    fn stream(&self, server: ServerInputs, entries: Vec<u64>, send: Sink) -> Option<()> {
        TreeServer::new(server.catalog).stream(&self.query(server, entries), send)
    }

    fn piece(&self, problem: Problem) -> u128 {
        self.layout(problem).answered() * self.cost(problem).runs.stripe_width() as u128
    }
}
