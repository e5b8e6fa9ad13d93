//! A frame as the page's script takes it: rows of text, in stretches of one style.

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use crate::explorer::Inks;

/// The classes of `page.css`.
const CLASSES: [(Modifier, &str); 5] = [
    (Modifier::BOLD, "bold"),
    (Modifier::DIM, "dim"),
    (Modifier::UNDERLINED, "underlined"),
    (Modifier::REVERSED, "reversed"),
    (Modifier::CROSSED_OUT, "crossed"),
];

#[derive(Serialize)]
pub struct Frame {
    pub rows: Vec<Vec<Stretch>>,
    /// Stands in place of the rows, unless it is empty.
    pub message: String,
    pub caret: Option<[u16; 2]>,
    /// The milliseconds from one step to the next, while playing.
    pub tick: Option<u128>,
    colours: Colours,
}

#[derive(Serialize)]
struct Colours {
    ink: &'static str,
    paper: &'static str,
    scheme: &'static str,
}

/// Either ASCII or one symbol again and again, so that all its glyphs are equally wide.
#[derive(Serialize)]
pub struct Stretch {
    text: String,
    cells: usize,
    ink: &'static str,
    classes: String,
}

impl Frame {
    pub fn of_message(message: String, inks: Inks) -> Self {
        let scheme = if inks.is_dark { "dark" } else { "light" };
        let colours = Colours { ink: inks.of(Color::Reset), paper: inks.paper(), scheme };
        Self { rows: Vec::new(), message, caret: None, tick: None, colours }
    }

    pub fn of_buffer(buffer: &Buffer, inks: Inks) -> Self {
        let rows = buffer.content.chunks(buffer.area.width.max(1).into());
        Self {
            rows: rows.map(|row| stretches(row, inks)).collect(),
            ..Self::of_message(String::new(), inks)
        }
    }
}

fn stretches(row: &[Cell], inks: Inks) -> Vec<Stretch> {
    let width = |cell: &Cell| cell.symbol().width().max(1);
    // The cell after a wide character is covered by it.
    let starts = std::iter::successors(Some(0), |&at| Some(at + width(row.get(at)?)));
    let mut cells: Vec<_> = starts.map_while(|at| row.get(at)).collect();
    while cells.pop_if(|cell| **cell == Cell::EMPTY).is_some() {}
    let are_alike = |left: &&Cell, right: &&Cell| {
        let [x, y] = [left, right].map(|cell| cell.symbol());
        (left.fg, left.modifier) == (right.fg, right.modifier)
            && (x.is_ascii() && y.is_ascii() || x == y && x.chars().count() == 1)
    };
    let stretch = |run: &[&Cell]| {
        let classes = CLASSES.iter().filter(|(modifier, _)| run[0].modifier.contains(*modifier));
        Stretch {
            text: run.iter().map(|cell| cell.symbol()).collect(),
            cells: run.len() * width(run[0]),
            ink: inks.of(run[0].fg),
            classes: classes.map(|(_, class)| *class).collect::<Vec<_>>().join(" "),
        }
    };
    cells.chunk_by(are_alike).map(stretch).collect()
}
