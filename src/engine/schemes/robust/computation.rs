//! All the parties in one program, with servers that misbehave as they are told.

use super::RobustUser;
use crate::engine::catalog::ServerId;
use crate::engine::error::Result;
use crate::engine::field::Symbols;
use crate::engine::protocol::{
    Computation, Conduct, Delivery, Faults, OnProgress, ProtocolTranscript, Recording, falsified,
};
use crate::engine::random::RandomStream;
use crate::engine::schemes::{Recovery, inner_product, recover};

/// What `server` makes of its true `answer`.
pub fn as_sent(computation: Computation, server: ServerId, answer: Symbols) -> Option<Symbols> {
    match computation.faults.of(server) {
        Conduct::Honest => Some(answer),
        Conduct::Silent => None,
        Conduct::Lying => {
            let mut sampler =
                computation.randomness.derived(server.offset() as u64).sampler(RandomStream::Lies);
            Some(falsified(computation.catalog.listing().field(), &answer, &mut sampler))
        }
    }
}

impl RobustUser {
    pub fn of(computation: Computation) -> Self {
        let mut sampler = computation.randomness.sampler(RandomStream::Mask);
        Self::sampling(computation.problem(), computation.theta, &mut sampler)
    }

    /// The user is told nothing of the faults: it sees who is silent, and must find out who lies.
    pub fn recover(
        &self,
        computation: Computation,
        answers: &[Option<Symbols>],
    ) -> Result<Recovery> {
        let silent =
            computation.size.server_ids().filter(|server| answers[server.offset()].is_none());
        let known =
            silent.fold(Faults::default(), |known, server| known.with(server, Conduct::Silent));
        let answers: Vec<_> = answers.iter().map(Option::as_ref).collect();
        recover(self, computation.size.tolerance(), &answers, known)
    }
}

pub fn compute(
    computation: Computation,
    recording: Recording,
    progress: OnProgress,
) -> Result<Delivery> {
    let Computation { catalog, size, .. } = computation;
    let user = RobustUser::of(computation);
    let ask = |server| {
        let answer =
            inner_product::answer(catalog, &user.query(server), 0..user.runs.length as usize);
        progress(user.runs.length);
        as_sent(computation, server, answer)
    };
    let answers: Vec<_> = size.server_ids().map(ask).collect();
    let Recovery { message, faults, .. } = user.recover(computation, &answers)?;
    let recorded = |server: ServerId| {
        let answer = answers[server.offset()].as_ref().map(|answer| answer.iter().collect());
        vec![(user.query(server).seen(server), answer)]
    };
    let transcript = (recording == Recording::Transcript).then(|| ProtocolTranscript {
        catalog: catalog.clone(),
        decoded: message.clone(),
        runs: user.runs,
        servers: size.server_ids().map(recorded).collect(),
    });
    let sent =
        answers.iter().map(|answer| answer.as_ref().map_or(0, Symbols::len) as u64).collect();
    Ok(Delivery { decoded: message, sent, faults, transcript })
}
