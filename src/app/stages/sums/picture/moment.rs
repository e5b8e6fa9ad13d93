//! How far the protocol on a table of sums has come, and so the state of every sum.

use std::ops::Range;

use crate::app::scene::{Link, Map, MapBlock, MapCell, MapCells, SumState, Text};
use crate::app::stages::picture::Phase;
use crate::engine::catalog::ServerId;
use crate::engine::construction::{Order, QueryTree, SumId, Vertex};

/// A block with more sums at a server is never drawn with its sub-blocks apart.
const MOST_SUMS_WITH_BREAKS: u128 = 128;

#[derive(Clone, Copy)]
pub struct Moment {
    pub tree: QueryTree,
    pub phase: Phase,
    /// The sum that it is about. With none, the whole phase is done.
    pub sum: Option<SumId>,
    /// Whether the plan is whole, and its sums are getting their signs.
    pub is_signing: bool,
}

impl Moment {
    pub fn new(tree: &QueryTree, phase: Phase, sum: Option<SumId>) -> Self {
        Self { tree: *tree, phase, sum, is_signing: false }
    }

    /// The side information of the sum that this moment is about, where that matters.
    pub fn side(self) -> Option<SumId> {
        let is_used = matches!(self.phase, Phase::Plan | Phase::Decode);
        Some(self.tree.side_information(self.sum.filter(|_| is_used)?)?.0)
    }

    /// Sums are taken by block, by vertex, and then by sub-block.
    fn turn(self, sum: SumId) -> (usize, u64, usize) {
        let vertex = sum.vertex;
        (
            vertex.level,
            vertex.rank(self.tree.shape()),
            self.tree.rank_of(Order::SubBlocks, sum.messages),
        )
    }

    /// Whether `phase` has dealt with `sum` by now. Rebuilding and decoding take turns, a vertex at a time.
    fn has_done(self, phase: Phase, sum: SumId) -> bool {
        let takes_turns =
            [phase, self.phase].iter().all(|own| matches!(own, Phase::Rebuild | Phase::Decode));
        match self.sum {
            Some(current) if phase == self.phase && !self.is_signing => {
                self.turn(sum) <= self.turn(current)
            }
            Some(current) if takes_turns && current.vertex != sum.vertex => {
                self.turn(sum) < self.turn(current)
            }
            _ => phase <= self.phase,
        }
    }

    pub fn state_of(self, sum: SumId) -> SumState {
        let done = |phase| self.has_done(phase, sum);
        let is_dropped = self.tree.layout.is_dropped(sum);
        match () {
            () if self.side() == Some(sum) => SumState::UsedNow,
            () if self.tree.is_desired(sum) && done(Phase::Decode) => SumState::Decoded,
            () if is_dropped && done(Phase::Rebuild) => SumState::Rebuilt,
            () if is_dropped && done(Phase::Drop) => SumState::Dropped,
            () if done(Phase::Answer) => SumState::Answered,
            () if done(Phase::Disguise) => SumState::Disguised,
            () if done(Phase::Plan) => SumState::Planned,
            () => SumState::Unplanned,
        }
    }

    /// The state of many sums of one block, none of which is the current one. `first` is the first of them.
    fn state_of_many(self, first: SumId) -> SumState {
        let done = |phase| self.has_done(phase, first);
        let (layout, level) = (self.tree.layout, first.vertex.level);
        match () {
            () if done(Phase::Decode) => SumState::Decoded,
            () if done(Phase::Drop) && layout.kept(level) == 0 => SumState::Dropped,
            () if done(Phase::Answer) => SumState::Answered,
            () if done(Phase::Drop) && layout.dropped(level) > 0 => SumState::PartlyDropped,
            () if done(Phase::Disguise) => SumState::Disguised,
            () if done(Phase::Plan) => SumState::Planned,
            () => SumState::Unplanned,
        }
    }

    fn sums_in_a_vertex(self, level: usize) -> u128 {
        self.tree.shape().sums(level).count() as u128
    }

    pub fn map(self) -> Map {
        let shape = self.tree.shape();
        let block = |level| {
            let each = self.sums_in_a_vertex(level);
            let sums = each * u128::from(shape.branches(level));
            let mut breaks = Vec::new();
            if sums <= MOST_SUMS_WITH_BREAKS && level > 1 {
                let spans = self.tree.sub_block_spans(level);
                let starts = spans
                    .iter()
                    .filter(|span| !span.ranks.is_empty())
                    .map(|span| span.ranks.start as u128);
                for vertex in 0..sums / each {
                    breaks.extend(
                        starts
                            .clone()
                            .map(|start| vertex * each + start)
                            .filter(|&place| place > 0),
                    );
                }
            }
            MapBlock { sums, breaks }
        };
        Map {
            rows: shape.server_ids().map(Text::from).collect(),
            focus_row: self.sum.map_or(0, |sum| sum.vertex.server.offset()),
            block_noun: "block",
            blocks: shape.levels().map(block).collect(),
            cells: std::sync::Arc::new(self),
        }
    }
}

impl MapCells for Moment {
    fn cell(&self, row: usize, block: usize, sums: Range<u128>) -> MapCell {
        let (server, level) = (ServerId::at(row), block + 1);
        let each = self.sums_in_a_vertex(level);
        let vertex = Vertex { level, server, branch: (sums.start / each) as u64 };
        let first =
            vertex.sum(self.tree.sum_at(Order::SubBlocks, level, (sums.start % each) as usize));
        let place_of = |sum: SumId| {
            let place = u128::from(sum.vertex.branch) * each
                + self.tree.rank_of(Order::SubBlocks, sum.messages) as u128;
            ((sum.vertex.server, sum.vertex.level) == (server, level) && sums.contains(&place))
                .then(|| place - sums.start)
        };
        let is_one = sums.end - sums.start == 1;
        MapCell {
            state: if is_one { self.state_of(first) } else { self.state_of_many(first) },
            cursor: self.sum.and_then(place_of),
            holds_wanted_symbol: is_one && self.tree.is_desired(first),
            link: Link::Step(first),
        }
    }
}
