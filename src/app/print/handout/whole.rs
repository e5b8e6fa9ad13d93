//! The handout with every step.

use super::steps::Printer;
use crate::app::scene::{Main, Scene, Stage, Text};
use crate::app::stages::Activity;
use crate::app::stages::sums::Aside;
use crate::engine::error::{Error, Result};
use crate::engine::format::grouped;

const MOST_STEPS: u128 = 10_000;
const MOST_SLIDES: u128 = 2000;
/// Of a longer aside, only the start is printed.
const MOST_ASIDE_STEPS: u128 = 30;
const START_OF_ASIDE: u128 = 3;

fn grid_title<'a>(scene: &'a Scene) -> Option<&'a Text> {
    if let Main::Grid(grid) = &scene.main { Some(&grid.title) } else { None }
}

impl Printer<'_> {
    /// Bound has four steps for each dataset, however large the tree is, so it does not count.
    pub fn check_length(&self, stages: &[Stage]) -> Result<()> {
        let counted = stages.iter().filter(|&&stage| stage != Stage::Bound);
        let steps: u128 = counted.map(|&stage| self.walk.chapter(stage).steps()).sum();
        let most = if self.is_deck { MOST_SLIDES } else { MOST_STEPS };
        if steps <= most {
            return Ok(());
        }
        Err(Error::input(
            format!(
                "the handout would have {} steps, and the limit is {}",
                grouped(steps),
                grouped(most)
            ),
            "Choose --short, stages with --stage, or a smaller N or M",
        ))
    }

    pub fn every_step(&mut self, stage: Stage) {
        let chapter = self.walk.chapter(stage);
        for step in
            (0..chapter.steps()).filter(|&step| chapter.activity(step) != Activity::Guessing)
        {
            let scene = chapter.scene(step);
            // The number stands alone, since the Steps of SignAssign have other numbers.
            let mut section = self.narration(stage, &scene, format!("{}. ", step + 1));
            // Paper has a table that grows over many steps once, when it is complete.
            let grows = step + 1 < chapter.steps()
                && chapter.subject(step + 1).is_some()
                && grid_title(&chapter.scene(step + 1)) == grid_title(&scene);
            if self.is_deck || !grows {
                section.figure = self.excerpt_in(stage).figure(&scene);
            }
            if !grows {
                section.details = self.details(&scene, usize::MAX);
                section.details.extend(self.minors(stage, step));
            }
            self.sections.push(section);
        }
        self.whole_aside(stage);
    }

    /// The view that `c` opens at the last step of `stage`, if it has one of its own.
    fn whole_aside(&mut self, stage: Stage) {
        let walk = self.walk;
        let chapter = walk.chapter(stage);
        let sum = chapter.subject(chapter.steps() - 1).filter(|_| Aside::STAGES.contains(&stage));
        let Some((asides, aside)) =
            walk.asides.as_ref().zip(sum.and_then(|sum| walk.asides.as_ref()?.offered(stage, sum)))
        else {
            return;
        };
        let steps = asides
            .steps(aside)
            .map(|steps| if steps <= MOST_ASIDE_STEPS { steps } else { START_OF_ASIDE });
        for step in steps.into_iter().flat_map(|steps| 0..steps) {
            self.aside(stage, &asides.scene(aside, step));
        }
    }
}
