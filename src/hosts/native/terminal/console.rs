//! Input on Windows, whose console hands over whole events, through crossterm.

use std::convert::Infallible;
use std::io;

use crossterm::event::{
    self as console, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent,
    MouseEventKind,
};
use ratatui::layout::Position;

use super::Wakeup;
use crate::app::keys::input::{Code, Event, Gesture, Key};

/// Reports input for as long as there is any.
#[cfg_attr(unix, allow(dead_code, reason = "compiled with the tests, to be checked"))]
pub fn listen(report: impl Fn(Wakeup)) -> io::Result<Infallible> {
    let mut keyboard = Keyboard::default();
    loop {
        let wakeup = match console::read()? {
            console::Event::Key(event) => keyboard.key(event).map(Event::Key).map(Wakeup::Input),
            console::Event::Mouse(moved) => mouse(moved).map(Wakeup::Input),
            console::Event::Paste(text) => Some(Wakeup::Input(Event::Paste(text))),
            console::Event::Resize(..) => Some(Wakeup::Resized),
            console::Event::FocusGained | console::Event::FocusLost => None,
        };
        wakeup.into_iter().for_each(&report);
    }
}

/// What dead keys show. They wait for a letter, so their release may come without a press.
const ACCENTS: &str = "^`´¨~'\"¸ˇ˘˙˚˛˝΄";

/// A character that is typed by its number, with Alt held, is reported only as a release. So it is told from other
/// releases by the press that it lacks.
#[derive(Default)]
struct Keyboard {
    held: Vec<char>,
}

impl Keyboard {
    fn key(&mut self, event: KeyEvent) -> Option<Key> {
        let KeyCode::Char(character) = event.code else { return pressed(event) };
        let place = self.held.iter().position(|&held| held == character);
        if event.kind != KeyEventKind::Release {
            self.held.extend(place.is_none().then_some(character));
            return pressed(event);
        }
        if !self.held.is_empty() {
            // A key comes up as another character if Shift came up before it.
            self.held.remove(place.unwrap_or(0));
            return None;
        }
        // A letter or a digit needs no code, and was pressed in another window.
        let is_code =
            !character.is_ascii_alphanumeric() && character != ' ' && !ACCENTS.contains(character);
        is_code.then_some(Key::plain(Code::Char(character)))
    }
}

fn pressed(event: KeyEvent) -> Option<Key> {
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
        let right =
            |kind| pressed(KeyEvent::new_with_kind(KeyCode::Right, KeyModifiers::NONE, kind));
        assert_eq!(right(KeyEventKind::Press), Some(Key::plain(Code::Right)));
        assert_eq!(right(KeyEventKind::Release), None);
        let bracket = |modifiers| pressed(KeyEvent::new(KeyCode::Char('['), modifiers)).unwrap();
        assert_eq!(bracket(KeyModifiers::CONTROL | KeyModifiers::ALT).typed(), Some('['));
        assert_eq!(bracket(KeyModifiers::CONTROL), Key::control('['));
    }

    #[test]
    fn an_alt_code_is_typed_and_no_other_release_is() {
        // ↓ is a press of the character after it, and ↑ a release.
        for (events, expected) in [
            ("↑é", "é"),
            ("↓a↑a↑θ↑[↓b↑b", "aθ[b"),
            ("↓é↑é", "é"),
            ("↓+↓+↓+↑+↑é", "+++é"),
            ("↓+↓-↑+↑-", "+-"),
            ("↓?↑/↓Ö↑ö", "?Ö"),
            ("↑´↓é↑e", "é"),
            ("↑1", ""),
        ] {
            let mut keyboard = Keyboard::default();
            let typed = |pair: &[char]| {
                let kind =
                    if pair[0] == '↓' { KeyEventKind::Press } else { KeyEventKind::Release };
                let event =
                    KeyEvent::new_with_kind(KeyCode::Char(pair[1]), KeyModifiers::NONE, kind);
                keyboard.key(event)?.typed()
            };
            let events: Vec<_> = events.chars().collect();
            assert_eq!(events.chunks(2).filter_map(typed).collect::<String>(), expected);
        }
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
