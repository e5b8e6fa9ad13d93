//! What a design is, and the limits that every one keeps.

use std::sync::Arc;

use super::Messages;
use crate::engine::catalog::{Message, ServerId, Size};
use crate::engine::choice::choice;
use crate::engine::error::{Error, ErrorKind, Result};
use crate::engine::field::Field;
use crate::engine::format::{counted, grouped, listed, quoted};
use crate::engine::linear::{LinearScheme, LinearSum, LinearTerm, SumTable, Unknowns};

choice! {
    /// How the user permutes the indices before sending a table.
    pub enum Shuffle {
        /// one π for all messages
        Shared = "shared",
        /// a π for each message
        Each = "each",
        /// no π
        None = "none",
    }
}

/// Tables of sums for every message, with the secrets that the user applies to them. Whoever makes or changes a
/// design has [`Design::check`] pass it.
#[derive(Clone, Debug, PartialEq)]
pub struct Design {
    pub messages: Arc<Messages>,
    /// If not stated, L is the highest index.
    pub stated_length: Option<u64>,
    pub shuffle: Shuffle,
    /// Whether the user draws σ.
    pub signs: bool,
    /// Shared, so that an edit copies only the table that it changes.
    pub tables: Vec<Arc<SumTable>>,
}

impl Design {
    pub const MOST_TABLES: usize = 4096;
    pub const MOST_TERMS: u128 = 250_000;

    /// Two servers and two datasets, and nothing asked yet.
    pub fn blank() -> Self {
        let messages = Field::new(7).and_then(|field| Messages::new(field, 2, Vec::new()));
        Self {
            messages: Arc::new(messages.expect("7 is a prime")),
            stated_length: None,
            shuffle: Shuffle::Shared,
            signs: true,
            tables: Message::up_to(2).map(|want| Arc::new(SumTable::empty(want, 2))).collect(),
        }
    }

    pub fn field(&self) -> Field {
        self.messages.field()
    }

    pub fn servers(&self) -> usize {
        self.tables[0].servers.len()
    }

    pub fn server_ids(&self) -> impl Iterator<Item = ServerId> + Clone + use<> {
        self.tables[0].server_ids()
    }

    /// L, the symbols in each message.
    pub fn length(&self) -> u64 {
        let highest = || self.terms().map(|term| term.index).max().unwrap_or(1);
        self.stated_length.unwrap_or_else(highest)
    }

    pub fn terms(&self) -> impl Iterator<Item = &LinearTerm> {
        self.tables.iter().flat_map(|table| table.terms())
    }

    /// Whether σ can change what a server sees.
    pub fn flips_signs(&self) -> bool {
        self.signs && !self.field().ignores_signs()
    }

    /// The symbols that count as independent, which depends on whether one π serves all messages.
    pub fn unknowns(&self) -> Unknowns<'_> {
        match self.shuffle {
            Shuffle::Each => Unknowns::all_messages(self.messages.functions()),
            Shuffle::Shared | Shuffle::None => Unknowns::datasets(self.messages.functions()),
        }
    }

    /// The design as linear algebra sees it. π and σ only rename the unknowns, so they change no rank.
    pub fn linear(&self) -> LinearScheme<'_> {
        LinearScheme { unknowns: self.unknowns(), tables: &self.tables }
    }

    /// The numbers of the tables from which the user draws.
    pub fn tables_for(&self, want: Message) -> impl Iterator<Item = usize> + Clone {
        self.linear().tables_for(want)
    }

    pub fn tosses_coins(&self) -> bool {
        self.tables.len() > self.messages.count()
    }

    /// Refuses a design that is past a limit, lacks a table for some message, or names a symbol that does not exist.
    pub fn check(&self) -> Result<()> {
        Self::check_size(self.tables.len(), self.terms().count() as u128)?;
        let lacking = self.messages.all().filter(|&want| self.tables_for(want).next().is_none());
        if let Some(first) = lacking.clone().next() {
            return Err(Error::input(
                format!("there is no table for {}", listed(lacking)),
                format!("Every message needs one: add a [[table]] with want = \"{first}\""),
            ));
        }
        Size::check_servers(self.servers())?;
        self.stated_length.map(Self::check_length).transpose()?;
        let mut sums = self.tables.iter().flat_map(|table| table.servers.iter().flatten());
        sums.try_for_each(|sum| {
            self.check_sum(sum).map_err(|error| about_sum(error, &sum.to_string()))
        })
    }

    pub fn check_size(tables: usize, terms: u128) -> Result<()> {
        let (count, noun, most) = match () {
            () if tables > Self::MOST_TABLES => {
                (tables as u128, "table", Self::MOST_TABLES as u128)
            }
            () if terms > Self::MOST_TERMS => (terms, "term", Self::MOST_TERMS),
            () => return Ok(()),
        };
        let cause =
            format!("the design has {}, and the limit is {}", counted(count, noun), grouped(most));
        Err(Error::new(ErrorKind::TooLarge, cause, "Use fewer servers or messages"))
    }

    pub fn check_length(length: u64) -> Result<u64> {
        (1..=LinearTerm::HIGHEST_INDEX).contains(&length).then_some(length).ok_or_else(|| {
            Error::input(
                format!("the length {length} is out of range"),
                format!("Choose from 1 to {}", grouped(LinearTerm::HIGHEST_INDEX)),
            )
        })
    }

    pub fn check_sum(&self, sum: &LinearSum) -> Result<()> {
        sum.terms.iter().try_for_each(|term| {
            let (cause, cure) = match self.stated_length {
                _ if term.message.offset() >= self.messages.count() => (
                    format!("there is no message {}", term.message),
                    format!("Use {}", listed(self.messages.all())),
                ),
                Some(length) if term.index > length => (
                    format!("{}{} lies past the end of its message", term.message, term.index),
                    format!("The length is set to {length}"),
                ),
                _ if self.field().is_bytes() && term.factor > 255 => (
                    format!("{} is not an element of GF(2^8)", term.factor),
                    "Use a factor up to 255".to_owned(),
                ),
                _ => return Ok(()),
            };
            Err(Error::input(cause, cure))
        })
    }

    /// Reads a sum, and refuses one that this design could not hold.
    pub fn read_sum(&self, text: &str) -> Result<LinearSum> {
        let sum = LinearSum::parse(text).and_then(|sum| self.check_sum(&sum).map(|()| sum));
        sum.map_err(|error| about_sum(error, text))
    }
}

fn about_sum(error: Error, text: &str) -> Error {
    error.about(format!("in the sum {}", quoted(text)))
}
