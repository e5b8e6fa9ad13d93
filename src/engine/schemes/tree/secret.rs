//! The user's private π and σ.

use rand::RngExt;
use rand::seq::SliceRandom;

use crate::engine::catalog::Message;
use crate::engine::construction::{Layout, SymbolIndex};
use crate::engine::field::Sign;
use crate::engine::protocol::Position;
use crate::engine::random::{KeyedFunction, RandomStream, Randomness, Sampler};

/// The permutation π and the signs σ of Section 4. It has no `Debug`, so that it cannot end up in a log.
#[derive(Clone)]
pub enum TreeSecret {
    /// Exactly uniform, and what every whole run uses.
    Tables {
        /// One for all messages, or under PIR1 one for each.
        permutations: Vec<Vec<u32>>,
        signs: Vec<Sign>,
    },
    /// Pseudorandom, for looking at an instance whose π is too long to store.
    Keyed { layout: Layout, rounds: KeyedFunction, signs: KeyedFunction },
}

impl TreeSecret {
    /// The most positions that a stored π can have.
    pub const LONGEST_SHUFFLE: u64 = u32::MAX as u64;

    /// How many permutations the scheme needs.
    pub fn permutations(layout: Layout) -> usize {
        if layout.shares_positions() { 1 } else { layout.shape.messages() }
    }

    /// L must be at most [`Self::LONGEST_SHUFFLE`].
    pub fn shuffled(layout: Layout, randomness: &Randomness) -> Self {
        let length = layout.shape.length() as u32;
        let mut rng = randomness.rng(RandomStream::Permutation);
        let shuffle = |_| {
            let mut permutation: Vec<u32> = (0..length).collect();
            permutation.shuffle(&mut rng);
            permutation
        };
        let permutations = (0..Self::permutations(layout)).map(shuffle).collect();
        let mut rng = randomness.rng(RandomStream::Signs);
        let signs =
            (0..length).map(|_| Sign::minus_if(layout.has_signs() && rng.random())).collect();
        Self::Tables { permutations, signs }
    }

    /// A permutation is one choice among L, one among L − 1, and so on. The signs follow.
    pub fn sampled(layout: Layout, sampler: Sampler) -> Self {
        let length = layout.shape.length() as u32;
        let permutation = |_| {
            let mut left: Vec<u32> = (0..length).collect();
            (0..length).map(|_| left.remove(sampler(left.len() as u64) as usize)).collect()
        };
        let permutations = (0..Self::permutations(layout)).map(permutation).collect();
        let signs =
            (0..length).map(|_| Sign::minus_if(layout.has_signs() && sampler(2) == 1)).collect();
        Self::Tables { permutations, signs }
    }

    /// Shuffled where that is instant, and keyed beyond.
    pub fn at_once(layout: Layout, randomness: &Randomness) -> Self {
        const LONGEST_INSTANT: u64 = 1 << 16;
        if layout.shape.length() <= LONGEST_INSTANT / Self::permutations(layout) as u64 {
            return Self::shuffled(layout, randomness);
        }
        Self::Keyed {
            layout,
            rounds: randomness.function(RandomStream::Permutation),
            signs: randomness.function(RandomStream::Signs),
        }
    }

    pub fn is_keyed(&self) -> bool {
        matches!(self, Self::Keyed { .. })
    }

    /// π(index). The message matters only under PIR1.
    #[inline]
    pub fn position(&self, message: Message, index: SymbolIndex) -> Position {
        Position::at(match self {
            Self::Tables { permutations, .. } => {
                permutations.get(message.offset()).unwrap_or(&permutations[0])[index.0 as usize - 1]
                    .into()
            }
            Self::Keyed { layout, rounds, .. } => {
                let tweak = if layout.shares_positions() { 0 } else { message.offset() as u32 };
                feistel(rounds, tweak, layout, index.0 - 1)
            }
        })
    }

    /// The index that π sends to `position`. A stored π is searched, so this is for a few positions only.
    pub fn index_at(&self, message: Message, position: Position) -> SymbolIndex {
        let offset = match self {
            Self::Tables { permutations, .. } => {
                let permutation = permutations.get(message.offset()).unwrap_or(&permutations[0]);
                let found = permutation.iter().position(|&own| u64::from(own) == position.offset());
                found.expect("a permutation reaches every position") as u64
            }
            Self::Keyed { layout, rounds, .. } => {
                let tweak = if layout.shares_positions() { 0 } else { message.offset() as u32 };
                feistel_undone(rounds, tweak, layout, position.offset())
            }
        };
        SymbolIndex(offset + 1)
    }

    /// σ(index).
    #[inline]
    pub fn sign(&self, index: SymbolIndex) -> Sign {
        match self {
            Self::Tables { signs, .. } => signs[index.0 as usize - 1],
            Self::Keyed { layout, signs, .. } => {
                Sign::minus_if(layout.has_signs() && signs.below(2, 0, index.0) == 1)
            }
        }
    }
}

const ROUNDS: u32 = 4;

/// How many values each half of an offset has, the lower first.
fn half_sizes(layout: &Layout) -> [u64; 2] {
    let low_size = (layout.shape.servers() as u64).pow(layout.shape.messages() as u32 / 2);
    [low_size, layout.shape.length() / low_size]
}

/// A Feistel network on the two halves of `offset` written in base N, which makes it a permutation
/// of exactly the N^M positions.
fn feistel(rounds: &KeyedFunction, tweak: u32, layout: &Layout, offset: u64) -> u64 {
    let sizes @ [low_size, _] = half_sizes(layout);
    let mut halves = [offset % low_size, offset / low_size];
    for round in 0..ROUNDS {
        let side = round as usize % 2;
        let shifted =
            halves[side] + rounds.below(sizes[side], tweak * ROUNDS + round, halves[1 - side]);
        halves[side] = shifted.checked_sub(sizes[side]).unwrap_or(shifted);
    }
    halves[1] * low_size + halves[0]
}

fn feistel_undone(rounds: &KeyedFunction, tweak: u32, layout: &Layout, offset: u64) -> u64 {
    let sizes @ [low_size, _] = half_sizes(layout);
    let mut halves = [offset % low_size, offset / low_size];
    for round in (0..ROUNDS).rev() {
        let side = round as usize % 2;
        let shift = rounds.below(sizes[side], tweak * ROUNDS + round, halves[1 - side]);
        halves[side] = (halves[side] + sizes[side] - shift) % sizes[side];
    }
    halves[1] * low_size + halves[0]
}
