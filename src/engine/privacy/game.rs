//! The player is the server, and guesses θ beside a guesser who makes the best possible use of the view.

use rand::RngExt;

use crate::engine::catalog::Message;
use crate::engine::error::Result;
use crate::engine::protocol::{Flaw, View};
use crate::engine::random::RandomStream;
use crate::engine::schemes::Observer;

/// The score of a player who sees one server's query and guesses θ, beside that of the best possible guesser.
#[derive(Clone, Debug, Default)]
pub struct Game {
    pub flaw: Option<Flaw>,
    pub rounds: u32,
    pub player_wins: u32,
    pub best_wins: u32,
    pub last: Option<GuessResult>,
    /// Rounds played under other flaws, so that no query is dealt twice.
    earlier: u32,
}

/// How one round of the [`Game`] came out.
#[derive(Clone, Debug)]
pub struct GuessResult {
    pub theta: Message,
    pub guess: Message,
    pub best_guess: Message,
    /// The values of θ that could have made the view.
    pub possible: Vec<Message>,
}

impl Game {
    /// A new score, for another flaw.
    pub fn with_flaw(&self, flaw: Option<Flaw>) -> Self {
        Self { flaw, earlier: self.earlier + self.rounds, ..Self::default() }
    }

    /// A fresh computation of a uniform θ, as the first server or pair sees it.
    fn deal(&self, observer: Observer) -> (Message, View) {
        let round = observer.randomness.derived(1 << 32 | u64::from(self.earlier + self.rounds));
        let messages = observer.problem.size.messages();
        let theta = Message::at(round.rng(RandomStream::Data).random_range(0..messages));
        (theta, observer.first_view(theta, round.derived(0)))
    }

    /// The view of the round that is being played. `observer` has the game's flaw.
    pub fn view(&self, observer: Observer) -> View {
        self.deal(observer).1
    }

    /// Scores the player's `guess` and the best guesser's, and goes on to the next round.
    pub fn guess(&mut self, observer: Observer, guess: Message) -> Result<()> {
        observer.coverage()?;
        let (theta, view) = self.deal(observer);
        // The best guesser has only the view. It plays the user for each θ, and keeps those that match.
        let matches = |&other: &Message| observer.could_come_from(&view, other);
        let possible: Vec<_> = observer.problem.listing.all().filter(matches).collect();
        // All that match are equally likely, so taking turns among them is as good as anything.
        let turn = self.rounds as usize % observer.problem.size.messages();
        let best_guess =
            *possible.iter().cycle().nth(turn).expect("θ itself could have made the view");
        self.rounds += 1;
        self.player_wins += u32::from(guess == theta);
        self.best_wins += u32::from(best_guess == theta);
        self.last = Some(GuessResult { theta, guess, best_guess, possible });
        Ok(())
    }
}
