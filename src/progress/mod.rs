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
pub mod tests;
