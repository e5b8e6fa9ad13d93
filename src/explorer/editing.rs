//! The keys that edit an entry, which are those of a shell.

use tui_input::InputRequest::{self, *};

use super::input::{Code, Key};
use super::keyboards;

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
