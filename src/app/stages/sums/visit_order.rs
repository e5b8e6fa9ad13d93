//! The order in which a stage visits sums: by block, server, vertex and sub-block. Steps are found
//! by arithmetic, so the last of 10^18 is as near as the first.

use std::ops::Range;

use crate::app::keys::JumpSize;
use crate::engine::construction::{Order, QueryTree, SubBlockSpan, SumId, Vertex};

/// Which of a vertex's sums to visit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pick {
    All,
    Desired,
    Undesired,
    /// Those without a dataset, whether or not this scheme can drop them.
    Redundant,
    Dropped,
    Kept,
}

pub struct VisitOrder {
    tree: QueryTree,
    blocks: Vec<Block>,
}

/// One level of one pass.
struct Block {
    pass: usize,
    level: usize,
    steps: Range<u128>,
    /// The ranks that each vertex visits, and how many that makes.
    segments: Vec<Range<usize>>,
    each: usize,
}

impl VisitOrder {
    /// One pass, which at each vertex visits the sums of each of `picks` in turn.
    pub fn new(tree: &QueryTree, picks: &[Pick]) -> Self {
        Self::with_passes(tree, &[(1, picks)])
    }

    /// Each pass starts at the given level.
    pub fn with_passes(tree: &QueryTree, passes: &[(usize, &[Pick])]) -> Self {
        let shape = tree.shape();
        let mut blocks = Vec::new();
        let mut start = 0;
        for (pass, &(first_level, picks)) in passes.iter().enumerate() {
            for level in first_level..=shape.depth() {
                let sub_block_spans = tree.sub_block_spans(level);
                let drops = tree.layout.dropped(level) > 0;
                let picked = picks.iter().flat_map(|&pick| {
                    sub_block_spans.iter().map(move |span| ranks(span, pick, drops))
                });
                let segments: Vec<_> = picked.filter(|ranks| !ranks.is_empty()).collect();
                let each: usize = segments.iter().map(Range::len).sum();
                let end = start
                    + shape.servers() as u128 * u128::from(shape.branches(level)) * each as u128;
                blocks.push(Block { pass, level, steps: start..end, segments, each });
                start = end;
            }
        }
        Self { tree: *tree, blocks }
    }

    pub fn steps(&self) -> u128 {
        self.blocks.last().map_or(0, |block| block.steps.end)
    }

    fn block(&self, step: u128) -> Option<&Block> {
        self.blocks.iter().find(|block| step < block.steps.end)
    }

    /// The vertex of `step`, the segment that it lies in, and its place in that segment.
    fn locate(&self, step: u128) -> Option<(Vertex, &Range<usize>, usize)> {
        let block = self.block(step)?;
        let within = step - block.steps.start;
        let vertex =
            Vertex::at_rank(self.tree.shape(), block.level, (within / block.each as u128) as u64);
        let mut place = (within % block.each as u128) as usize;
        for segment in &block.segments {
            match place.checked_sub(segment.len()) {
                Some(later) => place = later,
                None => return Some((vertex, segment, place)),
            }
        }
        None
    }

    pub fn at(&self, step: u128) -> Option<SumId> {
        let (vertex, segment, place) = self.locate(step)?;
        Some(vertex.sum(self.tree.sum_at(Order::SubBlocks, vertex.level, segment.start + place)))
    }

    pub fn pass(&self, step: u128) -> usize {
        self.block(step).map_or(0, |block| block.pass)
    }

    pub fn section(&self, step: u128, jump: JumpSize) -> Option<Range<u128>> {
        if jump == JumpSize::Block {
            return Some(self.block(step)?.steps.clone());
        }
        let (_, segment, place) = self.locate(step)?;
        Some(step - place as u128..step + (segment.len() - place) as u128)
    }

    /// The last step of `pass` that visits `sum`, or as `Err` how many steps come before its place.
    fn search(&self, pass: usize, sum: SumId) -> Result<u128, u128> {
        let later = |block: &&Block| (block.pass, block.level) >= (pass, sum.vertex.level);
        let Some(block) = self.blocks.iter().find(later) else { return Err(self.steps()) };
        if (block.pass, block.level) != (pass, sum.vertex.level) {
            return Err(block.steps.start);
        }
        let rank = self.tree.rank_of(Order::SubBlocks, sum.messages);
        let first =
            block.steps.start + u128::from(sum.vertex.rank(self.tree.shape())) * block.each as u128;
        let mut passed = 0;
        let mut before = 0;
        let mut found = None;
        for segment in &block.segments {
            if segment.contains(&rank) {
                found = Some(first + (passed + rank - segment.start) as u128);
            }
            before += if segment.end <= rank { segment.len() } else { 0 };
            passed += segment.len();
        }
        found.ok_or(first + before as u128)
    }

    pub fn step_of(&self, pass: usize, sum: SumId) -> Option<u128> {
        self.search(pass, sum).ok()
    }

    /// Whether the pass that `step` is in has visited `sum` by then.
    pub fn has_visited(&self, sum: SumId, step: u128) -> bool {
        self.step_of(self.pass(step), sum).is_some_and(|visit| visit <= step)
    }

    /// How many steps of the first pass come no later than `sum` in the table.
    pub fn count_through(&self, sum: SumId) -> u128 {
        self.search(0, sum).map_or_else(|before| before, |step| step + 1)
    }

    /// The step for `sum` in the pass of `from`, or failing that, the next one.
    pub fn nearest(&self, sum: SumId, from: u128) -> Option<u128> {
        let (Ok(step) | Err(step)) = self.search(self.pass(from), sum);
        Some(step.min(self.steps().checked_sub(1)?))
    }
}

fn ranks(span: &SubBlockSpan, pick: Pick, drops: bool) -> Range<usize> {
    let Range { start, end } = span.ranks;
    let first_dropped = if drops { end - span.redundant } else { end };
    match pick {
        Pick::Desired | Pick::Undesired if span.desired != (pick == Pick::Desired) => start..start,
        Pick::All | Pick::Desired | Pick::Undesired => start..end,
        Pick::Redundant => end - span.redundant..end,
        Pick::Dropped => first_dropped..end,
        Pick::Kept => start..first_dropped,
    }
}
