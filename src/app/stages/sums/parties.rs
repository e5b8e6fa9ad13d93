//! The real protocol, run one sum at a time for whatever is on screen.

use std::sync::Arc;

use super::Notation;
use crate::app::instance::Instance;
use crate::app::jobs::{Memo, Worker};
use crate::app::scene::notation::{digit_count, element, modulo, operand, signed_terms};
use crate::app::scene::{Role, Text};
use crate::engine::catalog::Listing;
use crate::engine::construction::{
    Basis, Identity, Layout, MessageSet, QueryTree, SumId, Variant, server_rank,
};
use crate::engine::error::Result;
use crate::engine::field::{Element, Field};
use crate::engine::protocol::SeenTerm;
use crate::engine::schemes::tree::{
    QueryEntries, Recipe, TreeSecret, TreeServer, TreeUser, value_in,
};

/// Why a value cannot be shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unknown {
    Working,
    /// It needs an identity of more than [`TreeParties::MOST_TERMS`] sums.
    TooLong,
}

pub type Value = std::result::Result<Element, Unknown>;

pub struct TreeParties {
    shared: Arc<Shared>,
    rebuilt: Memo<(SumId, u64), Element>,
    ranks: Memo<Variant, u128>,
}

pub struct Shared {
    pub instance: Arc<Instance>,
    pub user: TreeUser,
    /// `None` unless all functions are linear.
    basis: Option<Basis>,
}

impl std::ops::Deref for TreeParties {
    type Target = Shared;

    fn deref(&self) -> &Shared {
        &self.shared
    }
}

impl Shared {
    pub fn tree(&self) -> &QueryTree {
        &self.user.tree
    }

    pub fn layout(&self) -> Layout {
        self.user.tree.layout
    }

    pub fn listing(&self) -> &Listing {
        self.instance.listing()
    }

    pub fn field(&self) -> &Field {
        &self.user.listing.field
    }

    pub fn write(&self) -> Notation<'_> {
        Notation(self.tree())
    }

    pub fn is_linear(&self) -> bool {
        self.basis.is_some()
    }

    /// `None` unless all functions are linear.
    pub fn identity(&self, target: MessageSet) -> Option<Identity<'_>> {
        Some(Identity { basis: self.basis.as_ref()?, target })
    }

    /// The symbols that a server reads for `sum`, and their total. `None` if the server is a real one.
    pub fn at_server(&self, sum: SumId, offset: u64) -> Option<(Vec<Element>, Element)> {
        let answer = || {
            let server = TreeServer::new(&self.instance.catalog);
            let terms = self.user.seen(sum);
            let symbols =
                terms.iter().map(|&term| server.read(self.user.runs, term, offset)).collect();
            (symbols, server.answer_sum(self.user.runs, &terms, offset))
        };
        self.instance.fetched().is_none().then(answer)
    }

    /// The answer to a sum that is not dropped.
    pub fn answer(&self, sum: SumId, offset: u64) -> Element {
        let answer = match self.instance.fetched() {
            Some(fetched) => value_in(
                &fetched.answers[sum.vertex.server.offset()],
                self.layout(),
                self.user.runs,
                sum,
                offset,
            ),
            None => self.at_server(sum, offset).map(|(_, total)| total),
        };
        answer.expect("a sum that is not dropped has an answer")
    }

    /// `−4 + 2 = 5 (mod 7)`, or from a real server just the answer.
    pub fn arithmetic(&self, sum: SumId) -> Text {
        let listing = self.listing();
        let term =
            |(term, symbol): (SeenTerm, Element)| (term.sign, operand(listing, symbol).into());
        let work = self.at_server(sum, 0).map(|(symbols, _)| {
            signed_terms(self.user.seen(sum).into_iter().zip(symbols).map(term)) + " = "
        });
        work.unwrap_or_default()
            + Text::styled(element(listing, self.answer(sum, 0)), Role::Strong)
            + modulo(listing)
    }

    /// What `sum` comes to, dropped or not. Of real servers we only have what their answers imply.
    pub fn true_value(&self, sum: SumId) -> Element {
        match self.at_server(sum, 0) {
            Some((_, total)) => total,
            None if self.layout().is_dropped(sum) => self.combine(sum, 0),
            None => self.answer(sum, 0),
        }
    }

    /// A dropped sum, from the answers to kept ones.
    fn combine(&self, sum: SumId, offset: u64) -> Element {
        let answer = |messages| self.answer(sum.vertex.sum(messages), offset);
        let Some(identity) = self.identity(sum.messages) else {
            let [term] = self.user.seen(sum)[..] else {
                panic!("without linearity only block 1 drops")
            };
            let at = self.user.runs.start(term.position) + offset;
            return self
                .listing()
                .symbol(term.message, at, |dataset| answer(MessageSet::EMPTY.with(dataset)));
        };
        self.field().dot(identity.terms().map(|(messages, factor)| (factor, answer(messages))))
    }

    /// The symbol that decoding should give, and only ever a check: computed directly, or with real
    /// servers taken from the whole message, which has passed the catalog's hash.
    pub fn truth(&self, recipe: &Recipe, offset: u64) -> Element {
        let at = self.user.runs.start(recipe.position) + offset;
        self.instance.fetched().map_or_else(
            || self.instance.catalog.symbol(self.tree().theta, at),
            |fetched| fetched.decoded.padded(at as usize),
        )
    }

    pub fn shown(&self, value: Value) -> Text {
        match value {
            Ok(value) => element(self.listing(), value).into(),
            Err(Unknown::Working) => Text::styled("…", Role::Muted),
            Err(Unknown::TooLong) => Text::styled("?", Role::Muted),
        }
    }

    /// The width that most values fit in.
    pub fn value_width(&self) -> usize {
        match self.listing().content {
            crate::engine::catalog::DataKind::Numbers => 5,
            _ => digit_count(self.field().order() - 1),
        }
    }
}

impl TreeParties {
    /// The longest identity that the explorer works out.
    pub const MOST_TERMS: usize = 10_000;
    /// The largest M for which ranks are found by elimination.
    const MOST_RANKED: usize = 9;

    pub fn new(instance: Arc<Instance>, worker: &Worker) -> Result<Self> {
        let tree = instance.tree()?;
        let user = match instance.fetched() {
            Some(fetched) => fetched.user.clone(),
            None => TreeUser::new(
                instance.listing(),
                tree,
                TreeSecret::at_once(tree.layout, &instance.randomness),
            ),
        };
        let basis = user.listing.linear().ok().map(Basis::of_datasets);
        let shared = Arc::new(Shared { basis, user, instance });
        Ok(Self { shared, rebuilt: Memo::new(worker), ranks: Memo::new(worker) })
    }

    /// Whether everything about this instance is computed in well under a frame.
    pub fn is_small(&self) -> bool {
        self.tree().shape().messages() <= 6
    }

    /// What the user knows `sum` to be: its answer, or for a dropped sum what the answers imply.
    pub fn value(&self, sum: SumId, offset: u64) -> Value {
        if self.layout().is_dropped(sum) {
            self.rebuild(sum, offset)
        } else {
            Ok(self.answer(sum, offset))
        }
    }

    /// Works the value out on the spot, for a caller that is itself in the background.
    pub fn value_at_once(&self, sum: SumId, offset: u64) -> Value {
        match self.layout().is_dropped(sum) {
            true if self.is_too_long(sum) => Err(Unknown::TooLong),
            true => Ok(self.combine(sum, offset)),
            false => Ok(self.answer(sum, offset)),
        }
    }

    fn is_too_long(&self, sum: SumId) -> bool {
        self.identity(sum.messages).is_some_and(|identity| identity.size() > Self::MOST_TERMS)
    }

    pub fn rebuild(&self, sum: SumId, offset: u64) -> Value {
        if self.is_too_long(sum) {
            return Err(Unknown::TooLong);
        }
        let shared = self.shared.clone();
        let quick = self.is_small() || sum.vertex.level == 1;
        self.rebuilt
            .get((sum, offset), quick, move || shared.combine(sum, offset))
            .ok_or(Unknown::Working)
    }

    /// A symbol of W_θ, from the answers alone.
    pub fn decoded(&self, recipe: &Recipe, offset: u64) -> Value {
        recipe.apply(self.field(), |sum| self.value(sum, offset))
    }

    /// How many of one server's sums are independent under `variant`.
    pub fn rank(&self, variant: Variant) -> std::result::Result<u128, Unknown> {
        let layout = Layout::new(self.tree().shape(), variant, *self.field());
        let functions =
            self.listing().linear().ok().filter(|_| layout.shape.messages() <= Self::MOST_RANKED);
        let functions = functions.ok_or(Unknown::TooLong)?.clone();
        self.ranks
            .get(variant, self.is_small(), move || server_rank(layout, &functions))
            .ok_or(Unknown::Working)
    }
}
