//! The inner product of a query with the messages' runs.

use std::ops::{Range, RangeInclusive};

use rayon::prelude::*;

use super::Coefficients;
use crate::engine::catalog::Catalog;
use crate::engine::field::{BATCH, Scaled, Symbol, Symbols, for_symbol_type};
use crate::engine::schemes::seam::Sink;

/// The symbols in a piece of an answer that is sent as it is made.
pub const PIECE: usize = 1 << 18;
/// The total stays in the second cache, and each run is read for long enough to be fetched ahead.
const STRIPE_BYTES: RangeInclusive<usize> = 1 << 16..=1 << 18;

/// A = Σ Q(m, j) · W_m(j), over the messages m and their runs j, at `offsets` of the runs.
pub fn answer(catalog: &Catalog, query: &Coefficients, offsets: Range<usize>) -> Symbols {
    for_symbol_type!(catalog.listing().field(), S => {
        let share = (offsets.len() * size_of::<S>()).div_ceil(rayon::current_num_threads());
        let width = share.clamp(*STRIPE_BYTES.start(), *STRIPE_BYTES.end()).div_ceil(size_of::<S>());
        let mut answer: Vec<S> = vec![0; offsets.len()];
        answer.par_chunks_mut(width).enumerate().for_each(|(number, total)| {
            add_stripe(catalog, query, offsets.start + number * width, total);
        });
        S::wrap(answer)
    })
}

pub fn stream(catalog: &Catalog, query: &Coefficients, send: Sink) -> Option<()> {
    let length = query.runs(catalog.listing()).length as usize;
    let piece = |start: usize| answer(catalog, query, start..length.min(start + PIECE));
    (0..length).step_by(PIECE).try_for_each(|start| send(&piece(start)))
}

fn add_stripe<S: Symbol>(catalog: &Catalog, query: &Coefficients, offset: usize, total: &mut [S]) {
    let listing = catalog.listing();
    let field = listing.field();
    let runs = query.runs(listing);
    let in_memory = if catalog.is_loaded() { listing.datasets() } else { 0 };
    let mut batch = Vec::with_capacity(BATCH);
    let mut computed = Vec::new();
    for (message, position, factor) in query.terms() {
        let start = runs.start(position) + offset as u64;
        if message.offset() < in_memory {
            let run = catalog.run(message, start as usize..start as usize + total.len());
            if !run.is_empty() {
                batch.push(Scaled { factor, run });
            }
            if batch.len() == BATCH {
                S::accumulate(&field, total, &batch);
                batch.clear();
            }
        } else {
            computed.resize(total.len(), S::default());
            catalog.evaluate(message, start, &mut computed);
            S::accumulate(&field, total, &[Scaled { factor, run: &computed }]);
        }
    }
    S::accumulate(&field, total, &batch);
}
