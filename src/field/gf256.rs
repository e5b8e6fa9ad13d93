//! GF(2^8). Runs are multiplied by looking up each half of a byte with a vector shuffle.

use fearless_simd::{dispatch, prelude::*, u8x16, u8x64};

use super::{Scaled, VECTORS};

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
            let [low, high] = &HALF_PRODUCTS[usize::from(term.factor as u8)];
            let low = u8x64::block_splat(u8x16::from_slice(simd, low));
            let high = u8x64::block_splat(u8x16::from_slice(simd, high));
            for (total, vector) in totals.iter_mut().zip(vectors) {
                let symbols = u8x64::from_slice(simd, vector);
                *total ^= low.swizzle_dyn_within_blocks(symbols & 15)
                    ^ high.swizzle_dyn_within_blocks(symbols >> 4);
            }
        }
        for (total, vector) in totals.into_iter().zip(group) {
            total.store_slice(vector);
        }
    }
}
