//! A log that never holds up a request, even when its terminal is stopped or its pipe is full.

use std::collections::VecDeque;
use std::sync::{Arc, Condvar, Mutex, MutexGuard};
use std::time::Duration;

use crate::engine::format::counted;

const MOST_WAITING_LINES: usize = 4096;
const UNPOISONED: &str = "nothing panics while it holds the backlog";

#[derive(Default)]
struct Backlog {
    lines: VecDeque<String>,
    /// The lines that came after those and found no room.
    dropped: u64,
    is_writing: bool,
}

impl Backlog {
    fn push(&mut self, line: String) {
        // Once one is dropped so are the next, until the gap has been reported in its place.
        if self.dropped > 0 || self.lines.len() == MOST_WAITING_LINES {
            self.dropped += 1;
        } else {
            self.lines.push_back(line);
        }
    }

    fn pop(&mut self) -> Option<String> {
        self.lines.pop_front().or_else(|| match std::mem::take(&mut self.dropped) {
            0 => None,
            count => Some(format!("the log was blocked, and lost {}", counted(count, "line"))),
        })
    }

    fn is_written(&self) -> bool {
        self.lines.is_empty() && self.dropped == 0 && !self.is_writing
    }
}

#[derive(Default)]
struct Queue {
    backlog: Mutex<Backlog>,
    changed: Condvar,
}

impl Queue {
    fn backlog(&self) -> MutexGuard<'_, Backlog> {
        self.backlog.lock().expect(UNPOISONED)
    }

    /// Waits for a line. Asking for it says that the one before has been written.
    fn next_line(&self) -> String {
        let mut backlog = self.backlog();
        loop {
            let line = backlog.pop();
            backlog.is_writing = line.is_some();
            if let Some(line) = line {
                return line;
            }
            self.changed.notify_all();
            backlog = self.changed.wait(backlog).expect(UNPOISONED);
        }
    }
}

pub struct Log(Arc<Queue>);

impl Log {
    /// `write` is called on a thread of its own, and may block.
    pub fn new(write: impl Fn(String) + Send + 'static) -> Self {
        let queue = Arc::<Queue>::default();
        let log = Self(queue.clone());
        std::thread::spawn(move || {
            loop {
                write(queue.next_line());
            }
        });
        log
    }

    pub fn record(&self, line: String) {
        self.0.backlog().push(line);
        self.0.changed.notify_all();
    }

    /// Waits until all is written, but for no longer than `patience`.
    pub fn flush(&self, patience: Duration) {
        let is_behind = |backlog: &mut Backlog| !backlog.is_written();
        drop(self.0.changed.wait_timeout_while(self.0.backlog(), patience, is_behind));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_blocked_log_keeps_the_first_lines_and_counts_the_rest() {
        // Each write blocks until the test takes its line.
        let (sender, written) = std::sync::mpsc::sync_channel(0);
        let log = Log::new(move |line| drop(sender.send(line)));
        (0..10_000).for_each(|number| log.record(number.to_string()));
        log.flush(Duration::from_millis(1));

        let mut kept = 0_u64;
        let mut line = written.recv().unwrap();
        while line.parse::<u64>().is_ok() {
            assert_eq!(line, kept.to_string());
            kept += 1;
            line = written.recv().unwrap();
        }
        assert!(kept >= MOST_WAITING_LINES as u64);
        assert!(line.ends_with(&format!("lost {}", counted(10_000 - kept, "line"))), "{line}");
        log.record("again".into());
        assert_eq!(written.recv().unwrap(), "again");
    }
}
