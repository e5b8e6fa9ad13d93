//! The keys that act by themselves and can also begin a sum, as the `2` of `2a3` and the `-` of `-a3` do.
//!
//! Each acts at once. If a message's letter comes straight after, they were the start of a sum. What they did is then
//! taken back, and the sum is typed where the selection was.

use super::cursor::Cursor;
use super::keys::Mode;
use super::{Bench, Pane};
use crate::catalog::Message;
use crate::design::Design;
use crate::scene::Direction;

pub struct Lead {
    typed: String,
    cursor: Cursor,
    pane: Pane,
    /// The design before a sign nudged one of its indices.
    design: Option<Design>,
}

impl Bench {
    /// The whole start of a sum, if `typed` shows that one is being typed. `has_action` says whether its key is bound.
    pub(super) fn start_of_sum(&mut self, typed: Option<char>, has_action: bool) -> Option<String> {
        let earlier = self.lead.take();
        let is_on_table = matches!(self.mode(), Mode::Blank | Mode::Sum | Mode::Verdicts);
        let character = typed.filter(|_| is_on_table)?;
        let is_sign = "+-−".contains(character);
        let is_letter = Message::from_letter(character)
            .is_some_and(|message| message.offset() < self.design().messages.count());
        let is_times = "*·×".contains(character) && earlier.is_some();
        if !(is_sign || is_times || character.is_ascii_digit() || "($".contains(character))
            && !(is_letter && !has_action)
        {
            return None;
        }
        let mut lead = earlier.filter(|_| !is_sign).unwrap_or_else(|| Lead {
            typed: String::new(),
            cursor: self.draft.cursor,
            pane: self.pane,
            design: is_sign.then(|| self.design().clone()),
        });
        lead.typed.push(character);
        // With no term to change, a sign has nothing else to mean.
        if has_action && !(is_sign && self.mode() == Mode::Blank) {
            self.lead = Some(lead);
            return None;
        }
        if lead.design.is_some_and(|design| design != *self.design()) {
            self.history.step(&mut self.draft, Direction::Back);
            self.judge();
        }
        self.draft.cursor = lead.cursor;
        self.pane = lead.pane;
        Some(lead.typed)
    }
}
