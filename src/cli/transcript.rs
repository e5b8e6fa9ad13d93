//! `run --transcript`: enough for an outsider to check a run.

use std::io::{self, Write};

use serde::Serialize;

use super::output::{Streamed, write_json};
use crate::field::{Element, Symbols};
use crate::instance::Instance;
use crate::protocol::{Answer, Asked, Query, Runs};
use crate::scheme::{ServerId, SumId};

const FORMAT: u32 = 1;

#[derive(Serialize)]
struct Transcript<'a, D, S, W> {
    format: u32,
    scheme: &'static str,
    theta: usize,
    field: u64,
    run_length: u64,
    functions: &'a [Vec<Element>],
    datasets: D,
    servers: S,
    decoded: W,
}

#[derive(Serialize)]
struct ServerSums<S> {
    sums: S,
}

#[derive(Serialize)]
struct Sum {
    terms: Vec<Term>,
    answer: Option<Run>,
}

#[derive(Serialize)]
struct Term {
    message: usize,
    position: u64,
    sign: i8,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Run {
    One(Element),
    Several(Vec<Element>),
}

fn padded(symbols: &Symbols, runs: Runs) -> impl Serialize {
    Streamed(move || (0..runs.padded() as usize).map(|at| symbols.padded(at)))
}

/// The instance's datasets must be in memory.
pub fn write(
    out: &mut dyn Write,
    instance: &Instance,
    exchanged: &[(Query, Answer)],
    decoded: &Symbols,
) -> io::Result<()> {
    let (layout, runs, listing) =
        (instance.layout(), instance.cost(instance.scheme).runs, instance.listing());
    let server = |server: ServerId| {
        let (query, answer) = &exchanged[server.offset()];
        let sum = move |sum: SumId| {
            let run: Option<Vec<_>> =
                (0..runs.length).map(|offset| answer.value(layout, runs, sum, offset)).collect();
            let terms = query.seen(sum).into_iter();
            Sum {
                terms: terms
                    .map(|term| Term {
                        message: term.message.number(),
                        position: term.position.number(),
                        sign: term.sign.as_integer(),
                    })
                    .collect(),
                answer: run.map(|run| {
                    if let [only] = run[..] { Run::One(only) } else { Run::Several(run) }
                }),
            }
        };
        ServerSums { sums: Streamed(move || layout.shape.server_sums(server).map(sum)) }
    };
    let transcript = Transcript {
        format: FORMAT,
        scheme: instance.scheme.name(),
        theta: instance.theta.number(),
        field: listing.field().order(),
        run_length: runs.length,
        functions: listing.linear().map_err(io::Error::other)?.rows(),
        datasets: Streamed(|| {
            instance.catalog.stored().iter().map(|dataset| padded(dataset, runs))
        }),
        servers: Streamed(|| layout.shape.server_ids().map(server)),
        decoded: padded(decoded, runs),
    };
    write_json(out, &transcript)
}
