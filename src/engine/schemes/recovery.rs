//! From the answers that came to the message, and to the servers that were at fault.

use super::SchemeUser;
use crate::engine::catalog::Tolerance;
use crate::engine::error::{Error, Result};
use crate::engine::field::Symbols;
use crate::engine::protocol::{Conduct, Faults};

pub struct Recovery {
    pub message: Symbols,
    pub faults: Faults,
    /// The answers that were not needed, and confirm it.
    pub spare: usize,
}

/// `answers` has a place for each server. Those that are `known` to be at fault have none in it.
pub fn recover(
    user: &dyn SchemeUser,
    tolerance: Tolerance,
    answers: &[Option<&Symbols>],
    known: Faults,
) -> Result<Recovery> {
    let correction = user.correct(answers, known.suspects(tolerance)?).ok_or_else(|| {
        Error::failure(format!(
            "the answers contradict each other, so more servers are at fault than the {} lying and {} silent that \
             were allowed for{}",
            tolerance.lying,
            tolerance.silent,
            known.in_words().map_or(String::new(), |words| format!("; {words}"))
        ))
    })?;
    let faults =
        correction.liars.iter().fold(known, |faults, &liar| faults.with(liar, Conduct::Lying));
    Ok(Recovery { message: correction.message, faults, spare: correction.spare })
}
