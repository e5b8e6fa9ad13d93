//! N, K and M, and the sizes that follow from them alone.

use super::{Message, MessageSet, ServerId, Subsets, SumId, Vertex, binomial};
use crate::error::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    servers: usize,
    datasets: usize,
    messages: usize,
}

impl Shape {
    pub const MOST_SERVERS: usize = 64;
    /// One for each letter.
    pub const MOST_MESSAGES: usize = 26;

    pub fn new(servers: usize, datasets: usize, messages: usize) -> Result<Self> {
        let shape = Self::of_any_length(servers, datasets, messages)?;
        shape.check_length().map(|()| shape)
    }

    /// For schemes without a tree. Nothing about one may be asked until [`Self::check_length`] passes.
    pub fn of_any_length(servers: usize, datasets: usize, messages: usize) -> Result<Self> {
        Self::check_servers(servers)?;
        Self::check_datasets(datasets)?;
        Self::check_messages(datasets, messages)?;
        Ok(Self { servers, datasets, messages })
    }

    pub fn check_length(self) -> Result<()> {
        let Self { servers, messages, .. } = self;
        let fits = |messages: &usize| {
            (servers as u64).checked_pow(*messages as u32).is_some_and(|length| length < 1 << 63)
        };
        if fits(&messages) {
            return Ok(());
        }
        let most = (1..messages).rfind(fits).expect("N itself is below 2^63");
        Err(Error::input(
            format!(
                "a message would have N^M = {servers}^{messages} symbols, which is not below 2^63"
            ),
            format!("Choose fewer servers, at most {most} messages, or the scheme nonlinear"),
        ))
    }

    pub fn check_servers(servers: usize) -> Result<()> {
        check_count("N", servers, "servers", Self::MOST_SERVERS)
    }

    pub fn check_datasets(datasets: usize) -> Result<()> {
        check_count("K", datasets, "datasets", Self::MOST_MESSAGES)
    }

    pub fn check_messages(datasets: usize, messages: usize) -> Result<()> {
        if messages < datasets {
            return Err(Error::input(
                format!(
                    "M = {messages} is less than K = {datasets}, but every dataset is itself a message"
                ),
                format!("Choose M from {datasets} to {}, or a smaller K", Self::MOST_MESSAGES),
            ));
        }
        check_count("M", messages, "messages", Self::MOST_MESSAGES)
    }

    pub fn servers(self) -> usize {
        self.servers
    }

    pub fn datasets(self) -> usize {
        self.datasets
    }

    pub fn messages(self) -> usize {
        self.messages
    }

    pub fn server_ids(self) -> impl Iterator<Item = ServerId> {
        (0..self.servers).map(ServerId::at)
    }

    pub fn all(self) -> MessageSet {
        MessageSet::first(self.messages)
    }

    pub fn dataset_messages(self) -> MessageSet {
        MessageSet::first(self.datasets)
    }

    /// The messages that are not datasets.
    pub fn function_messages(self) -> MessageSet {
        self.all() - self.dataset_messages()
    }

    /// The message `steps` after `message`, going round from the last to the first.
    pub fn cycle(self, message: Message, steps: isize) -> Message {
        Message::at((message.offset() as isize + steps).rem_euclid(self.messages as isize) as usize)
    }

    /// L = N^M, the positions in a message.
    pub fn length(self) -> u64 {
        (self.servers as u64).pow(self.messages as u32)
    }

    /// The depth of the query tree. A lone server has no other to lend side information.
    pub fn depth(self) -> usize {
        if self.servers == 1 { 1 } else { self.messages }
    }

    pub fn levels(self) -> std::ops::RangeInclusive<usize> {
        1..=self.depth()
    }

    /// The vertices that each server has at `level`: (N−1)^(level−1).
    pub fn branches(self, level: usize) -> u64 {
        (self.servers as u64 - 1).pow(level as u32 - 1)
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

    /// The new desired symbols that a vertex yields.
    pub fn desired(self, level: usize) -> usize {
        binomial(self.messages - 1, level - 1)
    }

    /// Adds up, over the vertices of one server, a count that depends on the level.
    pub fn per_server(self, count: impl Fn(usize) -> usize) -> u128 {
        self.levels().map(|level| u128::from(self.branches(level)) * count(level) as u128).sum()
    }

    /// Where item `ordinal` lies, if each of a server's vertices in turn holds `count(level)` items:
    /// its vertex, and its rank there.
    pub fn locate(
        self,
        server: ServerId,
        mut ordinal: u128,
        count: impl Fn(usize) -> usize,
    ) -> (Vertex, usize) {
        let mut level = 1;
        loop {
            let each = count(level) as u128;
            match ordinal.checked_sub(each * u128::from(self.branches(level))) {
                Some(later) if level < self.depth() => (ordinal, level) = (later, level + 1),
                _ => {
                    return (
                        Vertex { level, server, branch: (ordinal / each) as u64 },
                        (ordinal % each) as usize,
                    );
                }
            }
        }
    }

    /// One server's vertices in the public order: by level, then by path.
    pub fn vertices(self, server: ServerId) -> impl Iterator<Item = Vertex> {
        self.levels().flat_map(move |level| {
            (0..self.branches(level)).map(move |branch| Vertex { level, server, branch })
        })
    }

    /// One server's sums in the public order.
    pub fn server_sums(self, server: ServerId) -> impl Iterator<Item = SumId> {
        self.vertices(server)
            .flat_map(move |vertex| self.sums(vertex.level).iter().map(move |set| vertex.sum(set)))
    }
}

fn check_count(symbol: &str, count: usize, noun: &str, most: usize) -> Result<()> {
    if (1..=most).contains(&count) {
        return Ok(());
    }
    Err(Error::input(
        format!("{symbol} = {count} is out of range"),
        format!("Choose from 1 to {most} {noun}"),
    ))
}
