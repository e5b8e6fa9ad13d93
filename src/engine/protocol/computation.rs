//! One private computation under any scheme: what goes in, what it costs, and what comes out.

use num_rational::Ratio;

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

/// What a computation sends. Where that depends on the user's coins, `download` and `upload_bytes` are the most.
#[derive(Clone, Copy, Debug)]
pub struct Cost {
    pub runs: Runs,
    /// In symbols, from all servers, padding included.
    pub download: u128,
    /// The download's mean over the user's coins. `None` if every computation downloads as much.
    pub expected_download: Option<Ratio<u128>>,
    pub upload_bytes: u128,
}

impl Cost {
    /// The cost of a scheme that sends as much in every computation.
    pub fn fixed(runs: Runs, download: u128, upload_bytes: u128) -> Self {
        Self { runs, download, expected_download: None, upload_bytes }
    }

    /// R = L / D, where D is the expected download (Section 2), and L counts the padding.
    pub fn rate(&self) -> Fraction {
        self.rate_for(self.runs.padded())
    }

    /// `wanted` symbols over the expected download.
    pub fn rate_for(&self, wanted: u64) -> Fraction {
        let download = self.expected_download.unwrap_or(Ratio::from_integer(self.download));
        Fraction::new(u128::from(wanted) * download.denom(), *download.numer())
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

/// Whether a computation keeps all that passes between its parties, for which it must hold the answers whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recording {
    Off,
    Transcript,
}

/// What a whole computation gave the user.
pub struct Delivery {
    pub decoded: Symbols,
    /// The symbols that each server handed over.
    pub sent: Vec<u64>,
    /// What the user found out.
    pub faults: Faults,
    /// Present under [`Recording::Transcript`].
    pub transcript: Option<ProtocolTranscript>,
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
