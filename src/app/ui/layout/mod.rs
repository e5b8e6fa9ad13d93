//! Where everything goes on the screen: a function of the state and the size. Input and drawing both read it.
//!
//! ```text
//! title and instance
//! stages
//!        the picture                  where there is room to spare
//! ╭ table ────────╮╭ note ─────╮      on a narrow screen the note goes below
//! ╭ map ──────────╮╭ details ──╮      the table, and `z` opens the details
//! status
//! progress
//! hints or prompt
//! ```

mod bars;
mod body;
mod composer;
mod entry;
mod figure;
mod form;
mod grid;
mod help;
mod hints;
mod overview;
mod page;
mod panel;
mod picture;
mod plot;
mod projector;
mod room;
mod screen;
mod workbench;

pub use screen::{Curve, Hit, ScreenLayout, Stroke};

use ratatui::layout::{Constraint, Layout, Rect, Size};

use super::App;
use crate::app::course::lesson::Part;
use crate::app::scene::{Main, say};
use crate::app::shell::Overlay;
use composer::Composer;

const SMALLEST: Size = Size::new(40, 14);

pub fn arrange(app: &App, size: Size) -> ScreenLayout {
    let area = Rect::from(size);
    let mut composer = Composer::new(app.look.ascii);
    if area.width < SMALLEST.width || area.height < SMALLEST.height {
        let plea = say!(
            "Too small: privcomp needs {size}. q quits.",
            size = format!("{}×{}", SMALLEST.width, SMALLEST.height)
        );
        let lines = composer.setter.wrapped(&plea, area.width.into());
        composer.lines(area, &lines);
        return composer.layout;
    }
    if let Some(open) = &app.editor {
        workbench::place(&mut composer, app, open, area);
        return composer.layout;
    }
    let scene = app.scene();
    let is_reading = app.shell.overlay().is_some_and(|page| !matches!(page, Overlay::Aside { .. }));
    if app.is_projecting && !is_reading && !matches!(scene.main, Main::Picture(_)) {
        projector::place(&mut composer, app, scene, area);
        return composer.layout;
    }
    let sheet = room::sheet(area);
    let status = bars::status(&mut composer, app, &scene, sheet);
    let is_welcoming = app.is_welcoming();
    let has_stages = app.shows(Part::Settings);
    let lines = |count: usize| Constraint::Length(count as u16);
    let foot = |count| lines(if is_welcoming { 0 } else { count });
    let heights = [
        lines(1),
        lines(has_stages.into()),
        Constraint::Fill(1),
        // The picture has a tally of its own, and needs the line more.
        foot(if status.iter().all(Vec::is_empty) && matches!(scene.main, Main::Picture(_)) {
            0
        } else {
            status.len()
        }),
        foot(1),
        lines(1),
    ];
    let [title, stages, body, status_area, progress, last] = Layout::vertical(heights).areas(sheet);
    bars::title(&mut composer, app, title);
    if let Some(stop) = app.tour_stop() {
        picture::phases(&mut composer, app, stop, stages);
    } else if has_stages {
        bars::stages(&mut composer, app, stages);
    }
    match app.shell.layers.last().filter(|layer| !matches!(layer.overlay, Overlay::Aside { .. })) {
        Some(_) if is_welcoming => picture::first_screen(&mut composer, app, body),
        Some(layer) => page::layer(&mut composer, app, layer, &scene, body),
        None if let Main::Picture(drawn) = &scene.main => {
            picture::place(&mut composer, app, drawn, &scene.note, body)
        }
        None => body::place(&mut composer, app, &scene, room::widened(body, area)),
    }
    if !is_welcoming {
        composer.lines(composer::inset(status_area), &status);
        bars::progress(&mut composer, app, composer::inset(progress));
    }
    hints::place(&mut composer, app, &scene, composer::inset(last));
    composer.layout
}
