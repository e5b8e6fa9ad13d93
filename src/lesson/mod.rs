//! Lessons: pages of narration, each of which puts the explorer at one place of one instance.

mod file;
mod placeholders;

use std::path::Path;
use std::sync::LazyLock;

use crate::disk;
use crate::error::{Error, Result};
use crate::format::{listed, quoted};
use crate::instance::Settings;
use crate::walkthrough::{Place, Question, Text};

const LARGEST_FILE: u64 = 1 << 20;

pub struct Lesson {
    /// What to type after `privcomp lesson` to open it.
    pub name: String,
    pub title: String,
    /// At least one.
    pub pages: Vec<Page>,
}

pub struct Page {
    pub settings: Settings,
    pub place: Place,
    pub paragraphs: Vec<Text>,
    pub question: Option<Question>,
}

/// One lesson of the course that is compiled in.
pub struct Listed {
    pub name: &'static str,
    pub title: String,
    pub summary: String,
    text: &'static str,
}

macro_rules! course {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../assets/lessons/", $name, ".toml")))),*] };
}

pub static COURSE: LazyLock<Vec<Listed>> = LazyLock::new(|| {
    let listed = |(name, text)| {
        let (title, summary) = file::headings(text);
        Listed { name, title, summary, text }
    };
    course!["two-servers", "indices", "signs", "redundancy", "tree", "privacy", "minors", "beyond"]
        .map(listed)
        .into()
});

impl Listed {
    pub fn open(&self) -> Result<Lesson> {
        file::read(self.name, self.text.as_bytes())
    }
}

impl Lesson {
    /// A lesson of the course by its name or number, or else a file.
    pub fn open(name: &Path) -> Result<Self> {
        let text = name.to_string_lossy();
        let mut course = COURSE.iter().zip(1_usize..);
        if let Some((listed, _)) = course.find(|(listed, number)| {
            listed.name.eq_ignore_ascii_case(&text) || number.to_string() == text
        }) {
            return listed.open();
        }
        if !name.exists() {
            let names = listed(COURSE.iter().map(|listed| listed.name));
            return Err(Error::input(
                format!("{} is neither a lesson nor a file", quoted(&text)),
                format!("The lessons are {names}"),
            ));
        }
        file::read(&text, &disk::read(name, LARGEST_FILE)?)
            .map_err(|error| error.about(disk::shown(name)))
    }
}

#[cfg(test)]
mod tests;
