//! All the parties in one program. With a source, they work on its messages compressed.

use std::sync::Arc;

use rayon::prelude::*;

use super::parties::{MaskedServer, MaskedUser, common_pad};
use crate::engine::catalog::{Catalog, Coder, Message, ServerId, Source};
use crate::engine::error::Result;
use crate::engine::field::{Field, Symbol, Symbols, matrix};
use crate::engine::protocol::{
    Computation, Delivery, Faults, OnProgress, ProtocolTranscript, Recording,
};
use crate::engine::schemes::SchemeUser;
use crate::engine::schemes::inner_product::Coefficients;

pub struct MaskedParties {
    /// What the servers compute on.
    pub catalog: Catalog,
    pub user: MaskedUser,
    pub pad: Option<Symbols>,
    /// The source, and the symbols in each of its messages.
    compressed: Option<(Arc<Source>, usize)>,
}

impl MaskedParties {
    /// If the servers share a pad, it covers at most the first `symbols` of an answer.
    pub fn new(computation: Computation, has_pad: bool, symbols: u64) -> Result<Self> {
        let Computation { catalog, size, theta, randomness, .. } = computation;
        let compressed =
            catalog.source().map(|source| (source.clone(), catalog.listing().longest() as usize));
        let catalog = match &compressed {
            Some((source, _)) => each_compressed(&catalog.load()?, source)?,
            None => catalog.clone(),
        };
        let user = MaskedUser::new(catalog.listing(), size.servers(), theta, &randomness);
        let pad = has_pad.then(|| {
            common_pad(catalog.listing().field(), user.runs.length.min(symbols), &randomness)
        });
        Ok(Self { catalog, user, pad, compressed })
    }

    pub fn server(&self) -> MaskedServer<'_> {
        MaskedServer { catalog: &self.catalog, pad: self.pad.as_ref() }
    }

    fn queries(&self) -> impl Iterator<Item = (ServerId, Coefficients)> {
        (0..=self.user.runs.positions as usize)
            .map(ServerId::at)
            .map(|server| (server, self.user.query(server)))
    }

    pub fn compute(&self, recording: Recording, progress: OnProgress) -> Result<Delivery> {
        let answers = self.queries().map(|(_, query)| self.server().answer(&query));
        let answers: Vec<_> = answers.inspect(|answer| progress(answer.len() as u64)).collect();
        let mut decoded = self.user.decode(&answers.iter().collect::<Vec<_>>());
        let recorded = |(server, query): (ServerId, Coefficients)| {
            vec![(query.seen(server), Some(answers[server.offset()].iter().collect()))]
        };
        let transcript = (recording == Recording::Transcript).then(|| ProtocolTranscript {
            catalog: self.catalog.clone(),
            decoded: decoded.clone(),
            runs: self.user.runs,
            servers: self.queries().map(recorded).collect(),
        });
        if let Some((source, length)) = &self.compressed {
            let symbols =
                Coder::of_message(source, self.user.theta)?.decode(u8::slice(&decoded), *length)?;
            decoded = Symbols::from_bytes(symbols.into_iter().map(|symbol| symbol as u8).collect());
        }
        Ok(Delivery {
            decoded,
            sent: answers.iter().map(|answer| answer.len() as u64).collect(),
            faults: Faults::default(),
            transcript,
        })
    }

    /// How many independent combinations of the other messages the user can solve for, at each offset.
    ///
    /// Every answer is an equation in the messages' symbols and the pad. Eliminating the pad first
    /// leaves the equations without it, and those that lead with an unwanted symbol say too much.
    pub fn extra_symbols_learned(&self) -> usize {
        let equation = |(_, query): (_, Coefficients)| {
            let unwanted = query.terms().filter(|(message, ..)| *message != self.user.theta);
            std::iter::once(self.pad.is_some().into())
                .chain(unwanted.map(|(.., factor)| factor))
                .collect()
        };
        let reduced = matrix::echelon(
            &self.catalog.listing().field(),
            self.queries().map(equation).collect(),
        );
        reduced.pivots.iter().filter(|&&column| column > 0).count()
    }
}

/// Each message compressed alone, as a dataset of bytes.
fn each_compressed(catalog: &Catalog, source: &Source) -> Result<Catalog> {
    let code = |(message, symbols): (usize, &Symbols)| {
        let bytes = u8::slice(symbols).iter().copied();
        Coder::of_message(source, Message::at(message))?.encode(bytes).map(Symbols::from_bytes)
    };
    Catalog::new(
        Field::BYTES,
        catalog.stored().par_iter().enumerate().map(code).collect::<Result<_>>()?,
        &[],
    )
}
