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

/// Whether a sum takes the place of what a run holds, or is added to it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Writing {
    Replace,
    Add,
}

/// `out = Σ terms`, where every run is at least as long as `out`.
pub fn combine(out: &mut [u8], terms: &[Scaled<u8>]) {
    let (first, others) = terms.split_at(terms.len().min(BATCH));
    write_batch(out, first, Writing::Replace);
    others.chunks(BATCH).for_each(|batch| write_batch(out, batch, Writing::Add));
}

/// `total += Σ terms`. A run shorter than `total` is padded with zeros.
pub fn accumulate(total: &mut [u8], terms: &[Scaled<u8>]) {
    for batch in terms.chunks(BATCH) {
        let common = batch.iter().map(|term| term.run.len()).fold(total.len(), usize::min);
        write_batch(&mut total[..common], batch, Writing::Add);
        for &Scaled { factor, run } in batch {
            let end = run.len().min(total.len());
            let rest = Scaled { factor, run: &run[common..] };
            write_batch(&mut total[common..end], &[rest], Writing::Add);
        }
    }
}

/// No run is shorter than `out`.
fn write_batch(out: &mut [u8], batch: &[Scaled<u8>], writing: Writing) {
    let (vectors, rest) = out.as_chunks_mut::<VECTOR>();
    let done = vectors.len() * VECTOR;
    if done > 0 {
        dispatch!(*VECTORS, simd => match *batch {
            [] => write_vectors(simd, vectors, [], writing),
            [a] => write_vectors(simd, vectors, [a], writing),
            [a, b] => write_vectors(simd, vectors, [a, b], writing),
            [a, b, c] => write_vectors(simd, vectors, [a, b, c], writing),
            [a, b, c, d] => write_vectors(simd, vectors, [a, b, c, d], writing),
            [a, b, c, d, e] => write_vectors(simd, vectors, [a, b, c, d, e], writing),
            [a, b, c, d, e, f] => write_vectors(simd, vectors, [a, b, c, d, e, f], writing),
            _ => unreachable!("a batch has at most {BATCH} runs"),
        });
    }
    for (symbol, at) in rest.iter_mut().zip(done..) {
        let start = if writing == Writing::Add { *symbol } else { 0 };
        *symbol = batch.iter().fold(start, |sum, term| sum ^ mul(term.factor as u8, term.run[at]));
    }
}

/// With the count fixed, all tables stay in registers, and the loop is short enough for the processor to read far
/// ahead. That is what keeps up with memory.
// Inlined into each arm of `dispatch!`, so that it is compiled with that arm's instructions.
#[inline(always)]
fn write_vectors<S: Simd, const COUNT: usize>(
    simd: S,
    out: &mut [[u8; VECTOR]],
    terms: [Scaled<u8>; COUNT],
    writing: Writing,
) {
    let zero = u8x64::splat(simd, 0);
    let mut tables = [[zero; 2]; COUNT];
    let mut runs: [&[[u8; VECTOR]]; COUNT] = [&[]; COUNT];
    for (number, term) in terms.iter().enumerate() {
        for (table, products) in
            tables[number].iter_mut().zip(&HALF_PRODUCTS[usize::from(term.factor as u8)])
        {
            *table = u8x64::block_splat(u8x16::from_slice(simd, products));
        }
        runs[number] = &term.run.as_chunks().0[..out.len()];
    }
    for (at, vector) in out.iter_mut().enumerate() {
        let mut sum = if writing == Writing::Add { u8x64::from_slice(simd, vector) } else { zero };
        for number in 0..COUNT {
            let symbols = u8x64::from_slice(simd, &runs[number][at]);
            let [low, high] = tables[number];
            sum ^= match terms[number].factor {
                1 => symbols,
                _ => {
                    low.swizzle_dyn_within_blocks(symbols & 15)
                        ^ high.swizzle_dyn_within_blocks(symbols >> 4)
                }
            };
        }
        sum.store_slice(vector);
    }
}
