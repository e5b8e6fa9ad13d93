//! From events to changes of the state. What depends on where things are is read from the layout.

use ratatui::layout::Position;

use super::app::{Cursor, Page, Purpose, Reader};
use super::input::{Code, Event, Gesture, Key};
use super::keymap::{self, Action, Mode};
use super::layout::{self, Hit};
use super::{App, Request, editing};
use crate::scene::{Direction, Place, Spot};
use crate::walkthrough::JumpSize;

impl App {
    pub fn handle(&mut self, event: &Event) {
        match event {
            _ if self.bench.is_some() => self.handle_on_bench(event),
            Event::Key(key) => self.press(*key),
            Event::Mouse(gesture, position) => self.point(*gesture, *position),
            Event::Paste(text) => self.paste(text),
        }
        self.resume_question();
        self.save_picture();
    }

    fn press(&mut self, key: Key) {
        if self.search_glossary(key) {
            return;
        }
        let action = keymap::action(keymap::COMMANDS, key);
        let Some(prompt) = &mut self.prompt else {
            return action.into_iter().for_each(|action| self.act(action));
        };
        let is_setting = matches!(prompt.purpose, Purpose::Setting { .. });
        let is_unanswered = prompt.is_unanswered();
        // No answer starts with either of these keys.
        if let Some(action @ (Action::Glossary | Action::Help)) = action.filter(|_| is_unanswered) {
            self.prompt = None;
            return self.act(action);
        }
        if let Some(character) = key.typed() {
            return self.type_text(character.encode_utf8(&mut [0; 4]));
        }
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

    fn act(&mut self, mut action: Action) {
        self.notice = None;
        if self.reveals_answer(action) {
            return;
        }
        action = self.for_a_clicker(action);
        if action == Action::Open
            && self.quiz.is_some()
            && self.layers.len() <= self.staged_layers()
            && self.cursor.is_none()
        {
            action = Action::Advance(JumpSize::Step, Direction::Forward);
        }
        let taken = match self.mode() {
            Mode::Form => self.act_in_form(action),
            Mode::Reading => self.act_in_page(action),
            Mode::Tree => self.act_in_tree(action),
            Mode::Aside => self.act_in_aside(action),
            Mode::Board => self.act_on_board(action),
            Mode::Game => self.act_in_game(action),
            Mode::Steps | Mode::Lesson | Mode::Typing => false,
        };
        if taken {
            return;
        }
        match action {
            Action::Advance(jump, direction) => self.advance(jump, direction),
            Action::NextStage(direction) => self.next_stage(direction),
            Action::Stage(number) => self.open_stage(number),
            Action::Edge(direction) => self.go_to_edge(direction),
            Action::Play => self.play_or_pause(),
            // A lesson's pages are turned by hand, so it has no speed.
            Action::Adjust(_) if self.on_track().is_some() => {}
            Action::Adjust(direction) => self.notice = Some(self.player.change_speed(direction)),
            Action::Select(direction) => self.select(direction.sign()),
            Action::Page(direction) => self.select(direction.sign() * self.page_height()),
            Action::Server(direction) => self.next_server(direction),
            Action::Term(direction) => self.next_term(direction),
            Action::Open => self.inspect_selection(),
            Action::Return => self.go_back(),
            Action::Theta(direction) => self.next_theta(direction),
            Action::FlipSigns => self.flip_signs(),
            Action::Goto => self.ask(Purpose::Goto, ""),
            Action::Tree => self.toggle_tree(),
            Action::ShowWhy => self.open_aside(),
            Action::Details => self.toggle(Page::Details),
            Action::Project => self.toggle_projector(),
            Action::Practice => self.toggle_practice(),
            Action::Lessons => self.list_lessons(),
            Action::Puzzles => self.list_puzzles(),
            Action::Workbench => self.edit_tables(),
            Action::BackToLesson => self.return_to_lesson(),
            Action::Save => self.offer_to_save(),
            Action::Glossary => self.toggle(Page::Glossary(String::new())),
            Action::Help => self.toggle(Page::Help),
            Action::Close => self.close(),
            Action::Redraw => self.request = Some(Request::Redraw),
            Action::Suspend => self.request = Some(Request::Suspend),
            Action::Quit => self.request = Some(Request::Quit),
        }
    }

    fn select(&mut self, rows: isize) {
        self.player.playing = false;
        self.cursor = self.with_grid(|grid, Cursor { spot, .. }| {
            let row = spot.row.saturating_add_signed(rows as i128).min(grid.rows - 1);
            Cursor { spot: Spot { row, ..spot }, term: None }
        });
        if self.cursor.is_none() {
            self.scroll(rows);
        }
    }

    fn top_reader(&mut self) -> &mut Reader {
        self.layers.last_mut().map_or(&mut self.reader, |layer| &mut layer.reader)
    }

    fn scroll(&mut self, lines: isize) {
        let last_top = layout::arrange(self, self.size).page.last_top;
        let reader = self.top_reader();
        reader.top = reader.top.min(last_top).saturating_add_signed(lines).min(last_top);
    }

    /// Picks the next link if that is on screen, and otherwise scrolls towards it.
    fn read_on(&mut self, direction: Direction) {
        let page = layout::arrange(self, self.size).page;
        let shown = &page.links_shown;
        let next = match (self.top_reader().link.filter(|link| shown.contains(link)), direction) {
            (Some(link), _) => link.checked_add_signed(direction.sign()),
            (None, Direction::Forward) => Some(shown.start),
            (None, Direction::Back) => shown.end.checked_sub(1),
        };
        match next.filter(|link| shown.contains(link)) {
            Some(link) => self.top_reader().link = Some(link),
            None => self.scroll(direction.sign()),
        }
    }

    /// Whether the page had a use for `action`.
    fn act_in_page(&mut self, action: Action) -> bool {
        match action {
            // The key 0 comes after 9.
            Action::Stage(digit) if matches!(self.top_page(), Some(Page::Lessons)) => {
                self.start_listed((digit + 9) % 10)
            }
            Action::Stage(number @ 1..) if matches!(self.top_page(), Some(Page::Puzzles)) => {
                self.start_puzzle(number - 1)
            }
            // The settings lie under the welcome, and their keys reach them.
            Action::Select(_) | Action::Adjust(_) if self.is_welcoming() => {
                self.close();
                self.act(action);
            }
            Action::Select(direction) | Action::Term(direction) => self.read_on(direction),
            Action::Page(direction) => self.scroll(direction.sign() * self.page_height()),
            Action::Edge(direction) => self.scroll(direction.sign() * isize::MAX),
            Action::Open => match layout::arrange(self, self.size).page.selected {
                Some(link) => self.follow(link),
                None => self.read_on(Direction::Forward),
            },
            _ => return false,
        }
        true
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
        let Some((area, hit)) = layout::arrange(self, self.size).hit_at(position) else { return };
        self.notice = None;
        match hit {
            Hit::Progress => {
                let last = self.progress_shown().1 - 1;
                let along = u128::from(position.x - area.x);
                let length = u128::from(area.width.max(2) - 1);
                let step = (last * along + length / 2) / length;
                match self.aside() {
                    _ if self.on_track().is_some() => self.open_page(step as usize),
                    Some(_) => self.show_aside_step(step),
                    None => self.go(Place { step, ..self.place() }),
                }
            }
            _ if dragged => {}
            Hit::Stage(stage) => self.go(Place::start_of(stage)),
            Hit::FormItem(item) if item == self.form.selected => self.act(Action::Open),
            Hit::FormItem(item) => self.form.selected = item,
            Hit::Link(link) => self.follow(link),
            Hit::Verdict(_) => unreachable!("only the workbench has verdicts"),
            Hit::Cell(..) if self.aside().is_some() => {}
            Hit::Cell(spot, term) if self.cursor == Some(Cursor { spot, term }) => {
                self.inspect_selection()
            }
            Hit::Cell(spot, term) => {
                self.cursor = Some(Cursor { spot, term });
                self.player.playing = false;
                self.describe_term();
            }
        }
    }
}
