//! From events to actions, typed text and clicks.

use ratatui::layout::Position;
use tui_input::{Input, InputRequest};

use super::{App, Cursor};
use crate::instance::Setting;
use crate::tui::editing;
use crate::tui::form::Form;
use crate::tui::input::{Code, Event, Gesture, Key};
use crate::tui::keymap::{self, Action, Mode};
use crate::tui::view::{self, Hit};
use crate::walkthrough::{Direction, Place};

/// Longer than any function may be, and short enough to read again at every key.
const LONGEST_INPUT: usize = 4000;

const LINE_BREAKS: [char; 7] = ['\n', '\r', '\x0b', '\x0c', '\u{85}', '\u{2028}', '\u{2029}'];

pub struct Prompt {
    pub purpose: Purpose,
    pub input: Input,
}

pub enum Purpose {
    Goto,
    /// A guess at θ, in the game.
    Guess,
    /// The answer to a question.
    Answer,
    /// A file's name.
    Save,
    Setting {
        setting: Setting,
        before: Box<Form>,
    },
}

impl App {
    pub fn handle(&mut self, event: &Event) {
        match event {
            Event::Key(key) => self.press(*key),
            Event::Mouse(gesture, position) => self.point(*gesture, *position),
            Event::Paste(text) => self.paste(text),
        }
    }

    fn press(&mut self, key: Key) {
        let action = keymap::action(key);
        let Some(prompt) = &mut self.prompt else {
            return action.into_iter().for_each(|action| self.act(action));
        };
        if let Some(character) = key.typed() {
            return self.type_text(character.encode_utf8(&mut [0; 4]));
        }
        let is_setting = matches!(prompt.purpose, Purpose::Setting { .. });
        let is_unanswered =
            matches!(prompt.purpose, Purpose::Answer) && prompt.input.value().is_empty();
        match (key.code, action) {
            (Code::Enter, Some(_)) => self.submit(),
            (Code::Esc, Some(_)) => self.cancel(),
            // With nothing typed there is no caret to move, so the arrows skip the question.
            (Code::Left | Code::Right, Some(action)) if is_unanswered => self.act(action),
            (Code::Up | Code::BackTab, Some(_)) if is_setting => {
                self.leave_setting(Direction::Back)
            }
            (Code::Down | Code::Tab, Some(_)) if is_setting => {
                self.leave_setting(Direction::Forward)
            }
            (
                Code::Up | Code::Down | Code::PageUp | Code::PageDown | Code::Char(_),
                Some(action),
            ) => self.act(action),
            _ => {
                let change = editing::edit(key).and_then(|edit| prompt.input.handle(edit));
                if change.is_some_and(|change| change.value) {
                    self.edited();
                }
            }
        }
    }

    fn leave_setting(&mut self, direction: Direction) {
        self.submit();
        self.act(Action::Select(direction));
    }

    /// An entry has one line. Functions on lines of their own must not run together into one.
    fn paste(&mut self, text: &str) {
        let separator = match self.prompt.as_ref().map(|prompt| &prompt.purpose) {
            Some(Purpose::Setting { setting: Setting::Functions, .. }) => "; ",
            _ => " ",
        };
        self.type_text(
            &text.replace("\r\n", "\n").replace(LINE_BREAKS, separator).replace('\t', " "),
        );
    }

    pub(super) fn ask(&mut self, purpose: Purpose, start: &str) {
        self.player.playing = false;
        self.prompt = Some(Prompt { purpose, input: Input::new(start.to_owned()) });
    }

    fn type_text(&mut self, text: &str) {
        let Some(prompt) = &mut self.prompt else { return };
        if prompt.input.value().chars().count() + text.chars().count() > LONGEST_INPUT {
            return self.complain(format!("at most {LONGEST_INPUT} characters can be typed here."));
        }
        for character in text.chars().filter(|&character| !crate::format::is_unprintable(character))
        {
            prompt.input.handle(InputRequest::InsertChar(character));
        }
        self.edited();
    }

    /// A setting takes effect as it is typed.
    fn edited(&mut self) {
        self.notice = None;
        if let Some(Prompt { purpose: Purpose::Setting { setting, .. }, input }) = &self.prompt {
            self.form.set(*setting, input.value());
            self.apply_form();
        }
    }

    fn submit(&mut self) {
        let Some(prompt) = self.prompt.take() else { return };
        let text = prompt.input.value().trim();
        let done = match prompt.purpose {
            Purpose::Answer => return self.answer(text),
            _ if text.is_empty() => return,
            Purpose::Setting { .. } => return,
            Purpose::Guess => return self.guess(text),
            Purpose::Goto => {
                self.walk.find(text, self.place()).map(|destination| self.go_to(destination))
            }
            Purpose::Save => self.save(text),
        };
        // What was typed stays, to be corrected.
        if let Err(error) = done {
            self.complain(error);
            self.prompt = Some(prompt);
        }
    }

    fn cancel(&mut self) {
        self.notice = None;
        match self.prompt.take().map(|prompt| prompt.purpose) {
            Some(Purpose::Setting { before, .. }) => {
                self.form = *before;
                self.apply_form();
            }
            Some(Purpose::Answer) if self.practising => self.toggle_practice(),
            Some(Purpose::Answer) => self.pose(None),
            _ => {}
        }
    }

    fn point(&mut self, gesture: Gesture, position: Position) {
        let wheel = match gesture {
            _ if self.prompt.is_some() => return,
            Gesture::WheelDown => Direction::Forward,
            Gesture::WheelUp => Direction::Back,
            Gesture::Click | Gesture::Drag => {
                return self.click(position, gesture == Gesture::Drag);
            }
        };
        match self.mode() {
            Mode::Reading => self.scroll(3 * wheel.sign()),
            _ => self.act(Action::Select(wheel)),
        }
    }

    fn click(&mut self, position: Position, dragged: bool) {
        let Some((area, hit)) = view::measure(self).hit_at(position) else { return };
        self.notice = None;
        match hit {
            Hit::Progress => {
                let last = self.walk.chapter(self.place().stage).steps() - 1;
                let along = u128::from(position.x - area.x);
                let length = u128::from(area.width.max(2) - 1);
                self.go(Place { step: (last * along + length / 2) / length, ..self.place() });
            }
            _ if dragged => {}
            Hit::Stage(stage) => self.go(Place::start_of(stage)),
            Hit::FormItem(item) if item == self.form.selected => self.act(Action::Open),
            Hit::FormItem(item) => self.form.selected = item,
            Hit::Link(link) => self.follow(link),
            Hit::Cell(spot, term) if self.cursor == Some(Cursor { spot, term }) => {
                self.inspect_selection()
            }
            Hit::Cell(spot, term) => {
                (self.cursor, self.player.playing) = (Some(Cursor { spot, term }), false);
                self.describe_term();
            }
        }
    }
}
