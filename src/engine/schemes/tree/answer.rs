//! A server's answer: by stripe, then by kept sum in the public order, then by offset.

use crate::engine::construction::{Layout, SumId};
use crate::engine::field::{Element, Symbols};
use crate::engine::protocol::Runs;

/// The value of `sum` at one offset of the run. `None` if the sum is dropped.
pub fn value_in(
    answer: &Symbols,
    layout: Layout,
    runs: Runs,
    sum: SumId,
    offset: u64,
) -> Option<Element> {
    (!layout.is_dropped(sum)).then(|| {
        let before = layout.before(sum.vertex, |level| layout.kept(level)) as usize;
        let ordinal = before + layout.shape.sums(sum.vertex.level).rank(sum.messages);
        let stripe = runs.stripe(offset as usize / runs.stripe_width());
        let within = ordinal * stripe.len() + offset as usize - stripe.start;
        answer.padded(stripe.start * layout.answered() as usize + within)
    })
}
