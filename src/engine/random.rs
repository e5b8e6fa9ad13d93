//! Where all randomness comes from: one key, and an independent ChaCha20 stream for each purpose.

use rand::rngs::{ChaCha20Rng, SysRng};
use rand::{Rng, RngExt, SeedableRng};
use siphasher::sip128::SipHasher13;

use crate::engine::error::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Randomness([u8; 32]);

/// Shows nothing, because a key is secret.
impl std::fmt::Debug for Randomness {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.debug_struct("Randomness").finish_non_exhaustive()
    }
}

/// Gives a uniform integer below its argument. Whoever draws through one can be audited on chosen coins.
pub type Sampler<'a> = &'a mut dyn FnMut(u64) -> u64;

/// What a stream of random numbers is for. The numbers are part of what a seed means, so they never change.
#[derive(Clone, Copy)]
pub enum RandomStream {
    Data = 0,
    Permutation = 1,
    Signs = 2,
    /// The user's h in Theorem 2, and the random coefficients of shares.
    Mask = 3,
    /// The servers' common randomness.
    Common = 4,
    /// Further keys.
    Derived = 5,
    /// The factors of the paper's generic combinations.
    Combinations = 6,
    /// A student's instance and questions.
    Homework = 7,
    /// What a lying server adds to its answer.
    Lies = 8,
}

impl Randomness {
    pub fn from_key(key: [u8; 32]) -> Self {
        Self(key)
    }

    pub fn from_seed(seed: u64) -> Self {
        Self(ChaCha20Rng::seed_from_u64(seed).get_seed())
    }

    pub fn from_system() -> Result<Self> {
        let rng = ChaCha20Rng::try_from_rng(&mut SysRng)
            .map_err(|error| Error::failure(format!("the system gave no randomness: {error}")))?;
        Ok(Self(rng.get_seed()))
    }

    pub fn rng(&self, stream: RandomStream) -> ChaCha20Rng {
        let mut rng = ChaCha20Rng::from_seed(self.0);
        rng.set_stream(stream as u64);
        rng
    }

    /// An independent key for each `number`.
    pub fn derived(&self, number: u64) -> Self {
        let mut rng = self.rng(RandomStream::Derived);
        let mut key = [0; 32];
        rng.set_word_pos(u128::from(number) * key.len() as u128 / 4);
        // `random()` would spend a word on each byte, and so run into the next key's words.
        rng.fill_bytes(&mut key);
        Self(key)
    }

    /// A [`Sampler`] that draws from one stream of this key.
    pub fn sampler(&self, stream: RandomStream) -> impl FnMut(u64) -> u64 + use<> {
        let mut rng = self.rng(stream);
        move |sides| rng.random_range(0..sides)
    }

    pub fn function(&self, stream: RandomStream) -> KeyedFunction {
        let mut rng = self.rng(stream);
        KeyedFunction(SipHasher13::new_with_keys(rng.random(), rng.random()))
    }
}

/// A table of random numbers that is read at any place and never stored.
#[derive(Clone, Copy, Debug)]
pub struct KeyedFunction(SipHasher13);

impl KeyedFunction {
    /// An integer below `bound`, within 2^−64 of uniform.
    #[inline]
    pub fn below(&self, bound: u64, row: u32, column: u64) -> u64 {
        let place = u128::from(row) << 64 | u128::from(column);
        let hash = self.0.hash(&place.to_le_bytes()[..12]);
        let scale = |word: u64| u128::from(word) * u128::from(bound);
        ((scale(hash.h1) + (scale(hash.h2) >> 64)) >> 64) as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn derived_keys_are_disjoint_parts_of_their_stream() {
        let root = Randomness::from_seed(1);
        let mut stream = [0; 3 * 32];
        root.rng(RandomStream::Derived).fill_bytes(&mut stream);
        let keys = [0, 1, 2].map(|number| root.derived(number).0);
        assert_eq!(keys.as_flattened(), stream);
    }
}
