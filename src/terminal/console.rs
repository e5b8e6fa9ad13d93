//! Input on Windows, whose console hands over whole events, through crossterm.

use std::convert::Infallible;
use std::io;

use crossterm::event::{
    self as console, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent,
    MouseEventKind,
};
use ratatui::layout::Position;

use super::News;
use crate::explorer::input::{Code, Event, Gesture, Key};

/// Reports input for as long as there is any.
#[cfg_attr(unix, allow(dead_code, reason = "compiled with the tests, to be checked"))]
pub fn listen(report: impl Fn(News)) -> io::Result<Infallible> {
    loop {
        let news = match console::read()? {
            console::Event::Key(pressed) => key(pressed).map(Event::Key).map(News::Input),
            console::Event::Mouse(moved) => mouse(moved).map(News::Input),
            console::Event::Paste(text) => Some(News::Input(Event::Paste(text))),
            console::Event::Resize(..) => Some(News::Resized),
            console::Event::FocusGained | console::Event::FocusLost => None,
        };
        news.into_iter().for_each(&report);
    }
}

fn key(event: KeyEvent) -> Option<Key> {
    let control = event.modifiers.contains(KeyModifiers::CONTROL);
    let alt = event.modifiers.contains(KeyModifiers::ALT);
    let code = match event.code {
        _ if event.kind == KeyEventKind::Release => return None,
        // AltGr, which types characters such as ^ and [, is reported as Ctrl+Alt.
        KeyCode::Char(character) if control && alt => {
            return Some(Key::plain(Code::Char(character)));
        }
        KeyCode::Char(character) => Code::Char(character),
        KeyCode::Enter => Code::Enter,
        KeyCode::Esc => Code::Esc,
        KeyCode::Tab => Code::Tab,
        KeyCode::BackTab => Code::BackTab,
        KeyCode::Backspace => Code::Backspace,
        KeyCode::Delete => Code::Delete,
        KeyCode::Left => Code::Left,
        KeyCode::Right => Code::Right,
        KeyCode::Up => Code::Up,
        KeyCode::Down => Code::Down,
        KeyCode::Home => Code::Home,
        KeyCode::End => Code::End,
        KeyCode::PageUp => Code::PageUp,
        KeyCode::PageDown => Code::PageDown,
        KeyCode::F(1) => Code::F1,
        _ => return None,
    };
    Some(Key { code, control, alt })
}

fn mouse(event: MouseEvent) -> Option<Event> {
    let gesture = match event.kind {
        MouseEventKind::Down(MouseButton::Left) => Gesture::Click,
        MouseEventKind::Drag(MouseButton::Left) => Gesture::Drag,
        MouseEventKind::ScrollUp => Gesture::WheelUp,
        MouseEventKind::ScrollDown => Gesture::WheelDown,
        _ => return None,
    };
    Some(Event::Mouse(gesture, Position::new(event.column, event.row)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_release_is_no_key_and_altgr_types() {
        let right = |kind| key(KeyEvent::new_with_kind(KeyCode::Right, KeyModifiers::NONE, kind));
        assert_eq!(right(KeyEventKind::Press), Some(Key::plain(Code::Right)));
        assert_eq!(right(KeyEventKind::Release), None);
        let bracket = |modifiers| key(KeyEvent::new(KeyCode::Char('['), modifiers)).unwrap();
        assert_eq!(bracket(KeyModifiers::CONTROL | KeyModifiers::ALT).typed(), Some('['));
        assert_eq!(bracket(KeyModifiers::CONTROL), Key::control('['));
    }

    #[test]
    fn a_click_keeps_its_place_and_bare_motion_is_dropped() {
        let at =
            |kind| mouse(MouseEvent { kind, column: 3, row: 5, modifiers: KeyModifiers::NONE });
        let click = Event::Mouse(Gesture::Click, Position::new(3, 5));
        assert_eq!(at(MouseEventKind::Down(MouseButton::Left)), Some(click));
        assert_eq!(at(MouseEventKind::Moved), None);
    }
}
