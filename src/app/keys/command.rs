//! One row of a keymap: some keys, their help, and their hints.

use super::Action;
use super::input::{Code, Key};

/// What the keys act on just now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Form,
    Steps,
    Reading,
    Tree,
    Aside,
    /// The aside in which signs are flipped.
    Board,
    Game,
    /// A page of a lesson. It only changes the hints.
    Lesson,
    Tour,
    /// The picture in place of a stage's tables.
    Picture,
    Typing,
    /// The empty row after a server's sums, in the workbench.
    Blank,
    /// A sum of a design.
    Sum,
    Verdicts,
    /// The settings of a design.
    Settings,
}

/// What a person wants to do. The help lists the keys under these, in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    Begin,
    Edit,
    Understand,
    Learn,
    Move,
    Share,
}

impl Topic {
    pub fn heading(self) -> &'static str {
        match self {
            Self::Begin => "Five keys are enough",
            Self::Edit => "To change the design",
            Self::Understand => "To look closer",
            Self::Learn => "To learn and to build",
            Self::Move => "To get about",
            Self::Share => "To show and to keep",
        }
    }
}

pub struct Command {
    pub topic: Topic,
    /// The keys as the help writes them.
    pub label: &'static str,
    pub help: &'static str,
    pub keys: &'static [(Key, Action)],
    /// Where it shows in the hint bar: the mode, the keys by their names, and a word on what they do there.
    pub hints: &'static [(Mode, &'static str, &'static str)],
}

pub const fn key(character: char) -> Key {
    plain(Code::Char(character))
}

pub const fn plain(code: Code) -> Key {
    Key::plain(code)
}
