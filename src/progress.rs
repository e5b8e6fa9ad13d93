//! What a learner has finished and tried, and how changes to it reach the one file that keeps it.
//!
//! A window never writes what it remembers. It reads the file afresh and applies its own changes, so two windows
//! lose nothing of each other's. A file that cannot be read is never written.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};

pub const LARGEST_RECORD: u64 = 16 << 20;
const FORMAT: u64 = 1;

/// Where a host keeps the record.
pub trait Keeper {
    /// `None` if there is none yet.
    fn read(&self) -> Result<Option<Vec<u8>>>;

    /// Replaces the record, whole or not at all, by what `change` makes of it, with no other window in between.
    fn update(&self, change: &mut dyn FnMut(Option<&[u8]>) -> Result<String>) -> Result<()>;
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Record {
    format: u64,
    pub lessons: BTreeSet<String>,
    /// For each puzzle, the shortest length that won.
    pub solved: BTreeMap<String, u64>,
    /// For each puzzle, and for the workbench: designs as text, the newest last. A window rewrites only its own.
    pub attempts: BTreeMap<String, Vec<String>>,
}

#[derive(Clone, Debug)]
pub enum Change {
    Finished { lesson: String },
    Solved { puzzle: String, length: u64 },
    Attempt { key: String, old: Option<String>, new: Option<String> },
}

#[derive(Deserialize)]
struct Version {
    format: u64,
}

impl Record {
    pub fn read(bytes: Option<&[u8]>) -> Result<Self> {
        let bytes = bytes.map(|bytes| bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes));
        let Some(bytes) = bytes.filter(|bytes| !bytes.trim_ascii().is_empty()) else {
            return Ok(Self::default());
        };
        let damaged = |error: serde_json::Error| {
            Error::input(
                format!("the progress file is damaged at line {}", error.line()),
                "It is left as it is; `privcomp progress --reset` sets it aside",
            )
        };
        match serde_json::from_slice::<Version>(bytes).map_err(damaged)?.format {
            FORMAT => serde_json::from_slice(bytes).map_err(damaged),
            other => Err(Error::input(
                format!("the progress file has format {other}, and this program reads {FORMAT}"),
                "It is left as it is, for a newer privcomp",
            )),
        }
    }

    fn apply(&mut self, change: &Change) {
        match change {
            Change::Finished { lesson } => drop(self.lessons.insert(lesson.clone())),
            Change::Solved { puzzle, length } => {
                let best = self.solved.entry(puzzle.clone()).or_insert(*length);
                *best = (*best).min(*length);
            }
            Change::Attempt { key, old, new } => {
                let attempts = self.attempts.entry(key.clone()).or_default();
                attempts.retain(|kept| ![old, new].iter().any(|own| own.as_ref() == Some(kept)));
                attempts.extend(new.clone());
                self.attempts.retain(|_, attempts| !attempts.is_empty());
            }
        }
    }

    fn written(&self) -> Result<String> {
        let record = Self { format: FORMAT, ..self.clone() };
        let text = serde_json::to_string_pretty(&record).expect("its keys are strings") + "\n";
        if text.len() as u64 > LARGEST_RECORD {
            return Err(Error::failure("the progress file is full"));
        }
        Ok(text)
    }
}

/// One window's view of the record.
pub struct Journal {
    pub record: Record,
    /// Why progress is not being kept.
    pub trouble: Option<Error>,
    unwritten: Vec<Change>,
    has_news: bool,
    keeper: Rc<dyn Keeper>,
}

impl Journal {
    pub fn open(keeper: Rc<dyn Keeper>) -> Self {
        let mut journal = Self {
            record: Record::default(),
            trouble: None,
            unwritten: Vec::new(),
            has_news: false,
            keeper,
        };
        journal.refresh();
        journal
    }

    /// Takes in what other windows have done.
    pub fn refresh(&mut self) {
        match self.keeper.read().and_then(|bytes| self.merged(bytes.as_deref())) {
            Ok(record) => self.record = record,
            Err(error) => self.trouble = Some(error),
        }
    }

    fn merged(&self, stored: Option<&[u8]>) -> Result<Record> {
        let mut record = Record::read(stored)?;
        self.unwritten.iter().for_each(|change| record.apply(change));
        Ok(record)
    }

    pub fn note(&mut self, change: Change) {
        self.record.apply(&change);
        self.has_news = true;
        // While writing fails, the edits of one attempt are kept as one change.
        if let Change::Attempt { key, old, new } = &change
            && let Some(Change::Attempt { key: last, new: unwritten, .. }) =
                self.unwritten.last_mut()
            && (key, old) == (last, unwritten)
        {
            unwritten.clone_from(new);
        } else {
            self.unwritten.push(change);
        }
    }

    /// Writes what was noted since the last try. Returns an error only when trouble begins.
    pub fn write(&mut self) -> Result<()> {
        if !std::mem::take(&mut self.has_news) {
            return Ok(());
        }
        let written = self.keeper.update(&mut |stored| self.merged(stored)?.written());
        if written.is_ok() {
            self.unwritten.clear();
        }
        let was_known = std::mem::replace(&mut self.trouble, written.clone().err()).is_some();
        if was_known { Ok(()) } else { written }
    }

    /// Whether all that was noted is in the file.
    pub fn is_kept(&self) -> bool {
        self.unwritten.is_empty()
    }
}

#[cfg(test)]
pub mod tests {
    use std::cell::RefCell;

    use super::*;

    /// Clones are windows on the same record.
    #[derive(Clone, Default)]
    pub struct InMemory {
        pub stored: Rc<RefCell<Option<Vec<u8>>>>,
        pub is_read_only: bool,
    }

    impl InMemory {
        pub fn holding(text: &str) -> Self {
            Self { stored: Rc::new(RefCell::new(Some(text.into()))), is_read_only: false }
        }

        pub fn record(&self) -> Record {
            Record::read(self.stored.borrow().as_deref()).unwrap()
        }
    }

    impl Keeper for InMemory {
        fn read(&self) -> Result<Option<Vec<u8>>> {
            Ok(self.stored.borrow().clone())
        }

        fn update(&self, change: &mut dyn FnMut(Option<&[u8]>) -> Result<String>) -> Result<()> {
            let changed = change(self.read()?.as_deref())?;
            if self.is_read_only {
                return Err(Error::failure("it is read-only"));
            }
            self.stored.replace(Some(changed.into()));
            Ok(())
        }
    }

    const FORMAT_1: &str = r#"{"format": 1, "lessons": ["signs"], "solved": {"coin": 3}, "attempts": {"coin": ["x"]}}"#;

    fn attempt(old: &str, new: &str) -> Change {
        Change::Attempt { key: "coin".into(), old: Some(old.into()), new: Some(new.into()) }
    }

    #[test]
    fn two_windows_on_a_file_of_format_1_lose_nothing() {
        let file = InMemory::holding(FORMAT_1);
        let [mut one, mut other] = [(); 2].map(|()| Journal::open(Rc::new(file.clone())));
        one.note(attempt("x", "one"));
        one.note(Change::Solved { puzzle: "coin".into(), length: 1 });
        other.note(attempt("x", "other"));
        other.note(Change::Solved { puzzle: "coin".into(), length: 2 });
        other.note(Change::Finished { lesson: "tree".into() });
        one.write().and(other.write()).unwrap();
        one.note(attempt("one", "one again"));
        one.write().unwrap();
        let record = file.record();
        assert_eq!(record.attempts["coin"], ["other", "one again"]);
        assert_eq!((record.solved["coin"], record.lessons.len()), (1, 2));
    }

    #[test]
    fn a_file_that_cannot_be_read_is_never_written() {
        for text in ["{\"format\": 1, \"less", "{\"format\": 2}", "[]", "{\"format\": 1, \"x\": 0}"]
        {
            let file = InMemory::holding(text);
            let mut journal = Journal::open(Rc::new(file.clone()));
            journal.note(Change::Finished { lesson: "tree".into() });
            drop(journal.write());
            assert!(journal.trouble.is_some() && !journal.is_kept());
            assert!(journal.record.lessons.contains("tree"));
            assert_eq!(file.read().unwrap().unwrap(), text.as_bytes());
        }
    }
}
