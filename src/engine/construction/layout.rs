//! What user and servers agree on in public: the form of every sum, and which sums are dropped.
//! There is no θ here.

use super::{MessageSet, Shape, SumId, Vertex};
use crate::engine::catalog::{Functions, Listing, Message};
use crate::engine::field::{Field, Sign};

/// The paper's three steps towards its scheme.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Variant {
    /// A permutation for each message.
    Pir1,
    /// One permutation for all.
    Pir2,
    /// With signs as well.
    Pc,
}

/// All that is public about the sums of a query tree: their form, and which are dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Layout {
    pub shape: Shape,
    pub variant: Variant,
    /// The deepest level whose redundant sums can be rebuilt.
    drop_depth: usize,
}

impl Layout {
    /// The layout for linear functions over `field`.
    pub fn new(shape: Shape, variant: Variant, field: Field) -> Self {
        let drop_depth = match variant {
            Variant::Pc => shape.depth(),
            // Without signs the identities hold only where signs make no difference.
            Variant::Pir2 if field.ignores_signs() => shape.depth(),
            Variant::Pir2 => 1,
            Variant::Pir1 => 0,
        };
        Self { shape, variant, drop_depth }
    }

    /// Where a function is not linear no sums cancel, but in block 1 it still follows from the datasets
    /// at its own position. `Pc` is only ever laid out as for linear functions.
    pub fn for_listing(shape: Shape, variant: Variant, listing: &Listing) -> Self {
        let layout = Self::new(shape, variant, listing.field());
        match listing.functions {
            Functions::Polynomial(_) if !layout.has_signs() => {
                Self { drop_depth: layout.drop_depth.min(1), ..layout }
            }
            _ => layout,
        }
    }

    pub fn has_signs(self) -> bool {
        self.variant == Variant::Pc
    }

    /// Whether one permutation serves all messages, so that terms with one index share a position.
    pub fn shares_positions(self) -> bool {
        self.variant != Variant::Pir1
    }

    /// The sign that `message` gets from its place in the sum over `messages`.
    #[inline]
    pub fn place_sign(self, messages: MessageSet, message: Message) -> Sign {
        self.sign_at(messages.place(message))
    }

    /// The sign of a sum's term at `place`, counted from 0.
    #[inline]
    pub fn sign_at(self, place: usize) -> Sign {
        Sign::minus_if(self.has_signs() & (place % 2 == 1))
    }

    /// How many sums a vertex at the level m leaves out: C(M − K, m), as in the paper's Lemma 1, where the variant can
    /// rebuild them.
    pub fn dropped(self, level: usize) -> usize {
        if level <= self.drop_depth { self.shape.redundant(level).count() } else { 0 }
    }

    /// How many sums a vertex at `level` answers: the first ones in lexicographic order.
    pub fn kept(self, level: usize) -> usize {
        self.shape.sums(level).count() - self.dropped(level)
    }

    /// A sum is dropped when it holds no dataset. Lemma 1's Group 2 would reveal θ.
    pub fn is_dropped(self, sum: SumId) -> bool {
        sum.vertex.level <= self.drop_depth && self.is_redundant_in_pc(sum)
    }

    pub fn is_redundant_in_pc(self, sum: SumId) -> bool {
        sum.messages & self.shape.dataset_messages() == MessageSet::EMPTY
    }

    /// The signed positions that a query holds for one vertex at `level`.
    pub fn entries(self, level: usize) -> usize {
        match self.shares_positions() {
            true => self.shape.slots(level).count(),
            false => self.shape.sums(level).count() * level,
        }
    }

    /// Which of its vertex's entries the term `message` of the sum over `messages` reads.
    pub fn entry_of(self, messages: MessageSet, message: Message) -> usize {
        let level = messages.size();
        match self.shares_positions() {
            true => self.shape.slots(level).rank(messages.without(message)),
            false => self.shape.sums(level).rank(messages) * level + messages.place(message),
        }
    }

    /// The signed positions in one server's query.
    pub fn query_length(self) -> u128 {
        self.shape.per_server(|level| self.entries(level))
    }

    /// The sums that one server is asked for, dropped ones included.
    pub fn asked(self) -> u128 {
        self.shape.per_server(|level| self.shape.sums(level).count())
    }

    /// The terms of all sums that all servers are asked for.
    pub fn terms(self) -> u128 {
        self.shape.per_server(|level| self.shape.sums(level).count() * level)
            * self.shape.servers() as u128
    }

    /// The sums in one server's answer.
    pub fn answered(self) -> u128 {
        self.shape.per_server(|level| self.kept(level))
    }

    /// The sums that all servers together send.
    pub fn download(self) -> u128 {
        self.answered() * self.shape.servers() as u128
    }

    /// How many of something the vertices before `vertex` hold at its server.
    pub fn before(self, vertex: Vertex, count: impl Fn(usize) -> usize) -> u128 {
        let earlier =
            self.shape.per_server(|level| if level < vertex.level { count(level) } else { 0 });
        earlier + u128::from(vertex.branch) * count(vertex.level) as u128
    }
}
