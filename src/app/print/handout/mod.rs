//! The narrated walkthrough or a lesson as a document, from the same scenes as the screen.

mod lesson;
mod short;
mod steps;
mod whole;

pub use lesson::{PrintedPage, asking, of_lesson};

use super::document::{Document, PrintBlock};
use super::printing::Medium;
use crate::app::instance::{Instance, Settings};
use crate::app::scene::notation::field_name;
use crate::app::scene::{Role, Stage, Text, say};
use crate::app::stages::Walkthrough;
use crate::engine::bounds::Citation;
use crate::engine::catalog::DataKind;
use crate::engine::error::Result;
use steps::Printer;

const MARKS: &str = "In a table, ▶ is the step's own sum, ◆ what it is made from, ✗ a sum that is dropped, and ↺ one \
    that you have rebuilt.";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Length {
    /// Every step.
    Whole,
    /// A few steps of each stage.
    Short,
}

/// What a reader needs to know of the tables.
pub fn conventions() -> PrintBlock {
    let boxed = Text::styled("boxed", Role::Changed);
    PrintBlock::Paragraph(
        Text::from(MARKS) + say!(" What is lit or highlighted is {boxed}.", boxed),
    )
}

/// Paper leaves the program behind, so it names its source itself.
fn reference() -> PrintBlock {
    PrintBlock::Paragraph(say!(
        "The paper behind these pages is Hua Sun and Syed A. Jafar, “The Capacity of Private Computation”, \
         arXiv:{number}.",
        number = Citation::PRIVATE_COMPUTATION.arxiv
    ))
}

/// `pc, N = 2, K = 2, M = 4, F₇`.
pub fn summary(instance: &Instance) -> String {
    let field = instance.listing().field();
    instance.summary().replace(&field.to_string(), &field_name(field))
}

/// The command that opens the explorer on `settings`.
pub fn command(settings: &Settings) -> String {
    Settings::command(&settings.flags())
}

/// The handout of a walkthrough. It has only `stages`, unless that list is empty.
pub fn of_walk(
    walk: &Walkthrough,
    stages: &[String],
    length: Length,
    medium: Medium,
) -> Result<Document> {
    // Random symbols are not worth a part of a short handout, and Decode has shown that they are right.
    let lists_result =
        length == Length::Whole || walk.instance.listing().content != DataKind::Elements;
    let stages: Vec<_> = match stages {
        [] => walk.stages().filter(|&stage| stage != Stage::Result || lists_result).collect(),
        chosen => chosen.iter().map(|name| walk.stage(name)).collect::<Result<_>>()?,
    };
    let mut printer = Printer::new(walk, length, medium);
    if length == Length::Whole {
        printer.check_length(&stages)?;
    }
    for stage in stages {
        printer.begin(stage);
        match length {
            Length::Whole => printer.every_step(stage),
            Length::Short => printer.highlights(stage),
        }
    }
    let preface = vec![
        reference(),
        PrintBlock::Paragraph(
            format!("{}. To see the same on screen:", summary(&walk.instance)).into(),
        ),
        PrintBlock::Command(command(&walk.instance.settings)),
        conventions(),
    ];
    let title = if length == Length::Whole {
        "Private computation, step by step"
    } else {
        "Private computation in brief"
    };
    Ok(Document { title: title.into(), preface, sections: printer.sections })
}
