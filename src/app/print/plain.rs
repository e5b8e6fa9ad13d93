//! A document as plain text.

use super::document::{Document, Element};
use super::tabular::{Entry, Line, Style, Tabular};
use crate::app::scene::typeset::Typesetter;
use crate::app::scene::{Block, Mark, Panel, Table};

const WIDTH: usize = 100;

pub fn document(document: Document) -> String {
    let mut panel = document.preface.into_iter().fold(Panel::default().text(document.title), with);
    for leaf in document.leaves {
        panel = panel.heading(leaf.title.clone());
        panel = leaf.into_elements().fold(panel, with);
    }
    Typesetter::new(false).plain(&panel, WIDTH)
}

fn with(panel: Panel, element: Element) -> Panel {
    match element {
        Element::Paragraph(text) | Element::Heading(text) => panel.then(text),
        Element::Indented(depth, text) => panel.item("  ".repeat(depth), text),
        Element::Table(table) => with_table(panel, table),
        Element::Command(command) => panel.item("  ", command),
        Element::Plot(_) | Element::Room(_) => panel,
    }
}

fn with_table(panel: Panel, table: Tabular) -> Panel {
    let cell =
        |Entry { mark, text }| if mark == Mark::None { text } else { mark.text() + " " + text };
    let rows = table.lines.map(|line: Line| line.entries.into_iter().map(cell).collect()).collect();
    let numbers_from = if let Style::Open(first) = table.style { first } else { None };
    let titled = if table.title.is_empty() { panel } else { panel.then(table.title) };
    let panel = titled.with(Block::Table(Table { header: table.head, rows, numbers_from }));
    if table.legend.is_empty() { panel } else { panel.text(table.legend) }
}
