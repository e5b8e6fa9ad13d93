//! A column's integers, in half the memory where they are small.

use rayon::prelude::*;

#[derive(Debug)]
enum Integers {
    Narrow(Box<[i32]>),
    Wide(Box<[i64]>),
}

/// The integers of some neighbouring rows.
#[derive(Debug)]
pub struct Chunk {
    integers: Integers,
    /// The least and the greatest, unless it is empty.
    extremes: Option<(i64, i64)>,
}

impl Chunk {
    pub fn new(integers: &[i64]) -> Self {
        let widened = |(least, greatest): (i64, i64), &integer: &i64| {
            (least.min(integer), greatest.max(integer))
        };
        let extremes = integers.first().map(|&first| integers.iter().fold((first, first), widened));
        let is_narrow = |integer| i32::try_from(integer).is_ok();
        let integers = match extremes {
            Some((least, greatest)) if is_narrow(least) && is_narrow(greatest) => {
                Integers::Narrow(integers.iter().map(|&integer| integer as i32).collect())
            }
            _ => Integers::Wide(integers.into()),
        };
        Self { integers, extremes }
    }

    pub fn iter(&self) -> impl Iterator<Item = i64> {
        let (narrow, wide) = self.slices();
        narrow.iter().map(|&integer| integer.into()).chain(wide.iter().copied())
    }

    fn len(&self) -> usize {
        let (narrow, wide) = self.slices();
        narrow.len() + wide.len()
    }

    fn slices(&self) -> (&[i32], &[i64]) {
        match &self.integers {
            Integers::Narrow(integers) => (integers, &[]),
            Integers::Wide(integers) => (&[], integers),
        }
    }
}

/// The integers of one column, in chunks.
#[derive(Debug)]
pub struct Values(Vec<Chunk>);

impl Values {
    pub(super) fn new(chunks: Vec<Chunk>) -> Self {
        Self(chunks)
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(Chunk::len).sum()
    }

    pub fn iter(&self) -> impl Iterator<Item = i64> {
        self.0.iter().flat_map(Chunk::iter)
    }

    /// The least and the greatest.
    pub fn extremes(&self) -> [i64; 2] {
        let extremes = || self.0.iter().filter_map(|chunk| chunk.extremes);
        [extremes().map(|(least, _)| least).min(), extremes().map(|(_, greatest)| greatest).max()]
            .map(Option::unwrap_or_default)
    }

    /// What `encode` makes of each, in parallel.
    pub fn encoded(&self, encode: impl Fn(i64) -> u64 + Sync) -> Vec<u64> {
        let mut encoded = vec![0; self.len()];
        let mut rest = &mut encoded[..];
        let place = |chunk: &Chunk| rest.split_off_mut(..chunk.len()).expect("the lengths add up");
        let places: Vec<_> = self.0.iter().map(place).collect();
        places.into_par_iter().zip(&self.0).for_each(|(place, chunk)| {
            chunk.iter().enumerate().for_each(|(at, value)| place[at] = encode(value));
        });
        encoded
    }
}
