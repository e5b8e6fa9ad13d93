//! The server, and the decoding.

use rayon::prelude::*;

use crate::engine::catalog::{Catalog, Coder, Message, ServerId, Source, outcomes_of};
use crate::engine::construction::{MessageSet, SumId, SymbolIndex, Vertex};
use crate::engine::error::Result;
use crate::engine::protocol::{Position, Runs};
use crate::engine::schemes::tree::{QueryEntries, TreeQuery, TreeUser};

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
        let first = first?;
        let second = second?;
        let joint = Coder::joint(source)?;
        let codes = |position: u64| {
            let start = runs.start(Position::at(position)) as usize;
            let [x, y] = pair()
                .map(|message| catalog.run::<u8>(message, start..start + runs.length as usize));
            let single = [first.encode(x.iter().copied())?, second.encode(y.iter().copied())?];
            Ok(Codes { joint: joint.encode(outcomes_of(source, x, y)?)?, single })
        };
        let codes: Vec<_> =
            (0..runs.positions).into_par_iter().map(codes).collect::<Result<_>>()?;
        let joint_bytes =
            codes.iter().map(|codes| codes.joint.len()).max().expect("there is a position");
        let single_bytes = codes
            .iter()
            .flat_map(|codes| &codes.single)
            .map(Vec::len)
            .max()
            .expect("there is a position");
        Ok(Self { codes, joint_bytes, single_bytes })
    }

    /// Block 1 gets the joint code of both messages at its position. A sum of block 2 gets the exclusive or of its
    /// two runs' codes (Section 7).
    pub fn answer(&self, query: &TreeQuery) -> CodedAnswer {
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
    user: &TreeUser,
    source: &Source,
    answers: &[CodedAnswer],
) -> Result<Vec<DecodedRun>> {
    let tree = &user.tree;
    let shape = user.tree.shape();
    let count = user.runs.length as usize;
    let theta = tree.theta;
    let other = Message::at(1 - tree.theta.offset());
    let wanted = Coder::of_message(source, theta)?;
    let unwanted = Coder::of_message(source, other)?;
    let joint = Coder::joint(source)?;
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
        let sum = tree.origin(SymbolIndex(index)).expect("every index up to L is used");
        let position = user.recipe(sum).position;
        let Some(parent) = sum.vertex.parent(shape) else {
            let symbols = first_block[sum.vertex.server.offset()].0.clone();
            return Ok(DecodedRun { sum, position, cancelled: None, symbols });
        };
        let answer = &answers[sum.vertex.server.offset()][1 + sum.vertex.branch as usize];
        let side = &first_block[parent.server.offset()].1;
        let code = added(answer.len(), &[answer, side]);
        let symbols = wanted.decode(&code, count)?.into_iter().map(|symbol| symbol as u8).collect();
        Ok(DecodedRun { sum, position, cancelled: Some([side.clone(), code]), symbols })
    };
    (1..=shape.length()).into_par_iter().map(run).collect()
}
