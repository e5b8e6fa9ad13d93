//! The keys that act by themselves and can also begin a sum, as the `2` of `2a3` and the `-` of `-a3` do.
//!
//! Each acts at once. If a message's letter comes straight after, they were the start of a sum. What they did is then
//! taken back, and the sum is typed where the selection was.

use super::cursor::Cursor;
use super::{Editor, Pane};
use crate::app::keys::{Action, Direction, Mode};
use crate::app::shell::{PromptPurpose, Shell};
use crate::engine::catalog::Message;
use crate::engine::design::Design;

pub struct Lead {
    typed: String,
    cursor: Cursor,
    pane: Pane,
    /// The design before a sign nudged one of its indices.
    design: Option<Design>,
}

impl Editor {
    /// Opens the prompt if `typed` shows that a sum is being typed, and says whether it did. `action` is that of its key.
    pub fn begin_sum(
        &mut self,
        typed: Option<char>,
        action: Option<Action>,
        shell: &mut Shell,
    ) -> bool {
        let Some(start) = self.start_of_sum(typed, action) else { return false };
        self.on_verdicts = false;
        shell.notice = None;
        shell.ask(PromptPurpose::Sum, &start);
        true
    }

    fn start_of_sum(&mut self, typed: Option<char>, action: Option<Action>) -> Option<String> {
        let has_action = action.is_some();
        let earlier = self.lead.take();
        let is_on_table = matches!(self.mode(), Mode::Blank | Mode::Sum | Mode::Verdicts);
        let character = typed.filter(|_| is_on_table)?;
        let is_sign = "+-−".contains(character);
        let is_letter = Message::from_letter(character)
            .is_some_and(|message| message.offset() < self.design().messages.count());
        let is_times = "*·×".contains(character) && earlier.is_some();
        let is_prefix =
            is_sign || is_times || character.is_ascii_digit() || "($".contains(character);
        if !is_prefix && (has_action || !is_letter) {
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
