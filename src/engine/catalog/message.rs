//! A message, and what it is called.

use std::fmt;

/// One of the M messages: a dataset, or a function of the datasets. The first 26 are called a to z,
/// and later ones w27, w28 and so on, after the paper's W.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Message(u32);

impl Message {
    pub const FIRST: Self = Self(0);
    pub const LETTERS: usize = 26;

    /// The message at `offset`, counted from 0.
    pub fn at(offset: usize) -> Self {
        Self(offset as u32)
    }

    /// Messages 1 to `count`.
    pub fn up_to(count: usize) -> impl Iterator<Item = Self> + Clone {
        (0..count).map(Self::at)
    }

    /// The one among the first `count` that is called by the whole of `text`.
    pub fn lettered(text: &str, count: usize) -> Option<Self> {
        let numbered = || text.strip_prefix(['w', 'W'])?.parse::<u32>().ok()?.checked_sub(1);
        let message =
            text.parse().ok().and_then(Self::from_letter).or_else(|| Some(Self(numbered()?)))?;
        (message.offset() < count && message.to_string().eq_ignore_ascii_case(text))
            .then_some(message)
    }

    pub fn from_letter(letter: char) -> Option<Self> {
        letter
            .is_ascii_alphabetic()
            .then(|| Self(u32::from(letter.to_ascii_lowercase()) - u32::from('a')))
    }

    #[inline]
    pub fn offset(self) -> usize {
        self.0 as usize
    }

    /// Counted from 1, as in the paper.
    pub fn number(self) -> usize {
        self.offset() + 1
    }
}

impl fmt::Display for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.offset() {
            offset @ ..Self::LETTERS => write!(formatter, "{}", char::from(b'a' + offset as u8)),
            _ => write!(formatter, "w{}", self.number()),
        }
    }
}
