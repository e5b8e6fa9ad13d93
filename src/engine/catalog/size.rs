//! N, K and M, and what is feared of the servers, within the limits that hold for every scheme.

use std::fmt;

use super::{Message, Tolerance};
use crate::engine::error::{Error, ErrorKind, Result};
use crate::engine::format::grouped;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Size {
    servers: usize,
    datasets: usize,
    messages: usize,
    tolerance: Tolerance,
}

impl Size {
    pub const MOST_SERVERS: usize = 64;
    pub const MOST_DATASETS: usize = 65_536;
    pub const MOST_FUNCTIONS: usize = 256;
    /// For whatever goes through all messages: a source, a screen, or a query that names each.
    pub const MOST_MESSAGES: usize = 256;

    pub fn new(servers: usize, datasets: usize, messages: usize) -> Result<Self> {
        Self::check_servers(servers)?;
        Self::check_datasets(datasets, Self::MOST_DATASETS)?;
        Self::check_messages(datasets, messages, datasets + Self::MOST_FUNCTIONS)?;
        Ok(Self { servers, datasets, messages, tolerance: Tolerance::default() })
    }

    pub fn tolerating(self, tolerance: Tolerance) -> Result<Self> {
        tolerance.check().map(|()| Self { tolerance, ..self })
    }

    pub fn tolerance(self) -> Tolerance {
        self.tolerance
    }

    pub fn check_servers(servers: usize) -> Result<()> {
        check_count("N", servers, "servers", Self::MOST_SERVERS)
    }

    pub fn check_datasets(datasets: usize, most: usize) -> Result<()> {
        check_count("K", datasets, "datasets", most)
    }

    pub fn check_messages(datasets: usize, messages: usize, most: usize) -> Result<()> {
        if messages < datasets {
            return Err(Error::input(
                format!(
                    "M = {messages} is less than K = {datasets}, but every dataset is itself a message"
                ),
                format!("Choose M from {datasets} to {most}, or a smaller K"),
            ));
        }
        check_count("M", messages, "messages", most)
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

    /// The message `steps` after `message`, going round from the last to the first.
    pub fn cycle(self, message: Message, steps: isize) -> Message {
        Message::at((message.offset() as isize + steps).rem_euclid(self.messages as isize) as usize)
    }
}

fn check_count(symbol: &str, count: usize, noun: &str, most: usize) -> Result<()> {
    if (1..=most).contains(&count) {
        return Ok(());
    }
    Err(Error::new(
        if count > most { ErrorKind::TooLarge } else { ErrorKind::InvalidInput },
        format!("{symbol} = {count} is out of range"),
        format!("Choose from 1 to {} {noun}", grouped(most as u64)),
    ))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ServerId(u8);

impl ServerId {
    pub const FIRST: Self = Self(0);

    /// The server at `offset`, counted from 0.
    pub fn at(offset: usize) -> Self {
        Self(offset as u8)
    }

    pub fn offset(self) -> usize {
        self.0.into()
    }

    /// Counted from 1, as in the paper.
    pub fn number(self) -> usize {
        self.offset() + 1
    }
}

impl fmt::Display for ServerId {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "Server {}", self.number())
    }
}
