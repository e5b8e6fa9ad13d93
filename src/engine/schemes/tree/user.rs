//! The user: the only party that knows θ.

use std::sync::Arc;

use rayon::prelude::*;

use super::{QueryEntries, SignedPosition, TreeQuery, TreeSecret};
use crate::engine::catalog::{Listing, Message, ServerId};
use crate::engine::construction::{Layout, QueryTree, SumId, SymbolIndex};
use crate::engine::field::{Element, Field, Sign};
use crate::engine::protocol::{Position, Runs};
use crate::engine::random::Randomness;

/// One private computation, from the user's side.
#[derive(Clone)]
pub struct TreeUser {
    pub(crate) tree: QueryTree,
    pub(crate) secret: Arc<TreeSecret>,
    pub(crate) listing: Listing,
    pub(crate) runs: Runs,
}

/// How one desired symbol comes out of the answers (Section 4):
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

impl TreeUser {
    pub fn new(listing: &Listing, tree: QueryTree, secret: TreeSecret) -> Self {
        let runs = Runs::new(tree.shape().length(), listing.longest());
        Self { tree, secret: secret.into(), listing: listing.clone(), runs }
    }

    /// With π shuffled in full, as every whole computation has it.
    pub fn shuffling(listing: &Listing, tree: QueryTree, randomness: &Randomness) -> Self {
        Self::new(listing, tree, TreeSecret::shuffled(tree.layout, randomness))
    }

    /// The query for each server, in the servers' order.
    pub fn queries(&self) -> Vec<TreeQuery> {
        let servers: Vec<_> = self.tree.shape().server_ids().collect();
        servers.into_par_iter().map(|server| self.query(server)).collect()
    }

    /// The slots of the server's vertices (Section 4.1), disguised, in an order that does not depend on θ.
    fn query(&self, server: ServerId) -> TreeQuery {
        let layout = self.tree.layout;
        let shape = self.tree.shape();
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
        TreeQuery { layout, entries }
    }

    /// Applies π and σ to a slot: the symbol u_m(i) is asked for as σᵢ · W_m(π(i)) (Section 4).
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
}

impl QueryEntries for TreeUser {
    fn layout(&self) -> Layout {
        self.tree.layout
    }

    fn entry(&self, sum: SumId, message: Message) -> SignedPosition {
        self.disguise(message, self.tree.slot(sum.vertex, sum.messages.without(message)))
    }
}

/// Shows nothing, because everything that a user holds is secret.
impl std::fmt::Debug for TreeUser {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.debug_struct("User").finish_non_exhaustive()
    }
}
