//! The server. It is given a catalog and a query, and nothing else.

use std::ops::Range;

use rayon::prelude::*;

use super::{SignedPosition, TreeQuery};
use crate::engine::catalog::{Catalog, Functions, LinearFunctions};
use crate::engine::field::{Element, Scaled, Symbol, Symbols, for_symbol_type};
use crate::engine::protocol::{OnProgress, Runs, SeenTerm};
use crate::engine::schemes::seam::Sink;

/// Stripes narrower than this are answered symbol by symbol, which reads each position only once.
const NARROW: usize = 8;

/// One of the N servers.
#[derive(Clone, Copy, Debug)]
pub struct TreeServer<'a> {
    catalog: &'a Catalog,
}

impl<'a> TreeServer<'a> {
    /// A server that holds `catalog`.
    pub fn new(catalog: &'a Catalog) -> Self {
        Self { catalog }
    }

    /// Every sum that is not dropped, in the memory of `spent` if that has the right size.
    ///
    /// Under `pc`, a vertex's sum for a set T of messages is Σ (−1)^l · sign(T∖t) · W_t(position(T∖t)), over the
    /// t in T at the places l = 0, 1, …. That is the table of Section 4.2, in its [closed form](crate::notes::closed_form).
    pub fn answer(&self, query: &TreeQuery, spent: Option<Symbols>) -> Symbols {
        let job = self.accept(query);
        let sums = query.layout.answered() as usize;
        for_symbol_type!(self.catalog.listing().field, S => {
            let length = sums * job.runs.length as usize;
            let reusable = spent.map(S::unwrapped).filter(|spent| spent.len() == length);
            let mut symbols = reusable.unwrap_or_else(|| vec![0; length]);
            let stripes = symbols.par_chunks_mut(sums * job.runs.stripe_width()).enumerate();
            stripes.for_each(|(number, out)| job.answer_stripe(job.runs.stripe(number), out, &|_| ()));
            S::wrap(symbols)
        })
    }

    /// Gives the symbols of [`Self::answer`] to `send`, stripe by stripe.
    pub fn stream(&self, query: &TreeQuery, send: Sink) -> Option<()> {
        let job = self.accept(query);
        for_symbol_type!(self.catalog.listing().field, S => {
            let mut symbols: Vec<S> = Vec::new();
            for stripe in (0..job.runs.stripe_count()).map(|number| job.runs.stripe(number)) {
                symbols.resize(query.layout.answered() as usize * stripe.len(), 0);
                job.answer_stripe(stripe, &mut symbols, &|_| ());
                let piece = S::wrap(symbols);
                send(&piece)?;
                symbols = S::unwrapped(piece);
            }
        });
        Some(())
    }

    /// The symbol that `term` reads at one offset of its run.
    pub(crate) fn read(&self, runs: Runs, term: SeenTerm, offset: u64) -> Element {
        self.catalog.symbol(term.message, runs.start(term.position) + offset)
    }

    /// One sum at one offset of its runs.
    pub(crate) fn answer_sum(&self, runs: Runs, terms: &[SeenTerm], offset: u64) -> Element {
        let field = self.catalog.listing().field;
        let signed =
            terms.iter().map(|&term| field.signed(term.sign, self.read(runs, term, offset)));
        signed.fold(0, |total, symbol| field.add(total, symbol))
    }

    /// `query` must have been made for this catalog, whose datasets must be in memory.
    pub fn accept(&self, query: &'a TreeQuery) -> Job<'a> {
        let runs = Runs::new(query.layout.shape.length(), self.catalog.listing().longest());
        Job { catalog: self.catalog, query, runs }
    }
}

/// A query that a server has accepted.
pub(crate) struct Job<'a> {
    catalog: &'a Catalog,
    query: &'a TreeQuery,
    pub runs: Runs,
}

impl<'a> Job<'a> {
    /// Fills `out` with the offsets `stripe` of each kept sum in turn. `progress` counts its symbols.
    pub fn answer_stripe<S: Symbol>(
        &self,
        stripe: Range<usize>,
        mut out: &mut [S],
        progress: OnProgress,
    ) {
        let layout = self.query.layout;
        let width = stripe.len();
        let mut entries = &self.query.entries[..];
        let mut levels = Vec::new();
        for level in layout.shape.levels() {
            let vertices = layout.shape.branches(level) as usize;
            let asked = entries
                .split_off(..vertices * layout.entries(level))
                .expect("a query has every slot");
            levels.push((
                level,
                asked,
                out.split_off_mut(..vertices * layout.kept(level) * width)
                    .expect("a stripe has room for every kept sum"),
            ));
        }
        levels.into_par_iter().for_each(|(level, asked, out)| {
            let vertices = asked
                .par_chunks(layout.entries(level))
                .zip(out.par_chunks_mut(layout.kept(level) * width));
            vertices.for_each_init(Vec::new, |terms, (entries, out)| {
                match &self.catalog.listing().functions {
                    Functions::Linear(functions) if width < NARROW && layout.shares_positions() => {
                        self.answer_by_slot(functions, level, entries, stripe.clone(), out);
                    }
                    Functions::Linear(functions) => {
                        self.answer_by_sum(functions, level, entries, stripe.clone(), out, terms);
                    }
                    Functions::Polynomial(_) => {
                        self.answer_by_symbol(level, entries, stripe.clone(), out)
                    }
                }
            });
            progress(out.len() as u64);
        });
    }

    /// Each term is worked out alone, which needs no linearity.
    fn answer_by_symbol<S: Symbol>(
        &self,
        level: usize,
        entries: &[SignedPosition],
        stripe: Range<usize>,
        out: &mut [S],
    ) {
        let layout = self.query.layout;
        for (sum, out) in layout.shape.sums(level).iter().zip(out.chunks_mut(stripe.len())) {
            let seen = |message| layout.seen(sum, message, entries[layout.entry_of(sum, message)]);
            let terms: Vec<_> = sum.iter().map(seen).collect();
            for (total, offset) in out.iter_mut().zip(stripe.clone()) {
                *total = S::of_element(TreeServer::new(self.catalog).answer_sum(
                    self.runs,
                    &terms,
                    offset as u64,
                ));
            }
        }
    }

    /// Each sum of a vertex is one linear combination of runs of the datasets.
    fn answer_by_sum<S: Symbol>(
        &self,
        functions: &LinearFunctions,
        level: usize,
        entries: &[SignedPosition],
        stripe: Range<usize>,
        out: &mut [S],
        terms: &mut Vec<Scaled<'a, S>>,
    ) {
        let layout = self.query.layout;
        let field = functions.field();
        for (sum, out) in layout.shape.sums(level).iter().zip(out.chunks_mut(stripe.len())) {
            for message in sum.iter() {
                let entry = entries[layout.entry_of(sum, message)];
                let sign = entry.sign() * layout.place_sign(sum, message);
                let start = self.runs.start(entry.position()) as usize;
                terms.extend(functions.support(message).map(|(dataset, factor)| Scaled {
                    factor: field.signed(sign, factor),
                    run: self.catalog.run(dataset, start + stripe.start..start + stripe.end),
                }));
            }
            S::combine(field, out, terms);
        }
    }

    /// Each slot's position is read once, and added to every sum that uses the slot.
    fn answer_by_slot<S: Symbol>(
        &self,
        functions: &LinearFunctions,
        level: usize,
        entries: &[SignedPosition],
        stripe: Range<usize>,
        out: &mut [S],
    ) {
        // Positions are scattered, so a batch is fetched together and its cache misses overlap.
        const BATCH: usize = 64;
        let layout = self.query.layout;
        let field = functions.field();
        let shape = layout.shape;
        let width = stripe.len();
        let datasets = layout.shape.datasets();
        out.fill(S::default());
        let mut fetched = vec![0; entries.len().min(BATCH) * datasets];
        for (lane, offset) in stripe.enumerate() {
            let mut slots = shape.slots(level).iter();
            for batch in entries.chunks(BATCH) {
                self.fetch::<S>(batch, offset, &mut fetched);
                for ((entry, row), slot) in
                    batch.iter().zip(fetched.chunks(datasets)).zip(&mut slots)
                {
                    shape.sums(level).for_each_completion(slot, |message, place, rank| {
                        // Dropped sums come last, and have no place in `out`.
                        let Some(total) = out.get_mut(rank * width + lane) else { return };
                        let symbol = row
                            .get(message.offset())
                            .copied()
                            .unwrap_or_else(|| field.dot_slices(functions.row(message), row));
                        let sign = entry.sign() * layout.sign_at(place);
                        *total =
                            S::of_element(field.add((*total).into(), field.signed(sign, symbol)));
                    });
                }
            }
        }
    }

    /// Fills `rows` with each dataset's symbol at each entry's position.
    #[inline(never)]
    fn fetch<S: Symbol>(&self, entries: &[SignedPosition], offset: usize, rows: &mut [Element]) {
        let datasets = self.catalog.stored();
        for (k, dataset) in datasets.iter().map(S::slice).enumerate() {
            for (entry, symbol) in entries.iter().zip(rows[k..].iter_mut().step_by(datasets.len()))
            {
                *symbol = dataset
                    .get(self.runs.start(entry.position()) as usize + offset)
                    .map_or(0, |&symbol| symbol.into());
            }
        }
    }
}
