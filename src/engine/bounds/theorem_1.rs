//! The paper's capacity, as the library gives it.

use num_traits::ToPrimitive;

use super::{Figure, ThreatModel};
use crate::engine::catalog::Size;
use crate::engine::error::{Error, ErrorKind, Result};
use crate::engine::protocol::Fraction;

/// The best rate that any private scheme can have for linear functions, with N `servers` and K
/// `datasets`: 1 / (1 + 1/N + … + 1/N^(K−1)), the paper's Theorem 1.
///
/// N is at most 64, K at most 256, and the fraction's terms below 2^128.
pub fn capacity(servers: usize, datasets: usize) -> Result<Fraction> {
    Size::check_servers(servers)?;
    Size::check_datasets(datasets, Size::MOST_MESSAGES)?;
    let Figure::Exact(exact) = ThreatModel::PAPER.published(servers, datasets) else {
        unreachable!("so few datasets have an exact figure")
    };
    let terms = exact.numer().to_u128().zip(exact.denom().to_u128());
    let (wanted, downloaded) = terms.ok_or_else(|| {
        Error::new(
            ErrorKind::TooLarge,
            format!("the capacity for N = {servers} and K = {datasets} has terms above 2^128"),
            "Choose fewer servers or datasets",
        )
    })?;
    Ok(Fraction::new(wanted, downloaded))
}
