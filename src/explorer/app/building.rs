//! The ways into the workbench and out of it, and the progress that is kept.

use super::{App, Page, Request};
use crate::design::Design;
use crate::explorer::bench::{Bench, Exit};
use crate::explorer::host::Extra;
use crate::format::quoted;
use crate::lesson::Lesson;
use crate::puzzle::{PUZZLES, Puzzle};
use crate::scene::{Text, say};

impl App {
    /// Opens the workbench on the tables of the instance, at the one on screen.
    pub fn edit_tables(&mut self) {
        match Design::of_instance(&self.walk.instance) {
            Ok(design) => {
                let mut bench = Bench::new(design, &self.host.worker);
                bench.select_table(self.walk.instance.theta.offset());
                bench.has_way_back = true;
                let back = Text::key("Esc");
                bench.notice = Some(say!("A copy of the finished tables. {back} goes back.", back));
                self.player.playing = false;
                self.bench = Some(bench);
            }
            Err(error) => self.complain(error),
        }
    }

    /// Opens the list with the first unsolved one picked.
    pub fn list_puzzles(&mut self) {
        self.journal.refresh();
        let solved = &self.journal.record.solved;
        let next = PUZZLES.iter().position(|listed| !solved.contains_key(listed.name));
        self.toggle_list(Page::Puzzles, next.unwrap_or(0));
    }

    pub fn start_puzzle(&mut self, number: usize) {
        match PUZZLES[number].open() {
            Ok(puzzle) => self.open_puzzle(puzzle),
            Err(error) => self.complain(error),
        }
    }

    pub fn start_extra(&mut self, number: usize) {
        let Extra { is_puzzle, name, content, .. } = self.host.extras[number].clone();
        let started = match is_puzzle {
            true => Puzzle::read(&name, &content).map(|puzzle| self.open_puzzle(puzzle)),
            false => Lesson::read(&name, &content).and_then(|lesson| self.start_lesson(lesson, 1)),
        };
        if let Err(error) = started {
            self.complain(error.about(quoted(&name)));
        }
    }

    /// Leaving it leads to the list from which it was picked, or else to that of the puzzles.
    pub fn open_puzzle(&mut self, puzzle: Puzzle) {
        self.journal.refresh();
        if !matches!(self.top_page(), Some(Page::Lessons | Page::Puzzles)) {
            self.list_puzzles();
        }
        self.bench = Some(Bench::of_puzzle(puzzle, &self.journal, &self.host.worker));
    }

    pub fn leave_bench(&mut self, exit: Exit) {
        let close_list = |app: &mut Self| {
            app.bench = None;
            app.layers.pop_if(|layer| matches!(layer.page, Page::Lessons | Page::Puzzles))
        };
        match exit {
            Exit::Quit => self.request = Some(Request::Quit),
            Exit::Redraw => self.request = Some(Request::Redraw),
            Exit::Suspend => self.request = Some(Request::Suspend),
            Exit::Puzzle(number) => self.start_puzzle(number),
            Exit::Explorer => self.bench = None,
            Exit::Puzzles => {
                close_list(self);
                self.list_puzzles();
            }
            Exit::Lessons => {
                close_list(self);
                self.list_lessons();
            }
        }
    }

    /// For the host to call after each frame, so that no key waits for a disk, and once more at the end.
    /// Returns whether there is now something more to draw.
    pub fn keep_progress(&mut self) -> bool {
        self.bench.iter_mut().for_each(|bench| bench.note_progress(&mut self.journal));
        let Err(error) = self.journal.write() else { return false };
        let notice = Some(Text::complaint(error.about("progress is not kept")));
        *self.bench.as_mut().map_or(&mut self.notice, |bench| &mut bench.notice) = notice;
        true
    }
}
