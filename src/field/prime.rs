//! Integers modulo a prime below 2^63, reduced once for many products.

use num_modular::Normalized2by1Divisor;

use super::{Element, Scaled};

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

    /// `out = Σ terms`, where every run is at least as long as `out`.
    pub fn combine(&self, out: &mut [u64], terms: &[Scaled<u64>]) {
        const LANES: usize = 4;
        let (blocks, rest) = out.as_chunks_mut::<LANES>();
        let done = blocks.len() * LANES;
        for (block, start) in blocks.iter_mut().zip((0..).step_by(LANES)) {
            let mut reduced = [0; LANES];
            for batch in terms.chunks(self.headroom) {
                let mut totals = reduced.map(u128::from);
                for term in batch {
                    for (total, &symbol) in totals.iter_mut().zip(&term.run[start..start + LANES]) {
                        *total += u128::from(term.factor) * u128::from(symbol);
                    }
                }
                reduced = totals.map(|total| self.reduce(total));
            }
            *block = reduced;
        }
        for (symbol, at) in rest.iter_mut().zip(done..) {
            *symbol = self.dot(terms.iter().map(|term| (term.factor, term.run[at])));
        }
    }
}
