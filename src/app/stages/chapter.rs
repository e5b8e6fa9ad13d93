//! What every stage is made of.

use super::Question;
use crate::app::keys::JumpSize;
use crate::app::scene::{Scene, Text};
use crate::engine::construction::SumId;

/// What a person does at a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    Watching,
    Setting,
    /// The game, whose scene also depends on the rounds played.
    Guessing,
}

/// The steps of one stage.
pub trait Chapter {
    /// At least one: a stage with nothing to do has a step that says why.
    fn steps(&self) -> u128;

    fn scene(&self, step: u128) -> Scene<'_>;

    fn activity(&self, _step: u128) -> Activity {
        Activity::Watching
    }

    /// The first step of the block or sub-block that `step` lies in, and the step after its last.
    fn section(&self, step: u128, _jump: JumpSize) -> std::ops::Range<u128> {
        step..step + 1
    }

    /// A lecture passes over a step that does not.
    fn changes_anything(&self, _step: u128) -> bool {
        true
    }

    /// `step` in one line, where the start of its note would miss the point.
    fn gist(&self, _step: u128) -> Option<Text> {
        None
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
