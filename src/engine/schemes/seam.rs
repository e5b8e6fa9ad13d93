//! All that a scheme must supply. No method has a default, so one that is forgotten does not compile.
//!
//! The model is that of the paper's Section 2. The user sends a query Qₙ to server n, which returns an answer Aₙ that
//! is a function of Qₙ and the data. Queries and answers may differ in length, from server to server and with the
//! user's coins, and may be empty.

use std::panic::RefUnwindSafe;
use std::sync::Arc;

use super::secrecy::Secrecy;
use crate::engine::bounds::ThreatModel;
use crate::engine::catalog::{Catalog, Degree, Message, ServerId, Size, Source, Tolerance};
use crate::engine::error::Result;
use crate::engine::field::Symbols;
use crate::engine::protocol::{
    Computation, Cost, Delivery, OnProgress, Problem, Recording, width_below,
};
use crate::engine::random::Randomness;

/// A scheme's limits and cost, and a whole computation under it.
pub trait SchemeDefinition: Sync {
    /// What the scheme can do. Other code asks this, and not which scheme it is.
    fn profile(&self) -> Profile;

    /// Refuses a size past the scheme's limits, with a cause that starts with its verb.
    fn check(&self, size: Size) -> Result<()>;

    /// L, the fewest symbols in a message that the scheme can work on.
    fn positions(&self, size: Size) -> u64;

    /// The upload and download, counted without computing. For a source this is the cost before compression.
    fn cost(&self, problem: Problem) -> Cost;

    /// The most terms that the sums of all servers can have together.
    fn terms(&self, problem: Problem) -> u128;

    /// About how many bytes of memory [`Self::compute`] needs.
    fn memory(&self, problem: Problem) -> u128;

    /// Plays all parties. The datasets must be in memory. `progress` counts downloaded symbols.
    fn compute(
        &self,
        computation: Computation,
        recording: Recording,
        progress: OnProgress,
    ) -> Result<Delivery>;

    /// The user and the servers one by one, if they can live in different programs.
    fn parties(&self) -> Result<&dyn Parties>;

    /// The scheme's argument for privacy, which the audit runs.
    fn secrecy(&self) -> &dyn Secrecy;
}

/// What a scheme can do.
pub struct Profile {
    /// A few words for a form.
    pub summary: &'static str,
    pub most_messages: usize,
    pub degree: Degree,
    /// Whether the queries are independent of the list of functions, so that the wanted one need not be listed.
    pub takes_unlisted_functions: bool,
    /// `None` if it takes no source.
    pub sources: Option<OnSources>,
    /// `None` if it needs servers that keep to themselves and answer truly.
    pub on_faults: Option<OnFaults>,
    /// What it withstands, when it is asked for this tolerance.
    pub threat_model: fn(Tolerance) -> ThreatModel,
}

/// What a scheme needs in order to survive servers that collude, lie or fall silent.
pub struct OnFaults {
    /// The fewest elements that its field may have.
    pub least_order: fn(Size) -> u64,
}

/// How a scheme works on messages that are drawn from a joint distribution.
pub struct OnSources {
    /// Whether it works on nothing else.
    pub is_required: bool,
    /// If not, more symbols are drawn until the runs are full.
    pub can_pad: bool,
    /// The rate that it approaches on long messages, with so many servers.
    pub rate: fn(&Source, usize) -> f64,
}

/// A scheme's user and servers. A query is a list of integers, its *entries*, and an answer is a list of symbols.
/// A server is not told its number: its query says all that it is to do.
pub trait Parties: Sync {
    /// What a server can check of a query before it has read it.
    fn query_form(&self, problem: Problem) -> QueryForm;

    /// Says why no user can have sent `entries`, if none can. Their number fits the [`QueryForm`], but their values
    /// may be past its bound.
    fn check_query(&self, problem: Problem, entries: &[u64]) -> std::result::Result<(), String>;

    /// The symbols in the answer to a checked query. The user and the server both work it out, so it is never sent.
    fn answer_length(&self, problem: Problem, entries: &[u64]) -> u128;

    /// How a person reads the entries of a query.
    fn notation(&self) -> EntryNotation;

    /// Whether the servers must share randomness that the user does not know.
    fn needs_common_randomness(&self) -> bool;

    /// A user who wants W_θ, and draws all its secrets from `randomness`.
    fn user(
        &self,
        problem: Problem,
        theta: Message,
        randomness: Randomness,
    ) -> Result<Arc<dyn SchemeUser>>;

    /// The answer Aₙ to the query `entries`. It may write into the memory of a `spent` answer. No argument has a
    /// place for θ.
    fn answer(&self, server: ServerInputs, entries: &[u64], spent: Option<Symbols>) -> Symbols;

    /// Gives the symbols of [`Self::answer`] to `send`, a piece at a time. It stops when `send` does.
    fn stream(&self, server: ServerInputs, entries: Vec<u64>, send: Sink) -> Option<()>;

    /// The symbols in the longest piece that [`Self::stream`] can send, for any query.
    fn piece(&self, problem: Problem) -> u128;
}

/// Takes the next piece of an answer, or returns `None` if no more is wanted.
pub type Sink<'a> = &'a mut dyn FnMut(&Symbols) -> Option<()>;

/// How many entries a query may have, and how large each may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct QueryForm {
    pub fewest_entries: u128,
    pub most_entries: u128,
    /// Every entry is below this.
    pub bound: u64,
}

impl QueryForm {
    /// The form of a scheme whose queries all have one length.
    pub fn exactly(entries: u128, bound: u64) -> Self {
        Self { fewest_entries: entries, most_entries: entries, bound }
    }

    pub fn has_one_length(self) -> bool {
        self.fewest_entries == self.most_entries
    }

    pub fn entry_bytes(self) -> usize {
        width_below(self.bound)
    }

    /// The bytes that so many `entries` take.
    pub fn bytes(self, entries: u128) -> u128 {
        entries * self.entry_bytes() as u128
    }
}

/// What an entry of a query is called, and how one is written.
pub struct EntryNotation {
    pub noun: &'static str,
    pub write: fn(u64) -> String,
}

impl EntryNotation {
    pub const COEFFICIENTS: Self = Self { noun: "coefficient", write: |entry| entry.to_string() };
}

/// All that a server has besides its query.
#[derive(Clone, Copy)]
pub struct ServerInputs<'a> {
    pub catalog: &'a Catalog,
    pub size: Size,
    /// The servers' common randomness, given exactly if the scheme needs it.
    pub common: Option<Randomness>,
}

impl<'a> ServerInputs<'a> {
    pub fn problem(self) -> Problem<'a> {
        Problem { listing: self.catalog.listing(), size: self.size }
    }
}

/// The user's side of one computation.
pub trait SchemeUser: Send + Sync + RefUnwindSafe {
    /// The queries Q₁ … Q_N. A server that is asked for nothing still has a query, which may be empty.
    fn entries(&self) -> Vec<Vec<u64>>;

    /// W_θ from the answers A₁ … A_N, which are of the right field and lengths.
    fn decode(&self, answers: &[&Symbols]) -> Symbols;

    /// W_θ from answers of which some are missing, and up to `suspects` of the others may be wrong. `None` unless
    /// so many agree that one message is certain.
    fn correct(&self, answers: &[Option<&Symbols>], suspects: usize) -> Option<Correction>;
}

/// W_θ, and what its decoding showed of the servers.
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
