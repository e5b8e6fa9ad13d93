//! The ways into the workbench and out of it, and the progress that is kept.

use super::{App, Page, Request, Start};
use crate::design::Design;
use crate::explorer::bench::{Bench, Exit};
use crate::explorer::host::Extra;
use crate::format::quoted;
use crate::lesson::Lesson;
use crate::puzzle::{PUZZLES, Puzzle};
use crate::scene::Text;

impl App {
    /// Opens the workbench on the tables of the instance, at the one on screen.
    pub fn edit_tables(&mut self) {
        match Design::of_instance(&self.walk.instance) {
            Ok(design) => {
                self.host.journal.refresh();
                let mut bench = Bench::of_copy(design, &self.host);
                bench.select_table(self.walk.instance.theta.offset());
                self.player.playing = false;
                self.bench = Some(bench);
            }
            Err(error) => self.complain(error),
        }
    }

    /// Opens the list with the first unsolved one picked.
    pub fn list_puzzles(&mut self) {
        self.host.journal.refresh();
        let solved = &self.host.journal.record.solved;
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
            false => Lesson::read(&name, &content)
                .and_then(|lesson| self.start_lesson(lesson, 1, Start::Anew)),
        };
        if let Err(error) = started {
            self.complain(error.about(quoted(&name)));
        }
    }

    /// Leaving it leads to the list from which it was picked, or else to that of the puzzles.
    pub fn open_puzzle(&mut self, puzzle: Puzzle) {
        self.host.journal.refresh();
        if !matches!(self.top_page(), Some(Page::Lessons | Page::Puzzles)) {
            self.list_puzzles();
        }
        self.bench = Some(Bench::of_puzzle(puzzle, &self.host));
    }

    pub fn leave_bench(&mut self, exit: Exit) {
        if !matches!(exit, Exit::Quit | Exit::Redraw | Exit::Suspend)
            && let Some(mut bench) = self.bench.take()
        {
            bench.release(&mut self.host.journal);
        }
        let close_list = |app: &mut Self| {
            app.layers.pop_if(|layer| matches!(layer.page, Page::Lessons | Page::Puzzles))
        };
        match exit {
            Exit::Quit => self.request = Some(Request::Quit),
            Exit::Redraw => self.request = Some(Request::Redraw),
            Exit::Suspend => self.request = Some(Request::Suspend),
            Exit::Puzzle(number) => self.start_puzzle(number),
            Exit::Explorer => {}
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

    /// For the host to call after each frame, so that no key waits for a disk.
    /// Returns whether there is now something more to draw.
    pub fn keep_progress(&mut self) -> bool {
        self.bench.iter_mut().for_each(|bench| bench.note_progress(&mut self.host.journal));
        let Err(error) = self.host.journal.write() else { return false };
        let notice = Some(Text::complaint(error.about("progress is not kept")));
        *self.bench.as_mut().map_or(&mut self.notice, |bench| &mut bench.notice) = notice;
        true
    }

    /// For the host to call at the end, however that comes about.
    pub fn close_window(&mut self) {
        self.bench.iter_mut().for_each(|bench| bench.release(&mut self.host.journal));
        // Nobody is left to tell of a failure, and one would have shown at the last edit.
        drop(self.host.journal.write());
    }
}
