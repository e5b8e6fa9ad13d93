//! Sub-blocks, and the orders in which a vertex's sums can be listed.

use std::ops::{Range, RangeInclusive};

use super::{MessageSet, QueryTree, Subsets, binomial};

/// Where a sub-block stands among a vertex's sums, in [`Order::SubBlocks`].
#[derive(Clone, Debug)]
pub struct SubBlockSpan {
    pub ranks: Range<usize>,
    /// Whether its sums hold θ.
    pub desired: bool,
    /// How many of its sums hold no dataset. They are its last.
    pub redundant: usize,
}

/// The sums of a block that have the desired symbol at the same place (the paper's Section 4.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SubBlock {
    /// S, counted from 1 among the values of Δ that occur.
    pub number: usize,
    /// Δ: the place of the desired symbol, counted from 1, or 0 if there is none.
    pub delta: usize,
}

/// An order in which a vertex's sums can be listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// Lexicographic. The only order that a server may see, as the others depend on θ.
    Public,
    /// By sub-block, as in the paper's tables.
    SubBlocks,
    /// As Q-Gen makes them: Exploit-SI's sums, then M-Sym's.
    Construction,
}

impl QueryTree {
    /// The places that the desired symbol can have in a sum of `level` terms.
    fn deltas(&self, level: usize) -> RangeInclusive<usize> {
        let later = self.shape().messages() - self.theta.number();
        level.saturating_sub(later).max(1)..=level.min(self.theta.number())
    }

    /// The sub-block of the sum over `messages`. Sub-blocks are numbered from the largest Δ down.
    pub fn sub_block(&self, messages: MessageSet) -> SubBlock {
        let deltas = self.deltas(messages.size());
        if messages.has(self.theta) {
            let delta = messages.place(self.theta) + 1;
            SubBlock { number: deltas.end() - delta + 1, delta }
        } else {
            SubBlock { number: deltas.count() + 1, delta: 0 }
        }
    }

    /// The choices before and after θ for the sums of the sub-block with this `delta`.
    fn halves(&self, level: usize, delta: usize) -> (Subsets, Subsets) {
        let all = self.shape().all();
        (
            Subsets::new(all.before(self.theta), delta - 1),
            Subsets::new(all.after(self.theta), level - delta),
        )
    }

    /// The sub-blocks of a vertex at `level`, in order.
    pub fn sub_block_spans(&self, level: usize) -> Vec<SubBlockSpan> {
        let shape = self.shape();
        let theta = self.theta;
        let functions = shape.function_messages();
        let mut sub_block_spans: Vec<SubBlockSpan> = Vec::new();
        for delta in self.deltas(level).rev() {
            let (before, after) = self.halves(level, delta);
            let start = sub_block_spans.last().map_or(0, |last| last.ranks.end);
            let without_datasets =
                binomial(functions.before(theta).size(), delta - 1) * after.count();
            sub_block_spans.push(SubBlockSpan {
                ranks: start..start + before.count() * after.count(),
                desired: true,
                redundant: if functions.has(theta) { without_datasets } else { 0 },
            });
        }
        sub_block_spans.push(SubBlockSpan {
            ranks: shape.desired(level)..shape.sums(level).count(),
            desired: false,
            redundant: binomial(functions.without(theta).size(), level),
        });
        sub_block_spans
    }

    /// The messages of the sum that stands at `rank` in a vertex of `level`.
    pub fn sum_at(&self, order: Order, level: usize, mut rank: usize) -> MessageSet {
        let desired = self.shape().desired(level);
        match order {
            Order::Public => return self.shape().sums(level).at(rank),
            Order::Construction if rank < desired => {
                return self.fresh_slots(level).at(rank).with(self.theta);
            }
            Order::Construction => rank -= desired,
            Order::SubBlocks => {
                for delta in self.deltas(level).rev() {
                    let (before, after) = self.halves(level, delta);
                    if rank < before.count() * after.count() {
                        let others =
                            before.at(rank / after.count()) | after.at(rank % after.count());
                        return others.with(self.theta);
                    }
                    rank -= before.count() * after.count();
                }
            }
        }
        Subsets::new(self.undesired(), level).at(rank)
    }

    /// The inverse of [`Self::sum_at`].
    pub fn rank_of(&self, order: Order, messages: MessageSet) -> usize {
        let level = messages.size();
        match order {
            Order::Public => self.shape().sums(level).rank(messages),
            _ if !messages.has(self.theta) => {
                self.shape().desired(level) + Subsets::new(self.undesired(), level).rank(messages)
            }
            Order::Construction => self.fresh_slots(level).rank(messages.without(self.theta)),
            Order::SubBlocks => {
                let delta = self.sub_block(messages).delta;
                let earlier = (delta + 1..=*self.deltas(level).end())
                    .map(|higher| self.halves(level, higher));
                let (before, after) = self.halves(level, delta);
                earlier.map(|(before, after)| before.count() * after.count()).sum::<usize>()
                    + before.rank(messages.before(self.theta)) * after.count()
                    + after.rank(messages.after(self.theta))
            }
        }
    }

    /// The message sets of a vertex's sums, in `order`.
    pub fn sums_in(&self, order: Order, level: usize) -> impl Iterator<Item = MessageSet> {
        (0..self.shape().sums(level).count()).map(move |rank| self.sum_at(order, level, rank))
    }
}
