//! One whole computation, under any scheme.

use std::sync::Arc;

use rayon::prelude::*;

use super::Instance;
use crate::catalog::{Catalog, Source};
use crate::error::Result;
use crate::field::{Element, Field, Sign, Symbols};
use crate::protocol::coded::{self, CodedAnswer, CodedServer, DecodedRun};
use crate::protocol::masked::{MaskedServer, MaskedUser, common_pad};
use crate::protocol::{
    Asked, Coder, Outcome, Progress, Query, Runs, SeenTerm, Server, User, exchange,
};
use crate::scheme::{Family, Message, Scheme, ServerId, Vertex};

/// Everything that passed between the parties.
pub struct Record {
    /// What the servers computed on, and what came out: with a source under Theorem 2, the codes.
    pub catalog: Catalog,
    pub decoded: Symbols,
    pub runs: Runs,
    pub servers: Vec<Vec<RecordedSum>>,
}

pub struct RecordedSum {
    /// Each with its coefficient, where the scheme has any.
    pub terms: Vec<(SeenTerm, Option<Element>)>,
    pub answer: Option<Vec<Element>>,
}

/// A finished run of the scheme for two correlated messages.
pub struct CodedRun {
    pub user: User,
    pub queries: Vec<Query>,
    pub server: CodedServer,
    pub answers: Vec<CodedAnswer>,
    pub decoded: Vec<DecodedRun>,
}

impl CodedRun {
    pub fn downloaded(&self) -> u64 {
        self.answers.iter().flatten().map(|code| code.len() as u64).sum()
    }
}

/// The parties of Theorem 2's scheme. With a source, they work on its messages compressed.
pub struct MaskedParties {
    pub catalog: Catalog,
    pub user: MaskedUser,
    pub pad: Option<Symbols>,
}

impl MaskedParties {
    pub fn server(&self) -> MaskedServer<'_> {
        MaskedServer { catalog: &self.catalog, pad: self.pad.as_ref() }
    }
}

impl Instance {
    /// The datasets must be in memory. `progress` counts downloaded symbols.
    pub fn run(&self, recording: bool, progress: Progress) -> Result<(Outcome, Option<Record>)> {
        let record = |catalog: &Catalog,
                      decoded: &Symbols,
                      runs,
                      sums: &dyn Fn(ServerId) -> Vec<RecordedSum>| {
            let servers = || self.shape.server_ids().map(sums).collect();
            recording.then(|| Record {
                catalog: catalog.clone(),
                decoded: decoded.clone(),
                runs,
                servers: servers(),
            })
        };
        let plain = |terms: Vec<SeenTerm>| terms.into_iter().map(|term| (term, None)).collect();
        match (self.scheme.family(), &self.source) {
            (Family::Coded, Some(source)) => {
                let run = self.run_coded(source)?;
                let outcome = Outcome {
                    decoded: coded::assemble(&run.decoded),
                    downloaded: run.downloaded(),
                };
                let record = record(&self.catalog, &outcome.decoded, run.user.runs, &|server| {
                    let terms = |vertex: Vertex| {
                        self.shape
                            .sums(vertex.level)
                            .iter()
                            .flat_map(|set| run.queries[server.offset()].seen(vertex.sum(set)))
                            .collect()
                    };
                    let sum = |(vertex, code): (_, &Vec<u8>)| RecordedSum {
                        terms: plain(terms(vertex)),
                        answer: Some(code.iter().map(|&byte| byte.into()).collect()),
                    };
                    self.shape
                        .vertices(server)
                        .zip(&run.answers[server.offset()])
                        .map(sum)
                        .collect()
                });
                Ok((outcome, record))
            }
            (Family::Masked, _) => {
                let parties = self.masked_parties(u64::MAX)?;
                let answer = |server| parties.server().answer(&parties.user.query(server));
                let answers: Vec<_> = self
                    .shape
                    .server_ids()
                    .map(answer)
                    .inspect(|answer| progress(answer.len() as u64))
                    .collect();
                let decoded = parties.user.decode(&answers);
                let record = record(&parties.catalog, &decoded, parties.user.runs, &|server| {
                    let term = |(message, position, factor)| {
                        (SeenTerm { message, position, sign: Sign::Plus }, Some(factor))
                    };
                    vec![RecordedSum {
                        terms: parties.user.query(server).terms().map(term).collect(),
                        answer: Some(answers[server.offset()].iter().collect()),
                    }]
                });
                let downloaded = answers.iter().map(|answer| answer.len() as u64).sum();
                Ok((Outcome { decoded: self.decompressed(decoded)?, downloaded }, record))
            }
            _ => {
                let user = self.user()?;
                let queries = user.queries();
                if !recording {
                    return Ok((exchange(&user, &queries, &self.catalog, progress)?, None));
                }
                let answers: Vec<_> = queries
                    .iter()
                    .map(|query| Server::new(&self.catalog).answer(query))
                    .collect::<Result<_>>()?;
                let downloaded = answers.iter().map(|answer| answer.symbols().len() as u64).sum();
                let decoded = user.decode(&answers)?;
                let record = record(&self.catalog, &decoded, user.runs, &|server| {
                    let answer = |sum| {
                        (0..user.runs.length)
                            .map(|offset| {
                                answers[server.offset()].value(
                                    user.layout(),
                                    user.runs,
                                    sum,
                                    offset,
                                )
                            })
                            .collect()
                    };
                    self.shape
                        .server_sums(server)
                        .map(|sum| RecordedSum {
                            terms: plain(queries[server.offset()].seen(sum)),
                            answer: answer(sum),
                        })
                        .collect()
                });
                Ok((Outcome { decoded, downloaded }, record))
            }
        }
    }

    /// How many symbols each server really sends. The datasets must be in memory.
    pub fn answer_lengths(&self) -> Result<Vec<usize>> {
        match (self.scheme.family(), &self.source) {
            (Family::Coded, Some(source)) => Ok(self
                .run_coded(source)?
                .answers
                .iter()
                .map(|codes| codes.iter().map(Vec::len).sum())
                .collect()),
            (Family::Masked, _) => {
                let parties = self.masked_parties(u64::MAX)?;
                Ok(self
                    .shape
                    .server_ids()
                    .map(|server| parties.server().answer(&parties.user.query(server)).len())
                    .collect())
            }
            _ => self
                .user()?
                .queries()
                .iter()
                .map(|query| Ok(Server::new(&self.catalog).answer(query)?.symbols().len()))
                .collect(),
        }
    }

    pub fn run_coded(&self, source: &Source) -> Result<CodedRun> {
        let user = self.user()?;
        let (queries, server) =
            (user.queries(), CodedServer::new(&self.catalog.load()?, source, user.runs)?);
        let answers: Vec<_> = queries.iter().map(|query| server.answer(query)).collect();
        Ok(CodedRun {
            decoded: coded::decode_runs(&user, source, &answers)?,
            user,
            queries,
            server,
            answers,
        })
    }

    /// The servers' pad covers at most the first `symbols` of an answer.
    pub fn masked_parties(&self, symbols: u64) -> Result<MaskedParties> {
        let catalog = self
            .source
            .as_ref()
            .map_or(Ok(self.catalog.clone()), |source| self.compressed(source))?;
        let user =
            MaskedUser::new(catalog.listing(), self.shape.servers(), self.theta, &self.randomness);
        let pad = (self.scheme == Scheme::Symmetric).then(|| {
            common_pad(catalog.listing().field(), user.runs.length.min(symbols), &self.randomness)
        });
        Ok(MaskedParties { catalog, user, pad })
    }

    /// Each message compressed alone, as a dataset of bytes.
    fn compressed(&self, source: &Arc<Source>) -> Result<Catalog> {
        let code = |(message, symbols): (usize, &Symbols)| {
            let bytes = symbols.as_bytes().unwrap_or_default().iter().copied();
            Coder::of_message(source, Message::at(message))?.encode(bytes).map(Symbols::from_bytes)
        };
        Catalog::new(
            Field::BYTES,
            self.catalog
                .load()?
                .stored()
                .par_iter()
                .enumerate()
                .map(code)
                .collect::<Result<_>>()?,
            &[],
        )
    }

    /// W_θ from what Theorem 2's user decoded, which with a source is its code.
    pub fn decompressed(&self, decoded: Symbols) -> Result<Symbols> {
        let Some(source) = &self.source else { return Ok(decoded) };
        let symbols = Coder::of_message(source, self.theta)?
            .decode(decoded.as_bytes().unwrap_or_default(), self.listing().longest() as usize)?;
        Ok(Symbols::from_bytes(symbols.into_iter().map(|symbol| symbol as u8).collect()))
    }
}

#[cfg(test)]
mod tests;
