//! A whole computation between a user and servers in the same process.

use std::sync::atomic::{AtomicU64, Ordering};

use rayon::prelude::*;

use super::{QueryEntries, TreeServer, TreeUser, value_in};
use crate::engine::catalog::Catalog;
use crate::engine::construction::SumId;
use crate::engine::field::for_symbol_type;
use crate::engine::protocol::{Delivery, Faults, OnProgress, ProtocolTranscript};
use crate::engine::schemes::SchemeUser;

/// Each stripe is decoded as soon as it is answered, so the answers are never in memory whole.
pub fn exchange(user: &TreeUser, catalog: &Catalog, progress: OnProgress) -> Delivery {
    let queries = user.queries();
    let jobs: Vec<_> = queries
        .iter()
        .map(|query| (TreeServer::new(catalog).accept(query), AtomicU64::new(0)))
        .collect();
    let sums = user.tree.layout.answered() as usize;
    let decoded = for_symbol_type!(catalog.listing().field, S => user.assemble::<S>(|stripe, pieces, scratch| {
        scratch.answers.resize(jobs.len(), Vec::new());
        jobs.par_iter().zip(&mut scratch.answers).for_each(|((job, sent), answer)| {
            answer.resize(sums * stripe.len(), 0);
            job.answer_stripe(stripe.clone(), answer, progress);
            sent.fetch_add(answer.len() as u64, Ordering::Relaxed);
        });
        let answers: Vec<_> = scratch.answers.iter().map(Vec::as_slice).collect();
        user.decode_stripe(stripe, &answers, pieces, &mut scratch.rebuilt);
    }));
    Delivery {
        faults: Faults::default(),
        decoded,
        sent: jobs.into_iter().map(|(_, sent)| sent.into_inner()).collect(),
        transcript: None,
    }
}

/// A whole computation that holds every answer in memory, and keeps a transcript.
pub fn exchange_with_transcript(user: &TreeUser, catalog: &Catalog) -> Delivery {
    let layout = user.tree.layout;
    let queries = user.queries();
    let answers: Vec<_> =
        queries.iter().map(|query| TreeServer::new(catalog).answer(query, None)).collect();
    let decoded = user.decode(&answers.iter().collect::<Vec<_>>());
    let recorded = |sum: SumId| {
        let server = sum.vertex.server.offset();
        let value = |offset| value_in(&answers[server], layout, user.runs, sum, offset);
        (queries[server].seen_sum(sum), (0..user.runs.length).map(value).collect())
    };
    let sums = |server| layout.shape.server_sums(server).map(recorded).collect();
    let servers = layout.shape.server_ids().map(sums).collect();
    let transcript = ProtocolTranscript {
        catalog: catalog.clone(),
        decoded: decoded.clone(),
        runs: user.runs,
        servers,
    };
    Delivery {
        faults: Faults::default(),
        decoded,
        sent: answers.iter().map(|answer| answer.len() as u64).collect(),
        transcript: Some(transcript),
    }
}
