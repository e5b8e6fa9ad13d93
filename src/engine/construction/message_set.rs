//! Sets of the first 26 messages.

use std::fmt;
use std::ops::{BitAnd, BitOr, Sub};

use crate::engine::catalog::Message;

/// The messages of one sum, or of one slot. Iterates in message order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct MessageSet(pub(super) u32);

impl MessageSet {
    pub const EMPTY: Self = Self(0);

    /// Messages 1 to `count`.
    pub fn first(count: usize) -> Self {
        Self((1 << count) - 1)
    }

    pub fn size(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn has(self, message: Message) -> bool {
        self.0 >> message.offset() & 1 == 1
    }

    pub fn with(self, message: Message) -> Self {
        Self(self.0 | 1 << message.offset())
    }

    pub fn without(self, message: Message) -> Self {
        Self(self.0 & !(1 << message.offset()))
    }

    /// The members that come before `message`.
    pub fn before(self, message: Message) -> Self {
        self & Self::first(message.offset())
    }

    /// The members that come after `message`.
    pub fn after(self, message: Message) -> Self {
        self - Self::first(message.number())
    }

    /// The place, counted from 0, that `message` has or would have in this set.
    pub fn place(self, message: Message) -> usize {
        self.before(message).size()
    }

    pub fn lowest(self) -> Option<Message> {
        (self.0 != 0).then(|| Message::at(self.0.trailing_zeros() as usize))
    }

    pub fn highest(self) -> Option<Message> {
        self.0.checked_ilog2().map(|bit| Message::at(bit as usize))
    }

    pub fn iter(self) -> impl Iterator<Item = Message> + Clone {
        let mut rest = self;
        std::iter::from_fn(move || {
            let next = rest.lowest()?;
            rest.0 &= rest.0 - 1;
            Some(next)
        })
    }
}

impl FromIterator<Message> for MessageSet {
    fn from_iter<I: IntoIterator<Item = Message>>(messages: I) -> Self {
        messages.into_iter().fold(Self::EMPTY, Self::with)
    }
}

impl BitOr for MessageSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for MessageSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for MessageSet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

/// The letters run together: `acd`.
impl fmt::Display for MessageSet {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.iter().try_for_each(|message| message.fmt(formatter))
    }
}
