//! A whole computation between a user and servers in the same process.

use std::sync::atomic::{AtomicU64, Ordering};

use rayon::prelude::*;

use super::{Query, Server, User};
use crate::catalog::Catalog;
use crate::error::Result;
use crate::field::{Symbols, for_symbol_type};

/// Told of each further amount of work that is done.
pub type Progress<'a> = &'a (dyn Fn(u64) + Sync);

pub struct Outcome {
    pub decoded: Symbols,
    /// The symbols that the servers handed over.
    pub downloaded: u64,
}

/// Each stripe is decoded as soon as it is answered, so the answers are never in memory whole.
/// `progress` counts downloaded symbols.
pub fn exchange(
    user: &User,
    queries: &[Query],
    catalog: &Catalog,
    progress: Progress,
) -> Result<Outcome> {
    let jobs: Vec<_> =
        queries.iter().map(|query| Server::new(catalog).accept(query)).collect::<Result<_>>()?;
    let sums = user.tree.layout.answered() as usize;
    let downloaded = AtomicU64::new(0);
    let decoded = for_symbol_type!(catalog.listing().field, S => user.assemble::<S>(|stripe, pieces, scratch| {
        scratch.answers.resize(jobs.len(), Vec::new());
        jobs.par_iter().zip(&mut scratch.answers).for_each(|(job, answer)| {
            answer.resize(sums * stripe.len(), 0);
            job.answer_stripe(stripe.clone(), answer, progress);
            downloaded.fetch_add(answer.len() as u64, Ordering::Relaxed);
        });
        let answers: Vec<_> = scratch.answers.iter().map(Vec::as_slice).collect();
        user.decode_stripe(stripe, &answers, pieces, &mut scratch.rebuilt);
    }));
    Ok(Outcome { decoded, downloaded: downloaded.into_inner() })
}
