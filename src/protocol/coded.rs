//! The conclusion's scheme for two correlated messages: PIR2's queries, answered with compressed runs.
//!
//! Block 1's two symbols share a position, so they are compressed together. In a sum of block 2 each
//! run is compressed alone, and the two codes are added bit by bit.

use rayon::prelude::*;

use super::coder::{Coder, outcomes_of};
use super::{Asked, Position, Query, Runs, User};
use crate::catalog::{Catalog, Source};
use crate::error::Result;
use crate::field::Symbols;
use crate::scheme::{Message, MessageSet, ServerId, SumId, Vertex};

/// One code for each of a server's N vertices: block 1's, and then block 2's in order.
pub type CodedAnswer = Vec<Vec<u8>>;

/// The codes of one position's runs.
pub struct Codes {
    pub joint: Vec<u8>,
    pub single: [Vec<u8>; 2],
}

/// A server with every run compressed in advance, before any query is known.
pub struct CodedServer {
    pub codes: Vec<Codes>,
    /// Every code is padded to the longest of its kind, so an answer's length depends on no query.
    pub joint_bytes: usize,
    pub single_bytes: usize,
}

fn pair() -> [Message; 2] {
    [0, 1].map(Message::at)
}

fn added(length: usize, codes: &[&[u8]]) -> Vec<u8> {
    (0..length)
        .map(|at| codes.iter().fold(0, |sum, code| sum ^ code.get(at).unwrap_or(&0)))
        .collect()
}

impl CodedServer {
    /// The catalog's two datasets must be in memory.
    pub fn new(catalog: &Catalog, source: &Source, runs: Runs) -> Result<Self> {
        let [first, second] = pair().map(|message| Coder::of_message(source, message));
        let (first, second, joint) = (first?, second?, Coder::joint(source)?);
        let codes = |position: u64| {
            let start = runs.start(Position::at(position)) as usize;
            let [x, y] = pair()
                .map(|message| catalog.run::<u8>(message, start..start + runs.length as usize));
            let single = [first.encode(x.iter().copied())?, second.encode(y.iter().copied())?];
            Ok(Codes { joint: joint.encode(outcomes_of(source, x, y)?)?, single })
        };
        let codes: Vec<_> =
            (0..runs.positions).into_par_iter().map(codes).collect::<Result<_>>()?;
        let joint_bytes = codes.iter().map(|codes| codes.joint.len()).max().unwrap_or(0);
        let single_bytes =
            codes.iter().flat_map(|codes| &codes.single).map(Vec::len).max().unwrap_or(0);
        Ok(Self { codes, joint_bytes, single_bytes })
    }

    pub fn answer(&self, query: &Query) -> CodedAnswer {
        let both = MessageSet::first(2);
        let read = |vertex: Vertex, messages, message| {
            &self.codes[query.entry(vertex.sum(messages), message).position().offset() as usize]
        };
        let answer = |vertex: Vertex| match vertex.level {
            1 => added(
                self.joint_bytes,
                &[&read(vertex, MessageSet::first(1), Message::FIRST).joint],
            ),
            _ => added(
                self.single_bytes,
                &pair().map(|message| &read(vertex, both, message).single[message.offset()][..]),
            ),
        };
        // Which server this is makes no difference to the form of its query.
        query.layout.shape.vertices(ServerId::FIRST).map(answer).collect()
    }
}

/// One run of W_θ on its way out of the answers.
pub struct DecodedRun {
    pub sum: SumId,
    pub position: Position,
    /// The side information, compressed again by the user, and the code that is left without it.
    pub cancelled: Option<[Vec<u8>; 2]>,
    pub symbols: Vec<u8>,
}

/// Every run of W_θ, in the order of its indices.
pub fn decode_runs(
    user: &User,
    source: &Source,
    answers: &[CodedAnswer],
) -> Result<Vec<DecodedRun>> {
    let (tree, shape, count) = (&user.tree, user.tree.shape(), user.runs.length as usize);
    let (theta, other) = (tree.theta, shape.cycle(tree.theta, 1));
    let (wanted, unwanted, joint) = (
        Coder::of_message(source, theta)?,
        Coder::of_message(source, other)?,
        Coder::joint(source)?,
    );
    let first_block = answers.par_iter().map(|answer| {
        let outcomes = joint.decode(&answer[0], count)?;
        let symbols = |message: Message| {
            outcomes
                .iter()
                .map(|&outcome| source.outcomes[outcome].symbols[message.offset()])
                .collect::<Vec<_>>()
        };
        Ok((symbols(theta), unwanted.encode(symbols(other))?))
    });
    let first_block: Vec<_> = first_block.collect::<Result<_>>()?;
    let run = |index: u64| {
        let sum = tree.origin(crate::scheme::SymbolIndex(index))?;
        let position = user.recipe(sum).position;
        let Some(parent) = sum.vertex.parent(shape) else {
            return Some(Ok(DecodedRun {
                sum,
                position,
                cancelled: None,
                symbols: first_block[sum.vertex.server.offset()].0.clone(),
            }));
        };
        let (answer, side) = (
            &answers[sum.vertex.server.offset()][1 + sum.vertex.branch as usize],
            &first_block[parent.server.offset()].1,
        );
        let code = added(answer.len(), &[answer, side]);
        let symbols = wanted
            .decode(&code, count)
            .map(|symbols| symbols.into_iter().map(|symbol| symbol as u8).collect());
        Some(symbols.map(|symbols| DecodedRun {
            sum,
            position,
            cancelled: Some([side.clone(), code]),
            symbols,
        }))
    };
    (1..=shape.length()).into_par_iter().filter_map(run).collect()
}

pub fn assemble(runs: &[DecodedRun]) -> Symbols {
    let mut ordered: Vec<_> = runs.iter().collect();
    ordered.sort_by_key(|run| run.position);
    Symbols::from_bytes(ordered.into_iter().flat_map(|run| run.symbols.iter().copied()).collect())
}
