//! Cuts a terminal's bytes into events, in whatever pieces they arrive. It has no clock: the reader
//! asks how long to wait for more, and says when that time has passed.
//!
//! The parsers of crossterm, termina and terminput take two ESC bytes for one key, wait for ever
//! after Alt-[, and do not know the keypad.

use std::time::Duration;

use super::sequences::{self, ESC};
use crate::app::keys::input::{Code, Event, Key};
use crate::app::shell::editing;

/// The wait after bytes that may be a whole key: longer than a slow link's gaps, and too short to be felt.
const BRIEF_WAIT: Duration = Duration::from_millis(100);
/// The wait after bytes that no key sends alone, so that the rest must be on its way.
const LONG_WAIT: Duration = Duration::from_secs(2);
const PASTE_START: &[u8] = b"[200~";
const PASTE_END: &[u8] = b"\x1b[201~";

/// Turns the bytes that a terminal sends into keys, pastes and moves of the mouse.
#[derive(Default)]
pub struct InputDecoder {
    state: State,
    /// Whether an ESC came right before the one that `state` began with. That is how rxvt and iTerm2 add Alt to an arrow.
    holds_esc: bool,
}

#[derive(Default)]
enum State {
    #[default]
    Idle,
    /// After ESC, which is a key, or Alt, or the start of a sequence.
    Escape {
        ended_a_read: bool,
    },
    /// After an ESC that was taken for the key. If a sequence follows after all, it is still not
    /// run as letters. That costs nothing, as `[` and `O` have no use once Esc has closed an entry.
    AfterEsc,
    /// The bytes after ESC, from `[` or `O` on.
    Sequence(Vec<u8>),
    /// The first bytes of a character in UTF-8.
    Character {
        bytes: Vec<u8>,
        prefix: KeyPrefix,
    },
    Paste(Vec<u8>),
}

/// What stood before a character.
#[derive(Clone, Copy)]
enum KeyPrefix {
    Nothing,
    Alt,
    /// An ESC in an earlier read: more likely Esc and a quick finger than half of a key with Alt.
    EscOrAlt,
}

impl InputDecoder {
    /// Takes the bytes of one read.
    pub fn feed(&mut self, bytes: &[u8]) -> Vec<Event> {
        let mut events = Vec::new();
        for &byte in bytes {
            self.take(byte, &mut events);
        }
        if let State::Escape { ended_a_read } = &mut self.state {
            *ended_a_read = true;
        }
        events
    }

    fn take(&mut self, byte: u8, events: &mut Vec<Event>) {
        if byte == ESC && matches!(self.state, State::Escape { ended_a_read: false }) {
            events.extend(std::mem::replace(&mut self.holds_esc, true).then(esc));
            return;
        }
        let start = events.len();
        self.state = std::mem::take(&mut self.state).next(byte, events);
        if !matches!(self.state, State::Sequence(_)) && std::mem::take(&mut self.holds_esc) {
            match &mut events[start..] {
                [Event::Key(key)] if takes_alt_as_esc(*key) => key.alt = true,
                _ => events.insert(start, esc()),
            }
        }
    }

    /// How long to wait for more before [`Self::give_up`]. `None` if nothing is unfinished.
    pub fn patience(&self) -> Option<Duration> {
        match &self.state {
            State::Idle | State::AfterEsc => None,
            State::Escape { .. } => Some(BRIEF_WAIT),
            // Alt-[ or Alt-Shift-O
            State::Sequence(bytes) if bytes.len() == 1 => Some(BRIEF_WAIT),
            State::Sequence(_) | State::Character { .. } | State::Paste(_) => Some(LONG_WAIT),
        }
    }

    /// Settles what is unfinished, so that it cannot swallow the next key.
    pub fn give_up(&mut self) -> Vec<Event> {
        let held = std::mem::take(&mut self.holds_esc).then(esc);
        let unfinished = match std::mem::take(&mut self.state) {
            State::Escape { .. } => {
                self.state = State::AfterEsc;
                Some(esc())
            }
            State::Paste(bytes) => Some(pasted(&bytes)),
            _ => None,
        };
        held.into_iter().chain(unfinished).collect()
    }
}

impl State {
    fn next(self, byte: u8, events: &mut Vec<Event>) -> Self {
        match (self, byte) {
            (Self::Paste(bytes), _) => Self::in_paste(bytes, byte, events),
            (Self::Sequence(bytes), _) => Self::in_sequence(bytes, byte, events),
            (Self::Escape { .. } | Self::AfterEsc, b'[' | b'O') => Self::Sequence(vec![byte]),
            (Self::Escape { .. }, ESC) => {
                events.push(esc());
                Self::Escape { ended_a_read: false }
            }
            (_, ESC) => Self::Escape { ended_a_read: false },
            (Self::Escape { ended_a_read }, _) => {
                let prefix = if ended_a_read { KeyPrefix::EscOrAlt } else { KeyPrefix::Alt };
                Self::in_character(Vec::new(), prefix, byte, events)
            }
            (Self::Character { bytes, prefix }, 0x80..0xc0) => {
                Self::in_character(bytes, prefix, byte, events)
            }
            _ => Self::in_character(Vec::new(), KeyPrefix::Nothing, byte, events),
        }
    }

    fn in_paste(mut bytes: Vec<u8>, byte: u8, events: &mut Vec<Event>) -> Self {
        bytes.push(byte);
        let Some(text) = bytes.strip_suffix(PASTE_END) else { return Self::Paste(bytes) };
        events.push(pasted(text));
        Self::Idle
    }

    fn in_sequence(mut bytes: Vec<u8>, byte: u8, events: &mut Vec<Event>) -> Self {
        if !sequences::can_continue(&bytes, byte) {
            return Self::Idle.next(byte, events);
        }
        bytes.push(byte);
        if bytes == PASTE_START {
            return Self::Paste(Vec::new());
        }
        if !sequences::is_whole(&bytes) {
            return Self::Sequence(bytes);
        }
        events.extend(sequences::meaning(&bytes));
        Self::Idle
    }

    fn in_character(
        mut bytes: Vec<u8>,
        prefix: KeyPrefix,
        byte: u8,
        events: &mut Vec<Event>,
    ) -> Self {
        bytes.push(byte);
        let text = match str::from_utf8(&bytes) {
            Ok(text) => text,
            Err(error) if error.error_len().is_none() => return Self::Character { bytes, prefix },
            Err(_) => return Self::Idle,
        };
        let key = sequences::key_of(text.chars().next().expect("a byte was just added"));
        let with_alt = Key { alt: true, ..key };
        match prefix {
            KeyPrefix::Nothing => events.push(Event::Key(key)),
            KeyPrefix::EscOrAlt if key.control || editing::edit(with_alt).is_none() => {
                events.extend([esc(), Event::Key(key)]);
            }
            KeyPrefix::Alt | KeyPrefix::EscOrAlt => events.push(Event::Key(with_alt)),
        }
        Self::Idle
    }
}

fn takes_alt_as_esc(key: Key) -> bool {
    use Code::*;
    !key.alt
        && matches!(key.code, Left | Right | Up | Down | Home | End | PageUp | PageDown | Delete)
}

fn esc() -> Event {
    Event::Key(Key::plain(Code::Esc))
}

fn pasted(bytes: &[u8]) -> Event {
    Event::Paste(String::from_utf8_lossy(bytes).into_owned())
}
