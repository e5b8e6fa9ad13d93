//! How data of any length is laid over the L positions.

use std::ops::Range;

/// A place in a message as the servers number it: an index after π.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Position(u64);

impl Position {
    /// The position at `offset`, counted from 0.
    pub fn at(offset: u64) -> Self {
        Self(offset)
    }

    pub fn offset(self) -> u64 {
        self.0
    }

    /// Counted from 1, as in the paper.
    pub fn number(self) -> u64 {
        self.0 + 1
    }
}

/// Data is padded and cut into equal runs, one for each position, and one query serves every offset
/// within them. The paper's case is a run of one.
///
/// Long runs are worked through in *stripes*, the same offsets of every run, which fit in a cache.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Runs {
    pub positions: u64,
    /// The symbols at each position.
    pub length: u64,
}

impl Runs {
    pub fn new(positions: u64, symbols: u64) -> Self {
        Self { positions, length: symbols.div_ceil(positions).max(1) }
    }

    /// The length of a message with its padding.
    pub fn padded(self) -> u64 {
        self.positions * self.length
    }

    /// Where the run of `position` starts in a message.
    #[inline]
    pub fn start(self, position: Position) -> u64 {
        position.offset() * self.length
    }

    /// The width of every stripe but the last. Answers are laid out by it, so it never changes.
    /// Narrower pieces end before the processor has begun to read ahead.
    pub fn stripe_width(self) -> usize {
        ((1 << 20) / self.positions).clamp(256, 65_536).next_power_of_two().min(self.length)
            as usize
    }

    pub fn stripe_count(self) -> usize {
        (self.length as usize).div_ceil(self.stripe_width())
    }

    /// The offsets that a stripe covers.
    pub fn stripe(self, number: usize) -> Range<usize> {
        let width = self.stripe_width();
        number * width..((number + 1) * width).min(self.length as usize)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Clients of protocol 1 rely on these.
    #[test]
    fn stripes_have_the_widths_that_the_protocol_states() {
        let width = |positions| Runs { positions, length: 1 << 20 }.stripe_width();
        assert_eq!([1, 16, 81, 1024, 6561].map(width), [65_536, 65_536, 16_384, 1024, 256]);
        assert_eq!(Runs { positions: 16, length: 70_000 }.stripe(1), 65_536..70_000);
    }
}
