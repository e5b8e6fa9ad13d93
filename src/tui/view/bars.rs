//! The lines above and below the scene.

use ratatui::layout::Rect;

use super::Hit;
use super::painter::{Painter, inset};
use crate::tui::App;
use crate::tui::app::{Prompt, Purpose};
use crate::tui::keymap::{self, Mode};
use crate::typeset::Line;
use crate::walkthrough::notation::field_name;
use crate::walkthrough::{Role, Scene, Stage, Text, say};

pub fn key_hint(keys: &'static str, does: &'static str) -> Text {
    Text::styled(keys, Role::Key) + " " + does
}

fn after(area: Rect, used: u16) -> Rect {
    Rect { x: area.x + used.min(area.width), width: area.width.saturating_sub(used), ..area }
}

pub fn title(painter: &mut Painter, app: &App, area: Rect) {
    let (instance, area) = (&app.walk.instance, inset(area));
    let shape = instance.shape;
    let used = painter.label_right(area, &key_hint("?", "help"));
    let text = say!(
        "{name}  {scheme}  N={n} K={k} M={m}  {field}  θ={number}: {wanted}",
        name = Text::styled("privcomp", Role::Current),
        scheme = instance.scheme,
        n = shape.servers(),
        k = shape.datasets(),
        m = shape.messages(),
        field = field_name(instance.listing().field()),
        number = instance.theta.number(),
        wanted = Text::styled(instance.listing().describe(instance.theta), Role::Desired),
    );
    painter.label(Rect { width: area.width.saturating_sub(used + 2), ..area }, &text);
}

/// Every stage by name if there is room, and otherwise ever more tightly.
pub fn stages(painter: &mut Painter, app: &App, area: Rect) {
    let current = app.place().stage;
    let tab = |stage: Stage, tightness: usize| {
        let (number, name) = (stage.number().to_string(), stage.title());
        match (stage == current, tightness) {
            (true, 0) => Text::styled(format!(" {number} {name} "), Role::Changed),
            (true, _) => Text::from(" ") + Text::styled(name, Role::Changed),
            (false, 0 | 1) => {
                Text::from(" ")
                    + Text::styled(number, Role::Key)
                    + " "
                    + name
                    + if tightness == 0 { " " } else { "" }
            }
            (false, _) => Text::from(" ") + Text::styled(number, Role::Key),
        }
    };
    let mut fits = |tightness| {
        app.walk.stages().map(|stage| painter.width(&tab(stage, tightness))).sum::<u16>()
            <= area.width
    };
    let tightness = (0..2).find(|&tightness| fits(tightness)).unwrap_or(2);
    let mut rest = area;
    for stage in app.walk.stages() {
        let width = painter.label(rest, &tab(stage, tightness));
        painter.hit(Rect { width, ..rest }, Hit::Stage(stage));
        rest = after(rest, width);
    }
}

/// At least one line, and at most a quarter of the screen.
pub fn status(painter: &mut Painter, app: &App, scene: &Scene, screen: Rect) -> Vec<Line> {
    let forms =
        say!("A step (21), 50%, a stage (signs:12), block 3, a vertex Q(1,2) or a symbol (c9)");
    let text = match (&app.notice, &app.prompt) {
        (Some(notice), _) => notice,
        (None, Some(Prompt { purpose: Purpose::Goto, .. })) => &forms,
        (None, Some(Prompt { purpose: Purpose::Save, .. })) => {
            &say!("End the name in .md for Markdown, or in .tex for LaTeX")
        }
        (None, _) => &scene.status,
    };
    let mut lines = painter.setter.wrapped(text, inset(screen).width.into());
    lines.truncate((screen.height / 4).into());
    lines
}

pub fn progress(painter: &mut Painter, app: &App, area: Rect) {
    let place = app.place();
    let steps = app.walk.chapter(place.stage).steps();
    let playing = if app.player.playing { "playing " } else { "" };
    let count = say!(
        " {playing}{step} / {steps}",
        playing = Text::styled(playing, Role::Current),
        step = place.step + 1,
        steps
    );
    // Room for the longest count, so that the bar keeps its length from step to step.
    let room = painter.width(&say!(" {playing}{steps} / {steps}", playing = playing, steps));
    painter.label_right(area, &count);
    let bar = Rect { width: area.width.saturating_sub(room), ..area };
    let Some(length) = usize::from(bar.width).checked_sub(1) else { return };
    let done = (place.step * length as u128 / (steps - 1).max(1)) as usize;
    painter.label(
        bar,
        &(Text::styled("━".repeat(done) + "●", Role::Current)
            + Text::styled("─".repeat(length - done), Role::Frame)),
    );
    painter.hit(bar, Hit::Progress);
}

/// What is being typed, with its caret.
pub fn typed(prompt: &Prompt) -> Text {
    let mut characters = prompt.input.value().chars();
    let before: String = characters.by_ref().take(prompt.input.cursor()).collect();
    let caret = characters.next().unwrap_or(crate::walkthrough::TIE);
    Text::from(before)
        + Text::styled(caret.to_string(), Role::Changed)
        + characters.collect::<String>()
}

pub fn hints(painter: &mut Painter, app: &App, mut area: Rect) {
    let mode = match app.mode() {
        Mode::Form | Mode::Steps | Mode::Game if app.on_track().is_some() => Mode::Lesson,
        mode => mode,
    };
    if mode != Mode::Typing {
        area.width -= painter.label_right(area, &key_hint("q", "quit"));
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
        // Of a long entry, the part that holds the caret.
        let lines = painter
            .setter
            .wrapped(&(Text::styled(label, Role::Strong) + typed(prompt)), area.width.into());
        let line = lines
            .into_iter()
            .find(|line| line.iter().any(|glyph| glyph.role == Role::Changed))
            .unwrap_or_default();
        painter.line(area, &line);
        area = after(area, (line.len() as u16).max(24) + 2);
    }
    let gap = if area.width < 100 { "  " } else { "   " };
    let wandering = app.course.is_some() && matches!(mode, Mode::Form | Mode::Steps | Mode::Game);
    for (keys, does) in
        wandering.then_some(("r", "back to the lesson")).into_iter().chain(keymap::hints(mode))
    {
        let hint = key_hint(keys, does) + gap;
        if painter.width(&hint) > area.width {
            break;
        }
        area = after(area, painter.label(area, &hint));
    }
}
