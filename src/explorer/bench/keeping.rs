//! Not losing work: files, attempts in the progress, and the question before leaving.

use super::edits::Draft;
use super::{Bench, Exit, Purpose, Surroundings};
use crate::design::Design;
use crate::error::{Error, Result};
use crate::explorer::input::{Code, Key};
use crate::format::quoted;
use crate::progress::{Change, Journal};
use crate::puzzle::Puzzle;
use crate::scene::{Role, Text, say};
use crate::walkthrough::Worker;

/// What progress calls the attempts that belong to no puzzle. They stay only if a window was closed on them.
const UNSAVED: &str = "workbench";
/// A larger design is not worth rewriting at every edit.
const MOST_TERMS_KEPT: usize = 5000;

/// The file that the design came from, or last went to.
pub struct Origin {
    pub name: String,
    /// What it held then, if it was there.
    pub content: Option<Vec<u8>>,
}

pub enum Question {
    SaveFirst(Exit),
    Replace { name: String, why: &'static str, then: Option<Exit> },
}

impl Question {
    pub fn text(&self) -> Text {
        let [yes, no, back] = ["y", "n", "Esc"].map(Text::key);
        match self {
            Self::SaveFirst(_) => {
                say!("*Save your changes?*  {yes} save  {no} discard  {back} stay", yes, no, back)
            }
            Self::Replace { name, why, .. } => {
                say!(
                    "*{name} {why}. Replace it?*  {yes} yes  {no} no",
                    name = quoted(name),
                    why,
                    yes,
                    no
                )
            }
        }
    }
}

impl Bench {
    /// At the learner's last attempt. Undo leads through those of other windows, back to the start.
    pub fn of_puzzle(puzzle: Puzzle, journal: &Journal, worker: &Worker) -> Self {
        let mut bench = Self::new(puzzle.start.clone(), worker);
        bench.was_ever_solved = journal.record.solved.contains_key(&puzzle.key());
        bench.has_way_back = true;
        bench.puzzle = Some(puzzle);
        if bench.resume(journal) {
            let undo = Text::key("u");
            bench.notice =
                Some(say!("This is where you left off. {undo} goes back to the start.", undo));
        }
        bench
    }

    /// An empty design, unless a window was closed on unsaved work.
    pub fn fresh(journal: &Journal, worker: &Worker) -> Self {
        let mut bench = Self::new(Design::blank(), worker);
        if bench.resume(journal) {
            let undo = Text::key("u");
            bench.notice = Some(say!("This was not saved last time. {undo} starts afresh.", undo));
        }
        bench
    }

    /// Goes on from a design that came with a link. Undo leads back, and the learner's own attempts stay.
    pub fn take_up(&mut self, design: Design) -> Result<()> {
        let draft = Draft::new(design);
        self.notice = None;
        if draft.design != *self.design() {
            self.edit(|own| {
                *own = draft;
                Ok(())
            })?;
            self.kept = None;
        }
        if self.puzzle.is_none() && self.kept.is_none() {
            // The link keeps it.
            self.saved = self.design().clone();
        }
        Ok(())
    }

    /// The design as a link should carry it: unless it is too large, or is what the link opens anyway.
    #[cfg(feature = "web")]
    pub fn for_a_link(&self) -> Option<String> {
        let opened = self.puzzle.as_ref().map_or(Design::blank(), |puzzle| puzzle.start.clone());
        (*self.design() != opened && self.is_small()).then(|| self.design().to_string())
    }

    pub fn is_small(&self) -> bool {
        self.design().terms().nth(MOST_TERMS_KEPT).is_none()
    }

    fn key(&self) -> String {
        self.puzzle.as_ref().map_or(UNSAVED.into(), Puzzle::key)
    }

    /// Whether there was an attempt. One that no longer fits its puzzle stays in the file, and is passed over.
    fn resume(&mut self, journal: &Journal) -> bool {
        for text in journal.record.attempts.get(&self.key()).into_iter().flatten() {
            let Ok(design) = Design::read(text.as_bytes()) else { continue };
            if self.puzzle.iter().all(|puzzle| puzzle.admit(&design).is_ok()) {
                self.past.push(std::mem::replace(&mut self.draft, Draft::new(design)));
                self.kept = Some(text.clone());
            }
        }
        self.judge();
        self.kept.is_some()
    }

    pub fn is_changed(&self) -> bool {
        *self.design() != self.saved
    }

    /// The design as progress should have it.
    fn attempt(&self) -> Option<String> {
        let base = self.puzzle.as_ref().map_or(&self.saved, |puzzle| &puzzle.start);
        (self.design() != base && self.is_small()).then(|| self.design().to_string())
    }

    fn keep(&mut self, attempt: Option<String>, journal: &mut Journal) {
        if attempt != self.kept {
            let old = std::mem::replace(&mut self.kept, attempt.clone());
            journal.note(Change::Attempt { key: self.key(), old, new: attempt });
        }
    }

    pub fn note_progress(&mut self, journal: &mut Journal) {
        // Undoing back to the start must not cost the attempt that redo would bring back.
        if self.future.is_empty() || self.attempt().is_some() {
            self.keep(self.attempt(), journal);
        }
        let length = self.design().length();
        let is_best = journal.record.solved.get(&self.key()).is_none_or(|&best| length < best);
        if is_best && self.is_solved() {
            self.was_ever_solved = true;
            journal.note(Change::Solved { puzzle: self.key(), length });
        }
    }

    /// `None` if there is a question to ask first.
    pub(super) fn leave(&mut self, exit: Exit, around: &mut Surroundings) -> Option<Exit> {
        if self.puzzle.is_some() {
            self.note_progress(around.journal);
            // A failure shows in the question that follows.
            drop(around.journal.write());
        }
        let is_kept = self.puzzle.is_some() && self.attempt().is_some() && around.journal.is_kept();
        if self.is_changed() && !is_kept {
            self.notice = around.journal.trouble.clone().map(Text::complaint);
            self.question = Some(Question::SaveFirst(exit));
            return None;
        }
        if self.puzzle.is_none() {
            self.keep(None, around.journal);
        }
        Some(exit)
    }

    pub(super) fn answer(&mut self, key: Key, around: &mut Surroundings) -> Result<Option<Exit>> {
        let question = self.question.take().expect("a question was asked");
        let letter = key.typed().map(|letter| letter.to_ascii_lowercase());
        match (question, letter) {
            _ if key.code == Code::Esc => Ok(None),
            // Whoever insists may go. The attempt stays in the progress.
            (Question::SaveFirst(Exit::Quit), _) if key == Key::control('c') => {
                Ok(Some(Exit::Quit))
            }
            (Question::SaveFirst(exit), Some('y')) => self.offer_to_save(Some(exit), around),
            (Question::SaveFirst(exit), Some('n')) => {
                self.saved = self.design().clone();
                Ok(self.leave(exit, around))
            }
            (Question::Replace { name, then, .. }, Some('y')) => self.write(name, then, around),
            (Question::Replace { name, then, .. }, Some('n')) => {
                self.ask(Purpose::Save(then), &name)
            }
            (question, _) => {
                self.question = Some(question);
                Ok(None)
            }
        }
    }

    pub(super) fn offer_to_save(
        &mut self,
        then: Option<Exit>,
        around: &Surroundings,
    ) -> Result<Option<Exit>> {
        let name = match &self.origin {
            Some(origin) => origin.name.clone(),
            None => around.host.storage.free_name("design", "toml"),
        };
        self.ask(Purpose::Save(then), &name)
    }

    pub(super) fn save_as(
        &mut self,
        name: &str,
        then: Option<Exit>,
        around: &mut Surroundings,
    ) -> Result<Option<Exit>> {
        let storage = &around.host.storage;
        if name.to_ascii_lowercase().ends_with(".svg") {
            if storage.is_taken(name) {
                return Err(Error::input(
                    format!("{} already exists", quoted(name)),
                    "Choose another name",
                ));
            }
            self.picture = Some(name.to_owned());
            return Ok(None);
        }
        let own = self.origin.as_ref().filter(|origin| origin.name == name);
        let why = match own.and_then(|origin| origin.content.as_ref()) {
            _ if !storage.is_taken(name) => None,
            None => Some("already exists"),
            Some(content) if !storage.holds(name, content) => Some("has changed since it was read"),
            Some(content) => content.contains(&b'#').then_some("would lose its comments"),
        };
        match why {
            Some(why) => self.question = Some(Question::Replace { name: name.into(), why, then }),
            None => return self.write(name.into(), then, around),
        }
        Ok(None)
    }

    fn write(
        &mut self,
        name: String,
        then: Option<Exit>,
        around: &mut Surroundings,
    ) -> Result<Option<Exit>> {
        let text = self.design().to_string();
        around.host.storage.save(&name, &text)?;
        self.saved = self.design().clone();
        self.notice = Some(Text::styled(format!("Saved {}.", quoted(&name)), Role::Good));
        self.origin = Some(Origin { name, content: Some(text.into()) });
        Ok(then.and_then(|exit| self.leave(exit, around)))
    }

    /// The arguments that reopen it.
    pub fn reopening_flags(&self) -> Vec<String> {
        let (command, name) = match &self.puzzle {
            Some(puzzle) => ("puzzle", Some(&puzzle.name)),
            None => ("workbench", self.origin.as_ref().map(|origin| &origin.name)),
        };
        // A name that starts with a dash would be taken for a flag.
        let word =
            |name: &String| if name.starts_with('-') { format!("./{name}") } else { name.clone() };
        std::iter::once(command.to_owned()).chain(name.map(word)).collect()
    }
}
