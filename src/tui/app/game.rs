//! Playing the server.

use super::{App, Purpose};
use crate::privacy::Flaw;
use crate::scheme::Message;
use crate::tui::keymap::Action;

impl App {
    /// Whether the game had a use for `action`.
    pub(super) fn act_in_game(&mut self, action: Action) -> bool {
        match action {
            Action::Open => self.ask(Purpose::Guess, ""),
            Action::Adjust(direction) => {
                let choices: Vec<_> = std::iter::once(None)
                    .chain(Flaw::all_for(&self.walk.instance).into_iter().map(Some))
                    .collect();
                let at = choices.iter().position(|&flaw| flaw == self.game.flaw).unwrap_or(0);
                (self.game, self.cursor) =
                    (self.game.with_flaw(choices[direction.cycle(at, choices.len())]), None);
            }
            _ => return false,
        }
        true
    }

    /// Settles a round, and asks for the next guess straight away.
    pub(super) fn guess(&mut self, text: &str) {
        let instance = &self.walk.instance;
        // The screen shows letters, so they come before a column that is called by one.
        if let Err(error) = Message::lettered(text, instance.shape.messages())
            .map_or_else(|| instance.listing().find(text), Ok)
            .and_then(|guess| self.game.guess(instance, guess))
        {
            self.complain(error);
        }
        self.ask(Purpose::Guess, "");
    }
}
