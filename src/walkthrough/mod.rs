//! From an instance and a place to what should be shown and said. There is no terminal code here.
//!
//! A scene is a function of those two alone. Nothing is recorded or replayed, so stepping back and
//! jumping cost the same as stepping forward, in an instance of any size.

mod background;
mod coded;
mod goto;
pub mod lab;
mod masked;
pub mod notation;
mod place;
mod question;
pub mod rate;
mod scene;
mod setup;
pub mod sums;
mod text;

use std::sync::Arc;

pub use background::{Memo, Worker};
pub use goto::Destination;
pub use place::{Place, Stage};
pub use question::{Expected, Hidden, Judgement, Question};
pub use scene::{
    Block, Cell, Grid, Main, Mark, Panel, Plot, Row, Scene, Series, Spot, Strip, Table, gauge,
};
pub use text::{Link, Role, Span, TIE, Text};
pub(crate) use text::{say, texts};

use crate::error::{Error, Result};
use crate::instance::{Cost, Instance};
use crate::scheme::{Family, SumId};
use sums::Live;

/// How far one jump goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grain {
    Step,
    SubBlock,
    Block,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Back,
}

impl Direction {
    /// The place after or before `at` among `count`, going round at the ends.
    pub fn cycle(self, at: usize, count: usize) -> usize {
        (at as isize + self.sign()).rem_euclid(count as isize) as usize
    }

    pub fn sign(self) -> isize {
        if self == Self::Forward { 1 } else { -1 }
    }
}

/// The steps of one stage.
pub trait Chapter {
    /// At least one: a stage with nothing to do has a step that says why.
    fn steps(&self) -> u128;

    fn scene(&self, step: u128) -> Scene<'_>;

    /// The first step of the block or sub-block that `step` lies in, and the step after its last.
    fn section(&self, step: u128, _grain: Grain) -> std::ops::Range<u128> {
        step..step + 1
    }

    /// Whether any step has a question.
    fn asks(&self) -> bool {
        false
    }

    /// What a learner could be asked to work out at `step`.
    fn question(&self, _step: u128) -> Option<Question> {
        None
    }

    /// The step that a person may call `name`.
    fn named_step(&self, _name: &str) -> Option<u128> {
        None
    }

    /// The sum that `step` is about.
    fn subject(&self, _step: u128) -> Option<SumId> {
        None
    }

    /// The step that is about `sum`, or else the nearest. Where a stage passes over the sums more
    /// than once, the one in the same pass as `from`.
    fn step_for(&self, _sum: SumId, _from: u128) -> Option<u128> {
        None
    }
}

/// The symbols, over all messages, that are drawn from a source and coded in an instant.
const SOURCE_SYMBOLS: u64 = 72_000;

/// The stages between Setup and Rate, which differ from one family of schemes to the next.
struct Middle {
    chapters: Vec<(Stage, Box<dyn Chapter>)>,
    /// The scheme's main idea on this instance's own numbers, for the first screen.
    preview: Panel,
    /// For a source, as measured on the run that is shown.
    cost: Cost,
    live: Option<Arc<Live>>,
}

/// The whole walkthrough of one instance.
pub struct Walk {
    pub instance: Arc<Instance>,
    pub cost: Cost,
    /// For the schemes whose sums have stories.
    pub live: Option<Arc<Live>>,
    chapters: Vec<(Stage, Box<dyn Chapter>)>,
}

impl Walk {
    pub fn new(instance: Instance, worker: &Worker) -> Result<Self> {
        let drawn = SOURCE_SYMBOLS / instance.shape.messages() as u64;
        let instance = Arc::new(instance.shortened(drawn)?);
        let Middle { mut chapters, preview, cost, live } = match instance.scheme.family() {
            Family::Sums => sums::middle(&instance, worker)?,
            Family::Masked => masked::middle(&instance)?,
            Family::Coded => coded::middle(&instance, worker)?,
        };
        chapters
            .push((Stage::Rate, Box::new(rate::Rate::new(instance.clone(), cost, live.clone()))));
        chapters.push((Stage::Privacy, Box::new(lab::Lab::new(instance.clone(), worker)?)));
        let ahead = chapters.iter().map(|(stage, _)| *stage).collect();
        chapters.insert(
            0,
            (
                Stage::Setup,
                Box::new(setup::Setup { instance: instance.clone(), preview, cost, ahead }),
            ),
        );
        Ok(Self { instance, cost, live, chapters })
    }

    /// Whether `place` is the guessing game, whose scene also depends on the rounds played.
    pub fn is_game(&self, place: Place) -> bool {
        self.clamp(place) == self.clamp(Place { stage: Stage::Privacy, step: Place::LAST })
    }

    pub fn stages(&self) -> impl Iterator<Item = Stage> + '_ {
        self.chapters.iter().map(|(stage, _)| *stage)
    }

    /// Where `stage` stands in the list, or the one that takes its place under this scheme.
    fn position(&self, stage: Stage) -> usize {
        self.stages()
            .position(|other| other.number() >= stage.number())
            .unwrap_or(self.chapters.len() - 1)
    }

    pub fn chapter(&self, stage: Stage) -> &dyn Chapter {
        &*self.chapters[self.position(stage)].1
    }

    /// The nearest place that exists.
    pub fn clamp(&self, place: Place) -> Place {
        let (stage, chapter) = &self.chapters[self.position(place.stage)];
        Place { stage: *stage, step: place.step.min(chapter.steps() - 1) }
    }

    /// The stage that a person names. A digit means whichever stage has it under this scheme.
    pub fn stage(&self, name: &str) -> Result<Stage> {
        let numbered = self.stages().find(|stage| stage.number().to_string() == name);
        Ok(self.check(Place::start_of(numbered.map_or_else(|| name.parse(), Ok)?))?.stage)
    }

    /// `place`, which a person asked for, if it exists.
    pub fn check(&self, place: Place) -> Result<Place> {
        let found = self.clamp(place);
        if found.stage != place.stage {
            let stages =
                crate::format::listed(self.stages().map(|stage| stage.title().to_lowercase()));
            let cause =
                format!("the scheme {} has no stage {}", self.instance.scheme, place.stage.title());
            return Err(Error::input(cause, format!("Its stages are {stages}")));
        }
        if found.step != place.step && place.step != Place::LAST {
            let cause = format!("{} has no step {}", found.stage.title(), place.step + 1);
            return Err(Error::input(cause, format!("Choose from 1 to {}", found.step + 1)));
        }
        Ok(found)
    }

    pub fn scene(&self, place: Place) -> Scene<'_> {
        let place = self.clamp(place);
        self.chapter(place.stage).scene(place.step)
    }

    pub fn neighbour(&self, stage: Stage, direction: Direction) -> Option<Stage> {
        Some(self.chapters.get(self.position(stage).checked_add_signed(direction.sign())?)?.0)
    }

    /// One jump on or back, into the neighbouring stage if need be. `None` at either end.
    pub fn advance(&self, place: Place, grain: Grain, direction: Direction) -> Option<Place> {
        let place = self.clamp(place);
        let section = |place: Place| match grain {
            Grain::Step => place.step..place.step + 1,
            _ => self.chapter(place.stage).section(place.step, grain),
        };
        match direction {
            Direction::Forward => match section(place).end {
                step if step < self.chapter(place.stage).steps() => Some(Place { step, ..place }),
                _ => self.neighbour(place.stage, direction).map(Place::start_of),
            },
            Direction::Back => {
                let before = match place.step.checked_sub(1) {
                    Some(step) => Place { step, ..place },
                    None => self.clamp(Place {
                        stage: self.neighbour(place.stage, direction)?,
                        step: Place::LAST,
                    }),
                };
                Some(Place { step: section(before).start, ..before })
            }
        }
    }
}

#[cfg(test)]
pub mod tests;
