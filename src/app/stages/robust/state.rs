//! The real parties, asked for the first symbol of each run.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use crate::app::instance::Instance;
use crate::app::scene::notation::{element, operand, positioned, raised, signed_terms};
use crate::app::scene::{Role, Text};
use crate::app::stages::guide::{RunDecoder, Undecoded};
use crate::engine::catalog::{DataKind, Listing, Message, ServerId, Tolerance};
use crate::engine::error::Result;
use crate::engine::field::{Element, Field, Sign, Symbols};
use crate::engine::protocol::{Conduct, Position};
use crate::engine::schemes::Recovery;
use crate::engine::schemes::inner_product::{self, Coefficients};
use crate::engine::schemes::robust::{RobustUser, as_sent, polynomial};

pub struct RobustScenes {
    pub instance: Arc<Instance>,
    pub user: RobustUser,
    pub queries: Vec<Coefficients>,
    outcome: OnceLock<RobustRun>,
}

pub struct RobustRun {
    /// What each server should send.
    pub honest: Vec<Element>,
    pub received: Vec<Option<Element>>,
    /// The decoder's result, with the polynomial of the answers that it believes.
    pub decoded: Result<(Recovery, Vec<Element>)>,
}

impl RobustScenes {
    pub fn new(instance: Arc<Instance>) -> Self {
        let user = RobustUser::of(instance.computation());
        let queries = instance.size.server_ids().map(|server| user.query(server)).collect();
        Self { instance, user, queries, outcome: OnceLock::new() }
    }

    pub fn listing(&self) -> &Listing {
        self.instance.listing()
    }

    pub fn field(&self) -> Field {
        self.listing().field()
    }

    pub fn tolerance(&self) -> Tolerance {
        self.instance.size.tolerance()
    }

    /// s, the runs of a message.
    pub fn parts(&self) -> usize {
        self.user.runs.positions as usize
    }

    /// The place in a query that serves as the example: the first part of the last dataset that is wanted.
    pub fn example(&self) -> usize {
        self.user.wanted.iter().rposition(|&factor| factor != 0).unwrap_or(0) * self.parts()
    }

    pub fn wanted_symbol(&self, part: usize) -> Text {
        Text::styled(positioned(self.instance.theta, part as u64 + 1), Role::Desired)
    }

    /// The first symbol of one part of a message.
    pub fn stored(&self, message: Message, part: usize) -> Element {
        self.instance.catalog.symbol(message, part as u64 * self.user.runs.length)
    }

    pub fn shown(&self, value: Element) -> String {
        element(self.listing(), value)
    }

    /// The number that [`Self::shown`] writes.
    pub fn height(&self, value: Element) -> i64 {
        if self.listing().content == DataKind::Numbers {
            self.field().balanced(value)
        } else {
            value as i64
        }
    }

    /// `3x² + 5x + 1`, with the coefficient at `lit` marked as wanted. A long one loses its middle.
    pub fn written(&self, coefficients: &[Element], lit: Option<usize>) -> Text {
        let most = if self.field().order() > 1 << 20 { 3 } else { 6 };
        let mut terms: Vec<Text> = Vec::new();
        for (power, &value) in coefficients.iter().enumerate().rev() {
            let is_end = power == 0 || power + 1 == coefficients.len();
            let variable = match power {
                0 => String::new(),
                1 => "x".into(),
                _ => raised("x", power),
            };
            if Some(power) == lit {
                terms.push(Text::styled(operand(self.listing(), value), Role::Desired) + variable);
            } else if coefficients.len() > most && !is_end {
                terms.extend(
                    terms.last().is_none_or(|last| last.to_string() != "…").then(|| "…".into()),
                );
            } else if value != 0 {
                terms.push(Text::from(operand(self.listing(), value)) + variable);
            }
        }
        signed_terms(terms.into_iter().map(|term| (Sign::Plus, term)))
    }

    pub fn outcome(&self) -> &RobustRun {
        self.outcome.get_or_init(|| {
            let computation = self.instance.computation();
            let servers = || self.instance.size.server_ids();
            let honest: Vec<_> = self
                .queries
                .iter()
                .map(|query| inner_product::answer(computation.catalog, query, 0..1))
                .collect();
            let sent: Vec<_> = servers()
                .zip(&honest)
                .map(|(server, own)| as_sent(computation, server, own.clone()))
                .collect();
            let first = |answer: &Symbols| answer.padded(0);
            let received: Vec<_> = sent.iter().map(|answer| answer.as_ref().map(first)).collect();
            let with_polynomial = |recovery: Recovery| {
                let believed =
                    servers().filter(|&server| recovery.faults.of(server) == Conduct::Honest);
                let point = |server: ServerId| Some((server, received[server.offset()]?));
                let points: Vec<_> =
                    believed.filter_map(point).take(self.user.decoder().terms).collect();
                (recovery, polynomial::through(self.field(), &points))
            };
            let decoded = self.user.recover(computation, &sent).map(with_polynomial);
            RobustRun { honest: honest.iter().map(first).collect(), received, decoded }
        })
    }
}

impl RunDecoder for RobustScenes {
    fn decode_run(
        &self,
        position: Position,
        offsets: Range<u64>,
    ) -> std::result::Result<Vec<Element>, Undecoded> {
        let computation = self.instance.computation();
        let offsets = offsets.start as usize..offsets.end as usize;
        let sent = |(server, query)| {
            as_sent(
                computation,
                server,
                inner_product::answer(computation.catalog, query, offsets.clone()),
            )
        };
        let sent: Vec<_> = self.instance.size.server_ids().zip(&self.queries).map(sent).collect();
        let recovery = self.user.recover(computation, &sent).map_err(Undecoded::Failed)?;
        let start = position.offset() as usize * offsets.len();
        Ok(recovery.message.iter().skip(start).take(offsets.len()).collect())
    }
}
