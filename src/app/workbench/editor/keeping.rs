//! Keeping the design on screen in the progress, by the rule of the shelf in `progress`.

use super::Editor;
use super::edits::EditedDesign;
use crate::app::course::progress::{Change, Journal, KeptDesign, ShelfChange};
use crate::app::keys::{Action, Direction};
use crate::app::scene::{Text, say};
use crate::app::workbench::puzzle::Puzzle;
use crate::engine::design::Design;

/// The subject of the designs that belong to no puzzle.
pub const FREE_WORKBENCH: &str = "workbench";

/// One line of edits. Undo within it changes what is kept, and undo beyond it leaves that as it is.
pub struct Work {
    /// The design that can be had again without the progress: from a file, a link, a puzzle or the explorer.
    pub start: Design,
    /// The name of the file that is being edited.
    pub file: Option<String>,
    /// Whether it began from somebody else's solution, so that it solves nothing.
    pub is_borrowed: bool,
    /// What the shelf has of it, while this window does not hold that.
    pub shelved: Option<KeptDesign>,
}

impl From<Design> for Work {
    fn from(start: Design) -> Self {
        Self { start, file: None, is_borrowed: false, shelved: None }
    }
}

#[derive(Default)]
pub struct Keeping {
    /// Whether the design has changed since the journal heard of it.
    pub is_outdated: bool,
    held: Option<KeptDesign>,
    /// An attempt at a puzzle that went to a file. It stays on the shelf too, to be there next time.
    saved_attempt: Option<Design>,
}

impl Editor {
    pub(super) fn subject(&self) -> String {
        self.puzzle.as_ref().map_or(FREE_WORKBENCH.into(), Puzzle::key)
    }

    /// The design that the workbench opens on, if nothing else is named or kept.
    pub(super) fn usual_start(&self) -> Design {
        EditedDesign::new(self.puzzle.as_ref().map_or_else(Design::blank, |own| own.start.clone()))
            .design
    }

    /// Whether the design is in no file, and differs from where its edits began.
    pub fn is_changed(&self) -> bool {
        *self.design() != self.history.work().start
            && self.keeping.saved_attempt.as_ref() != Some(self.design())
    }

    fn to_keep(&self) -> Option<KeptDesign> {
        let work = self.history.work();
        (*self.design() != work.start).then(|| KeptDesign {
            subject: self.subject(),
            text: self.design().to_string(),
            start: (work.start != self.usual_start()).then(|| work.start.to_string()),
            file: work.file.clone(),
        })
    }

    /// Tells the journal what is on screen, and whether that solves the puzzle.
    pub fn note_progress(&mut self, journal: &mut Journal) {
        if let Some(shelved) = self.history.work_mut().shelved.take() {
            journal.note(Change::Shelf(ShelfChange::TakeUp(shelved.clone())));
            self.keeping.held = Some(shelved);
        }
        if std::mem::take(&mut self.keeping.is_outdated) {
            let design = self.to_keep();
            if design != self.keeping.held {
                self.keeping.held.clone_from(&design);
                journal.note(Change::Shelf(ShelfChange::Hold(design)));
            }
        }
        if self.is_solved() && !self.history.work().is_borrowed {
            self.was_ever_solved = true;
            let (puzzle, length) = (self.subject(), self.design().length());
            if journal.record.solved.get(&puzzle).is_none_or(|&best| length < best) {
                journal.note(Change::Solved { puzzle, length });
            }
        }
    }

    /// Leaves the design on the shelf, for any window to go on with.
    pub fn release(&mut self, journal: &mut Journal) {
        self.note_progress(journal);
        if let Some(design) = self.keeping.held.take() {
            // Another window may have discarded its copy, and with it this one.
            journal.note(Change::Shelf(ShelfChange::Hold(Some(design.clone()))));
            journal.note(Change::Shelf(ShelfChange::Release));
            self.history.work_mut().shelved = Some(design);
        }
    }

    /// Takes the design off the shelf. Further edits are measured from it.
    pub(super) fn discard(&mut self, journal: &mut Journal) {
        self.note_progress(journal);
        if let Some(design) = self.keeping.held.take() {
            journal.note(Change::Shelf(ShelfChange::Hold(None)));
            journal.note(Change::Shelf(ShelfChange::Remove(design)));
        }
        self.history.work_mut().start = self.design().clone();
    }

    pub(super) fn note_saved(&mut self, journal: &mut Journal) {
        if self.puzzle.is_some() {
            self.keeping.saved_attempt = Some(self.design().clone());
        } else {
            self.discard(journal);
            self.history.work_mut().file = self.origin.as_ref().map(|own| own.base_name().into());
        }
    }

    /// Undoes or redoes, and returns what there is to say of it.
    pub(super) fn travel(&mut self, direction: Direction, journal: &mut Journal) -> Option<Text> {
        let Some(leaves_work) = self.history.leaves_work(direction) else {
            return Some(
                if direction == Direction::Back { "Nothing to undo." } else { "Nothing to redo." }
                    .into(),
            );
        };
        if leaves_work {
            self.release(journal);
        }
        let stays_kept = leaves_work && self.history.work().shelved.is_some();
        self.history.step(&mut self.draft, direction);
        self.judge();
        let key = Text::key(Action::History(direction.reversed()));
        stays_kept.then(|| say!("The design that you left stays kept. {key} goes back to it.", key))
    }
}
