//! A clock that stands still while the program does, as after Ctrl-Z or while the machine sleeps.

use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant, SystemTime};

/// A thread reads the clock this often.
const TICK: Duration = Duration::from_millis(100);
/// So a longer gap between two readings means that the program did not run.
const LONGEST_GAP: Duration = Duration::from_millis(500);

#[derive(Clone, Debug)]
pub struct Clock(Arc<Mutex<LastReading>>);

#[derive(Debug)]
struct LastReading {
    steady: Instant,
    /// On some systems only the time of day goes on while the machine sleeps.
    of_day: SystemTime,
    totals: Totals,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Totals {
    running: Duration,
    paused: Duration,
}

impl Totals {
    fn add(&mut self, steady: Duration, of_day: Duration) {
        let running = if steady > LONGEST_GAP { TICK } else { steady };
        let gap = steady.max(of_day);
        self.running += running;
        if gap > LONGEST_GAP {
            self.paused += gap - running;
        }
    }
}

impl Clock {
    pub fn start() -> Self {
        let (steady, of_day) = (Instant::now(), SystemTime::now());
        let last = Arc::new(Mutex::new(LastReading { steady, of_day, totals: Totals::default() }));
        let watched = Arc::downgrade(&last);
        std::thread::spawn(move || {
            while watched.upgrade().map(|last| Self(last).read()).is_some() {
                std::thread::sleep(TICK);
            }
        });
        Self(last)
    }

    fn read(&self) -> Totals {
        let mut last = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let (steady, of_day, mut totals) = (Instant::now(), SystemTime::now(), last.totals);
        // The time of day can be set back.
        totals.add(steady - last.steady, of_day.duration_since(last.of_day).unwrap_or_default());
        *last = LastReading { steady, of_day, totals };
        totals
    }

    /// How long the program has run since the clock started. Every deadline is such a time.
    pub fn now(&self) -> Duration {
        self.read().running
    }

    pub fn paused(&self) -> Duration {
        self.read().paused
    }

    /// `None` once it has passed.
    pub fn left_until(&self, deadline: Duration) -> Option<Duration> {
        deadline.checked_sub(self.now()).filter(|left| !left.is_zero())
    }

    pub fn sleep_until(&self, deadline: Duration) {
        while let Some(left) = self.left_until(deadline) {
            std::thread::sleep(left);
        }
    }

    /// What has come, or comes before `deadline`.
    pub fn receive<T>(&self, receiver: &Receiver<T>, deadline: Duration) -> Option<T> {
        while let Some(left) = self.left_until(deadline) {
            match receiver.recv_timeout(left) {
                Err(RecvTimeoutError::Timeout) => {}
                outcome => return outcome.ok(),
            }
        }
        receiver.try_recv().ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_long_gap_is_a_pause_on_whichever_clock_shows_it() {
        let after = |steady, of_day| {
            let mut totals = Totals::default();
            totals.add(Duration::from_millis(steady), Duration::from_millis(of_day));
            [totals.running, totals.paused].map(|total| total.as_millis())
        };
        assert_eq!(after(300, 301), [300, 0]);
        assert_eq!(after(60_000, 60_000), [100, 59_900]);
        assert_eq!(after(50, 60_000), [50, 59_950]);
    }
}
