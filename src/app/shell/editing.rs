//! The keys that edit an entry, which are those of a shell.

use tui_input::Input;
use tui_input::InputRequest::{self, *};

use crate::app::keys::input::{Code, Key};
use crate::app::keys::keyboards;
use crate::engine::error::{Error, Result};
use crate::engine::format::is_unprintable;

/// Longer than any function may be, and short enough to read again at every key.
const LONGEST_INPUT: usize = 4000;

const LINE_BREAKS: [char; 7] = ['\n', '\r', '\x0b', '\x0c', '\u{85}', '\u{2028}', '\u{2029}'];

/// Pasted text, with `separator` for each line break.
pub fn one_line(text: &str, separator: &str) -> String {
    text.replace("\r\n", "\n").replace(LINE_BREAKS, separator).replace('\t', " ")
}

pub fn insert(input: &mut Input, text: &str) -> Result<()> {
    if input.value().chars().count() + text.chars().count() > LONGEST_INPUT {
        return Err(Error::failure(format!(
            "at most {LONGEST_INPUT} characters can be typed here."
        )));
    }
    for character in text.chars().filter(|&character| !is_unprintable(character)) {
        input.handle(InsertChar(character));
    }
    Ok(())
}

pub fn edit(key: Key) -> Option<InputRequest> {
    let Key { code, control, alt } = keyboards::as_listed(key);
    let by_word = control || alt;
    Some(match code {
        Code::Left if by_word => GoToPrevWord,
        Code::Right if by_word => GoToNextWord,
        Code::Backspace if by_word => DeletePrevWord,
        Code::Delete if by_word => DeleteNextWord,
        Code::Left => GoToPrevChar,
        Code::Right => GoToNextChar,
        Code::Backspace => DeletePrevChar,
        Code::Delete => DeleteNextChar,
        Code::Home => GoToStart,
        Code::End => GoToEnd,
        Code::Char('a') if control => GoToStart,
        Code::Char('e') if control => GoToEnd,
        Code::Char('b') if control => GoToPrevChar,
        Code::Char('f') if control => GoToNextChar,
        Code::Char('h') if control => DeletePrevChar,
        Code::Char('d') if control => DeleteNextChar,
        Code::Char('w') if control => DeletePrevWord,
        Code::Char('k') if control => DeleteTillEnd,
        Code::Char('u') if control => DeleteLine,
        Code::Char('y') if control => Yank,
        Code::Char('b') if alt => GoToPrevWord,
        Code::Char('f') if alt => GoToNextWord,
        Code::Char('d') if alt => DeleteNextWord,
        _ => return None,
    })
}
