//! Work on a table goes in tiles, each a stretch of rows in one column. So a long table and a wide one both keep every
//! core busy, and a stretch's text is still in the cache for its next column.

use std::ops::Range;

use rayon::prelude::*;

use super::meter::WorkCounter;

/// The rows of a tile.
pub const TILE_ROWS: usize = 4096;

pub fn row_ranges(rows: usize) -> impl IndexedParallelIterator<Item = Range<usize>> {
    let stretch = move |number: usize| number * TILE_ROWS..rows.min((number + 1) * TILE_ROWS);
    (0..rows.div_ceil(TILE_ROWS)).into_par_iter().map(stretch)
}

/// For each column, what `work` makes of its tiles from top to bottom. `counter` counts cells.
pub fn in_tiles<T: Send>(
    rows: usize,
    columns: usize,
    counter: &WorkCounter,
    work: impl Fn(usize, Range<usize>) -> T + Sync,
) -> Vec<Vec<T>> {
    let across = |rows: Range<usize>| {
        let tile = |column| {
            counter.add(rows.len() as u64);
            work(column, rows.clone())
        };
        (0..columns).into_par_iter().map(tile).collect()
    };
    let by_stretch: Vec<Vec<T>> = row_ranges(rows).map(across).collect();
    let mut by_column: Vec<_> =
        (0..columns).map(|_| Vec::with_capacity(by_stretch.len())).collect();
    for tiles in by_stretch {
        by_column.iter_mut().zip(tiles).for_each(|(column, tile)| column.push(tile));
    }
    by_column
}
