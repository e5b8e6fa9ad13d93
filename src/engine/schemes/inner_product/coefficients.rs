//! A query that is a list of coefficients.

use crate::engine::catalog::{Listing, Message, ServerId};
use crate::engine::field::{Element, Sign};
use crate::engine::protocol::{Position, Runs, SeenSum, SeenTerm};

/// A coefficient for each run of each of the first messages: all that a server is sent.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Coefficients {
    pub runs_each: usize,
    pub values: Vec<Element>,
}

impl Coefficients {
    pub fn new(runs_each: usize, values: Vec<Element>) -> Self {
        Self { runs_each, values }
    }

    pub fn seen(&self, server: ServerId) -> SeenSum {
        let term = |(message, position, _)| SeenTerm { message, position, sign: Sign::Plus };
        SeenSum {
            server,
            terms: self.terms().map(term).collect(),
            coefficients: self.values.clone(),
            dropped: false,
        }
    }

    /// The message and the run that the coefficient at `place` multiplies.
    pub fn target(&self, place: usize) -> (Message, Position) {
        (Message::at(place / self.runs_each), Position::at((place % self.runs_each) as u64))
    }

    pub fn terms(&self) -> impl Iterator<Item = (Message, Position, Element)> {
        self.values
            .iter()
            .enumerate()
            .map(|(place, &value)| (self.target(place).0, self.target(place).1, value))
    }

    pub fn runs(&self, listing: &Listing) -> Runs {
        Runs::new(self.runs_each as u64, listing.longest())
    }
}
