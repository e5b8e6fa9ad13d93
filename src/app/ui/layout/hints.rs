//! The last line: what is being typed, and the keys that do something just now.

use ratatui::layout::Rect;

use super::composer::{Composer, after};
use super::entry::TypedLine;
use super::screen::{Hint, Hit, PageLayout};
use crate::app::instance::form::Item;
use crate::app::keys::{Action, JumpSize, Mode, Platform};
use crate::app::scene::{Link, Main, Mark, Role, Scene, Stage, Text};
use crate::app::shell::{Overlay, Prompt, PromptPurpose};
use crate::app::stages::sums::Aside;
use crate::app::ui::App;
use crate::app::workbench::editor::{Editor, Pane};
use crate::engine::schemes::Scheme;

/// Besides those for help and quitting. The rest are in the help.
const MOST_HINTS: usize = 5;
/// The room kept for an entry, so that the hints after it hold still.
const LEAST_ENTRY: u16 = 28;

/// A page has its own field and buttons, so only a question for a yes or a no needs the line there.
pub fn height(app: &App) -> u16 {
    (app.host.platform == Platform::Terminal || app.is_confirming()).into()
}

pub fn place(composer: &mut Composer, app: &App, scene: &Scene, area: Rect) {
    let mode = match app.mode() {
        Mode::Form | Mode::Steps | Mode::Game | Mode::Aside | Mode::Picture
            if app.on_track().is_some() =>
        {
            Mode::Lesson
        }
        mode => mode,
    };
    let is_wandering = app.course.is_some()
        && matches!(mode, Mode::Form | Mode::Steps | Mode::Game | Mode::Aside | Mode::Board)
        && app.on_track().is_none();
    let prompt = app.shell.prompt.as_ref();
    let is_asking = prompt.is_some_and(Prompt::is_answer);
    let is_in_a_list = prompt.is_none()
        && app.shell.overlay().is_some_and(|own| own.is_catalogue() || own.is_shared_list());
    let has_choices =
        app.quiz.as_ref().is_some_and(|quiz| !quiz.question.expected.offered().is_empty());
    let first = match () {
        () if is_asking && has_choices && app.host.platform == Platform::Terminal => {
            Some((vec![Action::UP, Action::DOWN], "choose"))
        }
        () if app.opened_from_tour.is_some() && app.shell.layers.is_empty() && prompt.is_none() => {
            Some((vec![Action::Close], "back to the tour"))
        }
        () if is_wandering => Some((vec![Action::BackToLesson], "back to the lesson")),
        () if !is_asking && prompt.is_some_and(Prompt::is_unanswered) => {
            Some((vec![Action::STEP_ON, Action::STEP_BACK], "go on"))
        }
        () => None,
    };
    let specific = |(actions, does): Hint| {
        let does = match actions[0] {
            Action::ShowWhy => offered(app, scene).map_or(does, Aside::invitation),
            // Leaving a question uncovers what it hid, which "cancel" would not tell.
            Action::Close if is_asking && !prompt.is_some_and(Prompt::is_unanswered) => "clear",
            Action::Open if is_in_a_list => "open",
            Action::Select(_) if is_in_a_list => "choose",
            Action::Close if is_asking && app.practice.is_some() => "end practice",
            Action::Close if is_asking => "give up",
            Action::Close if mode == Mode::Board && app.on_track().is_some() => "explore from here",
            _ => does,
        };
        (actions, does)
    };
    let page = &composer.layout.page;
    let useful = app
        .keymap()
        .hints(mode)
        .filter(|(actions, _)| is_useful(actions[0], mode, app, scene, page));
    // With nothing typed, these keys still do what they do elsewhere.
    let beside_question = [(vec![Action::STEP_BACK], "back"), (vec![Action::Glossary], "glossary")];
    let is_free = is_asking && prompt.is_some_and(Prompt::is_unanswered);
    let hints = first
        .into_iter()
        .chain(useful.map(specific))
        .chain(beside_question.into_iter().filter(|_| is_free))
        .filter(|_| !app.is_welcoming() || prompt.is_some());
    last_line(composer, app, hints.collect(), area);
}

pub fn in_workbench(composer: &mut Composer, app: &App, editor: &Editor, area: Rect) {
    // A page keeps the same buttons wherever the selection is, so that none moves under a thumb.
    let holds_still = app.host.platform == Platform::Page;
    let is_blank = app.mode() == Mode::Blank;
    let mode = if holds_still && is_blank { Mode::Sum } else { app.mode() };
    let is_useful = |(actions, _): &Hint| match (mode, actions[0]) {
        (Mode::Reading, Action::Select(_)) if composer.layout.page.selected.is_some() => true,
        (Mode::Reading, Action::Run) => matches!(app.shell.overlay(), Some(Overlay::Run { .. })),
        (Mode::Reading, Action::Select(_)) => composer.layout.page.last_top > 0,
        (Mode::Sum, Action::Open) => !is_blank && !editor.is_left_by(Action::Open),
        (Mode::Blank | Mode::Sum, Action::Close) => editor.pane != Pane::Guide,
        (_, Action::Save) => editor.puzzle.is_none() && (holds_still || editor.is_changed()),
        (_, Action::Hint) => {
            editor.puzzle.as_ref().is_some_and(|puzzle| !puzzle.hints.is_empty())
                && (holds_still || !editor.is_solved())
        }
        (_, Action::FlipTerm) => !editor.design().messages.formulas.is_empty(),
        (_, Action::Settings) => {
            editor.puzzle.as_ref().is_none_or(|puzzle| !puzzle.free.is_empty())
        }
        _ => true,
    };
    let hints = app.keymap().hints(mode).filter(is_useful).collect();
    last_line(composer, app, hints, area);
}

/// The prompt if it is open, and then the first few hints, as far as they fit.
fn last_line(composer: &mut Composer, app: &App, mut hints: Vec<Hint>, mut area: Rect) {
    let shell = &app.shell;
    hints.retain(|(actions, _)| app.host.platform.has(actions[0]));
    match &shell.prompt {
        Some(Prompt { purpose: PromptPurpose::Confirm(asked), picked, .. }) => {
            let answers = asked.answers().iter();
            composer.layout.hints = answers.clone().map(|&(own, word)| (vec![own], word)).collect();
            let keys = answers.zip(0..).map(|(&(action, word), place)| {
                let hint = Text::hint(&[action], word);
                if *picked == place {
                    Mark::Current.text() + hint.with_role(Role::Current)
                } else {
                    hint
                }
            });
            let keys = keys.filter(|_| app.host.platform == Platform::Terminal);
            let question = Text::joined(std::iter::once(asked.question()).chain(keys), "  ");
            // The keys are at its end, and must show.
            let line = composer.setter.line(&question);
            return composer.line(area, &line[line.len().saturating_sub(area.width.into())..]);
        }
        _ if app.host.platform == Platform::Page => return composer.layout.hints = hints,
        Some(Prompt { purpose, input, .. }) if let Some(label) = purpose.label() => {
            let lead = Text::styled(format!("{label}: ").replace(' ', "\u{a0}"), Role::Strong);
            let entry = TypedLine::new(composer, &lead, input);
            let width = entry.place_on_one_line(composer, area).max(LEAST_ENTRY).min(area.width);
            composer.hit(Rect { width, ..area }, Hit::Entry);
            area = after(area, width + 2);
        }
        // There a q would be typed.
        Some(_) => {}
        None if matches!(shell.overlay(), Some(Overlay::Glossary(_))) => {}
        None => area.width -= composer.label_right(area, &Text::hint(&[Action::Quit], "quit")),
    }
    let gap = if area.width < 100 { "  " } else { "   " };
    for (actions, does) in hints.into_iter().take(MOST_HINTS) {
        let hint = Text::hint(&actions, does) + gap;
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
        Action::Compare => &[Stage::Signs, Stage::Send],
        Action::Play => &[Stage::Answers],
        Action::Practice => &[Stage::Decode],
        Action::Save => &[Stage::Result, Stage::Rate],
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
        (Mode::Typing, Action::Open) => {
            !app.shell.prompt.as_ref().is_some_and(Prompt::is_unanswered)
        }
        (Mode::Form, Action::Open) => !matches!(app.form.item(), Item::Preset),
        (Mode::Steps, Action::Compare) if app.contrast.is_some() => false,
        (Mode::Steps, Action::Theta(_)) if app.contrast.is_some() => true,
        (Mode::Steps, _) if !matters_in(place.stage, action) => false,
        (Mode::Reading, Action::Return) => matches!(app.shell.overlay(), Some(Overlay::Story(_))),
        (Mode::Reading, Action::Open) => !page.links_shown.is_empty(),
        (Mode::Reading, Action::Select(_)) => !page.links_shown.is_empty() || page.last_top > 0,
        (Mode::Steps, Action::Advance(JumpSize::SubBlock | JumpSize::Block, _)) => is_about_a_sum(),
        (Mode::Steps, Action::Open | Action::Tree) => {
            app.walk.stories.is_some() && is_about_a_sum()
        }
        (Mode::Steps, Action::Select(_)) => page.last_top > 0 || app.shows_result(),
        (Mode::Aside, Action::Select(_)) => {
            matches!(scene.main, Main::Grid(_)) || page.last_top > 0
        }
        (Mode::Steps, Action::Workbench) => {
            app.walk.stories.is_some() || app.walk.instance.scheme.mixed_table().is_some()
        }
        (Mode::Steps, Action::ShowWhy) => offered(app, scene).is_some(),
        (Mode::Tour | Mode::Picture, Action::Theta(_)) => app.walk.instance.fetched().is_none(),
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
