//! What a server sends back.

use super::Runs;
use crate::field::{Element, Symbols};
use crate::scheme::{Layout, SumId};

/// One server's reply: a run of symbols for each sum that is not dropped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    /// By stripe, then by sum in the public order, then by offset.
    pub(crate) symbols: Symbols,
}

impl Answer {
    /// The symbols sent. Their number is this server's share of the download.
    pub fn symbols(&self) -> &Symbols {
        &self.symbols
    }

    /// The value of `sum` at one offset of the run. `None` if the sum is dropped.
    pub(crate) fn value(
        &self,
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
            self.symbols.padded(stripe.start * layout.answered() as usize + within)
        })
    }
}
