//! A lesson as a worksheet, or as slides.

use super::{conventions, reference};
use crate::app::course::lesson::{Lesson, Page};
use crate::app::jobs::Worker;
use crate::app::print::document::{Document, Level, PrintBlock, Section};
use crate::app::print::figure::Excerpt;
use crate::app::print::printing::Medium;
use crate::app::scene::{Main, Panel, Role, Scene, Text};
use crate::app::stages::{Activity, Walkthrough};
use crate::engine::error::Result;

/// A page of a lesson, with the answer to its question hidden.
pub struct PrintedPage<'a> {
    pub title: Option<Text>,
    pub words: Vec<PrintBlock>,
    /// The page's scene. Where its note speaks at all, that is among the words.
    pub scene: Scene<'a>,
}

impl<'a> PrintedPage<'a> {
    /// `None` for the game, which paper cannot play.
    pub fn new(page: &'a Page, walk: &'a Walkthrough) -> Option<Self> {
        if walk.activity(page.place) == Activity::Guessing && page.paragraphs.is_empty() {
            return None;
        }
        let scene = match page.staging.aside.zip(walk.asides.as_ref()) {
            Some(((aside, step), asides)) => asides.scene(aside, step),
            None => walk.scene(page.place),
        };
        // These are printed as their first detail.
        let first_detail = scene.details.first().cloned();
        let mut scene = page.staging.applied(scene, walk);
        // The step's own note holds the answer to a question about that step.
        let speaks_itself = page.paragraphs.is_empty()
            && !page.question.as_ref().is_some_and(|question| question.is_about_the_step());
        let title = page.title.clone().or(speaks_itself.then(|| scene.note.title.clone()));
        let narration = match speaks_itself {
            true => scene.note.clone(),
            false => page.paragraphs.iter().cloned().fold(Panel::default(), Panel::text),
        };
        if let Some(question) = &page.question {
            scene = question.conceal(scene, Panel::default());
        }
        if matches!(scene.main, Main::Plot(_) | Main::Form) {
            scene.details = first_detail.into_iter().collect();
        }
        Some(Self { title, words: PrintBlock::of_blocks(narration.blocks), scene })
    }
}

/// The question of `page` after `lead`, and its choices.
pub fn asking(page: &Page, lead: Text) -> Vec<PrintBlock> {
    let open = page.task.open.as_ref().map(|open| &open.prompt);
    let Some(prompt) = page.question.as_ref().map(|question| &question.prompt).or(open) else {
        return Vec::new();
    };
    let choices = page.question.iter().flat_map(|question| question.expected.offered()).zip(1..);
    let mut elements = PrintBlock::of_blocks(Panel::default().item(lead, prompt.clone()).blocks);
    elements
        .extend(choices.map(|(choice, number)| {
            PrintBlock::Indented(1, format!("({number}) {choice}").into())
        }));
    elements
}

pub fn of_lesson(lesson: &Lesson, medium: Medium) -> Result<Document> {
    let is_deck = medium == Medium::Beamer;
    let excerpt = if is_deck { Excerpt::SLIDE } else { Excerpt::PAPER };
    let mut sections = Vec::new();
    let mut answers = Vec::new();
    for (page, number) in lesson.pages.iter().zip(1..) {
        let walk = Walkthrough::new(page.settings.build()?, &Worker::default())?;
        let Some(PrintedPage { title, mut words, scene }) = PrintedPage::new(page, &walk) else {
            continue;
        };
        words.extend(asking(page, Text::styled("Question. ", Role::Strong)));
        let answer = page.explained_answer();
        answers.extend(answer.clone().map(|answer| (format!("Page {number}").into(), answer)));
        sections.push(Section {
            level: Level::Part,
            title: Text::from(format!("Page {number}"))
                + title.map_or(Text::default(), |title| Text::from(": ") + title),
            words,
            figure: excerpt.figure(&scene),
            answer,
            ..Section::default()
        });
    }
    if !answers.is_empty() && !is_deck {
        let words = PrintBlock::of_blocks(Panel::default().facts(answers).blocks);
        sections.push(Section { words, starts_page: true, ..Section::part("Answers") });
    }
    Ok(Document {
        title: lesson.title.clone().into(),
        preface: vec![reference(), conventions()],
        sections,
    })
}
