//! What a server receives.

use crate::catalog::Digest;
use crate::field::Sign;
use crate::scheme::{Layout, Message, MessageSet, SumId};

/// A place in a message as the servers number it: an index after π.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Position(u64);

impl Position {
    /// The position at `offset`, counted from 0.
    pub fn at(offset: u64) -> Self {
        Self(offset)
    }

    pub fn offset(self) -> u64 {
        self.0
    }

    /// Counted from 1, as in the paper.
    pub fn number(self) -> u64 {
        self.0 + 1
    }
}

/// One entry of a query, packed as twice the offset, plus one for a minus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SignedPosition(pub u64);

impl SignedPosition {
    pub fn new(sign: Sign, position: Position) -> Self {
        Self(position.0 << 1 | u64::from(sign == Sign::Minus))
    }

    #[inline]
    pub fn position(self) -> Position {
        Position(self.0 >> 1)
    }

    #[inline]
    pub fn sign(self) -> Sign {
        Sign::minus_if(self.0 & 1 == 1)
    }
}

/// One term of a sum as its server sees it: ± W_message(position).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SeenTerm {
    pub message: Message,
    pub position: Position,
    pub sign: Sign,
}

/// A query that can be read at any entry, whether or not it is stored. The explorer's may be too
/// long to store, and this is all that a server is shown of it.
pub trait Asked {
    fn layout(&self) -> Layout;

    /// The entry that the term `message` of `sum` reads.
    fn entry(&self, sum: SumId, message: Message) -> SignedPosition;

    /// A sum as the server rebuilds it from the entries.
    fn seen(&self, sum: SumId) -> Vec<SeenTerm> {
        let term = |message| self.layout().seen(sum.messages, message, self.entry(sum, message));
        sum.messages.iter().map(term).collect()
    }
}

/// All that one server is sent: a list of distinct signed positions, in an order that is public.
/// The list is uniformly distributed whatever θ is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Query {
    pub(crate) layout: Layout,
    /// Of the listing that it was made for.
    pub(crate) digest: Digest,
    /// By level, then by path, then by slot in lexicographic order.
    pub(crate) entries: Vec<SignedPosition>,
}

impl Query {
    /// The positions, counted from 1, each negated if its sign is minus.
    pub fn signed_positions(&self) -> impl ExactSizeIterator<Item = i64> + '_ {
        self.entries
            .iter()
            .map(|entry| i64::from(entry.sign().as_integer()) * entry.position().number() as i64)
    }
}

impl Asked for Query {
    fn layout(&self) -> Layout {
        self.layout
    }

    fn entry(&self, sum: SumId, message: Message) -> SignedPosition {
        let before = self.layout.before(sum.vertex, |level| self.layout.entries(level)) as usize;
        self.entries[before + self.layout.entry_of(sum.messages, message)]
    }
}

impl Layout {
    /// The term `message` of the sum over `messages`, which reads `entry`.
    pub(crate) fn seen(
        self,
        messages: MessageSet,
        message: Message,
        entry: SignedPosition,
    ) -> SeenTerm {
        let sign = entry.sign() * self.place_sign(messages, message);
        SeenTerm { message, position: entry.position(), sign }
    }

    /// The whole bytes that one entry takes in a request.
    pub(crate) fn entry_bytes(self) -> usize {
        (2 * self.shape.length() - 1).ilog2() as usize / 8 + 1
    }

    /// The bytes of all N queries.
    pub(crate) fn upload_bytes(self) -> u128 {
        self.query_length() * (self.shape.servers() * self.entry_bytes()) as u128
    }
}
