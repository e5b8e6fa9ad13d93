//! Rebuilds all dropped sums of a vertex from its kept ones, with no determinant and no matrix.
//!
//! Write each function as its datasets plus a remainder, which is zero. Substituting that for one
//! dataset at a time turns every sum into a value z with remainders in place of functions, and a
//! dropped sum, which has no dataset, into zero. So its answer is whatever was subtracted on the
//! way. Expanded, the factors are Lemma 1's minors; the tests compare the two.

use crate::field::{Scaled, Symbol};
use crate::scheme::{Layout, LinearFunctions, Message, MessageSet, binomial};

/// `kept` and `dropped` hold `width` symbols for each sum, in lexicographic order.
pub fn rebuild_vertex<S: Symbol>(
    layout: Layout,
    functions: &LinearFunctions,
    level: usize,
    kept: &[S],
    dropped: &mut [S],
) {
    let (shape, field, sums) = (layout.shape, functions.field(), layout.shape.sums(level));
    let width = kept.len() / layout.kept(level);
    // Sums with the first dataset come first, and nothing is subtracted from them.
    let untouched = binomial(shape.messages() - 1, level - 1);
    let mut reduced = vec![S::default(); kept.len() - untouched * width];
    let mut spare = Vec::new();
    for (rank, sum) in (untouched..).zip(sums.iter_from(untouched)) {
        let start = (rank - untouched) * width;
        let (earlier, later) = reduced.split_at_mut(start.min(kept.len() - untouched * width));
        let z = |source: MessageSet| match sums.rank(source) {
            rank if rank < untouched => &kept[rank * width..][..width],
            rank => &earlier[(rank - untouched) * width..][..width],
        };
        let own = kept.get(rank * width..(rank + 1) * width);
        let mut terms = recycled(std::mem::take(&mut spare));
        terms.extend(own.map(|run| Scaled { factor: 1, run }));
        for function in (sum & shape.function_messages()).iter() {
            let rest = sum.without(function);
            let sign = layout.place_sign(sum, function);
            let sign = if own.is_some() { -sign } else { sign };
            let leading = functions
                .row(function)
                .iter()
                .take(rest.lowest().map_or(usize::MAX, Message::offset));
            for (dataset, &factor) in leading.enumerate().filter(|(_, factor)| **factor != 0) {
                terms.push(Scaled {
                    factor: field.signed(sign, factor),
                    run: z(rest.with(Message::at(dataset))),
                });
            }
        }
        let out = if own.is_some() { later } else { &mut dropped[rank * width - kept.len()..] };
        S::combine(field, &mut out[..width], &mut terms);
        spare = recycled(terms);
    }
}

/// The allocation of `terms`, emptied and free of its borrows. The standard library collects in place.
fn recycled<'a, S>(terms: Vec<Scaled<'_, S>>) -> Vec<Scaled<'a, S>> {
    terms.into_iter().map_while(|_| None).collect()
}
