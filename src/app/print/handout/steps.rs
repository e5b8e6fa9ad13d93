//! One step of the walkthrough as a leaf.

use std::collections::HashSet;

use super::Length;
use crate::app::print::document::{Level, PrintBlock, Section};
use crate::app::print::figure::Excerpt;
use crate::app::print::printing::Medium;
use crate::app::scene::typeset::Typesetter;
use crate::app::scene::{Main, Panel, Scene, Stage, Text};
use crate::app::stages::Walkthrough;
use crate::app::stages::sums::minors_of;

pub struct Printer<'a> {
    pub walk: &'a Walkthrough,
    pub is_deck: bool,
    pub excerpt: Excerpt,
    pub sections: Vec<Section>,
    /// The words of the panels so far, as none is printed twice.
    printed: HashSet<String>,
}

impl<'a> Printer<'a> {
    pub fn new(walk: &'a Walkthrough, length: Length, medium: Medium) -> Self {
        let is_deck = medium == Medium::Beamer;
        let excerpt = match length {
            _ if is_deck => Excerpt::SLIDE,
            Length::Whole => Excerpt::PAPER,
            Length::Short => Excerpt::PAGE,
        };
        // With two servers a block is one vertex, and only the whole handout explains their names.
        let are_single_vertices = walk.stories.is_some() && walk.instance.size.servers() <= 2;
        let has_captions = !are_single_vertices || length == Length::Whole && !is_deck;
        Self {
            walk,
            is_deck,
            excerpt: Excerpt { has_captions, ..excerpt },
            sections: Vec::new(),
            printed: HashSet::new(),
        }
    }

    pub fn begin(&mut self, stage: Stage) {
        let heading = format!("{} {}: {}", stage.digit(), stage.title(), stage.purpose());
        self.sections.push(Section::part(heading.trim_start().to_owned()));
    }

    /// A result may have any length, and only its start is printed.
    pub fn excerpt_in(&self, stage: Stage) -> Excerpt {
        const MOST_RESULTS: u128 = 16;
        match stage {
            Stage::Result => Excerpt { most_rows: MOST_RESULTS, ..self.excerpt },
            _ => self.excerpt,
        }
    }

    /// The narration alone. For a line of the converse, the status line has the verdict.
    pub fn narration(&self, stage: Stage, scene: &Scene, lead: impl Into<Text>) -> Section {
        let mut words = PrintBlock::of_blocks(scene.note.blocks.clone());
        if stage == Stage::Bound && matches!(words.last(), Some(PrintBlock::Indented(..))) {
            words.push(PrintBlock::Indented(1, scene.status.clone()));
        }
        Section { title: lead.into() + scene.note.title.clone(), words, ..Section::default() }
    }

    /// The scene's details that its figure does not hold.
    pub fn details(&mut self, scene: &Scene, most: usize) -> Vec<Vec<PrintBlock>> {
        let in_figure = usize::from(matches!(scene.main, Main::Plot(_) | Main::Form));
        let panels =
            scene.details.iter().skip(in_figure).filter(|panel| !panel.is_for_screen_only());
        panels.take(most).filter_map(|panel| self.once(panel.clone())).collect()
    }

    fn once(&mut self, panel: Panel) -> Option<Vec<PrintBlock>> {
        let is_new = self.printed.insert(Typesetter::new(false).plain(&panel, 200));
        is_new.then(|| PrintBlock::of_panel(panel))
    }

    /// The factors of the identity at `step`, if it has one.
    pub fn minors(&mut self, stage: Stage, step: u128) -> Option<Vec<PrintBlock>> {
        let sum = self.walk.chapter(stage).subject(step).filter(|_| stage == Stage::Redundancy)?;
        self.once(minors_of(self.walk.stories.as_ref()?, sum)?)
    }

    pub fn aside(&mut self, stage: Stage, scene: &Scene) {
        let lead = if scene.note.title.to_string().starts_with("Why") { "" } else { "Why: " };
        let section = Section {
            level: Level::Aside,
            figure: self.excerpt.figure(scene),
            details: self.details(scene, usize::MAX),
            ..self.narration(stage, scene, lead)
        };
        self.sections.push(section);
    }
}
