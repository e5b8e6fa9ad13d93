//! Pages that are the same for every instance: the help, and the list of lessons.

use crate::explorer::keymap::COMMANDS;
use crate::lesson::COURSE;
use crate::scene::{Link, Mark, Panel, Role, Text, texts};

pub fn lessons() -> Panel {
    let row = |(at, listed): (usize, &crate::lesson::Listed)| {
        texts![
            at + 1,
            Text::styled(listed.title.clone(), Role::Strong).linked(Link::Lesson(at)),
            listed.summary.clone()
        ]
    };
    Panel::new("Lessons")
        .text("From linear algebra to the theorem, about five minutes each. Press a number.")
        .table(Vec::new(), COURSE.iter().enumerate().map(row))
}

const WITH_MOUSE: &str = "The mouse selects (a second click opens), scrolls, picks a stage and drags the progress \
    bar. To select text for copying, hold Shift (in iTerm2, Option), or start with --no-mouse.";
const WITHOUT_MOUSE: &str =
    "With --no-mouse, the mouse is left to the terminal, to select text for copying.";

pub fn panel(uses_mouse: bool) -> Panel {
    let keys =
        COMMANDS.iter().map(|command| texts![Text::styled(command.label, Role::Key), command.help]);
    let marked = |mark: Mark, role, word| mark.text() + " " + Text::styled(word, role);
    let meanings = [
        texts![marked(Mark::None, Role::Desired, "bold"), "a symbol of the message that you want"],
        texts![marked(Mark::Current, Role::Current, "current"), "what this step is about"],
        texts![
            marked(Mark::Used, Role::Side, "used"),
            "side information, or whatever else this step is made from"
        ],
        texts![
            marked(Mark::None, Role::Changed, "changed"),
            "a sign or value that this step changed"
        ],
        texts![
            marked(Mark::Dropped, Role::Dropped, "dropped"),
            "a redundant sum, which is never sent"
        ],
        texts![
            marked(Mark::Rebuilt, Role::Plain, "rebuilt"),
            "a dropped sum that the user has worked out"
        ],
    ];
    Panel::new("Help")
        .table(Vec::new(), keys)
        .then(if uses_mouse { WITH_MOUSE } else { WITHOUT_MOUSE })
        .heading("Colours and marks")
        .table(Vec::new(), meanings)
}
