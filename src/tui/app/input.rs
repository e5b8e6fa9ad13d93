//! From the terminal's events to actions, typed text and clicks.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::layout::{Position, Size};
use tui_input::backend::crossterm::EventHandler;
use tui_input::{Input, InputRequest};

use super::{App, Cursor};
use crate::instance::Setting;
use crate::tui::form::Form;
use crate::tui::keymap::{Action, Key, Mode};
use crate::tui::view::{self, Hit};
use crate::walkthrough::{Direction, Place};

/// Longer than any function may be, and short enough to read again at every key.
const LONGEST_INPUT: usize = 4000;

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
    /// Whether the screen may have changed.
    pub fn handle(&mut self, event: &Event) -> bool {
        match event {
            // Windows reports releases too.
            Event::Key(key) if key.kind != KeyEventKind::Release => self.press(key),
            Event::Mouse(mouse) => return self.point(mouse),
            Event::Paste(text) => self.type_text(&text.replace(['\r', '\n'], " ")),
            Event::Resize(width, height) => self.size = Size::new(*width, *height),
            _ => return false,
        }
        true
    }

    fn press(&mut self, event: &KeyEvent) {
        let key = Key::of(event);
        let Some(prompt) = &mut self.prompt else {
            return key.and_then(Key::action).into_iter().for_each(|action| self.act(action));
        };
        match key {
            Some(Key::Plain(KeyCode::Enter)) => self.submit(),
            Some(Key::Plain(KeyCode::Esc)) => self.cancel(),
            // With nothing typed there is no caret to move, so the arrows skip the question.
            Some(key @ Key::Plain(KeyCode::Left | KeyCode::Right))
                if matches!(prompt.purpose, Purpose::Answer) && prompt.input.value().is_empty() =>
            {
                key.action().into_iter().for_each(|action| self.act(action));
            }
            Some(Key::Plain(KeyCode::Char(character))) => {
                self.type_text(character.encode_utf8(&mut [0; 4]))
            }
            Some(Key::Plain(KeyCode::Up | KeyCode::Down | KeyCode::Tab))
                if matches!(prompt.purpose, Purpose::Setting { .. }) =>
            {
                self.submit();
                self.act(Action::Select(if event.code == KeyCode::Up {
                    Direction::Back
                } else {
                    Direction::Forward
                }));
            }
            Some(
                key @ Key::Plain(KeyCode::Up | KeyCode::Down | KeyCode::PageUp | KeyCode::PageDown),
            ) => {
                key.action().into_iter().for_each(|action| self.act(action));
            }
            Some(control @ Key::Control(_)) if control.action().is_some() => {
                control.action().into_iter().for_each(|action| self.act(action))
            }
            _ => {
                if prompt.input.handle_event(&Event::Key(*event)).is_some_and(|change| change.value)
                {
                    self.edited();
                }
            }
        }
    }

    pub(super) fn ask(&mut self, purpose: Purpose, start: &str) {
        self.player.playing = false;
        self.prompt = Some(Prompt { purpose, input: Input::new(start.to_owned()) });
    }

    fn type_text(&mut self, text: &str) {
        let Some(prompt) = &mut self.prompt else { return };
        if prompt.input.value().len() + text.len() > LONGEST_INPUT {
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

    fn point(&mut self, mouse: &MouseEvent) -> bool {
        let wheel = match mouse.kind {
            _ if self.prompt.is_some() => return false,
            MouseEventKind::ScrollDown => Direction::Forward,
            MouseEventKind::ScrollUp => Direction::Back,
            MouseEventKind::Down(MouseButton::Left) | MouseEventKind::Drag(MouseButton::Left) => {
                self.click(
                    Position::new(mouse.column, mouse.row),
                    matches!(mouse.kind, MouseEventKind::Drag(_)),
                );
                return true;
            }
            _ => return false,
        };
        match self.mode() {
            Mode::Reading => self.scroll(3 * wheel.sign()),
            _ => self.act(Action::Select(wheel)),
        }
        true
    }

    fn click(&mut self, position: Position, dragged: bool) {
        let Some((area, hit)) = view::measure(self).hit_at(position) else { return };
        self.notice = None;
        match hit {
            Hit::Progress => {
                let last = self.walk.chapter(self.place().stage).steps() - 1;
                let (along, length) =
                    (u128::from(position.x - area.x), u128::from(area.width.max(2) - 1));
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
