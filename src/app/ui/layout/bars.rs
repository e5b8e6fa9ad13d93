//! The lines above and below the scene.

use ratatui::layout::Rect;

use super::Hit;
use super::composer::{Composer, after, inset};
use crate::app::course::lesson::Part;
use crate::app::keys::{Action, Mode};
use crate::app::scene::notation::field_name;
use crate::app::scene::typeset::Line;
use crate::app::scene::{Role, Scene, Stage, Text, say};
use crate::app::shell::{PromptPurpose, Shell};
use crate::app::stages::sums::Outline;
use crate::app::ui::App;

pub fn title(composer: &mut Composer, app: &App, area: Rect) {
    let instance = &app.walk.instance;
    let area = inset(area);
    let size = instance.size;
    let used = composer.label_right(area, &Text::hint(&[Action::Help], "help"));
    let area = Rect { width: area.width.saturating_sub(used + 2), ..area };
    let name = Text::styled("privcomp", Role::Current);
    if app.tour_stop().is_some() {
        composer.label(area, &(name + "  A tour of private computation"));
        return;
    }
    if !app.shows(Part::Settings) {
        let lesson = app.on_track().map(|course| course.lesson.title.clone());
        composer.label(area, &(name + "  " + lesson.unwrap_or_default()));
        return;
    }
    // The game has a θ of its own, and the instance's would look like its answer.
    let theta = match app.is_guessing() {
        true => "?".into(),
        false => say!(
            "{number}: {wanted}",
            number = instance.theta.number(),
            wanted = Text::styled(instance.listing().describe(instance.theta), Role::Desired)
        ),
    };
    let text = say!(
        "{name}  {scheme}  N={n} K={k} M={m}  {field}  θ={theta}",
        name,
        scheme = instance.scheme,
        n = size.servers(),
        k = size.datasets(),
        m = size.messages(),
        field = field_name(instance.listing().field()),
        theta,
    );
    composer.label(area, &text);
}

/// Every stage by name if there is room, and otherwise ever more tightly.
pub fn stages(composer: &mut Composer, app: &App, area: Rect) {
    let current = app.place().stage;
    let tab = |stage: Stage, tightness: usize| {
        let number = stage.digit();
        let name = stage.title();
        let digit = match number.is_empty() {
            true => Text::default(),
            false => Text::styled(number, Role::Key) + " ",
        };
        match (stage == current, tightness) {
            (true, 0) => (Text::from(" ") + digit + name + " ").with_role(Role::Changed),
            (true, _) => Text::from(" ") + Text::styled(name, Role::Changed),
            (false, 0) => Text::from(" ") + digit + name + " ",
            (false, 1) => Text::from(" ") + digit + name,
            (false, 2) => Text::from(" ") + name,
            (false, _) if digit.is_empty() => digit,
            (false, _) => Text::from(" ") + Text::styled(stage.digit(), Role::Key),
        }
    };
    let mut fits = |tightness| {
        app.walk.stages().map(|stage| composer.width(&tab(stage, tightness))).sum::<u16>()
            <= area.width
    };
    let tightness = (0..3).find(|&tightness| fits(tightness)).unwrap_or(3);
    let mut rest = area;
    for stage in app.walk.stages() {
        let width = composer.label(rest, &tab(stage, tightness));
        composer.hit(Rect { width, ..rest }, Hit::Stage(stage));
        rest = after(rest, width);
    }
}

pub fn status(composer: &mut Composer, app: &App, scene: &Scene, screen: Rect) -> Vec<Line> {
    let forms =
        say!("A step (21), 50%, a stage (signs:12), block 3, a vertex Q(1,2) or a symbol (c9)");
    let text = match app.shell.purpose() {
        Some(PromptPurpose::Goto) if app.shows_result() => {
            &"A row's number (21), 50%, last or a stage (signs:12)".into()
        }
        Some(PromptPurpose::Goto) => &forms,
        Some(PromptPurpose::Save) => &app.endings().into(),
        _ if app.mode() == Mode::Tree => &Outline::legend(app.walk.instance.theta),
        _ if !app.shows(Part::Status) && app.on_track().is_none() => &Text::default(),
        _ => &scene.status,
    };
    status_lines(composer, &app.shell, text, screen)
}

/// The notice, or else the `usual` text. It takes at least one line, and at most a quarter of the screen.
pub fn status_lines(
    composer: &mut Composer,
    shell: &Shell,
    usual: &Text,
    screen: Rect,
) -> Vec<Line> {
    let text = shell.notice.as_ref().unwrap_or(usual);
    let mut lines = composer.setter.wrapped(text, inset(screen).width.into());
    lines.truncate((screen.height / 4).into());
    lines
}

pub fn progress(composer: &mut Composer, app: &App, area: Rect) {
    let (step, steps) = app.progress_shown();
    let playing = if app.player.playing { "playing " } else { "" };
    let count = say!(
        " {playing}{step} / {steps}",
        playing = Text::styled(playing, Role::Current),
        step = step + 1,
        steps
    );
    // Room for the longest count, so that the bar keeps its length from step to step.
    let room = composer.width(&say!(" {playing}{steps} / {steps}", playing = playing, steps));
    composer.label_right(area, &count);
    let bar = Rect { width: area.width.saturating_sub(room), ..area };
    let Some(length) = usize::from(bar.width).checked_sub(1) else { return };
    let done = (step * length as u128 / (steps - 1).max(1)) as usize;
    composer.label(
        bar,
        &(Text::styled("━".repeat(done) + "●", Role::Current)
            + Text::styled("─".repeat(length - done), Role::Frame)),
    );
    composer.hit(bar, Hit::Progress);
}
