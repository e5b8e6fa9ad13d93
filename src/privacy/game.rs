//! The player is the server, and guesses θ beside a guesser who makes the best possible use of the view.

use rand::RngExt;

use super::{Flaw, Observer, Scope, View};
use crate::error::Result;
use crate::instance::Instance;
use crate::random::Purpose;
use crate::scheme::{Message, MessageSet};

#[derive(Clone, Copy, Debug, Default)]
pub struct Game {
    pub flaw: Option<Flaw>,
    pub rounds: u32,
    pub player_wins: u32,
    pub best_wins: u32,
    pub last: Option<Verdict>,
    /// Rounds played under other flaws, so that no query is dealt twice.
    earlier: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Verdict {
    pub theta: Message,
    pub guess: Message,
    pub best_guess: Message,
    /// The values of θ that could have made the view.
    pub possible: MessageSet,
}

impl Game {
    /// A new score, for another flaw.
    pub fn with_flaw(self, flaw: Option<Flaw>) -> Self {
        Self { flaw, earlier: self.earlier + self.rounds, ..Self::default() }
    }

    fn observer<'a>(&self, instance: &'a Instance) -> Observer<'a> {
        let flaw = self.flaw.filter(|flaw| flaw.check(instance).is_ok());
        Observer::new(instance, flaw, Scope::for_screen(instance))
    }

    /// A fresh computation of `theta`, or of a uniform one, as the first server or pair sees it.
    fn deal(&self, instance: &Instance, theta: Option<Message>) -> Result<(Message, View)> {
        let round = instance.randomness.derived(1 << 32 | u64::from(self.earlier + self.rounds));
        let randomness = round.derived(theta.map_or(0, |theta| theta.number() as u64));
        let theta = theta.unwrap_or_else(|| {
            Message::at(round.rng(Purpose::Data).random_range(0..instance.shape.messages()))
        });
        Ok((theta, self.observer(instance).first_view(theta, &randomness)?))
    }

    pub fn view(&self, instance: &Instance) -> Result<View> {
        Ok(self.deal(instance, None)?.1)
    }

    pub fn guess(&mut self, instance: &Instance, guess: Message) -> Result<()> {
        let ((theta, view), observer) = (self.deal(instance, None)?, self.observer(instance));
        // The best guesser has only the view. It plays the user for each θ, and keeps those that match.
        let mut possible = MessageSet::EMPTY;
        for candidate in instance.shape.all().iter() {
            if observer
                .admits(&observer.form(candidate, &self.deal(instance, Some(candidate))?.1), &view)
            {
                possible = possible.with(candidate);
            }
        }
        // All that match are equally likely, so taking turns among them is as good as anything.
        let best_guess = possible
            .iter()
            .cycle()
            .nth(self.rounds as usize % instance.shape.messages())
            .unwrap_or(Message::FIRST);
        self.rounds += 1;
        self.player_wins += u32::from(guess == theta);
        self.best_wins += u32::from(best_guess == theta);
        self.last = Some(Verdict { theta, guess, best_guess, possible });
        Ok(())
    }
}
