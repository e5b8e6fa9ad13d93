//! The inner product of a query with the messages' runs.

use std::ops::Range;

use rayon::prelude::*;

use super::Coefficients;
use crate::catalog::Catalog;
use crate::field::{Field, Scaled, Symbol, Symbols, for_symbol_type};
use crate::schemes::seam::Sink;

/// The symbols in a piece of an answer that is sent as it is made.
pub const PIECE: usize = 1 << 18;
/// The totals stay in the second cache, and each run is read for long enough to be fetched ahead.
const STRIPE_BYTES: usize = 1 << 16;
/// So many runs are read side by side. A processor follows only a few streams.
const BATCH: usize = 4;

/// The answer at `offsets` of the runs.
pub fn answer(catalog: &Catalog, query: &Coefficients, offsets: Range<usize>) -> Symbols {
    for_symbol_type!(catalog.listing().field(), S => {
        let width = STRIPE_BYTES / size_of::<S>();
        let mut answer: Vec<S> = vec![0; offsets.len()];
        answer.par_chunks_mut(width).enumerate().for_each(|(number, out)| {
            out.copy_from_slice(&stripe::<S>(catalog, query, offsets.start + number * width, out.len()));
        });
        S::wrap(answer)
    })
}

pub fn stream(catalog: &Catalog, query: &Coefficients, send: Sink) -> Option<()> {
    let length = query.runs(catalog.listing()).length as usize;
    let piece = |start: usize| answer(catalog, query, start..length.min(start + PIECE));
    (0..length).step_by(PIECE).try_for_each(|start| send(&piece(start)))
}

fn stripe<S: Symbol>(
    catalog: &Catalog,
    query: &Coefficients,
    offset: usize,
    width: usize,
) -> Vec<S> {
    let listing = catalog.listing();
    let runs = query.runs(listing);
    let in_memory = if catalog.is_loaded() { listing.datasets() } else { 0 };
    let mut total = Total::new(listing.field(), width);
    let mut batch = Vec::with_capacity(BATCH);
    let mut computed = Vec::new();
    for (message, position, factor) in query.terms() {
        let start = runs.start(position) + offset as u64;
        if message.offset() < in_memory {
            let run = catalog.run(message, start as usize..start as usize + width);
            batch.push(Scaled { factor, run });
            if batch.len() == BATCH {
                total.add(&batch);
                batch.clear();
            }
        } else {
            computed.resize(width, S::default());
            catalog.evaluate(message, start, &mut computed);
            total.add(&[Scaled { factor, run: &computed }]);
        }
    }
    total.add(&batch);
    total.sum
}

struct Total<S> {
    field: Field,
    sum: Vec<S>,
    /// Where the next sum is written.
    spare: Vec<S>,
}

impl<S: Symbol> Total<S> {
    fn new(field: Field, width: usize) -> Self {
        Self { field, sum: vec![S::default(); width], spare: vec![S::default(); width] }
    }

    fn add(&mut self, terms: &[Scaled<S>]) {
        let mut all = [&[Scaled { factor: 1, run: &self.sum[..] }], terms].concat();
        S::combine(&self.field, &mut self.spare, &mut all);
        std::mem::swap(&mut self.sum, &mut self.spare);
    }
}
