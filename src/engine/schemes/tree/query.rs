//! What a server receives.

use crate::engine::catalog::Message;
use crate::engine::construction::{Layout, MessageSet, SumId};
use crate::engine::field::Sign;
use crate::engine::protocol::{Position, SeenSum, SeenTerm, width_below};

/// One entry of a query: a position after π, with a sign after σ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SignedPosition {
    /// Twice the offset, plus one for a minus.
    pub packed: u64,
}

impl SignedPosition {
    pub fn new(sign: Sign, position: Position) -> Self {
        Self { packed: position.offset() << 1 | u64::from(sign == Sign::Minus) }
    }

    #[inline]
    pub fn position(self) -> Position {
        Position::at(self.packed >> 1)
    }

    #[inline]
    pub fn sign(self) -> Sign {
        Sign::minus_if(self.packed & 1 == 1)
    }

    /// The position counted from 1, negated if the sign is minus.
    pub fn as_integer(self) -> i64 {
        i64::from(self.sign().as_integer()) * self.position().number() as i64
    }
}

/// A query that can be read at any entry, whether or not it is stored. The explorer's may be too
/// long to store, and this is all that a server is shown of it.
pub trait QueryEntries {
    fn layout(&self) -> Layout;

    /// The entry that the term `message` of `sum` reads.
    fn entry(&self, sum: SumId, message: Message) -> SignedPosition;

    /// A sum as the server rebuilds it from the entries.
    fn seen(&self, sum: SumId) -> Vec<SeenTerm> {
        let term = |message| self.layout().seen(sum.messages, message, self.entry(sum, message));
        sum.messages.iter().map(term).collect()
    }

    fn seen_sum(&self, sum: SumId) -> SeenSum {
        let dropped = self.layout().is_dropped(sum);
        SeenSum {
            server: sum.vertex.server,
            terms: self.seen(sum),
            coefficients: Vec::new(),
            dropped,
        }
    }
}

/// All that one server is sent: a list of distinct signed positions, in an order that is public.
/// The list is uniformly distributed whatever θ is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeQuery {
    pub layout: Layout,
    /// By level, then by path, then by slot in lexicographic order.
    pub entries: Vec<SignedPosition>,
}

impl TreeQuery {
    pub fn of(layout: Layout, entries: impl IntoIterator<Item = u64>) -> Self {
        Self {
            layout,
            entries: entries.into_iter().map(|packed| SignedPosition { packed }).collect(),
        }
    }

    /// Says why no user can have made it, if none can.
    pub fn check(&self) -> std::result::Result<(), String> {
        let length = self.layout.shape.length();
        let mut used = vec![false; length as usize];
        for position in self.entries.iter().map(|entry| entry.position()) {
            match used.get_mut(position.offset() as usize) {
                Some(used @ false) => *used = self.layout.shares_positions(),
                Some(true) => return Err(format!("position {} is named twice", position.number())),
                None => {
                    return Err(format!(
                        "position {} is past the end, {length}",
                        position.number()
                    ));
                }
            }
        }
        Ok(())
    }
}

impl QueryEntries for TreeQuery {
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
        width_below(2 * self.shape.length())
    }

    /// The bytes of all N queries.
    pub(crate) fn upload_bytes(self) -> u128 {
        self.query_length() * (self.shape.servers() * self.entry_bytes()) as u128
    }
}
