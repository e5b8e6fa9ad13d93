//! Where everything goes on the screen: a function of the state and the size. Input and drawing both read it.
//!
//! ```text
//! title and instance
//! stages
//! ╭ table ────────╮╭ note ─────╮      on a narrow screen the note goes below
//! │               │╭ details ──╮      the table, and `d` opens the details
//! status
//! progress
//! hints or prompt
//! ```

mod bars;
mod body;
mod composer;
mod entry;
mod form;
mod grid;
mod help;
mod hints;
mod page;
mod plot;
mod screen;

pub use screen::{Curve, Hit, ScreenLayout, Stroke};

use ratatui::layout::{Constraint, Layout, Rect, Size};

use super::App;
use super::app::Page;
use crate::scene::say;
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
    let scene = app.scene();
    let status = bars::status(&mut composer, app, &scene, area);
    let heights = [1, 1, 0, status.len() as u16, 1, 1]
        .map(|height| if height == 0 { Constraint::Fill(1) } else { Constraint::Length(height) });
    let [title, stages, body, status_area, progress, last] = Layout::vertical(heights).areas(area);
    bars::title(&mut composer, app, title);
    bars::stages(&mut composer, app, stages);
    match app.layers.last().filter(|layer| !matches!(layer.page, Page::Aside { .. })) {
        Some(layer) => page::layer(&mut composer, app, layer, &scene, body),
        None => body::place(&mut composer, app, &scene, body),
    }
    composer.lines(composer::inset(status_area), &status);
    bars::progress(&mut composer, app, composer::inset(progress));
    hints::place(&mut composer, app, &scene, composer::inset(last));
    composer.layout
}
