//! Lessons: pages of narration, each of which puts the explorer at one place of one instance.

mod changes;
mod file;
mod glossary;
mod placeholders;
mod questions;
mod schema;
mod source;
mod staging;

pub use changes::{Unset, Variation};
#[cfg(test)]
pub use glossary::TERMS;
pub use glossary::glossary;
pub use questions::Task;
pub use staging::{Part, Staging};

use std::sync::LazyLock;

use crate::app::course::progress::fingerprint;
use crate::app::instance::Settings;
use crate::app::scene::{Panel, Place, Role, Scene, Text};
use crate::app::stages::{Question, Walkthrough};
use crate::engine::error::Result;

pub const LARGEST_FILE: u64 = 1 << 20;

pub struct Lesson {
    /// What to type after `privcomp lesson` to open it.
    pub name: String,
    pub title: String,
    /// At least one.
    pub pages: Vec<Page>,
    /// The file, to be read again for other instances.
    text: String,
}

pub struct Page {
    pub settings: Settings,
    pub place: Place,
    pub title: Option<Text>,
    /// If there are none, the step's own note speaks.
    pub paragraphs: Vec<Text>,
    pub question: Option<Question>,
    pub task: Task,
    pub staging: Staging,
}

impl Page {
    pub fn asks(&self) -> bool {
        self.question.is_some() || self.task.open.is_some()
    }

    /// What a key says of its question.
    pub fn answer(&self) -> Option<Text> {
        let solution = || self.task.open.as_ref()?.solution.clone();
        self.question.as_ref().map(|question| question.expected.written()).or_else(solution)
    }

    /// `scene` as this page shows it. `untitled` heads the narration of a page without a title.
    pub fn narrated<'a>(
        &'a self,
        scene: Scene<'a>,
        walk: &'a Walkthrough,
        untitled: Text,
    ) -> Scene<'a> {
        let mut scene = self.staging.applied(scene, walk);
        let open =
            self.task.open.iter().map(|open| open.prompt.clone().with_default_role(Role::Strong));
        let asking = |note| {
            open.fold(note, |note: Panel, prompt| {
                note.item(Text::styled("? ", Role::Current), prompt)
            })
        };
        if self.paragraphs.is_empty() && self.title.is_none() {
            return Scene { note: asking(scene.note), ..scene };
        }
        let title = self.title.clone().unwrap_or(untitled);
        let narration = self.paragraphs.iter().cloned().fold(Panel::new(title), Panel::text);
        let own = std::mem::replace(&mut scene.note, asking(narration));
        if self.staging.shows(Part::Note) {
            scene.details.insert(0, own);
        }
        scene
    }
}

/// One lesson of the course that is compiled in.
pub struct ListedLesson {
    pub name: &'static str,
    pub title: String,
    pub summary: String,
    text: &'static str,
}

macro_rules! course {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../../../assets/lessons/", $name, ".toml")))),*] };
}

pub static COURSE: LazyLock<Vec<ListedLesson>> = LazyLock::new(|| {
    let listed = |(name, text)| {
        let (title, summary) = file::headings(text);
        ListedLesson { name, title, summary, text }
    };
    course![
        "two-servers",
        "indices",
        "redundancy",
        "privacy",
        "signs",
        "tree",
        "bound",
        "minors",
        "beyond",
        "robust"
    ]
    .map(listed)
    .into()
});

impl ListedLesson {
    pub fn open(&self) -> Result<Lesson> {
        file::read(self.name, self.text.as_bytes(), None)
    }
}

impl Lesson {
    /// The lesson in a file that is called `name`.
    pub fn read(name: &str, bytes: &[u8]) -> Result<Self> {
        file::read(name, bytes, None)
    }

    /// What progress knows its score by. A lesson that is rewritten starts with a new one.
    pub fn key(&self) -> String {
        format!("{} {}", self.title, fingerprint(&self.text))
    }

    /// This lesson, read again with its pages on other instances.
    pub fn varied(&self, variation: Variation) -> Result<Self> {
        file::read(&self.name, self.text.as_bytes(), Some(variation))
    }
}

#[cfg(test)]
mod tests;
