//! Decodes whole answers. Every offset is checked against every spare answer, and the liars are located from any
//! that fails. From then on they are left out, so a lie costs one small system of equations.

use std::sync::OnceLock;

use rayon::prelude::*;

use super::polynomial::{interpolation, outliers, powers};
use crate::engine::catalog::ServerId;
use crate::engine::field::matrix::Matrix;
use crate::engine::field::{Element, Field, Scaled, Symbol, Symbols, for_symbol_type};
use crate::engine::schemes::Correction;

/// The offsets that are checked and decoded together, while they are in the cache.
const STRIPE: usize = 1 << 13;

#[derive(Clone, Copy)]
pub struct ReedSolomonDecoder {
    pub field: Field,
    /// The coefficients of the answers' polynomial, and so the answers that fix it.
    pub terms: usize,
    /// How many of them, from the top, are wanted.
    pub runs: usize,
}

/// One range of offsets, in every run of the message.
struct Stripe<'a, S> {
    start: usize,
    runs: Vec<&'a mut [S]>,
    is_done: bool,
}

type Believed<'a, S> = [(ServerId, &'a [S])];

impl ReedSolomonDecoder {
    /// The first `length` symbols of the message.
    pub fn correct(
        self,
        answers: &[Option<&Symbols>],
        suspects: usize,
        length: u64,
    ) -> Option<Correction> {
        for_symbol_type!(self.field, S => {
            let given = |(at, answer): (usize, &Option<_>)| Some((ServerId::at(at), S::slice((*answer)?)));
            self.corrected(answers.iter().enumerate().filter_map(given).collect(), suspects, length)
        })
    }

    fn corrected<S: Symbol>(
        self,
        mut believed: Vec<(ServerId, &[S])>,
        suspects: usize,
        length: u64,
    ) -> Option<Correction> {
        // Among `terms` + `suspects` that agree, enough are honest to fix the polynomial.
        let most_liars = believed.len().checked_sub(self.terms + suspects)?.min(suspects);
        let run_length = believed[0].1.len();
        let mut message = vec![S::default(); self.runs * run_length];
        let mut stripes = stripes(&mut message, run_length);
        let mut liars = Vec::new();
        while let Some(offset) = self.decode(&believed, &mut stripes) {
            let point = |&(server, answer): &(ServerId, &[S])| (server, answer[offset].into());
            let points: Vec<_> = believed.iter().map(point).collect();
            liars.extend(outliers(self.field, &points, self.terms, most_liars - liars.len())?);
            believed.retain(|(server, _)| !liars.contains(server));
        }
        message.truncate(length.min(message.len() as u64) as usize);
        liars.sort();
        Some(Correction { message: S::wrap(message), liars, spare: believed.len() - self.terms })
    }

    /// Does the stripes that are left, until it meets an offset at which the answers disagree.
    fn decode<S: Symbol>(self, believed: &Believed<S>, stripes: &mut [Stripe<S>]) -> Option<usize> {
        let (basis, spare) = believed.split_at(self.terms);
        let weights =
            interpolation(self.field, &Vec::from_iter(basis.iter().map(|&(server, _)| server)));
        let checks: Matrix =
            spare.iter().map(|&(server, _)| self.prediction(&weights, server)).collect();
        let disagreement = OnceLock::new();
        let left =
            stripes.par_iter_mut().filter(|stripe| !stripe.is_done && disagreement.get().is_none());
        left.for_each_init(Vec::new, |predicted, stripe| {
            let offsets = stripe.start..stripe.start + stripe.runs[0].len();
            let combine = |weights: &[Element], out: &mut [S]| {
                let terms = weights
                    .iter()
                    .zip(basis)
                    .map(|(&factor, (_, answer))| Scaled { factor, run: &answer[offsets.clone()] });
                S::combine(&self.field, out, &mut terms.collect());
            };
            predicted.resize(offsets.len(), S::default());
            for (check, (_, answer)) in checks.iter().zip(spare) {
                combine(check, predicted);
                let given = &answer[offsets.clone()];
                if predicted != given {
                    let first = predicted.iter().zip(given).position(|(x, y)| x != y);
                    disagreement.get_or_init(|| stripe.start + first.expect("they differ"));
                    return;
                }
            }
            let wanted = &weights[self.terms - self.runs..];
            wanted.iter().zip(&mut stripe.runs).for_each(|(weights, run)| combine(weights, run));
            stripe.is_done = true;
        });
        disagreement.into_inner()
    }

    /// The weights that give `server`'s answer, from those that give each coefficient.
    fn prediction(self, weights: &Matrix, server: ServerId) -> Vec<Element> {
        let weight = |column: usize| {
            self.field.dot(weights.iter().map(|row| row[column]).zip(powers(self.field, server)))
        };
        (0..self.terms).map(weight).collect()
    }
}

fn stripes<S>(message: &mut [S], run_length: usize) -> Vec<Stripe<'_, S>> {
    let mut runs: Vec<_> =
        message.chunks_mut(run_length).map(|run| run.chunks_mut(STRIPE)).collect();
    let stripe = |start| {
        let runs = runs.iter_mut().map(|run| run.next().expect("all runs are equally long"));
        Stripe { start, runs: runs.collect(), is_done: false }
    };
    (0..run_length).step_by(STRIPE).map(stripe).collect()
}
