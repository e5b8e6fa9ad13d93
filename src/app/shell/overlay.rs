//! Pages that open over the screen.

use super::{Inquiry, Shell};
use crate::app::keys::input::{Code, Key};
use crate::app::scene::Link;
use crate::app::stages::sums::{Aside, Outline};
use crate::engine::format::is_unprintable;

#[derive(Clone, Debug)]
pub enum Overlay {
    Welcome,
    Help,
    Menu,
    Inquiry(Box<Inquiry>),
    /// With what has been typed to search it.
    Glossary(String),
    /// All the text of the screen beneath, at full size.
    Details,
    Lessons,
    Puzzles,
    Gallery,
    Story(Link),
    Tree(Outline),
    Aside {
        aside: Aside,
        step: u128,
    },
    /// A puzzle's solutions, beside the learner's design.
    Solution,
    /// The design, run on random numbers.
    Run {
        seed: u64,
    },
}

impl Overlay {
    /// Whether it lists things to open: the lessons, the puzzles or the gallery.
    pub fn is_catalogue(&self) -> bool {
        matches!(self, Self::Lessons | Self::Puzzles | Self::Gallery)
    }

    /// Whether it is a list to pick from, which opens over the explorer and the workbench alike.
    pub fn is_shared_list(&self) -> bool {
        matches!(self, Self::Menu | Self::Inquiry(_))
    }
}

#[derive(Clone, Debug)]
pub struct Layer {
    pub overlay: Overlay,
    pub reader: ScrollState,
}

/// How far a page has been read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ScrollState {
    /// The first line on screen.
    pub top: usize,
    /// The picked link, counted in reading order.
    pub link: Option<usize>,
}

impl Shell {
    pub fn overlay(&self) -> Option<&Overlay> {
        self.layers.last().map(|layer| &layer.overlay)
    }

    pub fn open(&mut self, overlay: Overlay) {
        self.layers.push(Layer { overlay, reader: ScrollState::default() });
    }

    /// Opens `overlay`, or closes it if one of its kind is on top.
    pub fn toggle(&mut self, overlay: Overlay) {
        let kind = std::mem::discriminant(&overlay);
        if self.layers.pop_if(|top| std::mem::discriminant(&top.overlay) == kind).is_none() {
            self.open(overlay);
        }
    }

    /// What has been typed to search the glossary, if that is on top.
    pub fn search(&self) -> Option<&str> {
        if let Some(Overlay::Glossary(search)) = self.overlay() { Some(search) } else { None }
    }

    /// Whether the glossary is open, and had a use for `key`.
    pub fn search_glossary(&mut self, key: Key) -> bool {
        let Some(mut search) = self.search().filter(|_| edits_search(key)).map(String::from) else {
            return false;
        };
        match key.typed() {
            Some(character) => search.push(character),
            None => _ = search.pop(),
        }
        self.search_for(&search);
        true
    }

    /// Does nothing unless the glossary is on top.
    pub fn search_for(&mut self, text: &str) {
        const LONGEST_SEARCH: usize = 30;
        if let Some(Layer { overlay: Overlay::Glossary(search), reader }) = self.layers.last_mut() {
            let printable = text.chars().filter(|&character| !is_unprintable(character));
            *search = printable.take(LONGEST_SEARCH).collect();
            *reader = ScrollState::default();
        }
    }
}

/// The glossary's own key closes it, and so is never part of a search.
pub fn edits_search(key: Key) -> bool {
    key.code == Code::Backspace || key.typed().is_some_and(|character| character != '/')
}

/// The first entries of the menu, in their order.
pub enum MenuEntry {
    Tour,
    Lessons,
    BackToLesson,
}
