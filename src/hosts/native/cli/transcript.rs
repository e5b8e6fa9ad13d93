//! `run --transcript`: enough for an outsider to check a run.

use std::io::{self, Write};

use serde::Serialize;

use super::output::{Streamed, write_json};
use crate::app::instance::Instance;
use crate::engine::catalog::PowerTerm;
use crate::engine::choice::Choice;
use crate::engine::field::{Element, Symbols};
use crate::engine::protocol::{ProtocolTranscript, Runs, SeenTerm};

const FORMAT: u32 = 1;

#[derive(Serialize)]
struct Transcript<'a, D, S, W> {
    format: u32,
    scheme: &'static str,
    theta: usize,
    field: u64,
    run_length: u64,
    /// T, B and U, under a scheme that takes them.
    #[serde(skip_serializing_if = "Option::is_none")]
    tolerance: Option<[usize; 3]>,
    /// Null if a function is not linear.
    functions: Option<Vec<&'a [Element]>>,
    /// In their place: each message as terms of a coefficient and an exponent for each dataset.
    #[serde(skip_serializing_if = "Option::is_none")]
    polynomials: Option<Vec<Vec<PowerTerm>>>,
    datasets: D,
    servers: S,
    decoded: W,
}

#[derive(Serialize)]
struct ServerSums<S> {
    sums: S,
}

#[derive(Serialize)]
struct TranscriptSum<'a> {
    terms: Vec<TranscriptTerm>,
    answer: Option<AnswerSymbols<'a>>,
}

#[derive(Serialize)]
struct TranscriptTerm {
    message: usize,
    position: u64,
    sign: i8,
    #[serde(skip_serializing_if = "Option::is_none")]
    coefficient: Option<Element>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum AnswerSymbols<'a> {
    One(Element),
    Several(&'a [Element]),
}

fn padded(symbols: &Symbols, runs: Runs) -> impl Serialize {
    Streamed(move || (0..runs.padded() as usize).map(|at| symbols.padded(at)))
}

fn term(term: &SeenTerm, coefficient: Option<Element>) -> TranscriptTerm {
    TranscriptTerm {
        message: term.message.number(),
        position: term.position.number(),
        sign: term.sign.as_integer(),
        coefficient,
    }
}

fn run(symbols: &[Element]) -> AnswerSymbols<'_> {
    if let [only] = symbols { AnswerSymbols::One(*only) } else { AnswerSymbols::Several(symbols) }
}

pub fn write(
    out: &mut dyn Write,
    instance: &Instance,
    record: &ProtocolTranscript,
) -> io::Result<()> {
    let listing = record.catalog.listing();
    let servers = || {
        record.servers.iter().map(|sums| ServerSums {
            sums: Streamed(move || {
                sums.iter().map(|(sum, answer)| TranscriptSum {
                    terms: sum
                        .terms
                        .iter()
                        .enumerate()
                        .map(|(place, seen)| term(seen, sum.coefficients.get(place).copied()))
                        .collect(),
                    answer: answer.as_deref().map(run),
                })
            }),
        })
    };
    let transcript = Transcript {
        format: FORMAT,
        scheme: instance.scheme.name(),
        theta: instance.theta.number(),
        field: listing.field().order(),
        run_length: record.runs.length,
        tolerance: instance.tolerance().map(|own| [own.colluding, own.lying, own.silent]),
        functions: listing.linear().ok().map(|functions| functions.rows().collect()),
        polynomials: listing.polynomials(),
        datasets: Streamed(|| {
            record.catalog.stored().iter().map(|dataset| padded(dataset, record.runs))
        }),
        servers: Streamed(servers),
        decoded: padded(&record.decoded, record.runs),
    };
    write_json(out, &transcript)
}
