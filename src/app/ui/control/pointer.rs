//! Clicks, drags and the wheel.

use ratatui::layout::Position;

use crate::app::keys::input::Gesture;
use crate::app::keys::{Action, Direction, Mode};
use crate::app::scene::{Link, Place};
use crate::app::ui::App;
use crate::app::ui::explorer::TableCursor;
use crate::app::ui::layout::{self, Hit};
use crate::app::workbench::editor::Arrangement;

impl App {
    pub(super) fn point(&mut self, gesture: Gesture, position: Position) {
        let wheel = match gesture {
            Gesture::WheelDown => Direction::Forward,
            Gesture::WheelUp => Direction::Back,
            Gesture::Click | Gesture::Drag => {
                return self.click(position, gesture == Gesture::Drag);
            }
        };
        match self.mode() {
            Mode::Reading => self.scroll(3 * wheel.sign()),
            Mode::Typing if !self.awaits_reply() => {}
            _ => self.perform(Action::Select(wheel)),
        }
    }

    fn click(&mut self, position: Position, dragged: bool) {
        let screen = layout::arrange(self, self.size);
        let Some((area, hit)) = screen.hit_at(position) else { return };
        match hit {
            Hit::Link(Link::Action(action)) if !dragged => return self.perform(action),
            // What is being typed would be lost, or would land in another place.
            _ if self.shell.prompt.is_some() && !self.awaits_reply() => return,
            _ => self.shell.notice = None,
        }
        match hit {
            Hit::Progress => {
                let last = self.progress_shown().1 - 1;
                let along = u128::from(position.x - area.x);
                let length = u128::from(area.width.max(2) - 1);
                let step = (last * along + length / 2) / length;
                match self.aside() {
                    _ if self.tour_stop().is_some() => self.show_stop(step as usize),
                    _ if self.on_track().is_some() => self.open_page(step as usize),
                    Some(_) => self.show_aside_step(step),
                    None => self.go(Place { step, ..self.place() }),
                }
            }
            _ if dragged => {}
            _ if self.editor.is_some() => self.click_in_workbench(hit, screen.arrangement),
            Hit::Stage(stage) => self.go(Place::start_of(stage)),
            Hit::FormItem(item) if item == self.form.selected => self.perform(Action::Open),
            Hit::FormItem(item) => self.form.selected = item,
            Hit::Link(link) => self.follow(link),
            Hit::Cell(..) if self.aside().is_some() => {}
            Hit::Cell(spot, term) if self.cursor == Some(TableCursor { spot, term }) => {
                self.inspect_selection()
            }
            Hit::Cell(spot, term) => {
                self.cursor = Some(TableCursor { spot, term });
                self.player.playing = false;
                self.describe_term();
            }
        }
    }

    fn click_in_workbench(&mut self, hit: Hit, arrangement: Option<Arrangement>) {
        let is_second_click =
            self.editor.as_mut().is_some_and(|editor| match (hit, &arrangement) {
                (Hit::Cell(spot, Some(Link::Item(term))), Some(tables)) => {
                    editor.select(tables, spot, term)
                }
                (Hit::Cell(spot, _), Some(tables)) => editor.select(tables, spot, 0),
                (Hit::Link(Link::Item(setting)), _) => editor.select_setting(setting),
                _ => false,
            });
        if is_second_click {
            self.with_workbench(|editor, around| editor.open_selection(around.shell));
        }
    }
}
