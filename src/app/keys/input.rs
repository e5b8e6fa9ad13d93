//! What a person can do to the explorer, in the words of no particular terminal.

use ratatui::layout::Position;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    Key(Key),
    Mouse(Gesture, Position),
    Paste(String),
}

/// Shift is no modifier here: it shows in the character, or in [`Code::BackTab`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key {
    pub code: Code,
    pub control: bool,
    pub alt: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    Char(char),
    Enter,
    Esc,
    Tab,
    BackTab,
    Backspace,
    Delete,
    Left,
    Right,
    Up,
    Down,
    Home,
    End,
    PageUp,
    PageDown,
    F1,
}

/// Clicks and drags are those of the left button.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gesture {
    Click,
    Drag,
    WheelUp,
    WheelDown,
}

impl Key {
    pub const fn plain(code: Code) -> Self {
        Self { code, control: false, alt: false }
    }

    pub const fn control(character: char) -> Self {
        Self { control: true, ..Self::plain(Code::Char(character)) }
    }

    /// The character that it puts into a text, if any.
    pub fn typed(self) -> Option<char> {
        match self {
            Self { code: Code::Char(character), control: false, alt: false } => Some(character),
            _ => None,
        }
    }
}

/// As texts name it.
impl std::fmt::Display for Key {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(match self.code {
            Code::Char(letter) if self.control => {
                return write!(formatter, "Ctrl-{}", letter.to_ascii_uppercase());
            }
            Code::Char(' ') => "Space",
            Code::Char('-') => "−",
            Code::Char(character) => return write!(formatter, "{character}"),
            Code::Enter => "Enter",
            Code::Esc => "Esc",
            Code::Tab => "Tab",
            Code::BackTab => "Shift-Tab",
            Code::Backspace => "Backspace",
            Code::Delete => "Delete",
            Code::Left => "←",
            Code::Right => "→",
            Code::Up => "↑",
            Code::Down => "↓",
            Code::Home => "Home",
            Code::End => "End",
            Code::PageUp => "PgUp",
            Code::PageDown => "PgDn",
            Code::F1 => "F1",
        })
    }
}
