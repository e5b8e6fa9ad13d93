//! Rebuilds all dropped sums of a vertex from its kept ones: the buffers around [`substitute`].

use crate::engine::catalog::LinearFunctions;
use crate::engine::construction::{Layout, MessageSet, substitute, unsubstituted};
use crate::engine::field::{Scaled, Sign, Symbol};

/// Works out the redundant sums of one vertex (Section 5), by the [dropping rule](crate::notes::dropping_rule).
/// `kept` and `dropped` hold `width` symbols for each sum, in lexicographic order.
pub fn rebuild_vertex<S: Symbol>(
    layout: Layout,
    functions: &LinearFunctions,
    level: usize,
    kept: &[S],
    dropped: &mut [S],
) {
    let sums = layout.shape.sums(level);
    let width = kept.len() / layout.kept(level);
    // For these z is the answer itself, so it needs no copy.
    let untouched = unsubstituted(layout, level);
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
        // A kept sum has z = q − s, and a dropped one q = s.
        substitute(layout, functions, sum, Sign::minus_if(own.is_some()), |source, factor| {
            terms.push(Scaled { factor, run: z(source) });
        });
        let out = if own.is_some() { later } else { &mut dropped[rank * width - kept.len()..] };
        S::combine(functions.field(), &mut out[..width], &mut terms);
        spare = recycled(terms);
    }
}

/// The allocation of `terms`, emptied and free of its borrows. The standard library collects in place.
fn recycled<'a, S>(terms: Vec<Scaled<'_, S>>) -> Vec<Scaled<'a, S>> {
    terms.into_iter().map_while(|_| None).collect()
}
