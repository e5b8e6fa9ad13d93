//! The user and the servers.

use rayon::prelude::*;

use crate::catalog::{Catalog, Listing, Message, ServerId};
use crate::field::{Element, Field, Scaled, Sign, Symbol, Symbols, for_symbol_type};
use crate::protocol::{Position, Runs, SeenSum, SeenTerm};
use crate::random::{Die, Purpose, Randomness};
use crate::schemes::Requester;

/// A coefficient for each run of each message: all that a server is sent.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Coefficients {
    runs_each: usize,
    pub values: Vec<Element>,
}

impl Coefficients {
    pub fn new(servers: usize, values: Vec<Element>) -> Self {
        Self { runs_each: servers - 1, values }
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

    fn runs(&self, listing: &Listing) -> Runs {
        Runs::new(self.runs_each as u64, listing.longest())
    }
}

pub struct MaskedUser {
    field: Field,
    pub theta: Message,
    pub runs: Runs,
    mask: Coefficients,
    wanted: u64,
}

impl MaskedUser {
    /// There must be at least two servers.
    pub fn new(listing: &Listing, servers: usize, theta: Message, randomness: &Randomness) -> Self {
        Self::rolling(listing, servers, theta, &mut randomness.die(Purpose::Mask))
    }

    /// The user whose mask is the rolls of `die`.
    pub fn rolling(listing: &Listing, servers: usize, theta: Message, die: Die) -> Self {
        let values = (0..listing.messages() * (servers - 1)).map(|_| die(listing.field().order()));
        let mask = Coefficients::new(servers, values.collect());
        Self {
            field: listing.field(),
            theta,
            runs: mask.runs(listing),
            mask,
            wanted: listing.entry(theta).length,
        }
    }

    /// The one coefficient in which a server's query differs from server 1's.
    pub fn marked_place(&self, server: ServerId) -> Option<usize> {
        Some(self.theta.offset() * self.mask.runs_each + server.offset().checked_sub(1)?)
    }

    pub fn query(&self, server: ServerId) -> Coefficients {
        let mut query = self.mask.clone();
        if let Some(place) = self.marked_place(server) {
            query.values[place] = self.field.add(query.values[place], 1);
        }
        query
    }
}

impl Requester for MaskedUser {
    fn entries(&self) -> Vec<Vec<u64>> {
        (0..=self.mask.runs_each).map(|server| self.query(ServerId::at(server)).values).collect()
    }

    fn decode(&self, answers: &[&Symbols]) -> Symbols {
        for_symbol_type!(self.field, S => {
            let length = answers[0].len();
            let mut message: Vec<S> = vec![0; length * (answers.len() - 1)];
            message.par_chunks_mut(length).zip(&answers[1..]).for_each(|(run, answer)| {
                let term = |factor, answer| Scaled { factor, run: S::slice(answer) };
                let terms = [term(1, answer), term(self.field.neg(1), answers[0])];
                S::combine(&self.field, run, &mut terms.into());
            });
            message.truncate(self.wanted.min(message.len() as u64) as usize);
            S::wrap(message)
        })
    }
}

#[derive(Clone, Copy)]
pub struct MaskedServer<'a> {
    pub catalog: &'a Catalog,
    /// The servers' common randomness, a symbol for each symbol of an answer. With it the user
    /// learns W_θ and nothing else.
    pub pad: Option<&'a Symbols>,
}

/// Uniform symbols that all servers share and the user never sees. They serve for one computation.
pub fn common_pad(field: Field, length: u64, randomness: &Randomness) -> Symbols {
    let mut die = randomness.die(Purpose::Common);
    for_symbol_type!(field, S => S::wrap((0..length).map(|_| S::of_element(die(field.order()))).collect()))
}

impl MaskedServer<'_> {
    pub fn answer(&self, query: &Coefficients) -> Symbols {
        self.answer_start(query, query.runs(self.catalog.listing()).length as usize)
    }

    /// The first `count` symbols of the answer.
    pub fn answer_start(&self, query: &Coefficients, count: usize) -> Symbols {
        let field = self.catalog.listing().field();
        let runs = query.runs(self.catalog.listing());
        for_symbol_type!(field, S => {
            let mut answer: Vec<S> = vec![0; count];
            answer.par_chunks_mut(runs.stripe_width()).enumerate().for_each(|(number, out)| {
                let offset = runs.stripe(number).start;
                let mut total = self.pad.map_or(Vec::new(), |pad| S::slice(pad)[offset..][..out.len()].to_vec());
                let mut run = vec![0; out.len()];
                for (message, position, factor) in query.terms() {
                    self.catalog.evaluate(message, runs.start(position) + offset as u64, &mut run);
                    S::combine(&field, out, &mut vec![Scaled { factor: 1, run: &total }, Scaled { factor, run: &run }]);
                    total.clear();
                    total.extend_from_slice(out);
                }
            });
            S::wrap(answer)
        })
    }
}
