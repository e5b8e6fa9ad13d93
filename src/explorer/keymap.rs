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

pub struct Command<A: 'static = Action, M: 'static = Mode> {
    pub topic: Topic,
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
use crate::scene::{Panel, Role, Text, texts};
use crate::walkthrough::JumpSize;

/// In order of importance: the hint bar has the first few that are of use.
#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    Command {
        topic: Topic::Begin, label: "→ ←", help: "one step on or back (also l h)",
        keys: &[(plain(Code::Right), Advance(JumpSize::Step, Forward)),
                (plain(Code::Left), Advance(JumpSize::Step, Back)),
                (key('l'), Advance(JumpSize::Step, Forward)), (key('h'), Advance(JumpSize::Step, Back))],
        hints: &[(Mode::Form, "→", "start"), (Mode::Steps, "→ ←", "step"), (Mode::Tree, "→ ←", "unfold, fold"),
                 (Mode::Game, "→ ←", "step"), (Mode::Lesson, "→ ←", "turn the page"), (Mode::Aside, "→ ←", "step"),
                 (Mode::Board, "→ ←", "step")],
    },
    Command {
        topic: Topic::Understand, label: "c", help: "see why it works: the skeleton, the flips, the cancellation",
        keys: &[(key('c'), ShowWhy)],
        hints: &[(Mode::Steps, "c", "see why")],
    },
    Command {
        topic: Topic::Begin, label: "Enter", help: "open the selection: a sum's story, a link, a setting",
        keys: &[(plain(Code::Enter), Open)],
        hints: &[(Mode::Form, "Enter", "type"), (Mode::Steps, "Enter", "its story"), (Mode::Reading, "Enter", "follow"),
                 (Mode::Tree, "Enter", "its story"), (Mode::Game, "Enter", "guess"), (Mode::Typing, "Enter", "done"),
                 (Mode::Board, "Enter", "flip")],
    },
    Command {
        topic: Topic::Learn, label: "L", help: "the lessons",
        keys: &[(key('L'), Lessons)],
        hints: &[(Mode::Form, "L", "lessons"), (Mode::Lesson, "L", "lessons")],
    },
    Command {
        topic: Topic::Understand, label: "/", help: "the glossary, with this step's words first",
        keys: &[(key('/'), Glossary)],
        hints: &[(Mode::Lesson, "/", "glossary")],
    },
    Command {
        topic: Topic::Move, label: "b B", help: "next or previous block",
        keys: &[(key('b'), Advance(JumpSize::Block, Forward)), (key('B'), Advance(JumpSize::Block, Back))],
        hints: &[(Mode::Steps, "b", "block")],
    },
    Command {
        topic: Topic::Move, label: "s S", help: "next or previous sub-block",
        keys: &[(key('s'), Advance(JumpSize::SubBlock, Forward)), (key('S'), Advance(JumpSize::SubBlock, Back))],
        hints: &[(Mode::Steps, "s", "sub-block")],
    },
    Command {
        topic: Topic::Understand, label: "x", help: "take the signs away or put them back (pir2 or pc)",
        keys: &[(key('x'), FlipSigns)],
        hints: &[(Mode::Steps, "x", "signs"), (Mode::Aside, "x", "signs off, on")],
    },
    Command {
        topic: Topic::Understand, label: "t T", help: "next or previous θ, staying at this place",
        keys: &[(key('t'), Theta(Forward)), (key('T'), Theta(Back))],
        hints: &[(Mode::Steps, "t", "θ"), (Mode::Aside, "t", "θ"), (Mode::Board, "t", "θ")],
    },
    Command {
        topic: Topic::Learn, label: "p", help: "practise: work out each step yourself",
        keys: &[(key('p'), Practice)],
        hints: &[(Mode::Steps, "p", "practise")],
    },
    Command {
        topic: Topic::Move, label: "Space", help: "play or pause",
        keys: &[(key(' '), Play)],
        hints: &[(Mode::Steps, "Space", "play")],
    },
    Command {
        topic: Topic::Share, label: "w", help: "write this table, plot or screen to a file",
        keys: &[(key('w'), Save)],
        hints: &[(Mode::Steps, "w", "save")],
    },
    Command {
        topic: Topic::Learn, label: "e", help: "edit these tables in the workbench",
        keys: &[(key('e'), Workbench)],
        hints: &[(Mode::Steps, "e", "try to beat it")],
    },
    Command {
        topic: Topic::Move, label: "↑ ↓", help: "select a sum, a setting or a link; scroll (also k j)",
        keys: &[(plain(Code::Down), Select(Forward)), (plain(Code::Up), Select(Back)),
                (key('j'), Select(Forward)), (key('k'), Select(Back))],
        hints: &[(Mode::Form, "↑ ↓", "choose"), (Mode::Steps, "↑ ↓", "scroll"), (Mode::Reading, "↑ ↓", "read on"),
                 (Mode::Tree, "↑ ↓", "walk"), (Mode::Game, "↑ ↓", "scroll"), (Mode::Board, "↑ ↓", "index"),
                 (Mode::Aside, "↑ ↓", "scroll")],
    },
    Command {
        topic: Topic::Move, label: "+ −", help: "play faster or slower; change a setting, or the game's flaw",
        keys: &[(key('+'), Adjust(Forward)), (key('='), Adjust(Forward)), (key('-'), Adjust(Back))],
        hints: &[(Mode::Form, "+ −", "change"), (Mode::Game, "+ −", "choose a flaw")],
    },
    Command {
        topic: Topic::Move, label: "Tab", help: "the next stage; with Shift, the previous",
        keys: &[(plain(Code::Tab), NextStage(Forward)), (plain(Code::BackTab), NextStage(Back))],
        hints: &[(Mode::Steps, "Tab", "stage")],
    },
    Command {
        topic: Topic::Move, label: "g", help: "go to a step, a block, a vertex or a symbol such as c9",
        keys: &[(key('g'), Goto)],
        hints: &[(Mode::Steps, "g", "go to")],
    },
    Command {
        topic: Topic::Understand, label: "v", help: "view the query tree",
        keys: &[(key('v'), Tree)],
        hints: &[(Mode::Steps, "v", "tree")],
    },
    Command {
        topic: Topic::Move, label: "Backspace", help: "go back to where a link was followed",
        keys: &[(plain(Code::Backspace), Return)],
        hints: &[(Mode::Reading, "Backspace", "back")],
    },
    Command {
        topic: Topic::Move, label: "n N", help: "the same place at the next or previous server",
        keys: &[(key('n'), Server(Forward)), (key('N'), Server(Back))],
        hints: &[],
    },
    Command {
        topic: Topic::Understand, label: ". ,", help: "select the next or previous term, and light its index",
        keys: &[(key('.'), Term(Forward)), (key(','), Term(Back))],
        hints: &[],
    },
    Command {
        topic: Topic::Understand, label: "z", help: "zoom: all of this step's text, at full size (also d)",
        keys: &[(key('z'), Details), (key('d'), Details)],
        hints: &[],
    },
    Command {
        topic: Topic::Learn, label: "P", help: "the puzzles",
        keys: &[(key('P'), Puzzles)],
        hints: &[],
    },
    Command {
        topic: Topic::Learn, label: "r", help: "return to the lesson after wandering off",
        keys: &[(key('r'), BackToLesson)],
        hints: &[],
    },
    Command {
        topic: Topic::Share, label: "f", help: "the table alone, for a projector",
        keys: &[(key('f'), Project)],
        hints: &[],
    },
    Command {
        topic: Topic::Move, label: "1–9, 0", help: "go to that stage",
        keys: &[(key('1'), Stage(1)), (key('2'), Stage(2)), (key('3'), Stage(3)), (key('4'), Stage(4)),
                (key('5'), Stage(5)), (key('6'), Stage(6)), (key('7'), Stage(7)), (key('8'), Stage(8)),
                (key('9'), Stage(9)), (key('0'), Stage(0))],
        hints: &[],
    },
    Command {
        topic: Topic::Move, label: "Home, End", help: "first or last step of the stage",
        keys: &[(plain(Code::Home), Edge(Back)), (plain(Code::End), Edge(Forward))],
        hints: &[],
    },
    Command {
        topic: Topic::Move, label: "PgUp, PgDn", help: "a page up or down; in a lesson or with f, one step",
        keys: &[(plain(Code::PageDown), Page(Forward)), (plain(Code::PageUp), Page(Back))],
        hints: &[],
    },
    Command {
        topic: Topic::Begin, label: "Esc", help: "close or leave what is open",
        keys: &[(plain(Code::Esc), Close)],
        hints: &[(Mode::Reading, "Esc", "close"), (Mode::Tree, "Esc", "close"), (Mode::Typing, "Esc", "cancel"),
                 (Mode::Lesson, "Esc", "explore from here"), (Mode::Aside, "Esc", "close"),
                 (Mode::Board, "Esc", "close")],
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
        topic: Topic::Begin, label: "q", help: "quit, and print the command that reopens this screen",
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

/// The first key of `action`, for a text to name.
pub fn key_for<A: PartialEq, M>(commands: &[Command<A, M>], action: A) -> Text {
    let mut bound = commands.iter().flat_map(|command| command.keys);
    let (key, _) = bound.find(|(_, bound)| *bound == action).expect("every action has a key");
    Text::styled(key.to_string(), Role::Key)
}

impl Action {
    /// Its key, for a text to name.
    pub fn key(self) -> Text {
        key_for(COMMANDS, self)
    }
}

/// The commands of each topic that has any.
pub fn by_topic<A, M>(commands: &[Command<A, M>]) -> Vec<Vec<&Command<A, M>>> {
    let mut sorted: Vec<_> = commands.iter().collect();
    sorted.sort_by_key(|command| command.topic);
    sorted.chunk_by(|one, next| one.topic == next.topic).map(<[_]>::to_vec).collect()
}

/// The keys under their topics.
pub fn help<A, M>(commands: &[Command<A, M>]) -> Panel {
    // Each topic is a table of its own, and they should line up.
    let label = |label: &str| Text::styled(format!("{label:\u{a0}<10}"), Role::Key);
    by_topic(commands).into_iter().fold(Panel::new("Help"), |panel, group| {
        let rows = group.iter().map(|command| texts![label(command.label), command.help]);
        panel.heading(group[0].topic.heading()).table(Vec::new(), rows)
    })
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
