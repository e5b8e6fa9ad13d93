//! The paper's table of queries, to read.

use std::fmt;

use crate::engine::catalog::{Listing, Tolerance};
use crate::engine::construction::{self, Basis, Identity, QueryTree, SumId};
use crate::engine::error::{Error, Result};
use crate::engine::field::Sign;
use crate::engine::schemes::Scheme;

/// The sums that each server is asked for when one message is wanted, before π and σ disguise them.
/// Nothing is stored, so it may have any size that the scheme allows.
#[derive(Clone, Debug)]
pub struct QueryTable {
    tree: QueryTree,
    basis: Basis,
}

impl QueryTable {
    /// The table for message `theta`, counted from 1. Only the schemes with a tree have one.
    pub fn new(listing: &Listing, servers: usize, theta: usize, scheme: Scheme) -> Result<Self> {
        let layout = scheme.layout(listing.problem(servers, scheme, Tolerance::default())?)?;
        let tree = QueryTree::new(layout, listing.numbered(theta as i128)?);
        Ok(Self { tree, basis: Basis::of_datasets(listing.linear()?) })
    }

    /// The sums of one `server`, counted from 1, in the order in which it answers them.
    pub fn sums(&self, server: usize) -> Result<impl Iterator<Item = Sum<'_>>> {
        let shape = self.tree.shape();
        let server = shape.server_ids().find(|id| id.number() == server).ok_or_else(|| {
            Error::input(
                format!("there is no server {server}"),
                format!("Choose from 1 to {}", shape.servers()),
            )
        })?;
        Ok(shape.server_sums(server).map(|id| Sum { table: self, id }))
    }
}

/// One sum of a [`QueryTable`]. Displays as `a7 - b6 + c9`.
#[derive(Clone, Copy, Debug)]
pub struct Sum<'a> {
    table: &'a QueryTable,
    id: SumId,
}

impl<'a> Sum<'a> {
    /// Its block, which is also its number of terms.
    pub fn block(self) -> usize {
        self.id.vertex.level
    }

    /// The paper's Q(n_m, …, n_1): its own server, and then those that it builds on.
    pub fn vertex(self) -> Vec<usize> {
        self.id.vertex.path(self.table.tree.shape())
    }

    /// In the order of their messages.
    pub fn terms(self) -> impl Iterator<Item = Term> + 'a {
        self.table.tree.terms(self.id).map(Term)
    }

    /// Whether the server leaves it out, by the [dropping rule](crate::notes::dropping_rule).
    pub fn is_dropped(self) -> bool {
        self.table.tree.layout.is_dropped(self.id)
    }

    /// For a dropped sum, the sums that add up to it, each with its nonzero factor. Empty for any other.
    pub fn identity(self) -> impl Iterator<Item = (u64, Self)> + 'a {
        let identity = self
            .is_dropped()
            .then_some(Identity { basis: &self.table.basis, target: self.id.messages });
        let part =
            move |(messages, factor)| (factor, Self { id: self.id.vertex.sum(messages), ..self });
        identity.into_iter().flat_map(Identity::terms).map(part)
    }
}

impl fmt::Display for Sum<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.terms().enumerate().try_for_each(|(place, Term(term))| {
            let sign = match (place, term.sign) {
                (0, Sign::Plus) => "",
                (0, Sign::Minus) => "-",
                (_, Sign::Plus) => " + ",
                (_, Sign::Minus) => " - ",
            };
            write!(formatter, "{sign}{}{}", term.message, term.index.0)
        })
    }
}

/// One term of a [`Sum`]: the paper's ± u_message(index).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term(construction::TreeTerm);

impl Term {
    /// Counted from 1.
    pub fn message(self) -> usize {
        self.0.message.number()
    }

    /// Counted from 1.
    pub fn index(self) -> u64 {
        self.0.index.0
    }

    /// 1 or −1.
    pub fn sign(self) -> i8 {
        self.0.sign.as_integer()
    }
}
