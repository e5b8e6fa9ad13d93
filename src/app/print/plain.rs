//! A document as plain text.

use super::document::{Document, PrintBlock};
use super::tabular::{Tabular, TabularCell, TabularRow, TabularStyle};
use crate::app::scene::typeset::Typesetter;
use crate::app::scene::{Block, Mark, Panel, Table};

const WIDTH: usize = 100;

pub fn document(document: Document) -> String {
    let mut panel = document.preface.into_iter().fold(Panel::default().text(document.title), with);
    for section in document.sections {
        panel = panel.heading(section.title.clone());
        panel = section.into_elements().fold(panel, with);
    }
    Typesetter::new(false).plain(&panel, WIDTH)
}

fn with(panel: Panel, element: PrintBlock) -> Panel {
    match element {
        PrintBlock::Paragraph(text) | PrintBlock::Heading(text) => panel.then(text),
        PrintBlock::Indented(depth, text) => panel.item("  ".repeat(depth), text),
        PrintBlock::Table(table) => with_table(panel, table),
        PrintBlock::Command(command) => panel.item("  ", command),
        PrintBlock::Picture(picture) => panel.gap().with(Block::Picture(picture)),
        PrintBlock::Plot(_) | PrintBlock::WritingSpace(_) => panel,
    }
}

fn with_table(panel: Panel, table: Tabular) -> Panel {
    let cell = |TabularCell { mark, text }| {
        if mark == Mark::None { text } else { mark.text() + " " + text }
    };
    let rows =
        table.lines.map(|line: TabularRow| line.entries.into_iter().map(cell).collect()).collect();
    let numbers_from =
        if let TabularStyle::Open { numbers_from: first } = table.style { first } else { None };
    let titled = if table.title.is_empty() { panel } else { panel.then(table.title) };
    let panel = titled.with(Block::Table(Table { header: table.head, rows, numbers_from }));
    if table.legend.is_empty() { panel } else { panel.text(table.legend) }
}
