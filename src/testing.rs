//! What the unit tests share.

use proptest::test_runner::{Config, RngSeed};
use rand::SeedableRng;
use rand::rngs::ChaCha20Rng;

#[cfg(feature = "explorer")]
use crate::app::instance::Settings;

/// The smallest fields, a table's, the largest prime below each of the kernels' bounds, and GF(2^8).
pub const FIELDS: [u64; 8] =
    [2, 3, 7, (1 << 32) - 5, (1 << 61) - 1, (1 << 62) - 57, (1 << 63) - 25, 256];

pub fn rng(seed: u64) -> ChaCha20Rng {
    ChaCha20Rng::seed_from_u64(seed)
}

/// Property tests draw the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2017), failure_persistence: None, ..Config::default() }
}

#[cfg(feature = "explorer")]
pub fn settings(servers: usize, datasets: usize, messages: usize, theta: usize) -> Settings {
    Settings {
        servers,
        datasets: Some(datasets),
        messages: Some(messages),
        theta: theta.to_string(),
        seed: Some(7),
        ..Settings::default()
    }
}
