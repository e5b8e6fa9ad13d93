//! The workbench: a design under the keys, with verdicts that follow every edit.

mod acting;
mod cursor;
mod edits;
mod keeping;
pub mod keys;
mod knobs;
mod notes;
mod table;
mod typing;

pub use keeping::{Origin, Question};
pub use typing::Purpose;

use std::sync::Arc;

use tui_input::Input;

use super::Host;
use crate::design::{Budget, Design, Verdicts};
use crate::error::Result;
use crate::progress::Journal;
use crate::puzzle::Puzzle;
use crate::scene::{Direction, Panel, Text};
use crate::walkthrough::{Memo, Worker};
use crate::witness::{Judged, Verdict};
use cursor::Cursor;
use edits::Draft;
use keys::Mode;

/// What the workbench asks of the explorer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Explorer,
    Puzzles,
    Puzzle(usize),
    Lessons,
    Quit,
    Redraw,
    Suspend,
}

/// What stands beside the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    /// The puzzle's task, or how to begin.
    Guide,
    Witness(Verdict),
    /// With the selected one.
    Settings(usize),
}

/// A page that covers the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cover {
    Help,
    Glossary,
    Note,
    Solution,
    /// With its seed.
    Run(u64),
}

pub struct Bench {
    draft: Draft,
    /// What undo and redo go to.
    past: Vec<Draft>,
    future: Vec<Draft>,
    pub puzzle: Option<Puzzle>,
    /// How often a hint was asked for.
    hints: usize,
    was_ever_solved: bool,
    pub origin: Option<Origin>,
    /// Leaving with any other design would lose work.
    saved: Design,
    /// This window's attempt, as progress has it.
    kept: Option<String>,
    /// Whether Esc leads back to the explorer.
    pub has_way_back: bool,
    pub pane: Pane,
    /// Whether the keys act on the row of verdicts.
    on_verdicts: bool,
    /// Where the selection was before a witness took it, while nothing has been changed since.
    before_witness: Option<Cursor>,
    pub cover: Option<Cover>,
    /// The cover's first line on screen.
    pub top: usize,
    runs: u64,
    pub prompt: Option<(Purpose, Input)>,
    pub question: Option<Question>,
    /// The file that the screen is to be saved as.
    pub picture: Option<String>,
    /// Stands in the status line until the next key.
    pub notice: Option<Text>,
    worker: Worker,
    /// Unless they could be had at once, the worker is asked.
    quick_verdicts: Option<Arc<Verdicts>>,
    slow_verdicts: Memo<(), Result<Arc<Verdicts>>>,
    trials: Memo<(usize, u64), Panel>,
}

/// What the workbench may use of the explorer round it.
pub struct Surroundings<'a> {
    pub host: &'a Host,
    pub journal: &'a mut Journal,
    /// How far the cover can scroll.
    pub last_top: usize,
    pub page_height: usize,
}

impl Bench {
    pub fn new(design: Design, worker: &Worker) -> Self {
        let draft = Draft::new(design);
        let mut bench = Self {
            saved: draft.design.clone(),
            draft,
            past: Vec::new(),
            future: Vec::new(),
            puzzle: None,
            hints: 0,
            was_ever_solved: false,
            origin: None,
            kept: None,
            has_way_back: false,
            pane: Pane::Guide,
            on_verdicts: false,
            before_witness: None,
            cover: None,
            top: 0,
            runs: 0,
            prompt: None,
            question: None,
            picture: None,
            notice: None,
            worker: worker.clone(),
            quick_verdicts: None,
            slow_verdicts: Memo::new(worker),
            trials: Memo::new(worker),
        };
        bench.judge();
        bench
    }

    pub fn design(&self) -> &Design {
        &self.draft.design
    }

    pub fn select_table(&mut self, table: usize) {
        self.draft.cursor.table = table;
    }

    fn judge(&mut self) {
        self.before_witness = None;
        let quick = Verdicts::new(self.design(), 1, Budget::FRAME).ok();
        self.quick_verdicts = quick.filter(Verdicts::are_complete).map(Arc::new);
        self.slow_verdicts = Memo::new(&self.worker);
        self.trials = Memo::new(&self.worker);
    }

    /// `None` while they are being worked out.
    pub fn verdicts(&self) -> Option<Result<Arc<Verdicts>>> {
        self.quick_verdicts.clone().map(Ok).or_else(|| {
            let design = self.design().clone();
            let judge = move || Verdicts::new(&design, 1, Budget::FULL).map(Arc::new);
            self.slow_verdicts.get((), false, judge)
        })
    }

    fn with_verdicts<T>(&self, read: impl FnOnce(Judged) -> T) -> Option<T> {
        let verdicts = self.verdicts()?.ok()?;
        Some(read(Judged { design: self.design(), verdicts: &verdicts }))
    }

    pub fn is_solved(&self) -> bool {
        self.puzzle.as_ref().is_some_and(|puzzle| {
            self.with_verdicts(|judged| puzzle.goal.is_met(judged.verdicts)) == Some(true)
        })
    }

    /// Makes a change that can be undone, unless it fails or is against the rules.
    fn edit(&mut self, change: impl FnOnce(&mut Draft) -> Result<()>) -> Result<()> {
        const REMEMBERED: usize = 500;
        let mut draft = self.draft.clone();
        change(&mut draft)?;
        draft.design.check()?;
        self.puzzle.iter().try_for_each(|puzzle| puzzle.admit(&draft.design))?;
        draft.cursor = draft.cursor.within(&draft.design);
        if draft.design != self.draft.design {
            let was_solved = self.is_solved();
            self.past.drain(..self.past.len().saturating_sub(REMEMBERED - 1));
            self.past.push(std::mem::replace(&mut self.draft, draft));
            self.future.clear();
            self.judge();
            if self.is_solved() && !was_solved {
                self.show(Pane::Guide);
            }
        } else {
            self.draft.cursor = draft.cursor;
        }
        Ok(())
    }

    fn travel(&mut self, direction: Direction) {
        let (from, to, word) = match direction {
            Direction::Back => (&mut self.past, &mut self.future, "Nothing to undo."),
            Direction::Forward => (&mut self.future, &mut self.past, "Nothing to redo."),
        };
        match from.pop() {
            Some(draft) => to.push(std::mem::replace(&mut self.draft, draft)),
            None => self.notice = Some(word.into()),
        }
        self.judge();
    }

    fn show(&mut self, pane: Pane) {
        if pane == Pane::Guide {
            self.draft.cursor = self.before_witness.take().unwrap_or(self.draft.cursor);
        }
        self.pane = pane;
        self.on_verdicts = false;
    }

    pub fn is_asking(&self) -> bool {
        self.prompt.is_some() || self.question.is_some()
    }

    pub fn mode(&self) -> Mode {
        match self.pane {
            _ if self.prompt.is_some() => Mode::Typing,
            _ if self.cover.is_some() => Mode::Reading,
            Pane::Settings(_) => Mode::Settings,
            Pane::Witness(_) if self.on_verdicts => Mode::Verdicts,
            _ if self.draft.cursor.sum(self.design()).is_some() => Mode::Sum,
            _ => Mode::Blank,
        }
    }
}
