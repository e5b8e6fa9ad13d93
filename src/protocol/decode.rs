//! Decoding a whole message, stripe by stripe.

use std::ops::Range;

use rayon::prelude::*;

use super::User;
use super::rebuild::rebuild_vertex;
use crate::field::{Scaled, Symbol, Symbols};
use crate::scheme::{SumId, SymbolIndex, Vertex};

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

impl User {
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
        self.without_padding(message)
    }

    /// Fills `pieces`, one for each symbol index, from one stripe of each server's answer.
    pub(super) fn decode_stripe<S: Symbol>(
        &self,
        answers: &[&[S]],
        mut pieces: &mut [&mut [S]],
        rebuilt: &mut Vec<S>,
    ) {
        let (layout, shape, field) = (self.tree.layout, self.tree.shape(), self.functions.field());
        let width = pieces.first().map_or(0, |piece| piece.len());
        let blocks = self.rebuild_stripe(answers, width, rebuilt);
        let value = |SumId { vertex, messages }| {
            let block = &blocks[vertex.server.offset() * shape.depth() + vertex.level - 1];
            let (rank, kept, branch) = (
                shape.sums(vertex.level).rank(messages),
                layout.kept(vertex.level),
                vertex.branch as usize,
            );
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
            (level, pieces.split_off_mut(..count).unwrap_or_default())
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
        answers: &[&'a [S]],
        width: usize,
        rebuilt: &'a mut Vec<S>,
    ) -> Vec<Block<'a, S>> {
        let (layout, shape) = (self.tree.layout, self.tree.shape());
        rebuilt.resize(
            (layout.asked() - layout.answered()) as usize * shape.servers() * width,
            S::default(),
        );
        let (mut room, mut blocks) = (&mut rebuilt[..], Vec::new());
        for mut answer in answers.iter().copied() {
            for level in shape.levels() {
                let each = shape.branches(level) as usize * width;
                blocks.push(Block {
                    kept: answer.split_off(..each * layout.kept(level)).unwrap_or_default(),
                    dropped: room.split_off_mut(..each * layout.dropped(level)).unwrap_or_default(),
                });
            }
        }
        blocks.par_iter_mut().enumerate().filter(|(_, block)| !block.dropped.is_empty()).for_each(
            |(at, block)| {
                let level = at % shape.depth() + 1;
                let kept = block.kept.par_chunks(layout.kept(level) * width);
                kept.zip(block.dropped.par_chunks_mut(layout.dropped(level) * width)).for_each(
                    |(kept, dropped)| rebuild_vertex(layout, &self.functions, level, kept, dropped),
                );
            },
        );
        blocks
    }
}
