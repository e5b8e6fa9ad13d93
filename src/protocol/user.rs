//! The user: the only party that knows θ.

use std::sync::Arc;

use rayon::prelude::*;

use super::{Answer, Asked, Position, Query, Runs, Secret, SignedPosition};
use crate::catalog::Listing;
use crate::error::{Error, Result};
use crate::field::{Element, Field, Sign, Symbol, Symbols, for_symbol_type};
use crate::random::Randomness;
use crate::scheme::{Layout, Message, QueryTree, Scheme, ServerId, Shape, SumId, SymbolIndex};

/// One private computation, from the user's side.
///
/// Make a new `User` for every computation: queries made from one π and σ for two values of θ, or
/// two queries shown to one server, would give θ away.
#[derive(Clone)]
pub struct User {
    pub(crate) tree: QueryTree,
    pub(crate) secret: Arc<Secret>,
    pub(crate) listing: Listing,
    pub(crate) runs: Runs,
}

/// How one desired symbol comes out of the answers:
/// u_θ(index) = sign · (sum − side sign · side), and W_θ(position) = σ · u_θ(index).
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    pub index: SymbolIndex,
    pub sum: SumId,
    pub sign: Sign,
    pub side: Option<(SumId, Sign)>,
    pub sigma: Sign,
    pub position: Position,
}

impl Recipe {
    /// The sums that make up W_θ(position), each with its sign.
    pub fn parts(&self) -> impl Iterator<Item = (SumId, Sign)> {
        let sign = self.sign * self.sigma;
        std::iter::once((self.sum, sign))
            .chain(self.side.map(|(side, side_sign)| (side, -(side_sign * sign))))
    }

    /// W_θ(position), given the value of a sum.
    pub fn apply<E>(
        &self,
        field: &Field,
        value: impl Fn(SumId) -> std::result::Result<Element, E>,
    ) -> std::result::Result<Element, E> {
        self.parts()
            .try_fold(0, |total, (sum, sign)| Ok(field.add(total, field.signed(sign, value(sum)?))))
    }
}

impl User {
    /// A user who wants message `theta`, counted from 1, from `servers` servers. π and σ are drawn
    /// from the operating system's randomness. N^M may be at most 2^26.
    pub fn new(listing: &Listing, servers: usize, theta: usize) -> Result<Self> {
        const LONGEST: u64 = 1 << 26;
        let shape = Shape::new(servers, listing.datasets(), listing.messages())?;
        if shape.length() > LONGEST {
            let cause =
                format!("a query would have about N^M = {} positions, above 2^26", shape.length());
            return Err(Error::input(cause, "Use fewer servers or fewer messages"));
        }
        listing.linear()?;
        let tree =
            QueryTree::new(listing.layout(shape, Scheme::Pc), listing.find(&theta.to_string())?);
        Self::with_secret(listing, tree, Secret::shuffled(tree.layout, &Randomness::from_system()?))
    }

    pub(crate) fn with_secret(
        listing: &Listing,
        tree: QueryTree,
        secret: impl Into<Arc<Secret>>,
    ) -> Result<Self> {
        Ok(Self {
            tree,
            secret: secret.into(),
            listing: listing.clone(),
            runs: Runs::new(tree.shape().length(), listing.longest()),
        })
    }

    /// The query for each server, in the servers' order.
    pub fn queries(&self) -> Vec<Query> {
        let servers: Vec<_> = self.tree.shape().server_ids().collect();
        servers.into_par_iter().map(|server| self.query(server)).collect()
    }

    fn query(&self, server: ServerId) -> Query {
        let (layout, shape) = (self.tree.layout, self.tree.shape());
        let mut entries = Vec::with_capacity(layout.query_length() as usize);
        if layout.shares_positions() {
            for vertex in shape.vertices(server) {
                entries.extend(
                    self.tree.slots(vertex).map(|slot| self.disguise(Message::FIRST, slot)),
                );
            }
        } else {
            for sum in shape.server_sums(server) {
                entries.extend(sum.messages.iter().map(|message| self.entry(sum, message)));
            }
        }
        Query { layout, digest: self.listing.digest(), entries }
    }

    /// Applies π and σ to a slot.
    fn disguise(&self, message: Message, (index, sign): (SymbolIndex, Sign)) -> SignedPosition {
        SignedPosition::new(sign * self.secret.sign(index), self.secret.position(message, index))
    }

    /// How to decode the desired symbol of `sum`, which must hold θ.
    pub(crate) fn recipe(&self, sum: SumId) -> Recipe {
        let term = self.tree.term(sum, self.tree.theta);
        Recipe {
            index: term.index,
            sum,
            sign: term.sign,
            side: self.tree.side_information(sum),
            sigma: self.secret.sign(term.index),
            position: self.secret.position(self.tree.theta, term.index),
        }
    }

    /// The desired message, from the answer of each server in the servers' order.
    ///
    /// Servers are trusted to answer correctly: only the answers' lengths and field are checked.
    pub fn decode(&self, answers: &[Answer]) -> Result<Symbols> {
        let (layout, field) = (self.tree.layout, self.listing.field);
        let sums = layout.answered() as usize;
        let expected = sums * self.runs.length as usize;
        let fits = |answer: &Answer| {
            answer.symbols.len() == expected
                && answer.symbols.as_bytes().is_some() == field.is_bytes()
        };
        if answers.len() != layout.shape.servers() || !answers.iter().all(fits) {
            return Err(Error::input(
                "the answers do not belong to this user's queries",
                format!(
                    "Give {} answers of {expected} symbols of {field} each",
                    layout.shape.servers()
                ),
            ));
        }
        answers.iter().try_for_each(|answer| answer.symbols.check_in(field))?;
        Ok(for_symbol_type!(field, S => self.assemble::<S>(|stripe, out, scratch| {
            let part = stripe.start * sums..stripe.end * sums;
            let parts: Vec<_> = answers.iter().map(|answer| &S::slice(&answer.symbols)[part.clone()]).collect();
            self.decode_stripe(stripe, &parts, out, &mut scratch.rebuilt);
        })))
    }

    pub(super) fn without_padding<S: Symbol>(&self, mut message: Vec<S>) -> Symbols {
        message.truncate(self.listing.entry(self.tree.theta).length as usize);
        S::wrap(message)
    }
}

impl Asked for User {
    fn layout(&self) -> Layout {
        self.tree.layout
    }

    fn entry(&self, sum: SumId, message: Message) -> SignedPosition {
        self.disguise(message, self.tree.slot(sum.vertex, sum.messages.without(message)))
    }
}

/// Shows nothing, because everything that a user holds is secret.
impl std::fmt::Debug for User {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.debug_struct("User").finish_non_exhaustive()
    }
}
