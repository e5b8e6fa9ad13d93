//! The last line: what is being typed, and the keys that do something just now.

use ratatui::layout::Rect;

use super::composer::{Composer, after};
use super::entry::Entry;
use super::screen::PageLayout;
use crate::explorer::App;
use crate::explorer::app::{Page, Prompt, Purpose};
use crate::explorer::form::Item;
use crate::explorer::keymap::{self, Action, Mode};
use crate::scene::{Link, Main, Role, Scene, Stage, Text};
use crate::schemes::Scheme;
use crate::walkthrough::JumpSize;
use crate::walkthrough::sums::Aside;

/// Besides those for help and quitting. The rest are in the help.
const MOST_HINTS: usize = 5;

pub fn key_hint(keys: &'static str, does: &'static str) -> Text {
    Text::styled(keys, Role::Key) + " " + does
}

pub fn place(composer: &mut Composer, app: &App, scene: &Scene, mut area: Rect) {
    let mode = match app.mode() {
        Mode::Form | Mode::Steps | Mode::Game | Mode::Aside if app.on_track().is_some() => {
            Mode::Lesson
        }
        mode => mode,
    };
    if mode != Mode::Typing && !matches!(app.top_page(), Some(Page::Glossary(_))) {
        area.width -= composer.label_right(area, &key_hint("q", "quit"));
    }
    if app.is_welcoming() {
        return;
    }
    let label = |prompt: &Prompt| match prompt.purpose {
        Purpose::Goto => Some("Go\u{a0}to:\u{a0}"),
        Purpose::Guess => Some("Your\u{a0}guess:\u{a0}"),
        Purpose::Answer => Some("Your\u{a0}answer:\u{a0}"),
        Purpose::Save => Some("Save\u{a0}as:\u{a0}"),
        Purpose::Setting { .. } => None,
    };
    if let Some((prompt, label)) =
        app.prompt.as_ref().and_then(|prompt| Some((prompt, label(prompt)?)))
    {
        let entry = Entry::new(composer, &Text::styled(label, Role::Strong), &prompt.input);
        area = after(area, entry.place_on_one_line(composer, area).max(24) + 2);
    }
    let wandering = app.course.is_some()
        && matches!(mode, Mode::Form | Mode::Steps | Mode::Game | Mode::Aside | Mode::Board)
        && app.on_track().is_none();
    let page = &composer.layout.page;
    let useful: Vec<_> =
        keymap::hints(keymap::COMMANDS, mode, |action| is_useful(action, mode, app, scene, page))
            .collect();
    let is_asking = app.prompt.as_ref().is_some_and(Prompt::is_answer);
    let specific = |(keys, does)| match keys {
        "c" => (keys, offered(app, scene).map_or(does, Aside::invitation)),
        // Leaving a question uncovers what it hid, which "cancel" would not tell.
        "Esc" if is_asking => {
            (keys, if app.practice.is_some() { "end practice" } else { "give up" })
        }
        _ => (keys, does),
    };
    let back = wandering.then_some(("r", "back to the lesson"));
    let is_between_guesses = !is_asking && app.prompt.as_ref().is_some_and(Prompt::is_unanswered);
    let back = back.or(is_between_guesses.then_some(("→ ←", "go on")));
    place_keys(composer, back.into_iter().chain(useful.into_iter().map(specific)), area);
}

/// The first few, as far as they fit, each with what it does.
pub fn place_keys(
    composer: &mut Composer,
    hints: impl IntoIterator<Item = (&'static str, &'static str)>,
    mut area: Rect,
) {
    let gap = if area.width < 100 { "  " } else { "   " };
    for (keys, does) in hints.into_iter().take(MOST_HINTS) {
        let hint = key_hint(keys, does) + gap;
        if composer.width(&hint) > area.width {
            break;
        }
        area = after(area, composer.label(area, &hint));
    }
}

/// The aside on the selected sum.
fn offered(app: &App, scene: &Scene) -> Option<Aside> {
    let Main::Grid(grid) = &scene.main else { return None };
    match (grid.cell)(app.cursor.map_or(grid.focus, |cursor| cursor.spot)).link? {
        Link::Sum(sum) => app.offered_aside(sum),
        _ => None,
    }
}

/// Whether the key of `action` is worth a hint in `stage`. Most work everywhere, but matter in a stage or two.
fn matters_in(stage: Stage, action: Action) -> bool {
    let stages: &[Stage] = match action {
        Action::Advance(JumpSize::Block, _) => &[Stage::Indices],
        Action::Advance(JumpSize::SubBlock, _) => &[Stage::Signs],
        Action::FlipSigns => &[Stage::Redundancy],
        Action::Theta(_) => &[Stage::Shares, Stage::Send, Stage::Privacy],
        Action::Play => &[Stage::Answers],
        Action::Practice => &[Stage::Decode],
        Action::Save => &[Stage::Rate],
        Action::Workbench => &[Stage::Bound],
        Action::Goto | Action::Tree => &[Stage::Indices, Stage::Send],
        _ => return true,
    };
    stages.contains(&stage)
}

/// Whether the key of `action` has anything to act on in the frame that was just drawn.
fn is_useful(action: Action, mode: Mode, app: &App, scene: &Scene, page: &PageLayout) -> bool {
    let place = app.place();
    let is_about_a_sum = || app.walk.chapter(place.stage).subject(place.step).is_some();
    match (mode, action) {
        // The status line says what Enter does then.
        (Mode::Typing, Action::Open) => !app.prompt.as_ref().is_some_and(Prompt::is_unanswered),
        (Mode::Form, Action::Open) => !matches!(app.form.item(), Item::Preset),
        (Mode::Steps, _) if !matters_in(place.stage, action) => false,
        (Mode::Reading, Action::Return) => !matches!(app.top_page(), Some(Page::Glossary(_))),
        (Mode::Reading, Action::Open) => !page.links_shown.is_empty(),
        (Mode::Reading, Action::Select(_)) => !page.links_shown.is_empty() || page.last_top > 0,
        (Mode::Steps, Action::Advance(JumpSize::SubBlock | JumpSize::Block, _)) => is_about_a_sum(),
        (Mode::Steps, Action::Open | Action::Tree) => {
            app.walk.stories.is_some() && is_about_a_sum()
        }
        (Mode::Steps, Action::Select(_)) => page.last_top > 0,
        (Mode::Aside, Action::Select(_)) => {
            matches!(scene.main, Main::Grid(_)) || page.last_top > 0
        }
        (Mode::Steps, Action::Workbench) => app.walk.stories.is_some(),
        (Mode::Steps, Action::ShowWhy) => offered(app, scene).is_some(),
        (Mode::Board, Action::Theta(_)) => app.on_track().is_none(),
        (Mode::Aside, Action::Advance(..)) => app.progress().1 > 1,
        (Mode::Aside, Action::FlipSigns) => {
            matches!(app.aside(), Some((Aside::Cancellation(_), _)))
        }
        (Mode::Steps, Action::FlipSigns) => {
            matches!(app.walk.instance.scheme, Scheme::Pc | Scheme::Pir2)
        }
        _ => true,
    }
}
