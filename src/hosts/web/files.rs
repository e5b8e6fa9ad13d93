//! The files that were baked into the page, or dropped on it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use serde::Deserialize;

use crate::app::data::{Allowance, decode};
use crate::app::shell::Extra;
use crate::engine::catalog::Files;
use crate::engine::error::{Error, Result};
use crate::engine::format::{bytes, printable};
use crate::hosts::launch::Inputs;

/// A file is read on the page's own thread.
pub const LARGEST: u64 = 8 << 20;
const LARGEST_UNPACKED: u64 = 64 << 20;

#[derive(Default)]
pub struct PageFiles {
    contents: BTreeMap<String, Rc<[u8]>>,
    pub extras: Vec<Extra>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FileKind {
    Lesson,
    Puzzle,
    Design,
    Table,
}

#[derive(Deserialize)]
struct Titled {
    title: String,
}

fn text(content: &[u8]) -> Option<String> {
    decode(content, None, &mut Vec::new()).ok().map(String::from)
}

impl FileKind {
    /// Tells a file's kind by the lines that start its sections, so that a file with a mistake in it still gets its own
    /// reader's error.
    fn of(name: &str, content: &[u8]) -> Self {
        let text = text(content).unwrap_or_default();
        let starts = |marks: &[&str]| {
            let mut lines =
                text.split(['\n', '\r']).map(|line| line.replace(char::is_whitespace, ""));
            lines.any(|line| marks.iter().any(|mark| line.starts_with(mark)))
        };
        match () {
            () if !name.to_ascii_lowercase().ends_with(".toml") && !starts(&["format="]) => {
                Self::Table
            }
            () if starts(&["[[page]]", "page="]) => Self::Lesson,
            () if starts(&["[start", "[[start", "start=", "[[solution"]) => Self::Puzzle,
            () => Self::Design,
        }
    }

    /// What comes before the file's name in the arguments that open it.
    pub fn argument(self) -> &'static str {
        match self {
            Self::Lesson => "lesson",
            Self::Puzzle => "puzzle",
            Self::Design => "workbench",
            Self::Table => "--table",
        }
    }
}

impl PageFiles {
    /// Returns the name that it goes by, which no parser takes for a flag.
    pub fn add(&mut self, name: &str, content: &[u8]) -> (String, FileKind) {
        let name = if name.starts_with('-') { format!("./{name}") } else { name.to_owned() };
        let name = printable(&name);
        let kind = FileKind::of(&name, content);
        self.contents.insert(name.clone(), content.into());
        (name, kind)
    }

    pub fn bake(&mut self, name: &str, content: &[u8]) {
        let (name, kind @ (FileKind::Lesson | FileKind::Puzzle)) = self.add(name, content) else {
            return;
        };
        // One whose title cannot be read is listed by its name, and says what is wrong when it is opened.
        let titled = text(content).and_then(|text| toml::from_str::<Titled>(&text).ok());
        let title = titled.map_or(name.clone(), |titled| titled.title);
        self.extras.push(Extra {
            is_puzzle: kind == FileKind::Puzzle,
            name,
            title,
            content: content.into(),
        });
    }
}

impl Inputs for PageFiles {
    /// A name with an extension may be that of a file that is yet to be dropped, and reading it says so.
    fn is_absent(&self, path: &Path) -> bool {
        path.extension().is_none() && !self.contents.contains_key(&*path.to_string_lossy())
    }

    fn read_with<T>(
        &self,
        path: &Path,
        limit: u64,
        read: impl FnOnce(&[u8]) -> Result<T>,
    ) -> Result<T> {
        let name = printable(&path.to_string_lossy());
        let limit = limit.min(LARGEST);
        match self.contents.get(&name) {
            None => {
                Err(Error::input(format!("the page does not have {name}"), "Drop that file here"))
            }
            Some(content) if content.len() as u64 > limit => Err(Error::input(
                format!("{name} is larger than the limit of {}", bytes(limit)),
                "Use a smaller file",
            )),
            Some(content) => read(content).map_err(|error| error.about(name)),
        }
    }

    fn allowance(&self) -> Allowance {
        Allowance { largest: LARGEST_UNPACKED, ..Allowance::default() }
    }

    fn files(&self, _: &[PathBuf]) -> Result<Arc<dyn Files>> {
        Err(Error::input(
            "the page takes no files of bytes",
            "Use a table, or privcomp in a terminal",
        ))
    }
}
