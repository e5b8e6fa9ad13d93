//! Stepping on by the clock.

use std::time::Duration;

use crate::app::keys::Direction;
use crate::app::scene::{Text, say};

const MILLISECONDS: [u64; 7] = [5000, 3000, 1500, 800, 400, 150, 40];

pub struct Player {
    pub playing: bool,
    speed: usize,
}

impl Default for Player {
    fn default() -> Self {
        Self { playing: false, speed: 2 }
    }
}

impl Player {
    /// The time from one step to the next, while playing.
    pub fn interval(&self) -> Option<Duration> {
        self.playing.then(|| Duration::from_millis(MILLISECONDS[self.speed]))
    }

    /// Returns words for the new speed.
    pub fn change_speed(&mut self, direction: Direction) -> Text {
        self.speed = self.speed.saturating_add_signed(direction.sign()).min(MILLISECONDS.len() - 1);
        say!(
            "Playing takes {seconds} seconds a step.",
            seconds = (MILLISECONDS[self.speed] as f64 / 1000.0).to_string()
        )
    }
}
