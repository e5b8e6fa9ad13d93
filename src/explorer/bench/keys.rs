//! The one table behind the workbench's keys, hints and help. The letters a to g are left free, to start a sum.

use crate::explorer::input::{Code, Key};
use crate::explorer::keymap::{Command, Topic, key, key_for, plain};
use crate::scene::Direction::{self, Back, Forward};
use crate::scene::Text;
use crate::witness::Verdict;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Open,
    Vertical(Direction),
    Horizontal(Direction),
    Page(Direction),
    Edge(Direction),
    Server(Direction),
    Table(Direction),
    FlipTerm,
    NegateSum,
    Nudge(Direction),
    Delete,
    Mirror,
    AddTable,
    RemoveTable,
    History(Direction),
    NextVerdict(Direction),
    Show(Verdict),
    Settings,
    Hint,
    Solution,
    Run,
    Zoom,
    Save,
    Puzzles,
    Lessons,
    Glossary,
    Help,
    Close,
    Redraw,
    Suspend,
    Quit,
}

/// What the keys act on just now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// The empty row after a server's sums.
    Blank,
    Sum,
    Verdicts,
    Settings,
    Reading,
    Typing,
}

impl Action {
    /// Its key, for a text to name.
    pub fn key(self) -> Text {
        key_for(COMMANDS, self)
    }
}

use Action::*;

/// In order of importance: the hint bar has the first few that are of use.
#[rustfmt::skip]
pub const COMMANDS: &[Command<Action, Mode>] = &[
    Command {
        topic: Topic::Begin, label: "Enter", help: "type or change a sum; a letter starts one too",
        keys: &[(plain(Code::Enter), Open)],
        hints: &[(Mode::Sum, "Enter", "change"), (Mode::Verdicts, "Enter", "go there"),
                 (Mode::Settings, "Enter", "change"), (Mode::Typing, "Enter", "done")],
    },
    Command {
        topic: Topic::Move, label: "↑ ↓", help: "select a sum or a setting; scroll (also k j)",
        keys: &[(plain(Code::Down), Vertical(Forward)), (plain(Code::Up), Vertical(Back)),
                (key('j'), Vertical(Forward)), (key('k'), Vertical(Back))],
        hints: &[(Mode::Blank, "↑ ↓ ← →", "move"), (Mode::Sum, "↑ ↓ ← →", "move"), (Mode::Settings, "↑ ↓", "choose"),
                 (Mode::Reading, "↑ ↓", "scroll")],
    },
    Command {
        topic: Topic::Begin, label: "→ ←", help: "select a term, or the next server (also l h, and . ,)",
        keys: &[(plain(Code::Right), Horizontal(Forward)), (plain(Code::Left), Horizontal(Back)),
                (key('l'), Horizontal(Forward)), (key('h'), Horizontal(Back)),
                (key('.'), Horizontal(Forward)), (key(','), Horizontal(Back))],
        hints: &[(Mode::Verdicts, "← →", "verdict")],
    },
    Command {
        topic: Topic::Understand, label: "1 2 3", help: "show why it decodes, is private, or has its rate",
        keys: &[(key('1'), Show(Verdict::Decoding)), (key('2'), Show(Verdict::Privacy)),
                (key('3'), Show(Verdict::Rate))],
        hints: &[(Mode::Blank, "1 2 3", "why?"), (Mode::Sum, "1 2 3", "why?")],
    },
    Command {
        topic: Topic::Begin, label: "Esc", help: "close, or go back to where you came from",
        keys: &[(plain(Code::Esc), Close)],
        hints: &[(Mode::Verdicts, "Esc", "close"), (Mode::Settings, "Esc", "close"), (Mode::Reading, "Esc", "close"),
                 (Mode::Typing, "Esc", "cancel"), (Mode::Blank, "Esc", "close"), (Mode::Sum, "Esc", "close")],
    },
    Command {
        topic: Topic::Share, label: "w", help: "write the design to a file",
        keys: &[(key('w'), Save)],
        hints: &[(Mode::Blank, "w", "save"), (Mode::Sum, "w", "save")],
    },
    Command {
        topic: Topic::Edit, label: "m", help: "mirror this table to other messages, with the letters swapped",
        keys: &[(key('m'), Mirror)],
        hints: &[(Mode::Blank, "m", "mirror"), (Mode::Sum, "m", "mirror")],
    },
    Command {
        topic: Topic::Edit, label: "x X", help: "flip the sign of the term, or of its whole sum",
        keys: &[(key('x'), FlipTerm), (key('X'), NegateSum)],
        hints: &[(Mode::Sum, "x X", "sign")],
    },
    Command {
        topic: Topic::Edit, label: "+ −", help: "raise or lower the term's index, or a setting",
        keys: &[(key('+'), Nudge(Forward)), (key('='), Nudge(Forward)), (key('-'), Nudge(Back))],
        hints: &[(Mode::Sum, "+ −", "index"), (Mode::Settings, "+ −", "more, less")],
    },
    Command {
        topic: Topic::Edit, label: "u U", help: "undo or redo",
        keys: &[(key('u'), History(Back)), (key('U'), History(Forward))],
        hints: &[(Mode::Blank, "u", "undo"), (Mode::Sum, "u", "undo"), (Mode::Settings, "u", "undo")],
    },
    Command {
        topic: Topic::Edit, label: "i", help: "the instance: servers, functions, the shuffle, a table's weight",
        keys: &[(key('i'), Settings)],
        hints: &[(Mode::Blank, "i", "instance"), (Mode::Sum, "i", "instance")],
    },
    Command {
        topic: Topic::Edit, label: "Delete", help: "delete the sum (also Backspace)",
        keys: &[(plain(Code::Delete), Delete), (plain(Code::Backspace), Delete)],
        hints: &[(Mode::Sum, "Del", "delete")],
    },
    Command {
        topic: Topic::Understand, label: "Tab", help: "select a verdict; Enter then goes to its witness",
        keys: &[(plain(Code::Tab), NextVerdict(Forward)), (plain(Code::BackTab), NextVerdict(Back))],
        hints: &[],
    },
    Command {
        topic: Topic::Understand, label: "Space", help: "run the design on numbers",
        keys: &[(key(' '), Run)],
        hints: &[(Mode::Blank, "Space", "run"), (Mode::Sum, "Space", "run"), (Mode::Reading, "Space", "run again")],
    },
    Command {
        topic: Topic::Move, label: "t T, n N", help: "the same place in the next or previous table, or server",
        keys: &[(key('t'), Table(Forward)), (key('T'), Table(Back)),
                (key('n'), Server(Forward)), (key('N'), Server(Back))],
        hints: &[(Mode::Blank, "t", "table"), (Mode::Sum, "t", "table")],
    },
    Command {
        topic: Topic::Edit, label: "o O", help: "add a table for this message, to draw by a coin; remove this one",
        keys: &[(key('o'), AddTable), (key('O'), RemoveTable)],
        hints: &[],
    },
    Command {
        topic: Topic::Learn, label: "H", help: "a puzzle's next hint",
        keys: &[(key('H'), Hint)],
        hints: &[],
    },
    Command {
        topic: Topic::Learn, label: "R", help: "reveal a solution, once you have one or have read the hints",
        keys: &[(key('R'), Solution)],
        hints: &[],
    },
    Command {
        topic: Topic::Understand, label: "z", help: "zoom: the note at full size",
        keys: &[(key('z'), Zoom)],
        hints: &[],
    },
    Command {
        topic: Topic::Move, label: "Home, End", help: "the top or end of the column; PgUp and PgDn go by a page",
        keys: &[(plain(Code::Home), Edge(Back)), (plain(Code::End), Edge(Forward)),
                (plain(Code::PageDown), Page(Forward)), (plain(Code::PageUp), Page(Back))],
        hints: &[],
    },
    Command {
        topic: Topic::Learn, label: "P, L", help: "the puzzles, the lessons",
        keys: &[(key('P'), Puzzles), (key('L'), Lessons)],
        hints: &[],
    },
    Command {
        topic: Topic::Understand, label: "/", help: "the glossary",
        keys: &[(key('/'), Glossary)],
        hints: &[],
    },
    Command {
        topic: Topic::Begin, label: "?", help: "this help",
        keys: &[(key('?'), Help), (plain(Code::F1), Help)],
        hints: &[],
    },
    Command {
        topic: Topic::Share, label: "Ctrl-L", help: "redraw; Ctrl-Z suspends, and Ctrl-C quits",
        keys: &[(Key::control('l'), Redraw), (Key::control('z'), Suspend)],
        hints: &[],
    },
    Command {
        topic: Topic::Begin, label: "q", help: "quit, after a question if there is unsaved work",
        keys: &[(key('q'), Quit), (Key::control('c'), Quit)],
        hints: &[],
    },
];
