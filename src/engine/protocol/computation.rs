//! One private computation under any scheme: what goes in, what it costs, and what comes out.

use super::{Faults, Fraction, Runs, SeenSum};
use crate::engine::catalog::{Catalog, DataKind, Listing, Message, Size};
use crate::engine::field::{Element, Symbols};
use crate::engine::random::Randomness;

/// What everybody knows beforehand.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub listing: &'a Listing,
    pub size: Size,
}

/// What all the parties hold between them.
#[derive(Clone, Copy)]
pub struct Computation<'a> {
    pub catalog: &'a Catalog,
    pub size: Size,
    pub theta: Message,
    pub randomness: Randomness,
    /// None, unless the scheme takes faults.
    pub faults: Faults,
}

impl<'a> Computation<'a> {
    pub fn problem(self) -> Problem<'a> {
        Problem { listing: self.catalog.listing(), size: self.size }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Cost {
    pub runs: Runs,
    /// In symbols, from all servers, padding included.
    pub download: u128,
    pub upload_bytes: u128,
}

impl Cost {
    pub fn rate(&self) -> Fraction {
        Fraction::new(self.runs.padded(), self.download)
    }

    /// About how many bytes of memory a computation needs that holds its answers whole.
    pub fn memory_with_whole_answers(&self, listing: &Listing) -> u128 {
        // Besides the data and the answers: a pad and the result. A decoder of codes works in whole words.
        let copies = if listing.content == DataKind::Values { 12 } else { 2 };
        let symbols =
            listing.total_symbols() + self.download + copies * u128::from(self.runs.padded());
        symbols * listing.field().memory_bytes() as u128
    }
}

/// Told of each further amount of work that is done.
pub type OnProgress<'a> = &'a (dyn Fn(u64) + Sync);

pub struct Delivery {
    pub decoded: Symbols,
    /// The symbols that each server handed over.
    pub sent: Vec<u64>,
    /// What the user found out.
    pub faults: Faults,
    /// If one was asked for.
    pub record: Option<ProtocolTranscript>,
}

impl Delivery {
    pub fn downloaded(&self) -> u64 {
        self.sent.iter().sum()
    }
}

/// Everything that passed between the parties.
pub struct ProtocolTranscript {
    /// What the servers computed on, and what came out of it, which may be codes of the messages.
    pub catalog: Catalog,
    pub decoded: Symbols,
    pub runs: Runs,
    /// Each server's sums, with the answer to each that is not dropped.
    pub servers: Vec<Vec<(SeenSum, Option<Vec<Element>>)>>,
}
