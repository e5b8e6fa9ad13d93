//! What the servers and the user see under Theorem 2's scheme.

use super::{SeenSum, View};
use crate::field::{Sign, matrix};
use crate::instance::MaskedParties;
use crate::protocol::SeenTerm;
use crate::protocol::masked::MaskedUser;
use crate::scheme::ServerId;

pub fn view(user: &MaskedUser, servers: &[ServerId]) -> View {
    let seen = |&server: &ServerId| {
        let query = user.query(server);
        let terms = query
            .terms()
            .map(|(message, position, _)| SeenTerm { message, position, sign: Sign::Plus })
            .collect();
        SeenSum { server, terms, coefficients: query.values, dropped: false }
    };
    servers.iter().map(seen).collect()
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
