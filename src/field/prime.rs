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
        let (mut total, mut room) = (0, self.headroom);
        for (x, y) in pairs {
            if room == 0 {
                (total, room) = (self.reduce(total).into(), self.headroom);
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

    /// Factors of ±1, which are most, need no product, and their loops become vector instructions.
    // Inlined into each arm of `dispatch!`, so that it is compiled with that arm's instructions.
    #[inline(always)]
    fn combine_long(&self, out: &mut [u64], terms: &[Scaled<u64>]) {
        const BLOCK: usize = 256;
        let order = self.order;
        let (units, products): (Vec<Scaled<u64>>, Vec<_>) =
            terms.iter().partition(|term| term.factor == 1 || term.factor == order - 1);
        for (block, start) in out.chunks_mut(BLOCK).zip((0..).step_by(BLOCK)) {
            block.fill(0);
            for term in &units {
                for (total, &symbol) in block.iter_mut().zip(&term.run[start..]) {
                    let sum = *total + if term.factor == 1 { symbol } else { order - symbol };
                    // Below 2^63 a signed comparison will do, and every vector unit has one.
                    let reduced = sum.wrapping_sub(order);
                    *total = if (reduced as i64) < 0 { sum } else { reduced };
                }
            }
            for batch in products.chunks(self.headroom.min(4)) {
                match *batch {
                    [a] => self.add_products(block, start, [a]),
                    [a, b] => self.add_products(block, start, [a, b]),
                    [a, b, c] => self.add_products(block, start, [a, b, c]),
                    [a, b, c, d] => self.add_products(block, start, [a, b, c, d]),
                    _ => unreachable!("a batch has one to four terms"),
                }
            }
        }
    }

    #[inline(always)]
    fn add_products<const COUNT: usize>(
        &self,
        block: &mut [u64],
        start: usize,
        terms: [Scaled<u64>; COUNT],
    ) {
        let terms =
            terms.map(|term| (u128::from(term.factor), &term.run[start..start + block.len()]));
        for (at, total) in block.iter_mut().enumerate() {
            *total =
                self.reduce(terms.iter().fold(u128::from(*total), |sum, (factor, run)| {
                    sum + factor * u128::from(run[at])
                }));
        }
    }
}
