//! Lessons: pages of narration, each of which puts the explorer at one place of one instance.

mod file;
mod placeholders;

use std::sync::LazyLock;

use crate::error::Result;
use crate::instance::Settings;
use crate::scene::{Place, Text};
use crate::walkthrough::Question;

pub const LARGEST_FILE: u64 = 1 << 20;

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
    /// The lesson in a file that is called `name`.
    pub fn read(name: &str, bytes: &[u8]) -> Result<Self> {
        file::read(name, bytes)
    }
}

#[cfg(test)]
mod tests;
