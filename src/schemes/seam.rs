//! All that a scheme must supply. No method has a default, so one that is forgotten does not compile.

use std::panic::RefUnwindSafe;
use std::sync::Arc;

use crate::catalog::{Catalog, Degree, Message, ServerId, Size, Source};
use crate::construction::Layout;
use crate::error::Result;
use crate::field::Symbols;
use crate::protocol::{Computation, Cost, Delivery, Flaw, Problem, Progress, View};
use crate::random::{Die, Randomness};

/// A scheme's limits and cost, and a whole computation under it.
pub trait Design: Sync {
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
        progress: Progress,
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
    ) -> Result<Arc<dyn Requester>>;

    /// It may write into the memory of a `spent` answer. Nothing here has a place for θ.
    fn answer(&self, server: Holding, entries: &[u64], spent: Option<Symbols>) -> Symbols;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct QueryForm {
    pub entries: u128,
    /// Every entry is below this.
    pub bound: u64,
    /// Whether each entry is twice a position's offset, plus one for a minus.
    pub holds_positions: bool,
}

/// What a server has.
#[derive(Clone, Copy)]
pub struct Holding<'a> {
    pub catalog: &'a Catalog,
    pub size: Size,
    /// Given exactly if the scheme needs it.
    pub common: Option<Randomness>,
}

/// The user's side of one computation.
pub trait Requester: Send + Sync + RefUnwindSafe {
    /// The entries for each server.
    fn entries(&self) -> Vec<Vec<u64>>;

    /// `answers` are one from each server, of the right field and length.
    fn decode(&self, answers: &[&Symbols]) -> Symbols;
}

/// A scheme's argument for privacy, in a form that can be run.
pub trait Secrecy: Sync {
    /// Refuses a flaw whose safeguard it does not have. Any scheme can have collusion.
    fn check_flaw(&self, problem: Problem, flaw: Flaw) -> Result<()>;

    /// How much it will look at, or a refusal if even a sample is too much.
    fn coverage(&self, observer: Observer) -> Result<Coverage>;

    /// Tests what the argument takes for granted about the user's randomness.
    fn doubt(&self, observer: Observer) -> Option<Doubt>;

    /// What each of `coalitions` sees of one computation, as made by the real user's code.
    fn views(
        &self,
        observer: Observer,
        theta: Message,
        chance: Chance,
        coalitions: &[Vec<ServerId>],
    ) -> Vec<View>;

    /// What is left of `view` once all that the secrets for `theta` can change is taken out.
    fn form(
        &self,
        observer: Observer,
        theta: Message,
        view: &View,
    ) -> std::result::Result<Form, Doubt>;
}

/// Two views can be told apart exactly if these differ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Form(pub Vec<u64>);

/// Why the argument does not apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    NotUniform,
    NotLinear,
}

pub struct Coverage {
    pub is_whole: bool,
    /// Those whose views are compared.
    pub servers: Vec<ServerId>,
    /// What of each query is looked at, in words.
    pub words: String,
}

/// Where the user's secrets come from.
pub enum Chance<'a> {
    Drawn(Randomness),
    /// For going through every case.
    Rolled(Die<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    Thorough,
    /// Little enough to read on a screen, and to make anew for every frame.
    Glance,
}

/// A curious server, with one safeguard or none switched off.
#[derive(Clone, Copy)]
pub struct Observer<'a> {
    pub secrecy: &'a dyn Secrecy,
    pub problem: Problem<'a>,
    pub flaw: Option<Flaw>,
    pub effort: Effort,
    /// For its own experiments.
    pub randomness: Randomness,
}

impl Observer<'_> {
    pub fn coverage(self) -> Result<Coverage> {
        self.secrecy.coverage(self)
    }

    /// The servers that watch together: each of `servers` alone, or under collusion the first two.
    pub fn coalitions(self, servers: &[ServerId]) -> Vec<Vec<ServerId>> {
        match self.flaw {
            Some(Flaw::Collusion) => vec![self.problem.size.server_ids().take(2).collect()],
            _ => servers.iter().map(|&server| vec![server]).collect(),
        }
    }

    /// What the first server, or the colluding pair, sees.
    pub fn first_view(self, theta: Message, randomness: Randomness) -> View {
        let first = self.coalitions(&[ServerId::FIRST]);
        self.secrecy.views(self, theta, Chance::Drawn(randomness), &first).swap_remove(0)
    }

    /// Whether `view` could have come from wanting `theta`, as `example` did.
    pub fn could_mistake(self, view: &View, theta: Message, example: &View) -> bool {
        view.iter().map(|sum| sum.dropped).eq(example.iter().map(|sum| sum.dropped))
            && self.secrecy.form(self, theta, view) == self.secrecy.form(self, theta, example)
    }
}
