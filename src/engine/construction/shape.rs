//! A size that has a query tree, and the counts that follow from it alone.

use super::{MessageSet, Subsets, binomial};
use crate::engine::bounds::capacity;
use crate::engine::catalog::{Message, ServerId, Size};
use crate::engine::error::{Error, ErrorKind, Result};
use crate::engine::protocol::Fraction;

/// N, K and M, checked to be small enough for a query tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape(Size);

impl Shape {
    /// A query tree has at most one message for each letter.
    pub const MOST_MESSAGES: usize = Message::LETTERS;

    pub fn new(servers: usize, datasets: usize, messages: usize) -> Result<Self> {
        Self::of(Size::new(servers, datasets, messages)?)
    }

    pub fn of(size: Size) -> Result<Self> {
        let servers = size.servers();
        let messages = size.messages();
        Size::check_messages(size.datasets(), messages, Self::MOST_MESSAGES)?;
        let fits = |messages: &usize| {
            (servers as u64).checked_pow(*messages as u32).is_some_and(|length| length < 1 << 63)
        };
        if fits(&messages) {
            return Ok(Self(size));
        }
        let most = (1..messages).rfind(fits).expect("N itself is below 2^63");
        Err(Error::new(
            ErrorKind::TooLarge,
            format!(
                "a message would have N^M = {servers}^{messages} symbols, which is not below 2^63"
            ),
            format!("Choose fewer servers, at most {most} messages, or the scheme nonlinear"),
        ))
    }

    pub fn servers(self) -> usize {
        self.0.servers()
    }

    pub fn datasets(self) -> usize {
        self.0.datasets()
    }

    pub fn messages(self) -> usize {
        self.0.messages()
    }

    pub fn server_ids(self) -> impl Iterator<Item = ServerId> {
        self.0.server_ids()
    }

    pub fn all(self) -> MessageSet {
        MessageSet::first(self.messages())
    }

    pub fn dataset_messages(self) -> MessageSet {
        MessageSet::first(self.datasets())
    }

    /// The messages that are not datasets.
    pub fn function_messages(self) -> MessageSet {
        self.all() - self.dataset_messages()
    }

    /// The capacity for linear functions: 1 / (1 + 1/N + … + 1/N^(K−1)), by the paper's Theorem 1.
    pub fn capacity(self) -> Fraction {
        capacity(self.servers(), self.datasets()).expect("a tree has N^K below 2^63")
    }

    /// L = N^M, the positions in a message.
    pub fn length(self) -> u64 {
        (self.servers() as u64).pow(self.messages() as u32)
    }

    /// The depth of the query tree. A lone server has no other to lend side information.
    pub fn depth(self) -> usize {
        if self.servers() == 1 { 1 } else { self.messages() }
    }

    pub fn levels(self) -> std::ops::RangeInclusive<usize> {
        1..=self.depth()
    }

    /// The vertices that each server has at `level`: (N−1)^(level−1).
    pub fn branches(self, level: usize) -> u64 {
        (self.servers() as u64 - 1).pow(level as u32 - 1)
    }

    /// The message sets of a vertex's sums, in the order in which its server knows them.
    pub fn sums(self, level: usize) -> Subsets {
        Subsets::new(self.all(), level)
    }

    /// The message sets of a vertex's slots.
    pub fn slots(self, level: usize) -> Subsets {
        Subsets::new(self.all(), level - 1)
    }

    /// The sums of a vertex that hold no dataset. They are the last in lexicographic order.
    pub fn redundant(self, level: usize) -> Subsets {
        Subsets::new(self.function_messages(), level)
    }

    /// The new desired symbols that a vertex at the level m yields: C(M − 1, m − 1).
    pub fn desired(self, level: usize) -> usize {
        binomial(self.messages() - 1, level - 1)
    }

    /// Adds up, over the vertices of one server, a count that depends on the level.
    pub fn per_server(self, count: impl Fn(usize) -> usize) -> u128 {
        self.levels().map(|level| u128::from(self.branches(level)) * count(level) as u128).sum()
    }
}
