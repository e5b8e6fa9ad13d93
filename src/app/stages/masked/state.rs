//! The real parties, asked for one symbol at a time.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use crate::app::instance::Instance;
use crate::app::scene::notation::{element, positioned};
use crate::app::scene::{Role, Text};
use crate::app::stages::guide::{RunDecoder, Undecoded};
use crate::engine::catalog::{Listing, Message, ServerId};
use crate::engine::error::Result;
use crate::engine::field::{Element, Symbols};
use crate::engine::protocol::{Position, Recording};
use crate::engine::schemes::SchemeUser;
use crate::engine::schemes::inner_product::Coefficients;
use crate::engine::schemes::masked::{Masked, MaskedParties, MaskedServer, common_pad};

pub struct MaskedScenes {
    pub instance: Arc<Instance>,
    pub parties: MaskedParties,
    pub queries: Vec<Coefficients>,
    /// The first symbol of each server's answer, once it has been needed.
    answers: Vec<OnceLock<Symbols>>,
    /// With a source: W_θ, from a whole computation on the codes.
    pub decompressed: Option<Symbols>,
}

impl MaskedScenes {
    pub fn new(instance: Arc<Instance>, definition: &Masked) -> Result<Self> {
        let is_whole = instance.source().is_some();
        let parties = MaskedParties::new(
            instance.computation(),
            definition.has_pad,
            if is_whole { u64::MAX } else { 1 },
        )?;
        let queries: Vec<_> =
            instance.size.server_ids().map(|server| parties.user.query(server)).collect();
        let decompressed = is_whole
            .then(|| parties.compute(Recording::Off, &|_| ()))
            .transpose()?
            .map(|whole| whole.decoded);
        Ok(Self {
            instance,
            answers: vec![OnceLock::new(); queries.len()],
            parties,
            queries,
            decompressed,
        })
    }

    /// Of what the servers compute on, which with a source is the codes.
    pub fn listing(&self) -> &Listing {
        self.parties.catalog.listing()
    }

    pub fn answer(&self, server: ServerId) -> &Symbols {
        self.answers[server.offset()]
            .get_or_init(|| self.parties.server().answer_start(&self.queries[server.offset()], 1))
    }

    pub fn shown_answer(&self, server: ServerId) -> String {
        element(self.listing(), self.answer(server).padded(0))
    }

    /// The first symbol of the run that `server` gives away, as the user decodes it.
    pub fn decoded(&self, server: ServerId) -> Element {
        self.parties
            .user
            .decode(&[ServerId::FIRST, server].map(|server| self.answer(server)))
            .padded(0)
    }

    pub fn stored(&self, message: Message, position: Position) -> Element {
        self.parties.catalog.symbol(message, self.parties.user.runs.start(position))
    }

    /// The symbol of W_θ that `server`, any but the first, gives away.
    pub fn wanted_symbol(&self, server: ServerId) -> Text {
        Text::styled(positioned(self.instance.theta, server.offset() as u64), Role::Desired)
    }
}

impl RunDecoder for MaskedScenes {
    fn decode_run(
        &self,
        position: Position,
        offsets: Range<u64>,
    ) -> std::result::Result<Vec<Element>, Undecoded> {
        // The pad is a stream, which cannot be read far ahead. So each stretch has a pad of its own.
        let pad = self.parties.pad.as_ref().map(|_| {
            let randomness = self.instance.randomness.derived(offsets.start);
            common_pad(self.listing().field(), offsets.end - offsets.start, &randomness)
        });
        let server = MaskedServer { pad: pad.as_ref(), ..self.parties.server() };
        let answers = [0, position.number() as usize].map(|at| {
            server.answer_at(&self.queries[at], offsets.start as usize..offsets.end as usize)
        });
        Ok(self.parties.user.decode(&answers.each_ref()).iter().collect())
    }
}
