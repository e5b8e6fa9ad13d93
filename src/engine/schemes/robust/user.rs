//! The user, who shares out the wanted function's coefficients.

use super::decoder::ReedSolomonDecoder;
use super::polynomial::powers;
use crate::engine::catalog::{Message, ServerId, Size};
use crate::engine::field::{Element, Field, Symbols};
use crate::engine::protocol::{Problem, Runs};
use crate::engine::random::Sampler;
use crate::engine::schemes::inner_product::Coefficients;
use crate::engine::schemes::{Correction, SchemeUser};

/// s = N − T − 2B − U, or 0 if the servers are too few.
pub fn runs_each(size: Size) -> usize {
    size.servers().saturating_sub(size.tolerance().price())
}

pub struct RobustUser {
    field: Field,
    size: Size,
    pub runs: Runs,
    /// The wanted function: a coefficient for each dataset.
    pub wanted: Vec<Element>,
    wanted_length: u64,
    /// The random r: T for each coefficient of a query.
    coins: Vec<Element>,
}

impl RobustUser {
    /// The user whose random coefficients r are drawn from `sampler`.
    pub fn sampling(Problem { listing, size }: Problem, theta: Message, sampler: Sampler) -> Self {
        let field = listing.field();
        let coins = size.datasets() * runs_each(size) * size.tolerance().colluding;
        Self {
            field,
            size,
            runs: Runs::new(runs_each(size) as u64, listing.longest()),
            wanted: listing.linear().expect("the problem was checked").row(theta).to_vec(),
            wanted_length: listing.entry(theta).length,
            coins: (0..coins).map(|_| sampler(field.order())).collect(),
        }
    }

    /// The polynomial whose values stand at `place` in the queries.
    pub fn polynomial(&self, place: usize) -> Vec<Element> {
        let (random, runs) = (self.size.tolerance().colluding, runs_each(self.size));
        let mut coefficients = self.coins[place * random..][..random].to_vec();
        coefficients.resize(random + place % runs, 0);
        coefficients.push(self.wanted[place / runs]);
        coefficients
    }

    /// The coefficient of run j of dataset k is v_k·x^(T+j) + r(T−1)·x^(T−1) + … + r(0) at the server's point x,
    /// where v is the wanted function, and each coefficient has T uniform r of its own. This is not in the paper.
    pub fn query(&self, server: ServerId) -> Coefficients {
        let field = self.field;
        let powers: Vec<_> = powers(field, server).take(self.decoder().terms).collect();
        let (low, high) = powers.split_at(self.size.tolerance().colluding);
        let secrets = self
            .wanted
            .iter()
            .flat_map(|&own| high.iter().map(move |&power| field.mul(own, power)));
        let masks = self.coins.chunks(low.len()).map(|coins| field.dot_slices(coins, low));
        Coefficients::new(high.len(), secrets.zip(masks).map(|(x, y)| field.add(x, y)).collect())
    }

    pub fn decoder(&self) -> ReedSolomonDecoder {
        let runs = runs_each(self.size);
        ReedSolomonDecoder {
            field: self.field,
            terms: self.size.tolerance().colluding + runs,
            runs,
        }
    }
}

impl SchemeUser for RobustUser {
    fn entries(&self) -> Vec<Vec<u64>> {
        self.size.server_ids().map(|server| self.query(server).values).collect()
    }

    /// Interpolates the first T + s answers. The coefficient of x^(T+j) is run j of W_θ.
    fn decode(&self, answers: &[&Symbols]) -> Symbols {
        let needed: Vec<_> = answers[..self.decoder().terms].iter().copied().map(Some).collect();
        self.correct(&needed, 0).expect("so few answers cannot disagree").message
    }

    fn correct(&self, answers: &[Option<&Symbols>], suspects: usize) -> Option<Correction> {
        self.decoder().correct(answers, suspects, self.wanted_length)
    }
}
