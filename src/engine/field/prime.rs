//! Integers modulo a prime below 2^63, reduced once for many products.

use fearless_simd::dispatch;
use num_modular::Normalized2by1Divisor;

use super::{Element, Scaled, VECTORS};

#[derive(Clone, Copy, Debug)]
pub struct Prime {
    order: u64,
    shift: u32,
    divisor: Normalized2by1Divisor<u64>,
    /// How many products can be added to one element while the total stays below order · 2^64.
    headroom: usize,
}

impl Prime {
    pub fn new(order: u64) -> Self {
        let shift = order.leading_zeros();
        let headroom = (u64::MAX / order).min(1 << 30) as usize;
        Self { order, shift, divisor: Normalized2by1Divisor::<u64>::new(order << shift), headroom }
    }

    #[inline]
    pub fn order(&self) -> u64 {
        self.order
    }

    /// `wide` must be below order · 2^64.
    #[inline]
    pub fn reduce(&self, wide: u128) -> Element {
        // The mask tells the compiler that the shift stays within one word.
        let shift = self.shift & 63;
        self.divisor.div_rem_2by1(wide << shift).1 >> shift
    }

    #[inline]
    pub fn dot(&self, pairs: impl Iterator<Item = (Element, Element)>) -> Element {
        let mut total = 0;
        let mut room = self.headroom;
        for (x, y) in pairs {
            if room == 0 {
                total = self.reduce(total).into();
                room = self.headroom;
            }
            total += u128::from(x) * u128::from(y);
            room -= 1;
        }
        self.reduce(total)
    }

    #[inline]
    pub fn dot_slices(&self, x: &[Element], y: &[Element]) -> Element {
        if x.len() > self.headroom {
            return self.dot(x.iter().copied().zip(y.iter().copied()));
        }
        self.reduce(x.iter().zip(y).map(|(&x, &y)| u128::from(x) * u128::from(y)).sum())
    }

    /// `out = Σ terms`, where every run is at least as long as `out`.
    #[inline]
    pub fn combine(&self, out: &mut [u64], terms: &[Scaled<u64>]) {
        const SHORT: usize = 16;
        if out.len() < SHORT || self.order >= 1 << 62 {
            for (at, symbol) in out.iter_mut().enumerate() {
                *symbol = self.dot(terms.iter().map(|term| (term.factor, term.run[at])));
            }
        } else {
            dispatch!(*VECTORS, _simd => self.combine_long(out, terms));
        }
    }

    /// One term at a time, on blocks that stay in the nearest cache, in loops that become vector instructions.
    // Inlined into each arm of `dispatch!`, so that it is compiled with that arm's instructions.
    #[inline(always)]
    fn combine_long(&self, out: &mut [u64], terms: &[Scaled<u64>]) {
        const BLOCK: usize = 128;
        let order = self.order;
        let quotients: Vec<_> = terms
            .iter()
            .map(|term| ((u128::from(term.factor) << 64) / u128::from(order)) as u64)
            .collect();
        for (block, start) in out.chunks_mut(BLOCK).zip((0..).step_by(BLOCK)) {
            block.fill(0);
            for (term, &quotient) in terms.iter().zip(&quotients) {
                let run = &term.run[start..];
                match term.factor {
                    1 => accumulate(block, run, order, |symbol| symbol),
                    factor if factor == order - 1 => {
                        accumulate(block, run, order, |symbol| order - symbol)
                    }
                    factor => accumulate(block, run, order, |symbol| {
                        shoup_product(symbol, factor, quotient, order)
                    }),
                }
            }
        }
    }
}

/// `value` less `bound` if it is that large. They must be within 2^63 of each other, so that a signed
/// comparison will do, which every vector unit has.
#[inline(always)]
fn folded(value: u64, bound: u64) -> u64 {
    let less = value.wrapping_sub(bound);
    if (less as i64) < 0 { value } else { less }
}

#[inline(always)]
fn accumulate(totals: &mut [u64], run: &[u64], order: u64, scaled: impl Fn(u64) -> u64) {
    for (total, &symbol) in totals.iter_mut().zip(run) {
        *total = folded(*total + scaled(symbol), order);
    }
}

/// Shoup's product by a fixed factor, where `quotient` is ⌊factor · 2^64 / order⌋ and the order is below
/// 2^62. The high half is made of 32-bit products, as vector units have no wider ones. Leaving out
/// their carries makes it up to 2 too small, so the remainder is below 4 · order.
#[inline(always)]
fn shoup_product(symbol: u64, factor: u64, quotient: u64, order: u64) -> u64 {
    let [(high, low), (quotient_high, quotient_low)] =
        [symbol, quotient].map(|word| (word >> 32, word & 0xffff_ffff));
    let multiples =
        high * quotient_high + ((high * quotient_low) >> 32) + ((low * quotient_high) >> 32);
    folded(
        folded(symbol.wrapping_mul(factor).wrapping_sub(multiples.wrapping_mul(order)), 2 * order),
        order,
    )
}
