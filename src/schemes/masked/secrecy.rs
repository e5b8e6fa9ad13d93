//! The mask's argument for privacy: each query is linear in the user's rolls, so a rank test decides.

use super::Coefficients;
use super::parties::MaskedUser;
use crate::catalog::{Message, ServerId};
use crate::error::{Error, ErrorKind, Result};
use crate::field::Element;
use crate::protocol::{Flaw, Problem, View};
use crate::random::{Die, Purpose, Randomness};
use crate::schemes::coset::{Image, is_fair};
use crate::schemes::seam::{Coverage, Secrecy};
use crate::schemes::{Chance, Doubt, Form, Observer};

/// The coefficients that the rank tests may probe in all.
const MOST_PROBED: usize = 300_000_000;

type OwnedDie = Box<dyn FnMut(u64) -> u64>;

/// The user's code, as the audit calls it. Tests put faulty code in its place.
#[derive(Clone, Copy)]
pub struct Masking {
    pub die: fn(&Randomness) -> OwnedDie,
    /// The coefficients that some servers are sent, one query after another.
    pub sent: fn(Problem, Message, &[ServerId], Die) -> Vec<Element>,
}

impl Masking {
    pub const REAL: Self = Self {
        die: |randomness| Box::new(randomness.die(Purpose::Mask)),
        sent: |problem, theta, servers, die| {
            let user = MaskedUser::rolling(problem.listing, problem.size.servers(), theta, die);
            servers.iter().map(|&server| user.query(server).values).collect::<Vec<_>>().concat()
        },
    };
}

impl Secrecy for Masking {
    fn check_flaw(&self, _: Problem, flaw: Flaw) -> Result<()> {
        let cause = format!("has no safeguard that {flaw} would remove");
        Err(Error::new(ErrorKind::Unsupported, cause, "Try the flaw collusion, or the scheme pc"))
    }

    fn coverage(&self, observer: Observer) -> Result<Coverage> {
        let size = observer.problem.size;
        let each = (size.messages() * (size.servers() - 1)).pow(2).saturating_mul(size.messages());
        let mut servers: Vec<_> = size.server_ids().collect();
        let is_whole = observer.coalitions(&servers).len() <= MOST_PROBED / each;
        if !is_whole && MOST_PROBED / each < 3 {
            let cause = format!(
                "queries of {} coefficients are too long for the rank test",
                size.messages() * (size.servers() - 1)
            );
            return Err(Error::new(ErrorKind::TooLarge, cause, "Choose fewer servers or messages"));
        }
        let words = match is_whole {
            true => "every query by a rank test, and the die by counting its rolls",
            false => {
                servers.drain(2..servers.len() - 1);
                "the queries of the first two servers and the last, by a rank test"
            }
        };
        Ok(Coverage { is_whole, servers, words: words.into() })
    }

    fn doubt(&self, observer: Observer) -> Option<Doubt> {
        let sides = observer.problem.listing.field().order();
        (!is_fair(&mut (self.die)(&observer.randomness), sides)).then_some(Doubt::NotUniform)
    }

    fn views(
        &self,
        observer: Observer,
        theta: Message,
        chance: Chance,
        coalitions: &[Vec<ServerId>],
    ) -> Vec<View> {
        let servers = coalitions.concat();
        let sent = match chance {
            Chance::Drawn(randomness) => {
                (self.sent)(observer.problem, theta, &servers, &mut (self.die)(&randomness))
            }
            Chance::Rolled(die) => (self.sent)(observer.problem, theta, &servers, die),
        };
        let mut queries = sent.chunks(sent.len() / servers.len());
        let mut seen = |(&server, query): (&ServerId, &[Element])| {
            Coefficients::new(observer.problem.size.servers(), query.to_vec()).seen(server)
        };
        coalitions
            .iter()
            .map(|servers| servers.iter().zip(&mut queries).map(&mut seen).collect())
            .collect()
    }

    fn form(
        &self,
        observer: Observer,
        theta: Message,
        view: &View,
    ) -> std::result::Result<Form, Doubt> {
        let servers: Vec<_> = view.iter().map(|sum| sum.server).collect();
        let sent = |die: Die| (self.sent)(observer.problem, theta, &servers, die);
        let image = Image::of(
            observer.problem.listing.field(),
            sent,
            &mut (self.die)(&observer.randomness),
        )?;
        Ok(image.coset(view.iter().flat_map(|sum| sum.coefficients.iter().copied()).collect()))
    }
}
