//! All that a scheme must supply. No method has a default, so one that is forgotten does not compile.

use std::panic::RefUnwindSafe;
use std::sync::Arc;

use super::secrecy::Secrecy;
use crate::engine::bounds::ThreatModel;
use crate::engine::catalog::{Catalog, Degree, Message, ServerId, Size, Source, Tolerance};
use crate::engine::construction::Layout;
use crate::engine::error::Result;
use crate::engine::field::Symbols;
use crate::engine::protocol::{Computation, Cost, Delivery, OnProgress, Problem, width_below};
use crate::engine::random::Randomness;

/// A scheme's limits and cost, and a whole computation under it.
pub trait SchemeDefinition: Sync {
    fn profile(&self) -> Profile;

    /// Refuses a size past its limits.
    fn check(&self, size: Size) -> Result<()>;

    /// The fewest symbols in a message that it can work on.
    fn positions(&self, size: Size) -> u64;

    /// Counted without computing. For a source this is the cost before compression.
    fn cost(&self, problem: Problem) -> Cost;

    /// The terms of all sums that all servers are asked for.
    fn terms(&self, problem: Problem) -> u128;

    /// About how many bytes of memory [`Self::compute`] needs.
    fn memory(&self, problem: Problem) -> u128;

    /// The public form of its queries, if they are the paper's table of sums.
    fn layout(&self, problem: Problem) -> Result<Layout>;

    /// Plays all parties. The datasets must be in memory. `progress` counts downloaded symbols.
    fn compute(
        &self,
        computation: Computation,
        recording: bool,
        progress: OnProgress,
    ) -> Result<Delivery>;

    /// The parties one by one, if they can live in different programs.
    fn parties(&self) -> Result<&dyn Parties>;

    fn secrecy(&self) -> &dyn Secrecy;
}

pub struct Profile {
    /// A few words for a form.
    pub summary: &'static str,
    pub most_messages: usize,
    pub degree: Degree,
    /// `None` if it takes no source.
    pub sources: Option<OnSources>,
    /// `None` if it needs servers that keep to themselves and answer truly.
    pub on_faults: Option<OnFaults>,
    /// What it withstands, when it is asked for this tolerance.
    pub threat_model: fn(Tolerance) -> ThreatModel,
}

pub struct OnFaults {
    /// The fewest elements that its field may have.
    pub least_order: fn(Size) -> u64,
}

pub struct OnSources {
    pub is_required: bool,
    /// If not, more symbols are drawn until the runs are full.
    pub can_pad: bool,
    /// The rate that it approaches on long messages, with so many servers.
    pub rate: fn(&Source, usize) -> f64,
}

/// A query is a list of integers, and an answer a list of symbols.
pub trait Parties: Sync {
    fn query_form(&self, problem: Problem) -> QueryForm;

    /// Says why entries of the right form are no query, if they are none.
    fn check_query(&self, problem: Problem, entries: &[u64]) -> std::result::Result<(), String>;

    fn needs_common_randomness(&self) -> bool;

    fn user(
        &self,
        problem: Problem,
        theta: Message,
        randomness: Randomness,
    ) -> Result<Arc<dyn SchemeUser>>;

    /// It may write into the memory of a `spent` answer. Nothing here has a place for θ.
    fn answer(&self, server: ServerInputs, entries: &[u64], spent: Option<Symbols>) -> Symbols;

    /// The same answer, a piece at a time. It stops when `send` does.
    fn stream(&self, server: ServerInputs, entries: Vec<u64>, send: Sink) -> Option<()>;

    /// The symbols in the longest of those pieces.
    fn piece(&self, problem: Problem) -> u128;
}

pub type Sink<'a> = &'a mut dyn FnMut(&Symbols) -> Option<()>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct QueryForm {
    pub entries: u128,
    /// Every entry is below this.
    pub bound: u64,
    /// Whether each entry is twice a position's offset, plus one for a minus.
    pub holds_positions: bool,
}

impl QueryForm {
    pub fn bytes(self) -> u128 {
        self.entries * width_below(self.bound) as u128
    }
}

/// What a server has.
#[derive(Clone, Copy)]
pub struct ServerInputs<'a> {
    pub catalog: &'a Catalog,
    pub size: Size,
    /// Given exactly if the scheme needs it.
    pub common: Option<Randomness>,
}

impl<'a> ServerInputs<'a> {
    pub fn problem(self) -> Problem<'a> {
        Problem { listing: self.catalog.listing(), size: self.size }
    }
}

/// The user's side of one computation.
pub trait SchemeUser: Send + Sync + RefUnwindSafe {
    /// The entries for each server.
    fn entries(&self) -> Vec<Vec<u64>>;

    /// `answers` are one from each server, of the right field and length.
    fn decode(&self, answers: &[&Symbols]) -> Symbols;

    /// The same where some are missing, and up to `suspects` of the others may be wrong. `None` unless so many
    /// agree that one message is certain.
    fn correct(&self, answers: &[Option<&Symbols>], suspects: usize) -> Option<Correction>;
}

pub struct Correction {
    pub message: Symbols,
    pub liars: Vec<ServerId>,
    /// The answers that were not needed, and agree.
    pub spare: usize,
}

impl Correction {
    /// For a scheme that needs every answer, and believes it.
    pub fn trusting(user: &dyn SchemeUser, answers: &[Option<&Symbols>]) -> Option<Self> {
        let all = answers.iter().copied().collect::<Option<Vec<_>>>()?;
        Some(Self { message: user.decode(&all), liars: Vec::new(), spare: 0 })
    }
}
