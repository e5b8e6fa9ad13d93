//! Draws the app. It is a function of the state and the size, and changes neither.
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
mod entry;
mod form;
mod grid;
mod help;
mod hints;
mod page;
mod painter;
mod plot;

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Position, Rect, Size};

use super::App;
use crate::walkthrough::{Link, Spot, Stage, say};
use painter::Painter;

const SMALLEST: Size = Size::new(40, 14);

/// Where things ended up, for the input that depends on it.
#[derive(Default)]
pub struct Geometry {
    hits: Vec<(Rect, Hit)>,
    pub page: PageGeometry,
    /// Where the next character will be typed, for the host to put its cursor there.
    pub caret: Option<Position>,
}

#[derive(Default)]
pub struct PageGeometry {
    /// The furthest that the page can scroll.
    pub last_top: usize,
    /// Which of its links are on screen, counted in reading order.
    pub links_shown: Range<usize>,
    pub selected: Option<Link>,
}

#[derive(Clone, Copy, Debug)]
pub enum Hit {
    Stage(Stage),
    Progress,
    FormItem(usize),
    Cell(Spot, Option<Link>),
    Link(Link),
}

impl Geometry {
    pub fn hit_at(&self, position: Position) -> Option<(Rect, Hit)> {
        self.hits.iter().rev().find(|(area, _)| area.contains(position)).copied()
    }
}

/// The geometry of the frame that would be drawn now.
pub fn measure(app: &App) -> Geometry {
    draw(app, &mut Buffer::empty(app.size.into()))
}

pub fn draw(app: &App, buffer: &mut Buffer) -> Geometry {
    app.worker.forget_waiting();
    let area = buffer.area;
    let mut painter = Painter::new(buffer, app.look);
    if area.width < SMALLEST.width || area.height < SMALLEST.height {
        let plea = say!(
            "Too small: privcomp needs {size}. q quits.",
            size = format!("{}×{}", SMALLEST.width, SMALLEST.height)
        );
        let lines = painter.setter.wrapped(&plea, area.width.into());
        painter.lines(area, &lines);
        return painter.finish();
    }
    let scene = app.scene();
    let status = bars::status(&mut painter, app, &scene, area);
    let heights = [1, 1, 0, status.len() as u16, 1, 1]
        .map(|height| if height == 0 { Constraint::Fill(1) } else { Constraint::Length(height) });
    let [title, stages, body, status_area, progress, last] = Layout::vertical(heights).areas(area);
    bars::title(&mut painter, app, title);
    bars::stages(&mut painter, app, stages);
    match app.layers.last() {
        Some(layer) => page::layer(&mut painter, app, layer, &scene, body),
        None => body::draw(&mut painter, app, &scene, body),
    }
    painter.lines(painter::inset(status_area), &status);
    bars::progress(&mut painter, app, painter::inset(progress));
    hints::draw(&mut painter, app, &scene, painter::inset(last));
    painter.finish()
}
