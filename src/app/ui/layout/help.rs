//! Pages that are the same for every instance: the help, and the lists of lessons and puzzles.

use crate::app::course::lesson::{self, COURSE};
use crate::app::keys::{EXPLORER, Keymap, WORKBENCH};
use crate::app::scene::{Link, Mark, Panel, Role, Text, say, texts};
use crate::app::ui::App;
use crate::app::workbench::puzzle::{self, PUZZLES};

fn tick(is_done: bool) -> Text {
    Text::styled(if is_done { "✓" } else { "" }, Role::Good)
}

/// What stands above a list: why progress is not kept, and the lecturer's own.
fn head(app: &App, title: &'static str, of_puzzles: bool) -> Panel {
    let trouble = app.host.journal.trouble.iter().map(Text::complaint);
    let extras = app.host.extras.iter().enumerate().filter(|(_, own)| own.is_puzzle == of_puzzles);
    let extras = extras
        .map(|(at, own)| Text::styled(own.title.clone(), Role::Strong).linked(Link::Extra(at)));
    trouble.chain(extras).fold(Panel::new(title), Panel::text).gap()
}

pub fn lessons(app: &App) -> Panel {
    let journal = &app.host.journal;
    let row = |(at, listed): (usize, &lesson::ListedLesson)| {
        let stop = app.stopped_at(listed).map(|page| {
            // On its last page, only a question that was never tried keeps a lesson from its tick.
            let stop = match page == listed.pages {
                true => "question open".into(),
                false => say!("at page {page}/{pages}", page, pages = listed.pages),
            };
            stop.with_role(Role::Current)
        });
        texts![
            Text::styled(listed.heading(), Role::Heading),
            Text::from(at + 1) + tick(journal.record.lessons.contains(listed.name)),
            Text::styled(listed.title.clone(), Role::Strong).linked(Link::Lesson(at)),
            Text::styled(format!("{}\u{a0}min", listed.minutes), Role::Muted),
            stop.unwrap_or_default()
        ]
    };
    let offer = app.offered_puzzle().map(|at| {
        let name =
            say!("Puzzle {number}, {title}", number = at + 1, title = PUZZLES[at].title.clone());
        say!("Now build it yourself: *{name}*.", name = name.linked(Link::Puzzle(at)))
    });
    let welcome = "The main path needs only linear algebra. Choose with the arrows or a digit.";
    let list = head(app, "Lessons", false).text(offer.unwrap_or(welcome.into()));
    list.table(Vec::new(), COURSE.iter().enumerate().map(row))
}

pub fn puzzles(app: &App) -> Panel {
    let journal = &app.host.journal;
    let row = |(at, listed): (usize, &puzzle::ListedPuzzle)| {
        texts![
            Text::from(at + 1) + tick(journal.record.solved.contains_key(listed.name)),
            Text::styled(listed.title.clone(), Role::Strong).linked(Link::Puzzle(at)),
            listed.summary.clone()
        ]
    };
    head(app, "Puzzles", true)
        .text("Invent the paper's scheme, a step at a time. Press a number.")
        .table(Vec::new(), PUZZLES.iter().enumerate().map(row))
}

/// The keys under their topics.
fn keys(keymap: Keymap) -> Panel {
    // Each topic is a table of its own, and they should line up.
    let label = |label: &str| Text::styled(format!("{label:\u{a0}<10}"), Role::Key);
    keymap.by_topic().into_iter().fold(Panel::new("Help"), |panel, group| {
        let rows = group.iter().map(|command| texts![label(command.label), command.help]);
        panel.heading(group[0].topic.heading()).table(Vec::new(), rows)
    })
}

pub fn of_workbench() -> Panel {
    let marks = [
        texts![Mark::Dropped.text(), "follows from its server's other sums, so it is not sent"],
        texts![Mark::Used.text(), "what the note is about"],
    ];
    keys(WORKBENCH).heading("Marks").table(Vec::new(), marks)
}

const WITH_MOUSE: &str = "The mouse selects (a second click opens), scrolls, picks a stage and drags the progress \
    bar. To select text for copying, hold Shift (in iTerm2, Option), or start with --no-mouse.";
const WITHOUT_MOUSE: &str =
    "With --no-mouse, the mouse is left to the terminal, to select text for copying.";

pub fn of_explorer(uses_mouse: bool) -> Panel {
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
    keys(EXPLORER)
        .then(if uses_mouse { WITH_MOUSE } else { WITHOUT_MOUSE })
        .heading("Colours and marks")
        .table(Vec::new(), meanings)
}
