//! From events to the workbench, while that is open.

use ratatui::layout::Position;

use super::App;
use super::bench::keys::Mode;
use super::bench::{Bench, Pane, Surroundings};
use super::input::{Code, Event, Gesture, Key};
use super::layout::{self, Hit};
use crate::scene::Link;

impl App {
    pub(super) fn handle_on_bench(&mut self, event: &Event) {
        match *event {
            Event::Key(key) => self.press_on_bench(key),
            Event::Paste(ref text) => self.open_bench().paste(text),
            Event::Mouse(..) if self.open_bench().is_asking() => {}
            Event::Mouse(Gesture::WheelDown, _) => self.press_on_bench(Key::plain(Code::Down)),
            Event::Mouse(Gesture::WheelUp, _) => self.press_on_bench(Key::plain(Code::Up)),
            Event::Mouse(Gesture::Click, position) => self.click_on_bench(position),
            Event::Mouse(Gesture::Drag, _) => {}
        }
    }

    fn open_bench(&mut self) -> &mut Bench {
        self.bench.as_mut().expect("the workbench is open")
    }

    fn press_on_bench(&mut self, key: Key) {
        let is_reading = self.open_bench().mode() == Mode::Reading;
        let last_top = if is_reading { layout::arrange(self, self.size).page.last_top } else { 0 };
        let page_height = self.page_height().unsigned_abs();
        let mut around = Surroundings { host: &mut self.host, last_top, page_height };
        if let Some(exit) = self.bench.as_mut().and_then(|bench| bench.press(key, &mut around)) {
            self.leave_bench(exit);
        }
    }

    fn click_on_bench(&mut self, position: Position) {
        let Some((_, hit)) = layout::arrange(self, self.size).hit_at(position) else { return };
        let bench = self.open_bench();
        bench.notice = None;
        match hit {
            Hit::Verdict(verdict) => {
                bench.cover = None;
                bench.choose(verdict);
            }
            Hit::Cell(spot, Some(Link::Item(term))) => bench.click(spot, term),
            Hit::Cell(spot, _) => bench.click(spot, 0),
            Hit::Link(Link::Item(knob)) if bench.pane == Pane::Settings(knob) => {
                self.press_on_bench(Key::plain(Code::Enter));
            }
            Hit::Link(Link::Item(knob)) => bench.pane = Pane::Settings(knob),
            _ => {}
        }
    }
}
