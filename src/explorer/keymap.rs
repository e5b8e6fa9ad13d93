//! The one table behind the keys, the hint bar and the help.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Advance(JumpSize, Direction),
    NextStage(Direction),
    Stage(usize),
    Edge(Direction),
    Play,
    Adjust(Direction),
    Select(Direction),
    Page(Direction),
    Server(Direction),
    Term(Direction),
    Open,
    Return,
    Theta(Direction),
    Goto,
    Tree,
    ShowWhy,
    FlipSigns,
    Details,
    Project,
    Practice,
    Lessons,
    Puzzles,
    Workbench,
    BackToLesson,
    Save,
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
    Typing,
}

pub struct Command<A: 'static = Action, M: 'static = Mode> {
    /// The keys as the help writes them.
    pub label: &'static str,
    pub help: &'static str,
    pub keys: &'static [(Key, A)],
    /// Where it shows in the hint bar: the mode, the keys, and a word on what they do there.
    pub hints: &'static [(M, &'static str, &'static str)],
}

pub const fn key(character: char) -> Key {
    plain(Code::Char(character))
}

pub const fn plain(code: Code) -> Key {
    Key::plain(code)
}

use Action::*;

use super::input::{Code, Key};
use super::keyboards;
use crate::scene::Direction::{self, Back, Forward};
use crate::walkthrough::JumpSize;

/// In order of importance: a narrow hint bar loses the last ones first.
#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    Command {
        label: "→ ←, l h", help: "one step on or back",
        keys: &[(plain(Code::Right), Advance(JumpSize::Step, Forward)),
                (plain(Code::Left), Advance(JumpSize::Step, Back)),
                (key('l'), Advance(JumpSize::Step, Forward)), (key('h'), Advance(JumpSize::Step, Back))],
        hints: &[(Mode::Form, "→", "start"), (Mode::Steps, "→ ←", "step"), (Mode::Tree, "→ ←", "unfold, fold"),
                 (Mode::Game, "←", "back"), (Mode::Lesson, "→ ←", "turn the page"), (Mode::Aside, "→ ←", "step"),
                 (Mode::Board, "→ ←", "step")],
    },
    Command {
        label: "c", help: "see why: the skeleton, the flips, the cancellation, the paper's way",
        keys: &[(key('c'), ShowWhy)],
        hints: &[(Mode::Steps, "c", "see why")],
    },
    Command {
        label: "L", help: "the lessons",
        keys: &[(key('L'), Lessons)],
        hints: &[(Mode::Form, "L", "lessons"), (Mode::Lesson, "L", "lessons")],
    },
    Command {
        label: "/", help: "the glossary, with this step's words first",
        keys: &[(key('/'), Glossary)],
        hints: &[(Mode::Lesson, "/", "glossary")],
    },
    Command {
        label: "s S", help: "next or previous sub-block",
        keys: &[(key('s'), Advance(JumpSize::SubBlock, Forward)), (key('S'), Advance(JumpSize::SubBlock, Back))],
        hints: &[(Mode::Steps, "s", "sub-block")],
    },
    Command {
        label: "b B", help: "next or previous block",
        keys: &[(key('b'), Advance(JumpSize::Block, Forward)), (key('B'), Advance(JumpSize::Block, Back))],
        hints: &[(Mode::Steps, "b", "block")],
    },
    Command {
        label: "Tab, Shift-Tab", help: "next or previous stage",
        keys: &[(plain(Code::Tab), NextStage(Forward)), (plain(Code::BackTab), NextStage(Back))],
        hints: &[(Mode::Steps, "Tab", "stage")],
    },
    Command {
        label: "Space", help: "play or pause",
        keys: &[(key(' '), Play)],
        hints: &[(Mode::Steps, "Space", "play")],
    },
    Command {
        label: "Enter", help: "ask why: the story of the selection; in Setup, type a value",
        keys: &[(plain(Code::Enter), Open)],
        hints: &[(Mode::Form, "Enter", "type"), (Mode::Steps, "Enter", "why?"), (Mode::Reading, "Enter", "follow"),
                 (Mode::Tree, "Enter", "why?"), (Mode::Game, "Enter", "guess"), (Mode::Typing, "Enter", "done"),
                 (Mode::Board, "Enter", "flip")],
    },
    Command {
        label: "t T", help: "next or previous θ, staying at this place",
        keys: &[(key('t'), Theta(Forward)), (key('T'), Theta(Back))],
        hints: &[(Mode::Steps, "t", "θ"), (Mode::Aside, "t", "θ"), (Mode::Board, "t", "θ")],
    },
    Command {
        label: "↑ ↓, k j", help: "select a sum, a setting or a link; scroll",
        keys: &[(plain(Code::Down), Select(Forward)), (plain(Code::Up), Select(Back)),
                (key('j'), Select(Forward)), (key('k'), Select(Back))],
        hints: &[(Mode::Form, "↑ ↓", "choose"), (Mode::Steps, "↑ ↓", "select"), (Mode::Reading, "↑ ↓", "read on"),
                 (Mode::Tree, "↑ ↓", "walk"), (Mode::Game, "↑ ↓", "scroll"), (Mode::Board, "↑ ↓", "index"),
                 (Mode::Aside, "↑ ↓", "scroll")],
    },
    Command {
        label: "+ −", help: "play faster or slower; change a setting, or the game's flaw",
        keys: &[(key('+'), Adjust(Forward)), (key('='), Adjust(Forward)), (key('-'), Adjust(Back))],
        hints: &[(Mode::Form, "+ −", "change"), (Mode::Game, "+ −", "choose a flaw")],
    },
    Command {
        label: "Backspace", help: "go back to where a link was followed",
        keys: &[(plain(Code::Backspace), Return)],
        hints: &[(Mode::Reading, "Backspace", "back")],
    },
    Command {
        label: "n N", help: "the same place at the next or previous server",
        keys: &[(key('n'), Server(Forward)), (key('N'), Server(Back))],
        hints: &[(Mode::Steps, "n", "server")],
    },
    Command {
        label: "g", help: "go to a step, a block, a vertex or a symbol such as c9",
        keys: &[(key('g'), Goto)],
        hints: &[(Mode::Steps, "g", "go to")],
    },
    Command {
        label: ". ,", help: "select the next or previous term, and light its index everywhere",
        keys: &[(key('.'), Term(Forward)), (key(','), Term(Back))],
        hints: &[(Mode::Steps, ".", "term")],
    },
    Command {
        label: "v", help: "view the query tree",
        keys: &[(key('v'), Tree)],
        hints: &[(Mode::Steps, "v", "tree")],
    },
    Command {
        label: "x", help: "take the signs away or put them back (pir2 or pc)",
        keys: &[(key('x'), FlipSigns)],
        hints: &[(Mode::Steps, "x", "signs"), (Mode::Aside, "x", "signs")],
    },
    Command {
        label: "d", help: "all details of this step, at full size",
        keys: &[(key('d'), Details)],
        hints: &[(Mode::Steps, "d", "details"), (Mode::Form, "d", "details")],
    },
    Command {
        label: "p", help: "practise: work out each step yourself",
        keys: &[(key('p'), Practice)],
        hints: &[(Mode::Steps, "p", "practise")],
    },
    Command {
        label: "e", help: "edit these tables in the workbench",
        keys: &[(key('e'), Workbench)],
        hints: &[(Mode::Steps, "e", "edit")],
    },
    Command {
        label: "P", help: "the puzzles",
        keys: &[(key('P'), Puzzles)],
        hints: &[(Mode::Form, "P", "puzzles")],
    },
    Command {
        label: "r", help: "return to the lesson after wandering off",
        keys: &[(key('r'), BackToLesson)],
        hints: &[],
    },
    Command {
        label: "w", help: "write this table, plot or screen to a file",
        keys: &[(key('w'), Save)],
        hints: &[(Mode::Steps, "w", "save")],
    },
    Command {
        label: "f", help: "the table alone, for a projector",
        keys: &[(key('f'), Project)],
        hints: &[(Mode::Steps, "f", "projector")],
    },
    Command {
        label: "1–9, 0", help: "go to that stage",
        keys: &[(key('1'), Stage(1)), (key('2'), Stage(2)), (key('3'), Stage(3)), (key('4'), Stage(4)),
                (key('5'), Stage(5)), (key('6'), Stage(6)), (key('7'), Stage(7)), (key('8'), Stage(8)),
                (key('9'), Stage(9)), (key('0'), Stage(0))],
        hints: &[(Mode::Form, "0–9", "stage")],
    },
    Command {
        label: "Home, End", help: "first or last step of the stage",
        keys: &[(plain(Code::Home), Edge(Back)), (plain(Code::End), Edge(Forward))],
        hints: &[],
    },
    Command {
        label: "PgUp, PgDn", help: "select or scroll by a page; in a lesson or with f, one step",
        keys: &[(plain(Code::PageDown), Page(Forward)), (plain(Code::PageUp), Page(Back))],
        hints: &[],
    },
    Command {
        label: "Esc", help: "close, drop the selection, or leave a lesson's page",
        keys: &[(plain(Code::Esc), Close)],
        hints: &[(Mode::Reading, "Esc", "close"), (Mode::Tree, "Esc", "close"), (Mode::Typing, "Esc", "cancel"),
                 (Mode::Lesson, "Esc", "explore from here"), (Mode::Aside, "Esc", "close"),
                 (Mode::Board, "Esc", "close")],
    },
    Command {
        label: "?", help: "help",
        keys: &[(key('?'), Help), (plain(Code::F1), Help)],
        hints: &[],
    },
    Command {
        label: "Ctrl-L, Ctrl-Z", help: "redraw, suspend",
        keys: &[(Key::control('l'), Redraw), (Key::control('z'), Suspend)],
        hints: &[],
    },
    Command {
        label: "q, Ctrl-C", help: "quit, and print the command that reopens this screen",
        keys: &[(key('q'), Quit), (Key::control('c'), Quit)],
        hints: &[],
    },
];

/// What `key` does outside an entry. Alt has no meaning there, and Ctrl only with a letter.
pub fn action<A: Copy, M>(commands: &[Command<A, M>], key: Key) -> Option<A> {
    let key = match keyboards::as_listed(key) {
        Key { alt: true, .. } => return None,
        key @ Key { code: Code::Char(_), .. } => key,
        Key { code, .. } => plain(code),
    };
    let mut bound = commands.iter().flat_map(|command| command.keys);
    bound.find(|(listed, _)| *listed == key).map(|&(_, action)| action)
}

/// The hints for `mode`, of those commands whose first action `is_useful`.
pub fn hints<A: Copy, M: Copy + PartialEq>(
    commands: &'static [Command<A, M>],
    mode: M,
    is_useful: impl Fn(A) -> bool,
) -> impl Iterator<Item = (&'static str, &'static str)> {
    commands
        .iter()
        .filter(move |command| is_useful(command.keys[0].1))
        .flat_map(|command| command.hints)
        .filter(move |hint| hint.0 == mode)
        .map(|&(_, keys, does)| (keys, does))
}
