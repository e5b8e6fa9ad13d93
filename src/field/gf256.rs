//! GF(2^8). Runs are multiplied by looking up each half of a byte with a vector shuffle.

use fearless_simd::{dispatch, prelude::*, u8x16, u8x64};

use super::{BATCH, Scaled, VECTORS};

/// x⁸ + x⁴ + x³ + x² + 1, without its leading term.
const POLYNOMIAL: u8 = 0x1d;

/// For each factor, its products with the 16 low halves and the 16 high halves of a byte.
static HALF_PRODUCTS: [[[u8; 16]; 2]; 256] = {
    let mut table = [[[0; 16]; 2]; 256];
    let mut entry = 0;
    while entry < 256 * 16 {
        let factor = entry / 16;
        let half = entry % 16;
        table[factor][0][half] = shift_and_add(factor as u8, half as u8);
        table[factor][1][half] = shift_and_add(factor as u8, (half as u8) << 4);
        entry += 1;
    }
    table
};

const fn shift_and_add(mut x: u8, mut y: u8) -> u8 {
    let mut product = 0;
    while y != 0 {
        product ^= x * (y & 1);
        x = (x << 1) ^ (POLYNOMIAL * (x >> 7));
        y >>= 1;
    }
    product
}

#[inline]
pub fn mul(x: u8, y: u8) -> u8 {
    let [low, high] = &HALF_PRODUCTS[usize::from(x)];
    low[usize::from(y & 15)] ^ high[usize::from(y >> 4)]
}

const VECTOR: usize = 64;
/// So many vectors share one loading of a factor's tables.
const GROUP: usize = 4;

/// A factor's half products, in vectors.
#[derive(Clone, Copy)]
struct Factor<S: Simd>([u8x64<S>; 2]);

impl<S: Simd> Factor<S> {
    #[inline(always)]
    fn new(simd: S, factor: u8) -> Self {
        let [low, high] = &HALF_PRODUCTS[usize::from(factor)];
        Self([
            u8x64::block_splat(u8x16::from_slice(simd, low)),
            u8x64::block_splat(u8x16::from_slice(simd, high)),
        ])
    }

    #[inline(always)]
    fn times(self, symbols: u8x64<S>) -> u8x64<S> {
        let [low, high] = self.0;
        low.swizzle_dyn_within_blocks(symbols & 15) ^ high.swizzle_dyn_within_blocks(symbols >> 4)
    }
}

/// `out = Σ terms`, where every run is at least as long as `out`.
pub fn combine(out: &mut [u8], terms: &[Scaled<u8>]) {
    let (vectors, rest) = out.as_chunks_mut::<VECTOR>();
    let done = vectors.len() * VECTOR;
    if done > 0 {
        let (groups, singles) = vectors.as_chunks_mut::<GROUP>();
        dispatch!(*VECTORS, simd => {
            combine_groups(simd, groups, 0, terms);
            combine_groups(simd, singles.as_chunks_mut::<1>().0, groups.len() * GROUP * VECTOR, terms);
        });
    }
    for (symbol, at) in rest.iter_mut().zip(done..) {
        *symbol = terms.iter().fold(0, |sum, term| sum ^ mul(term.factor as u8, term.run[at]));
    }
}

/// Reads the runs from the offset `first` on.
// Inlined into each arm of `dispatch!`, so that it is compiled with that arm's instructions.
#[inline(always)]
fn combine_groups<S: Simd, const SIZE: usize>(
    simd: S,
    out: &mut [[[u8; VECTOR]; SIZE]],
    first: usize,
    terms: &[Scaled<u8>],
) {
    for (group, start) in out.iter_mut().zip((first..).step_by(SIZE * VECTOR)) {
        let mut totals = [u8x64::splat(simd, 0); SIZE];
        for term in terms {
            let vectors = term.run[start..][..SIZE * VECTOR].as_chunks::<VECTOR>().0;
            if term.factor == 1 {
                for (total, vector) in totals.iter_mut().zip(vectors) {
                    *total ^= u8x64::from_slice(simd, vector);
                }
                continue;
            }
            let factor = Factor::new(simd, term.factor as u8);
            for (total, vector) in totals.iter_mut().zip(vectors) {
                *total ^= factor.times(u8x64::from_slice(simd, vector));
            }
        }
        for (total, vector) in totals.into_iter().zip(group) {
            total.store_slice(vector);
        }
    }
}

/// `total += Σ terms`. A run shorter than `total` is padded with zeros.
pub fn accumulate(total: &mut [u8], terms: &[Scaled<u8>]) {
    for batch in terms.chunks(BATCH) {
        let mut done = 0;
        if let Ok(whole) = <&[_; BATCH]>::try_from(batch) {
            done = batch.iter().map(|term| term.run.len()).fold(total.len(), usize::min);
            accumulate_batch(&mut total[..done], whole);
        }
        for &Scaled { factor, run } in batch {
            let end = run.len().min(total.len());
            accumulate_batch(&mut total[done..end], &[Scaled { factor, run: &run[done..] }]);
        }
    }
}

/// No run is shorter than `total`.
///
/// With the count fixed, all factors stay in registers, and the loop is short enough for the processor to read far
/// ahead. That is what keeps up with memory.
fn accumulate_batch<const COUNT: usize>(total: &mut [u8], terms: &[Scaled<u8>; COUNT]) {
    let (vectors, rest) = total.as_chunks_mut::<VECTOR>();
    let done = vectors.len() * VECTOR;
    if done > 0 {
        dispatch!(*VECTORS, simd => accumulate_vectors(simd, vectors, terms));
    }
    for (symbol, at) in rest.iter_mut().zip(done..) {
        *symbol ^= terms.iter().fold(0, |sum, term| sum ^ mul(term.factor as u8, term.run[at]));
    }
}

#[inline(always)]
fn accumulate_vectors<S: Simd, const COUNT: usize>(
    simd: S,
    total: &mut [[u8; VECTOR]],
    terms: &[Scaled<u8>; COUNT],
) {
    let mut factors = [Factor::new(simd, 0); COUNT];
    let mut runs: [&[[u8; VECTOR]]; COUNT] = [&[]; COUNT];
    for (number, term) in terms.iter().enumerate() {
        factors[number] = Factor::new(simd, term.factor as u8);
        runs[number] = &term.run.as_chunks().0[..total.len()];
    }
    for (at, vector) in total.iter_mut().enumerate() {
        let mut sum = u8x64::from_slice(simd, vector);
        for number in 0..COUNT {
            sum ^= factors[number].times(u8x64::from_slice(simd, &runs[number][at]));
        }
        sum.store_slice(vector);
    }
}
