//! Pages that open over the screen.

use super::Shell;
use crate::app::keys::input::{Code, Key};
use crate::app::scene::Link;
use crate::app::stages::sums::{Aside, Outline};
use crate::engine::format::is_unprintable;

#[derive(Clone, Debug)]
pub enum Overlay {
    Welcome,
    Help,
    /// With what has been typed to search it.
    Glossary(String),
    /// All the text of the screen beneath, at full size.
    Details,
    Lessons,
    Puzzles,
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

    /// Whether the glossary is open, and had a use for `key`.
    pub fn search_glossary(&mut self, key: Key) -> bool {
        const LONGEST_SEARCH: usize = 30;
        let Some(Layer { overlay: Overlay::Glossary(search), reader }) = self.layers.last_mut()
        else {
            return false;
        };
        match (key.typed(), key.code) {
            (Some('/'), _) => return false,
            (Some(character), _) => search.extend(
                Some(character)
                    .filter(|_| search.len() < LONGEST_SEARCH && !is_unprintable(character)),
            ),
            (_, Code::Backspace) => _ = search.pop(),
            _ => return false,
        }
        *reader = ScrollState::default();
        true
    }
}
