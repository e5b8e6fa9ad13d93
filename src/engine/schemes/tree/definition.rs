//! The tree's side of the seam.

use std::sync::Arc;

use super::exchange::{exchange, exchange_on_record};
use super::secrecy::TreeSecrecy;
use super::{TreeQuery, TreeSecret, TreeServer, TreeUser};
use crate::engine::bounds::ThreatModel;
use crate::engine::catalog::{Degree, Message, Size};
use crate::engine::construction::{Layout, QueryTree, Shape, Variant};
use crate::engine::error::{Error, ErrorKind, Result};
use crate::engine::field::Symbols;
use crate::engine::protocol::{Computation, Cost, Delivery, OnProgress, Problem, Runs};
use crate::engine::random::Randomness;
use crate::engine::schemes::seam::{Parties, Sink};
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
        Self { summary, degree, secrecy: TreeSecrecy(variant) }
    }

    fn lay_out(&self, problem: Problem) -> Layout {
        self.secrecy.layout(problem)
    }

    fn query(&self, server: ServerInputs, entries: Vec<u64>) -> TreeQuery {
        TreeQuery::of(self.lay_out(server.problem()), entries)
    }

    /// The user of a whole computation.
    pub fn shuffling(&self, problem: Problem, theta: Message, randomness: Randomness) -> TreeUser {
        TreeUser::shuffling(
            problem.listing,
            QueryTree::new(self.lay_out(problem), theta),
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
        let layout = self.lay_out(problem);
        let runs = Runs::new(layout.shape.length(), problem.listing.longest());
        Cost {
            runs,
            download: layout.download() * u128::from(runs.length),
            upload_bytes: layout.upload_bytes(),
        }
    }

    fn terms(&self, problem: Problem) -> u128 {
        self.lay_out(problem).terms()
    }

    fn memory(&self, problem: Problem) -> u128 {
        let layout = self.lay_out(problem);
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

    fn layout(&self, problem: Problem) -> Result<Layout> {
        Ok(self.lay_out(problem))
    }

    fn compute(
        &self,
        computation: Computation,
        recording: bool,
        progress: OnProgress,
    ) -> Result<Delivery> {
        let user = self.shuffling(computation.problem(), computation.theta, computation.randomness);
        Ok(match recording {
            true => exchange_on_record(&user, computation.catalog),
            false => exchange(&user, computation.catalog, progress),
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
        let layout = self.lay_out(problem);
        QueryForm {
            entries: layout.query_length(),
            bound: 2 * layout.shape.length(),
            holds_positions: true,
        }
    }

    fn check_query(&self, problem: Problem, entries: &[u64]) -> std::result::Result<(), String> {
        TreeQuery::of(self.lay_out(problem), entries.iter().copied()).check()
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
        self.lay_out(problem).answered() * self.cost(problem).runs.stripe_width() as u128
    }
}
