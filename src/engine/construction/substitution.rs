//! The [dropping rule](crate::notes::dropping_rule) without determinants: its recurrence for z and s.

use super::{Layout, MessageSet, binomial};
use crate::engine::catalog::{LinearFunctions, Message};
use crate::engine::field::{Element, Sign};

/// How many sums of a vertex at `level` hold the first dataset. They come first, and have s = 0.
pub fn unsubstituted(layout: Layout, level: usize) -> usize {
    binomial(layout.shape.messages() - 1, level - 1)
}

/// Calls `term` with each earlier set whose z is in `sign` · s(`sum`), and with its factor there.
#[inline]
pub fn substitute(
    layout: Layout,
    functions: &LinearFunctions,
    sum: MessageSet,
    sign: Sign,
    mut term: impl FnMut(MessageSet, Element),
) {
    for function in (sum & layout.shape.function_messages()).iter() {
        let rest = sum.without(function);
        let sign = sign * layout.place_sign(sum, function);
        let earlier =
            functions.row(function).iter().take(rest.lowest().map_or(usize::MAX, Message::offset));
        for (dataset, &factor) in earlier.enumerate().filter(|(_, factor)| **factor != 0) {
            term(rest.with(Message::at(dataset)), functions.field().signed(sign, factor));
        }
    }
}
