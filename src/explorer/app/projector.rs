//! Lecturing: the table alone, and a presentation clicker.

use super::{App, Page, Purpose};
use crate::explorer::keymap::Action;
use crate::walkthrough::JumpSize;

impl App {
    pub fn toggle_projector(&mut self) {
        self.is_projecting ^= true;
        self.layers.retain(|layer| !matches!(layer.page, Page::Welcome));
    }

    /// A clicker has only PageDown and PageUp. A page that lies open keeps them, to scroll.
    pub fn for_a_clicker(&self, action: Action) -> Action {
        let is_lecture = self.is_projecting || self.on_track().is_some();
        let is_reading = self.top_page().is_some_and(|page| !matches!(page, Page::Aside { .. }));
        let is_typing =
            self.prompt.as_ref().is_some_and(|prompt| !matches!(prompt.purpose, Purpose::Answer));
        match action {
            Action::Page(direction) if is_lecture && !is_reading && !is_typing => {
                Action::Advance(JumpSize::Step, direction)
            }
            _ => action,
        }
    }
}
