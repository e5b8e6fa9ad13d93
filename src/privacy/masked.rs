//! What the servers and the user see under Theorem 2's scheme.

use super::{SeenSum, View};
use crate::field::{Element, Sign, matrix};
use crate::instance::{Instance, MaskedParties};
use crate::protocol::masked::MaskedUser;
use crate::protocol::{Position, SeenTerm};
use crate::random::{Die, Purpose, Randomness};
use crate::scheme::{Message, ServerId};

type OwnedDie = Box<dyn FnMut(u64) -> u64>;

/// The user's code, as the audit calls it. Tests put faulty code in its place.
#[derive(Clone, Copy)]
pub struct Masking {
    pub die: fn(&Randomness) -> OwnedDie,
    /// The coefficients that some servers are sent, one query after another.
    pub sent: fn(&Instance, Message, &[ServerId], Die) -> Vec<Element>,
}

impl Masking {
    pub const REAL: Self = Self {
        die: |randomness| Box::new(randomness.die(Purpose::Mask)),
        sent: |instance, theta, servers, die| {
            let user =
                MaskedUser::rolling(instance.listing(), instance.shape.servers(), theta, die);
            servers.iter().map(|&server| user.query(server).values).collect::<Vec<_>>().concat()
        },
    };

    pub fn view(self, instance: &Instance, theta: Message, servers: &[ServerId], die: Die) -> View {
        let parts = instance.shape.servers() as u64 - 1;
        let term =
            |message, part| SeenTerm { message, position: Position::at(part), sign: Sign::Plus };
        let messages = instance.shape.all().iter();
        let terms: Vec<_> =
            messages.flat_map(|message| (0..parts).map(move |part| term(message, part))).collect();
        let sent = (self.sent)(instance, theta, servers, die);
        let seen = |(&server, query): (&ServerId, &[Element])| SeenSum {
            server,
            terms: terms.clone(),
            coefficients: query.to_vec(),
            dropped: false,
        };
        servers.iter().zip(sent.chunks(terms.len())).map(seen).collect()
    }
}

/// How many independent combinations of the other messages the user can solve for, at each offset.
///
/// Every answer is an equation in the messages' symbols and the pad. Eliminating the pad first
/// leaves the equations without it, and those that lead with an unwanted symbol say too much.
pub fn extra_symbols_learned(parties: &MaskedParties) -> usize {
    let (user, field) = (&parties.user, parties.catalog.listing().field());
    let equation = |server| {
        let query = user.query(ServerId::at(server));
        let unwanted =
            query.terms().filter(|(message, ..)| *message != user.theta).map(|(.., factor)| factor);
        std::iter::once(parties.pad.is_some().into()).chain(unwanted).collect()
    };
    let equations = (0..=user.runs.positions as usize).map(equation).collect();
    matrix::echelon(&field, equations).pivots.iter().filter(|&&column| column > 0).count()
}
