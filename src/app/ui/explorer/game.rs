//! Playing the server.

use super::App;
use crate::app::keys::{Action, Direction};
use crate::app::shell::PromptPurpose;
use crate::engine::schemes::Effort;

impl App {
    /// Whether the game had a use for `action`.
    pub fn act_in_game(&mut self, action: Action) -> bool {
        match action {
            Action::Open => self.ask(PromptPurpose::Guess, ""),
            Action::Adjust(direction) => self.next_flaw(direction),
            _ => return false,
        }
        true
    }

    /// Switches the next safeguard off, in the game and in the picture, and after the last one none.
    pub(super) fn next_flaw(&mut self, direction: Direction) {
        let choices: Vec<_> =
            std::iter::once(None).chain(self.walk.instance.flaws().map(Some)).collect();
        let at = choices
            .iter()
            .position(|&flaw| flaw == self.game.flaw)
            .expect("the game has a flaw that applies");
        self.game = self.game.with_flaw(choices[direction.cycle(at, choices.len())]);
        self.cursor = None;
    }

    /// Settles a round, and asks for the next guess straight away.
    pub fn guess(&mut self, text: &str) {
        let instance = &self.walk.instance;
        // The screen shows letters, so they come before a column that is called by one.
        if let Err(error) = instance.listing().find_letter_first(text).and_then(|guess| {
            self.game.guess(instance.observer(self.game.flaw, Effort::Glance)?, guess)
        }) {
            self.shell.complain(error);
        }
        self.ask(PromptPurpose::Guess, "");
    }
}
