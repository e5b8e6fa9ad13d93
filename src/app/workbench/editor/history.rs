//! Undo and redo. They lead through the edits of one piece of work, and then on to the next piece.

use super::edits::EditedDesign;
use super::keeping::Work;
use crate::app::keys::Direction;

/// The number of edits that can be undone.
const REMEMBERED: usize = 500;

struct Version {
    draft: EditedDesign,
    /// Its place among the pieces of work.
    work: usize,
}

pub struct History {
    past: Vec<Version>,
    future: Vec<Version>,
    works: Vec<Work>,
    /// The place of the work that the draft on screen belongs to.
    current: usize,
}

impl History {
    pub fn new(work: Work) -> Self {
        Self { past: Vec::new(), future: Vec::new(), works: vec![work], current: 0 }
    }

    pub fn work(&self) -> &Work {
        &self.works[self.current]
    }

    pub fn work_mut(&mut self) -> &mut Work {
        &mut self.works[self.current]
    }

    /// Replaces `shown` by `edited`, within the same work.
    pub fn edit(&mut self, shown: &mut EditedDesign, edited: EditedDesign) {
        self.past.drain(..self.past.len().saturating_sub(REMEMBERED - 1));
        self.past.push(Version { draft: std::mem::replace(shown, edited), work: self.current });
        self.future.clear();
    }

    /// Replaces `shown` by `draft`, which belongs to another piece of work.
    pub fn begin(&mut self, shown: &mut EditedDesign, draft: EditedDesign, work: Work) {
        self.edit(shown, draft);
        self.current = self.works.len();
        self.works.push(work);
    }

    /// Whether a step in `direction` leads to another piece of work. `None` if there is no such step.
    pub fn leaves_work(&self, direction: Direction) -> Option<bool> {
        let versions = if direction == Direction::Back { &self.past } else { &self.future };
        versions.last().map(|version| version.work != self.current)
    }

    pub fn step(&mut self, shown: &mut EditedDesign, direction: Direction) {
        let (from, to) = match direction {
            Direction::Back => (&mut self.past, &mut self.future),
            Direction::Forward => (&mut self.future, &mut self.past),
        };
        if let Some(Version { draft, work }) = from.pop() {
            let work = std::mem::replace(&mut self.current, work);
            to.push(Version { draft: std::mem::replace(shown, draft), work });
        }
    }
}
