//! Where an escape sequence ends and what it means, for xterm and its kin, rxvt and the Linux console.
//! A sequence is given without its ESC.

use ratatui::layout::Position;

use crate::app::keys::input::{Code, Event, Gesture, Key};

pub const ESC: u8 = 0x1b;

/// The key that sends `character` by itself.
pub fn key_of(character: char) -> Key {
    match character {
        '\r' => Key::plain(Code::Enter),
        '\t' => Key::plain(Code::Tab),
        '\x1b' => Key::plain(Code::Esc),
        '\x08' | '\x7f' => Key::plain(Code::Backspace),
        '\0'..' ' => Key::control(char::from(character as u8 + b'@').to_ascii_lowercase()),
        _ => Key::plain(Code::Char(character)),
    }
}

/// A byte that cannot is a key of its own, such as Ctrl-C after Alt-[.
pub fn can_continue(start: &[u8], byte: u8) -> bool {
    match start {
        // The old mouse report holds raw numbers, with 0 for one that is too large.
        [b'[', b'M', ..] => byte >= b' ' || byte == 0,
        _ => (b' '..=b'~').contains(&byte),
    }
}

pub fn is_whole(sequence: &[u8]) -> bool {
    match sequence {
        [b'[', b'M', numbers @ ..] => numbers.len() == 3,
        // The Linux console's function keys
        b"[[" => false,
        // rxvt's keys with Shift, which break the rule below
        [b'[', digits @ .., b'$'] => digits.iter().all(u8::is_ascii_digit),
        [_, .., last] => *last >= b'@',
        _ => false,
    }
}

/// `None` for whatever the explorer has no use for.
pub fn meaning(sequence: &[u8]) -> Option<Event> {
    match *sequence {
        [b'[', b'M', button, column, row] => {
            let number = |byte: u8| u32::from(byte).checked_sub(32);
            mouse(number(button)?, number(column)?, number(row)?)
        }
        [b'[', b'<', ref parameters @ .., b'M'] => match numbers(parameters)?[..] {
            [button, column, row] => mouse(button, column, row),
            _ => None,
        },
        [b'[', b'[', b'A'] => Some(Event::Key(Key::plain(Code::F1))),
        [b'[', ref parameters @ .., last] => csi_key(&numbers(parameters)?, last).map(Event::Key),
        [b'O', ref parameters @ .., last] => ss3_key(&numbers(parameters)?, last).map(Event::Key),
        _ => None,
    }
}

/// The numbers in an escape sequence. One that is left out is 1.
fn numbers(parameters: &[u8]) -> Option<Vec<u32>> {
    let number = |text: &str| if text.is_empty() { Some(1) } else { text.parse().ok() };
    str::from_utf8(parameters).ok()?.split(';').map(number).collect()
}

/// Columns and rows count from 1.
fn mouse(button: u32, column: u32, row: u32) -> Option<Event> {
    const SHIFT_ALT_CONTROL: u32 = 4 | 8 | 16;
    let gesture = match button & !SHIFT_ALT_CONTROL {
        0 => Gesture::Click,
        32 => Gesture::Drag,
        64 => Gesture::WheelUp,
        65 => Gesture::WheelDown,
        _ => return None,
    };
    let from_zero = |number: u32| u16::try_from(number.checked_sub(1)?).ok();
    Some(Event::Mouse(gesture, Position::new(from_zero(column)?, from_zero(row)?)))
}

/// After `ESC [`.
fn csi_key(numbers: &[u32], last: u8) -> Option<Key> {
    const CONTROL: u32 = 5;
    let modifiers = numbers.get(1).copied().unwrap_or(1);
    match (numbers, last) {
        (&[27, _, character], b'~') | (&[character, ..], b'u') => {
            Some(modified(key_of(char::from_u32(character)?).code, modifiers))
        }
        (&[number, ..], b'~' | b'$') => Some(modified(numbered(number)?, modifiers)),
        (&[number], b'^' | b'@') => Some(modified(numbered(number)?, CONTROL)),
        // rxvt's arrows with Shift are in lower case.
        (_, b'a'..=b'd') => lettered(last.to_ascii_uppercase()).map(Key::plain),
        _ => Some(modified(lettered(last)?, modifiers)),
    }
}

/// After `ESC O`: arrows and the keypad in application mode.
fn ss3_key(numbers: &[u32], last: u8) -> Option<Key> {
    let code = match last {
        // rxvt's arrows with Ctrl
        b'a'..=b'd' => {
            return Some(Key { control: true, ..Key::plain(lettered(last.to_ascii_uppercase())?) });
        }
        // Enter, Tab, the signs and the digits are sent as their own character plus 64.
        b'M' | b'I' | b'j'..=b'y' => key_of(char::from(last - 64)).code,
        b'X' => Code::Char('='),
        _ => lettered(last)?,
    };
    Some(modified(code, *numbers.last()?))
}

fn lettered(letter: u8) -> Option<Code> {
    Some(match letter {
        b'A' => Code::Up,
        b'B' => Code::Down,
        b'C' => Code::Right,
        b'D' => Code::Left,
        b'F' => Code::End,
        b'H' => Code::Home,
        b'P' => Code::F1,
        b'Z' => Code::BackTab,
        _ => return None,
    })
}

fn numbered(number: u32) -> Option<Code> {
    Some(match number {
        1 | 7 => Code::Home,
        3 => Code::Delete,
        4 | 8 => Code::End,
        5 => Code::PageUp,
        6 => Code::PageDown,
        11 => Code::F1,
        _ => return None,
    })
}

/// `modifiers` is 1, plus 1 for Shift, 2 for Alt and 4 for Ctrl.
fn modified(code: Code, modifiers: u32) -> Key {
    let held = |bit: u32| modifiers.saturating_sub(1) & bit != 0;
    let code = match code {
        Code::Tab if held(1) => Code::BackTab,
        Code::Char(letter) if held(1) => Code::Char(letter.to_ascii_uppercase()),
        _ => code,
    };
    Key { code, alt: held(2), control: held(4) }
}
