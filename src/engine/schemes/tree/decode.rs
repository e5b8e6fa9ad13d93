//! Decoding a whole message, stripe by stripe.

use std::ops::Range;

use rayon::prelude::*;

use super::rebuild::rebuild_vertex;
use super::{TreeQuery, TreeUser};
use crate::engine::catalog::{Functions, Message, ServerId};
use crate::engine::construction::{SumId, SymbolIndex, Vertex};
use crate::engine::field::{Scaled, Symbol, Symbols, for_symbol_type};
use crate::engine::schemes::{Correction, SchemeUser};

/// Buffers that a thread keeps from one stripe to the next.
#[derive(Default)]
pub(super) struct Scratch<S> {
    pub answers: Vec<Vec<S>>,
    pub rebuilt: Vec<S>,
}

/// One stripe of the sums of one level at one server, vertex after vertex.
struct Block<'a, S> {
    kept: &'a [S],
    dropped: &'a mut [S],
}

impl SchemeUser for TreeUser {
    fn entries(&self) -> Vec<Vec<u64>> {
        let integers =
            |query: TreeQuery| query.entries.into_iter().map(|entry| entry.packed).collect();
        self.queries().into_iter().map(integers).collect()
    }

    fn correct(&self, answers: &[Option<&Symbols>], _: usize) -> Option<Correction> {
        Correction::trusting(self, answers)
    }

    /// Rebuilds the dropped sums (Section 5), takes the side information from each sum that holds θ (Section 4.1),
    /// and undoes σ and π.
    fn decode(&self, answers: &[&Symbols]) -> Symbols {
        let sums = self.tree.layout.answered() as usize;
        for_symbol_type!(self.listing.field, S => self.assemble::<S>(|stripe, out, scratch| {
            let part = stripe.start * sums..stripe.end * sums;
            let parts: Vec<_> = answers.iter().map(|answer| &S::slice(answer)[part.clone()]).collect();
            self.decode_stripe(stripe, &parts, out, &mut scratch.rebuilt);
        }))
    }
}

impl TreeUser {
    /// Makes the message by calling `fill` for each stripe, in parallel, with the piece of the
    /// message that each symbol index owns in that stripe. That is where π is undone.
    pub(super) fn assemble<S: Symbol>(
        &self,
        fill: impl Fn(Range<usize>, &mut [&mut [S]], &mut Scratch<S>) + Sync,
    ) -> Symbols {
        let runs = self.runs;
        let mut message = vec![S::default(); runs.padded() as usize];
        let mut by_position: Vec<_> = message.chunks_mut(runs.length as usize).collect();
        let mut stripes: Vec<Vec<&mut [S]>> =
            (0..runs.stripe_count()).map(|_| Vec::with_capacity(by_position.len())).collect();
        for index in (1..=runs.positions).map(SymbolIndex) {
            let position = self.secret.position(self.tree.theta, index);
            let run = std::mem::take(&mut by_position[position.offset() as usize]);
            stripes
                .iter_mut()
                .zip(run.chunks_mut(runs.stripe_width()))
                .for_each(|(stripe, piece)| stripe.push(piece));
        }
        drop(by_position);
        stripes.into_par_iter().enumerate().for_each_init(
            Scratch::default,
            |scratch, (number, mut pieces)| {
                fill(runs.stripe(number), &mut pieces, scratch);
            },
        );
        message.truncate(self.listing.entry(self.tree.theta).length as usize);
        S::wrap(message)
    }

    /// Fills `pieces`, one for each symbol index, from one stripe of each server's answer.
    pub(super) fn decode_stripe<S: Symbol>(
        &self,
        stripe: Range<usize>,
        answers: &[&[S]],
        mut pieces: &mut [&mut [S]],
        rebuilt: &mut Vec<S>,
    ) {
        let layout = self.tree.layout;
        let shape = self.tree.shape();
        let field = &self.listing.field;
        let width = stripe.len();
        let blocks = self.rebuild_stripe(stripe, answers, rebuilt);
        let value = |SumId { vertex, messages }| {
            let block = &blocks[vertex.server.offset() * shape.depth() + vertex.level - 1];
            let rank = shape.sums(vertex.level).rank(messages);
            let kept = layout.kept(vertex.level);
            let branch = vertex.branch as usize;
            match rank.checked_sub(kept) {
                None => &block.kept[(branch * kept + rank) * width..][..width],
                Some(rank) => {
                    &block.dropped[(branch * layout.dropped(vertex.level) + rank) * width..]
                        [..width]
                }
            }
        };
        let take = |level| {
            let count = shape.servers() * shape.branches(level) as usize * shape.desired(level);
            (level, pieces.split_off_mut(..count).expect("the levels share out all indices"))
        };
        shape.levels().map(take).collect::<Vec<_>>().into_par_iter().for_each(|(level, pieces)| {
            let vertices = pieces.par_chunks_mut(shape.desired(level)).enumerate();
            vertices.for_each_init(Vec::new, |terms, (rank, pieces)| {
                let vertex = Vertex::at_rank(shape, level, rank as u64);
                for (slot, piece) in self.tree.fresh_slots(level).iter().zip(pieces) {
                    let recipe = self.recipe(vertex.sum(slot.with(self.tree.theta)));
                    terms.extend(recipe.parts().map(|(sum, sign)| Scaled {
                        factor: field.signed(sign, 1),
                        run: value(sum),
                    }));
                    S::combine(field, piece, terms);
                }
            });
        });
    }

    /// The blocks of every server in turn, with their dropped sums rebuilt into `rebuilt`.
    fn rebuild_stripe<'a, S: Symbol>(
        &self,
        stripe: Range<usize>,
        answers: &[&'a [S]],
        rebuilt: &'a mut Vec<S>,
    ) -> Vec<Block<'a, S>> {
        let layout = self.tree.layout;
        let shape = self.tree.shape();
        let width = stripe.len();
        rebuilt.resize(
            (layout.asked() - layout.answered()) as usize * shape.servers() * width,
            S::default(),
        );
        let mut room = &mut rebuilt[..];
        let mut blocks = Vec::new();
        for mut answer in answers.iter().copied() {
            for level in shape.levels() {
                let each = shape.branches(level) as usize * width;
                blocks.push(Block {
                    kept: answer
                        .split_off(..each * layout.kept(level))
                        .expect("an answer holds every kept sum"),
                    dropped: room
                        .split_off_mut(..each * layout.dropped(level))
                        .expect("room was made for all"),
                });
            }
        }
        blocks.par_iter_mut().enumerate().filter(|(_, block)| !block.dropped.is_empty()).for_each(
            |(at, block)| {
                let level = at % shape.depth() + 1;
                let Functions::Linear(functions) = &self.listing.functions else {
                    let root = Vertex::root(ServerId::at(at / shape.depth()));
                    return self.evaluate_block_1(root, stripe.clone(), block);
                };
                let kept = block.kept.par_chunks(layout.kept(level) * width);
                kept.zip(block.dropped.par_chunks_mut(layout.dropped(level) * width)).for_each(
                    |(kept, dropped)| rebuild_vertex(layout, functions, level, kept, dropped),
                );
            },
        );
        blocks
    }

    /// Block 1 holds every dataset at one position, so any function of them can be worked out there.
    fn evaluate_block_1<S: Symbol>(
        &self,
        root: Vertex,
        stripe: Range<usize>,
        block: &mut Block<S>,
    ) {
        let width = stripe.len();
        let position = self.secret.position(Message::FIRST, self.tree.first_index(root));
        let start = self.runs.start(position) + stripe.start as u64;
        let functions = self.tree.shape().function_messages().iter();
        for (function, run) in functions.zip(block.dropped.chunks_mut(width)) {
            for (lane, symbol) in run.iter_mut().enumerate() {
                let dataset = |dataset: Message| block.kept[dataset.offset() * width + lane].into();
                *symbol =
                    S::of_element(self.listing.symbol(function, start + lane as u64, dataset));
            }
        }
    }
}
