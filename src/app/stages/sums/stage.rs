//! A stage that takes one sum at each step.

use std::ops::Range;

use super::visit_order::VisitOrder;
use super::{TreeParties, table};
use crate::app::keys::JumpSize;
use crate::app::scene::{Panel, Scene, Text};
use crate::app::stages::{Chapter, Question};
use crate::engine::construction::SumId;

pub trait SumStage {
    fn visits(&self) -> &VisitOrder;

    fn scene_at(&self, step: u128, sum: SumId) -> Scene<'_>;

    /// What to say if the sequence is empty.
    fn idle_note(&self) -> Panel {
        Panel::default()
    }

    fn asks(&self) -> bool {
        false
    }

    fn changes_at(&self, _step: u128, _sum: SumId) -> bool {
        true
    }

    fn gist_at(&self, _sum: SumId) -> Option<Text> {
        None
    }

    fn question_at(&self, _step: u128, _sum: SumId) -> Option<Question> {
        None
    }

    fn parties(&self) -> &TreeParties;
}

impl<T: SumStage> Chapter for T {
    fn steps(&self) -> u128 {
        self.visits().steps().max(1)
    }

    fn scene(&self, step: u128) -> Scene<'_> {
        match self.visits().at(step) {
            Some(sum) => self.scene_at(step, sum),
            None => table::idle_scene(self.parties(), self.idle_note()),
        }
    }

    fn section(&self, step: u128, jump: JumpSize) -> Range<u128> {
        self.visits().section(step, jump).unwrap_or(step..step + 1)
    }

    fn asks(&self) -> bool {
        SumStage::asks(self)
    }

    fn changes_anything(&self, step: u128) -> bool {
        self.visits().at(step).is_none_or(|sum| self.changes_at(step, sum))
    }

    fn gist(&self, step: u128) -> Option<Text> {
        self.gist_at(self.visits().at(step)?)
    }

    fn question(&self, step: u128) -> Option<Question> {
        self.question_at(step, self.visits().at(step)?)
    }

    fn subject(&self, step: u128) -> Option<SumId> {
        self.visits().at(step)
    }

    fn step_for(&self, sum: SumId, from: u128) -> Option<u128> {
        self.visits().nearest(sum, from)
    }
}
