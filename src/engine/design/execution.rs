//! A whole computation with a design on real data, through the kernels that the built-in schemes use.

use std::collections::BTreeMap;
use std::ops::Range;

use rand::RngExt;
use rayon::prelude::*;

use super::{Design, DesignQueries};
use crate::engine::catalog::{Catalog, Message};
use crate::engine::error::{Error, Result};
use crate::engine::field::{Element, Scaled, Symbol, Symbols, for_symbol_type};
use crate::engine::format::{counted, listed};
use crate::engine::linear::{Combination, KnownPart, LinearTerm, SumAt};
use crate::engine::protocol::{Position, Runs};
use crate::engine::random::{RandomStream, Randomness};

/// About how many symbols of answers a thread holds at a time.
const HELD_AT_ONCE: usize = 1 << 20;

/// Where one dataset of a design lies in a catalog.
#[derive(Clone, Copy)]
struct DataPart {
    dataset: Message,
    /// Which piece of that dataset it is, counted from 0.
    piece: u64,
    /// What the catalog's symbols are multiplied by, so that the design's functions are the catalog's.
    scale: Element,
}

/// A design laid over a catalog that is in memory.
pub struct Execution<'a> {
    design: &'a Design,
    catalog: &'a Catalog,
    /// One for each dataset of the design.
    parts: Vec<DataPart>,
    /// Whether each dataset of the catalog is a file that the design cuts into several.
    is_cut: bool,
    pub runs: Runs,
}

/// The messages of the catalog that a computation gave.
pub struct Retrieved {
    pub messages: Vec<(Message, Symbols)>,
    /// The symbols that each server sent.
    pub sent: Vec<u64>,
}

impl<'a> Execution<'a> {
    /// The catalog has a dataset for each of the design's, or for each of its files. `scales` bring the datasets to
    /// one unit.
    pub fn new(design: &'a Design, catalog: &'a Catalog, scales: &[Element]) -> Result<Self> {
        let listing = catalog.listing();
        design.check_datasets(listing.datasets())?;
        let whole =
            |dataset: Message| DataPart { dataset, piece: 0, scale: scales[dataset.offset()] };
        let is_cut = listing.datasets() < design.messages.datasets();
        let mut parts: Vec<_> = Message::up_to(design.messages.datasets())
            .map(|own| whole(if is_cut { Message::FIRST } else { own }))
            .collect();
        for (file, want) in design.files().filter(|_| is_cut).into_iter().flatten().enumerate() {
            for (part, piece) in want.messages().iter().zip(0..) {
                parts[part.offset()] = DataPart { piece, ..whole(Message::at(file)) };
            }
        }
        let pieces = (parts.len() / listing.datasets()) as u64;
        let runs = Runs::new(design.length(), listing.longest().div_ceil(pieces));
        Ok(Self { design, catalog, parts, is_cut, runs })
    }

    /// `pads` is the servers' common randomness. The queries must decode.
    pub fn run(&self, queries: &DesignQueries, pads: &Randomness) -> Retrieved {
        let sent = |server| {
            queries
                .sent
                .sums_of(server)
                .filter(|&(at, _)| !queries.decoding.is_redundant(at))
                .count()
        };
        Retrieved {
            messages: for_symbol_type!(self.design.field(), S => self.in_catalog(queries, self.decoded::<S>(queries, pads))),
            sent: queries
                .sent
                .server_ids()
                .map(|server| sent(server) as u64 * self.runs.length)
                .collect(),
        }
    }

    /// The wanted messages one after another, each with its padding.
    fn decoded<S: Symbol>(&self, queries: &DesignQueries, pads: &Randomness) -> Vec<S> {
        let want = &queries.sent.want;
        let recipe = |number| {
            let (message, position) = want.symbol(number, queries.length);
            queries
                .decoding
                .whole_recipe(self.design.unknowns().symbol_form(message, position))
                .expect("the queries decode")
        };
        let recipes: Vec<_> = (1..=want.symbols(queries.length)).map(recipe).collect();
        let run = self.runs.length as usize;
        let width = (HELD_AT_ONCE / queries.decoding.download.max(1)).clamp(16, 1 << 16);
        let mut decoded = vec![S::default(); recipes.len() * run];
        // A stripe has the same offsets of every run.
        let mut stripes: Vec<Vec<&mut [S]>> =
            (0..run.div_ceil(width)).map(|_| Vec::new()).collect();
        for whole in decoded.chunks_mut(run) {
            stripes
                .iter_mut()
                .zip(whole.chunks_mut(width))
                .for_each(|(stripe, piece)| stripe.push(piece));
        }
        stripes.into_par_iter().enumerate().for_each(|(number, pieces)| {
            let offsets = number * width..run.min((number + 1) * width);
            let answers = self.answers(queries, offsets.clone(), &pads.derived(number as u64));
            for (piece, recipe) in pieces.into_iter().zip(&recipes) {
                self.decode(recipe, &answers, offsets.clone(), piece);
            }
        });
        decoded
    }

    /// The runs of the datasets that make up one symbol of a message, each with its factor.
    fn runs_of<S: Symbol>(
        &self,
        message: Message,
        position: u64,
        factor: Element,
        offsets: Range<usize>,
    ) -> impl Iterator<Item = Scaled<'a, S>> {
        let field = self.design.field();
        self.design.messages.functions().support(message).map(move |(own, coefficient)| {
            let DataPart { dataset, piece, scale } = self.parts[own.offset()];
            let start =
                (piece * self.runs.padded() + self.runs.start(Position::at(position - 1))) as usize;
            let run = self.catalog.run(dataset, start + offsets.start..start + offsets.end);
            Scaled { factor: field.mul(factor, field.mul(coefficient, scale)), run }
        })
    }

    /// What all servers send for one stripe. Each answer is made from its own sum, the data and the pads.
    fn answers<S: Symbol>(
        &self,
        queries: &DesignQueries,
        offsets: Range<usize>,
        common: &Randomness,
    ) -> BTreeMap<SumAt, Vec<S>> {
        let field = self.design.field();
        let mut pads = BTreeMap::<_, Vec<S>>::new();
        for pad in queries.sent.terms().filter(|term| self.design.is_pad(term.message)) {
            pads.entry((pad.message, pad.index)).or_insert_with(|| {
                let number = pad.message.offset() as u64 * LinearTerm::HIGHEST_INDEX + pad.index;
                let mut rng = common.derived(number).rng(RandomStream::Common);
                offsets.clone().map(|_| S::of_element(rng.random_range(0..field.order()))).collect()
            });
        }
        let (mut answers, mut terms) = (BTreeMap::new(), Vec::new());
        for (at, sum) in queries.sent.sums().filter(|&(at, _)| !queries.decoding.is_redundant(at)) {
            for term in &sum.terms {
                let factor = term.coefficient(&field);
                match pads.get(&(term.message, term.index)) {
                    Some(run) => terms.push(Scaled { factor, run }),
                    None => terms.extend(self.runs_of(
                        term.message,
                        term.index,
                        factor,
                        offsets.clone(),
                    )),
                }
            }
            let mut answer = vec![S::default(); offsets.len()];
            S::combine(&field, &mut answer, &mut terms);
            answers.insert(at, answer);
        }
        answers
    }

    /// The user has the answers, and the messages that were known beforehand.
    fn decode<S: Symbol>(
        &self,
        (sums, known): &(Combination, KnownPart),
        answers: &BTreeMap<SumAt, Vec<S>>,
        offsets: Range<usize>,
        out: &mut [S],
    ) {
        let mut terms: Vec<_> = sums
            .iter()
            .map(|(at, factor)| Scaled { factor: *factor, run: &answers[at][..] })
            .collect();
        for term in known {
            terms.extend(self.runs_of(term.message, term.index, term.coefficient, offsets.clone()));
        }
        S::combine(&self.design.field(), out, &mut terms);
    }

    /// What `decoded` is among the catalog's messages: without its padding, and in each message's own unit.
    fn in_catalog<S: Symbol>(
        &self,
        queries: &DesignQueries,
        mut decoded: Vec<S>,
    ) -> Vec<(Message, Symbols)> {
        let (field, listing) = (self.design.field(), self.catalog.listing());
        let wanted = queries.sent.want.messages();
        let wanted = if self.is_cut { &wanted[..1] } else { wanted };
        let mut messages = Vec::new();
        for (at, &own) in wanted.iter().enumerate().rev() {
            let message = if self.is_cut { self.parts[own.offset()].dataset } else { own };
            let mut symbols = if at == 0 {
                std::mem::take(&mut decoded)
            } else {
                decoded.split_off(at * self.runs.padded() as usize)
            };
            symbols.truncate(listing.entry(message).length as usize);
            let row = listing.linear().expect("a design's functions are linear").row(message);
            let unit =
                self.design.messages.functions().support(own).find_map(|(first, coefficient)| {
                    let part = self.parts[first.offset()];
                    Some(field.mul(
                        row[part.dataset.offset()],
                        field.inverse(field.mul(coefficient, part.scale))?,
                    ))
                });
            if let Some(factor) = unit.filter(|&factor| factor != 1) {
                let unscaled = symbols.clone();
                S::combine(&field, &mut symbols, &mut vec![Scaled { factor, run: &unscaled }]);
            }
            messages.insert(0, (message, S::wrap(symbols)));
        }
        messages
    }
}

impl Design {
    /// Refuses data that has neither a dataset for each of the design's, nor one for each of its files.
    pub fn check_datasets(&self, count: usize) -> Result<()> {
        let own = self.messages.datasets();
        let files = self.files().filter(|_| self.messages.count() == own).map(|files| files.len());
        if count == own || Some(count) == files {
            return Ok(());
        }
        let or_files = files
            .filter(|&files| files != own)
            .map(|files| format!(", or {files} to be cut into parts"));
        let wants = self.wants();
        let unwanted: Vec<_> = Message::up_to(own)
            .filter(|&dataset| !wants.iter().any(|want| want.has(dataset)))
            .collect();
        let noise = (!unwanted.is_empty() && self.messages.count() == own).then(|| {
            format!(". No table wants {}, so random data will do there", listed(unwanted))
        });
        Err(Error::input(
            format!("the data has {}, and the design has {own}", counted(count as u64, "dataset")),
            format!("Give {own} columns or files{}", or_files.or(noise).unwrap_or_default()),
        ))
    }
}
