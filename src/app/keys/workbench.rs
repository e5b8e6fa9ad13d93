//! The workbench's keys. The letters a to g are left free, to start a sum.

use super::Action::*;
use super::Direction::{Back, Forward};
use super::command::{Command, Mode, Topic, key, plain};
use super::input::{Code, Key};

/// In order of importance: the hint bar has the first few that are of use.
#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    Command {
        topic: Topic::Begin, label: "Enter", help: "type or change a sum; a letter starts one too",
        keys: &[(plain(Code::Enter), Open)],
        hints: &[(Mode::Sum, "Enter", "change"), (Mode::Verdicts, "Enter", "go there"),
                 (Mode::Settings, "Enter", "change"), (Mode::Typing, "Enter", "done")],
    },
    Command {
        topic: Topic::Move, label: "↑ ↓", help: "select a sum or a setting; scroll (also k j)",
        keys: &[(plain(Code::Down), Select(Forward)), (plain(Code::Up), Select(Back)),
                (key('j'), Select(Forward)), (key('k'), Select(Back))],
        hints: &[(Mode::Blank, "↑ ↓ ← →", "move"), (Mode::Sum, "↑ ↓ ← →", "move"), (Mode::Settings, "↑ ↓", "choose"),
                 (Mode::Reading, "↑ ↓", "scroll")],
    },
    Command {
        topic: Topic::Begin, label: "→ ←", help: "select a term or table (also l h . ,); ↑ leads to the verdicts",
        keys: &[(plain(Code::Right), Sideways(Forward)), (plain(Code::Left), Sideways(Back)),
                (key('l'), Sideways(Forward)), (key('h'), Sideways(Back)),
                (key('.'), Sideways(Forward)), (key(','), Sideways(Back))],
        hints: &[(Mode::Verdicts, "← →", "verdict")],
    },
    Command {
        topic: Topic::Understand, label: "1 2 3", help: "show why it decodes, is private, or has its rate",
        keys: &[(key('1'), Verdict(0)), (key('2'), Verdict(1)),
                (key('3'), Verdict(2))],
        hints: &[(Mode::Blank, "1 2 3", "why?"), (Mode::Sum, "1 2 3", "why?")],
    },
    Command {
        topic: Topic::Understand, label: "4 5", help: "show how servers answer from storage, or what else you learn",
        keys: &[(key('4'), Verdict(3)), (key('5'), Verdict(4))],
        hints: &[],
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
        topic: Topic::Edit, label: "y Y", help: "as x X, and also in the sum's copies as side information",
        keys: &[(key('y'), FlipTermWithCopies), (key('Y'), NegateSumWithCopies)],
        hints: &[],
    },
    Command {
        topic: Topic::Edit, label: "+ −", help: "raise or lower the term's index, or a setting",
        keys: &[(key('+'), Adjust(Forward)), (key('='), Adjust(Forward)), (key('-'), Adjust(Back))],
        hints: &[(Mode::Sum, "+ −", "index"), (Mode::Settings, "+ −", "more, less")],
    },
    Command {
        topic: Topic::Edit, label: "u U", help: "undo or redo",
        keys: &[(key('u'), History(Back)), (key('U'), History(Forward))],
        hints: &[(Mode::Blank, "u", "undo"), (Mode::Sum, "u", "undo"), (Mode::Settings, "u", "undo")],
    },
    Command {
        topic: Topic::Edit, label: "i", help: "the instance: servers, functions, the shuffle, and the model",
        keys: &[(key('i'), Settings)],
        hints: &[(Mode::Blank, "i", "instance"), (Mode::Sum, "i", "instance")],
    },
    Command {
        topic: Topic::Edit, label: "Delete", help: "delete the sum (also Backspace)",
        keys: &[(plain(Code::Delete), Delete), (plain(Code::Backspace), Delete)],
        hints: &[(Mode::Sum, "Delete", "delete")],
    },
    Command {
        topic: Topic::Understand, label: "Tab", help: "select a verdict, as ↑ does in the top row; Enter then goes to its witness",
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
        hints: &[(Mode::Blank, "t", "next table"), (Mode::Sum, "t", "next table")],
    },
    Command {
        topic: Topic::Edit, label: "o O", help: "add a table for this message, to draw by a coin; remove this one",
        keys: &[(key('o'), AddTable), (key('O'), RemoveTable)],
        hints: &[],
    },
    Command {
        topic: Topic::Learn, label: "H", help: "a puzzle's next hint",
        keys: &[(key('H'), Hint)],
        hints: &[(Mode::Blank, "H", "hint"), (Mode::Sum, "H", "hint")],
    },
    Command {
        topic: Topic::Learn, label: "R", help: "reveal a solution, once you have one or have read the hints",
        keys: &[(key('R'), Solution)],
        hints: &[],
    },
    Command {
        topic: Topic::Understand, label: "z", help: "zoom: the note at full size",
        keys: &[(key('z'), Details)],
        hints: &[],
    },
    Command {
        topic: Topic::Move, label: "Home, End", help: "the top or end of the column; PgUp and PgDn go by a page",
        keys: &[(plain(Code::Home), Edge(Back)), (plain(Code::End), Edge(Forward)),
                (plain(Code::PageDown), Page(Forward)), (plain(Code::PageUp), Page(Back))],
        hints: &[],
    },
    Command {
        topic: Topic::Learn, label: "P, L, G", help: "the puzzles, the lessons, the gallery of published schemes",
        keys: &[(key('P'), Puzzles), (key('L'), Lessons), (key('G'), Gallery)],
        hints: &[],
    },
    Command {
        topic: Topic::Move, label: "M", help: "the menu: where to go, and files to open or save",
        keys: &[(key('M'), Menu)],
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
