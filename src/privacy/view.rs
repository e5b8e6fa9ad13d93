//! What one server sees, and what is left of it once the user's randomness is taken out.

use std::collections::HashMap;
use std::sync::Arc;

use super::Flaw;
use super::coset::{Coset, Doubt};
use super::masked::Masking;
use crate::error::Result;
use crate::field::{Element, Sign};
use crate::instance::Instance;
use crate::protocol::{Asked, Position, Secret, SeenTerm, User};
use crate::random::{Die, Randomness};
use crate::scheme::{
    Basis, Family, Message, MessageSet, Order, QueryTree, ServerId, Shape, SumId, Vertex,
};

/// How much of a query to look at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Whole,
    /// The first and last `sums` of the first vertex in each of the first `blocks`.
    Sample {
        blocks: usize,
        sums: usize,
    },
}

impl Scope {
    /// Whole if the views for all θ and servers have at most `terms` terms between them.
    pub fn within(shape: Shape, terms: u128, sample: Self) -> Self {
        if shape.check_length().is_err() {
            return sample;
        }
        let all = shape.per_server(|level| shape.sums(level).count() * level)
            * (shape.servers() * shape.messages()) as u128;
        if all <= terms { Self::Whole } else { sample }
    }

    /// Little enough to read on a screen, and to make anew for every frame.
    pub fn for_screen(instance: &Instance) -> Self {
        let shape = instance.shape;
        if instance.scheme.family() == Family::Masked {
            return Self::Whole;
        }
        match shape.per_server(|level| shape.sums(level).count()) {
            ..=64 => Self::Whole,
            _ => Self::Sample { blocks: 3, sums: Shape::MOST_MESSAGES / 2 },
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SeenSum {
    pub server: ServerId,
    pub terms: Vec<SeenTerm>,
    /// Empty, except under Theorem 2's scheme.
    pub coefficients: Vec<Element>,
    pub dropped: bool,
}

/// The sums in the order in which they arrive.
pub type View = Vec<SeenSum>;

/// A term with chance taken out of it. Two views can be told apart exactly if these differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Residue {
    message: Message,
    /// Under π, which earlier term has the same position. Without π, the position itself.
    place: u64,
    /// Under σ, relative to that earlier term.
    sign: Sign,
}

/// All that a view can be for one θ. Two values of θ look alike exactly if these are equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Form {
    Residues(Vec<Residue>),
    Coset(Coset),
    /// Nothing is shown about this θ, so it counts as told from every other.
    Unproved(Message, Doubt),
}

/// A curious server, with one safeguard or none switched off.
#[derive(Clone, Copy)]
pub struct Observer<'a> {
    pub instance: &'a Instance,
    pub flaw: Option<Flaw>,
    pub scope: Scope,
    pub masking: Masking,
}

impl<'a> Observer<'a> {
    pub fn new(instance: &'a Instance, flaw: Option<Flaw>, scope: Scope) -> Self {
        Self { instance, flaw, scope, masking: Masking::REAL }
    }

    /// The servers that watch together: each alone, or under collusion the first two.
    pub fn coalitions(&self) -> Vec<Vec<ServerId>> {
        let servers = self.instance.shape.server_ids();
        if self.flaw == Some(Flaw::Collusion) {
            vec![servers.take(2).collect()]
        } else {
            servers.map(|server| vec![server]).collect()
        }
    }

    /// What each of `coalitions` sees of one computation of `theta`.
    pub fn views(
        &self,
        theta: Message,
        randomness: &Randomness,
        coalitions: &[Vec<ServerId>],
    ) -> Result<Vec<View>> {
        let (instance, layout) = (self.instance, self.instance.layout());
        if instance.scheme.family() == Family::Masked {
            let view = |servers: &Vec<_>| {
                self.masking.view(instance, theta, servers, &mut (self.masking.die)(randomness))
            };
            return Ok(coalitions.iter().map(view).collect());
        }
        let secret = if self.scope == Scope::Whole {
            Secret::shuffled(layout, randomness)
        } else {
            Secret::at_once(layout, randomness)
        };
        self.views_with(theta, Arc::new(secret), coalitions)
    }

    /// What the first server, or the colluding pair, sees.
    pub fn first_view(&self, theta: Message, randomness: &Randomness) -> Result<View> {
        Ok(self.views(theta, randomness, &self.coalitions()[..1])?.swap_remove(0))
    }

    pub fn views_with(
        &self,
        theta: Message,
        secret: Arc<Secret>,
        coalitions: &[Vec<ServerId>],
    ) -> Result<Vec<View>> {
        let user = User::with_secret(
            self.instance.listing(),
            QueryTree::new(self.instance.layout(), theta),
            secret,
        )?;
        let queries = (self.scope == Scope::Whole).then(|| user.queries());
        let group_2 = (self.flaw == Some(Flaw::DropGroup2))
            .then(|| Basis::of_lemma(user.listing.linear().ok()?, theta))
            .flatten();
        let seen = |sum: SumId| {
            let server = sum.vertex.server;
            let mut terms = queries
                .as_ref()
                .map_or_else(|| user.seen(sum), |queries| queries[server.offset()].seen(sum));
            for term in &mut terms {
                match self.flaw {
                    Some(Flaw::NoPermutation) => {
                        term.position = Position::at(user.tree.term(sum, term.message).index.0 - 1)
                    }
                    // Where −x = x, a sum has no signs to show.
                    Some(Flaw::NoSigns) if user.listing.field().ignores_signs() => {
                        term.sign = Sign::Plus
                    }
                    Some(Flaw::NoSigns) => term.sign = user.tree.term(sum, term.message).sign,
                    _ => {}
                }
            }
            let dropped = match &group_2 {
                Some(basis) => {
                    user.layout().dropped(sum.vertex.level) > 0
                        && sum.messages & basis.members.with(theta) == MessageSet::EMPTY
                }
                None => user.layout().is_dropped(sum),
            };
            SeenSum { server, terms, coefficients: Vec::new(), dropped }
        };
        Ok(coalitions
            .iter()
            .map(|servers| self.sums(&user.tree, servers).map(seen).collect())
            .collect())
    }

    fn sums(&self, tree: &QueryTree, servers: &[ServerId]) -> impl Iterator<Item = SumId> {
        let shape = tree.shape();
        let order =
            if self.flaw == Some(Flaw::Unsorted) { Order::Construction } else { Order::Public };
        let (blocks, branches, ends) = match self.scope {
            Scope::Whole => (usize::MAX, u64::MAX, usize::MAX),
            Scope::Sample { blocks, sums } => (blocks, 1, sums),
        };
        let vertices = shape.levels().take(blocks).flat_map(move |level| {
            servers.iter().flat_map(move |&server| {
                (0..shape.branches(level).min(branches)).map(move |branch| Vertex {
                    level,
                    server,
                    branch,
                })
            })
        });
        vertices.flat_map(move |vertex| {
            let count = shape.sums(vertex.level).count();
            let first = count.min(ends);
            (0..first)
                .chain(count.saturating_sub(ends).max(first)..count)
                .map(move |rank| vertex.sum(tree.sum_at(order, vertex.level, rank)))
        })
    }

    /// The residue of every term of `view`, in order.
    pub fn residues(&self, view: &View) -> Vec<Residue> {
        let layout = self.instance.layout();
        let permuted = self.flaw != Some(Flaw::NoPermutation);
        let signed = layout.has_signs() && self.flaw != Some(Flaw::NoSigns);
        let mut first_uses = HashMap::new();
        let residue = |(term, ordinal): (&SeenTerm, u64)| {
            let key = (term.position, (!layout.shares_positions()).then_some(term.message));
            let &mut (first, sign) = first_uses.entry(key).or_insert((ordinal, term.sign));
            Residue {
                message: term.message,
                place: if permuted { first } else { term.position.offset() },
                sign: if signed { term.sign * sign } else { term.sign },
            }
        };
        view.iter().flat_map(|sum| &sum.terms).zip(0..).map(residue).collect()
    }

    /// The form for `theta` of which `view` is one case, and which of its sums are dropped.
    pub fn form(&self, theta: Message, view: &View) -> (Form, Vec<bool>) {
        let dropped = view.iter().map(|sum| sum.dropped).collect();
        if self.instance.scheme.family() != Family::Masked {
            return (Form::Residues(self.residues(view)), dropped);
        }
        let servers: Vec<_> = view.iter().map(|sum| sum.server).collect();
        let sent = |die: Die| (self.masking.sent)(self.instance, theta, &servers, die);
        let mut die = (self.masking.die)(&self.instance.randomness);
        let coset = Coset::of(self.instance.listing().field(), sent, &mut die);
        (coset.map_or_else(|doubt| Form::Unproved(theta, doubt), Form::Coset), dropped)
    }

    /// Whether `view` could have come from a θ that has `form`.
    pub fn admits(&self, (form, dropped): &(Form, Vec<bool>), view: &View) -> bool {
        view.iter().map(|sum| &sum.dropped).eq(dropped)
            && match form {
                Form::Residues(residues) => *residues == self.residues(view),
                Form::Coset(coset) => {
                    coset.contains(view.iter().flat_map(|sum| sum.coefficients.clone()).collect())
                }
                Form::Unproved(..) => true,
            }
    }
}
