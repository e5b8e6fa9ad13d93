//! The user and the servers.

use std::ops::Range;

use rayon::prelude::*;

use crate::engine::catalog::{Catalog, Listing, Message, ServerId};
use crate::engine::field::{Field, Scaled, Symbol, Symbols, for_symbol_type};
use crate::engine::protocol::Runs;
use crate::engine::random::{RandomStream, Randomness, Sampler};
use crate::engine::schemes::inner_product::{self, Coefficients};
use crate::engine::schemes::{Correction, SchemeUser};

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
        Self::sampling(listing, servers, theta, &mut randomness.sampler(RandomStream::Mask))
    }

    /// The user whose mask h is drawn from `sampler`, one element for each run of each message.
    pub fn sampling(listing: &Listing, servers: usize, theta: Message, sampler: Sampler) -> Self {
        let values =
            (0..listing.messages() * (servers - 1)).map(|_| sampler(listing.field().order()));
        let mask = Coefficients::new(servers - 1, values.collect());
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

    /// Q₁ = h, and Qₙ₊₁ = h + e(θ, n), where e(θ, n) is 1 at run n of W_θ (Section 3, the proof of Theorem 2).
    pub fn query(&self, server: ServerId) -> Coefficients {
        let mut query = self.mask.clone();
        if let Some(place) = self.marked_place(server) {
            query.values[place] = self.field.add(query.values[place], 1);
        }
        query
    }
}

impl SchemeUser for MaskedUser {
    fn entries(&self) -> Vec<Vec<u64>> {
        (0..=self.mask.runs_each).map(|server| self.query(ServerId::at(server)).values).collect()
    }

    fn correct(&self, answers: &[Option<&Symbols>], _: usize) -> Option<Correction> {
        Correction::trusting(self, answers)
    }

    /// Run n of W_θ is Aₙ₊₁ − A₁, in which the mask and any pad cancel (Section 3).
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
    let mut sampler = randomness.sampler(RandomStream::Common);
    for_symbol_type!(field, S => S::wrap((0..length).map(|_| S::of_element(sampler(field.order()))).collect()))
}

impl MaskedServer<'_> {
    /// A = Σ Q(m, j) · W_m(j), over the messages m and their runs j, plus the pad if there is one (Section 3).
    pub fn answer(&self, query: &Coefficients) -> Symbols {
        self.answer_start(query, query.runs(self.catalog.listing()).length as usize)
    }

    /// The first `count` symbols of the answer.
    pub fn answer_start(&self, query: &Coefficients, count: usize) -> Symbols {
        self.answer_at(query, 0..count)
    }

    /// The answer at `offsets` of the runs, for a server whose pad starts at the first of them.
    pub fn answer_at(&self, query: &Coefficients, offsets: Range<usize>) -> Symbols {
        let (field, count) = (self.catalog.listing().field(), offsets.len());
        let answer = inner_product::answer(self.catalog, query, offsets);
        let Some(pad) = self.pad else { return answer };
        for_symbol_type!(field, S => {
            let mut padded: Vec<S> = vec![0; count];
            let terms = [&answer, pad].map(|run| Scaled { factor: 1, run: S::slice(run) });
            S::combine(&field, &mut padded, &mut terms.into());
            S::wrap(padded)
        })
    }
}
