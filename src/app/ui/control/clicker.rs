//! On the projector, PageDown and PageUp alone reach everything and leave everything.

use crate::app::keys::{Action, Direction, JumpSize};
use crate::app::scene::{Grid, Main, Mark, Spot};
use crate::app::shell::Overlay;
use crate::app::ui::explorer::TableCursor;
use crate::app::ui::{App, layout};

/// Paging through more rows than these would hold a lecture up for good.
const MOST_ROWS: u128 = 300;

impl App {
    /// Whether a click had something to do before it may step.
    pub(super) fn clicks_on(&mut self, action: Action) -> bool {
        let is_typing = self.shell.prompt.as_ref().is_some_and(|prompt| !prompt.awaits_reply());
        match action {
            Action::Page(direction) if self.is_projecting && !is_typing => {
                self.scrolls_page(direction)
                    || self.scrolls_table(direction)
                    || self.leaves_overlay(direction)
            }
            _ => false,
        }
    }

    fn scrolls_page(&mut self, direction: Direction) -> bool {
        // The tree follows its own selection, and has no end in a large instance.
        if matches!(self.shell.overlay(), Some(Overlay::Tree(_))) {
            return false;
        }
        let page = layout::arrange(self, self.size).page;
        let top = self.top_reader().top.min(page.last_top);
        let has_more = if direction == Direction::Forward { top < page.last_top } else { top > 0 };
        if has_more {
            self.scroll(direction.sign() * page.height.saturating_sub(1).max(1) as isize);
        }
        has_more
    }

    /// Before a table leaves the screen, shows the rows that no step has brought into view.
    fn scrolls_table(&mut self, direction: Direction) -> bool {
        let shown = layout::arrange(self, self.size).table.rows_shown;
        let beyond = |grid: &Grid, cursor: TableCursor| {
            let row = match direction {
                Direction::Forward => Some(shown.end).filter(|&row| row < grid.rows),
                Direction::Back => shown.start.checked_sub(1),
            };
            let is_due = grid.rows <= MOST_ROWS && !shown.is_empty();
            let row = row.filter(|_| is_due && !self.steps_through(grid, direction))?;
            Some(TableCursor { spot: Spot { row, ..cursor.spot }, term: None })
        };
        let Some(cursor) = self.with_grid(beyond).flatten() else { return false };
        self.cursor = Some(cursor);
        true
    }

    /// Whether the steps themselves move on through `grid`.
    fn steps_through(&self, grid: &Grid, direction: Direction) -> bool {
        if self.on_track().is_some() {
            return (grid.cell)(grid.focus).mark == Mark::Current;
        }
        let next = self.next_place(JumpSize::Step, direction).filter(|_| self.aside().is_none());
        let is_same_table = |main| matches!(main, Main::Grid(next) if next.title == grid.title);
        let is_about_a_sum = self.walk.chapter(self.place().stage).subject(self.place().step);
        next.is_some_and(|place| {
            place.stage == self.place().stage
                && (is_about_a_sum.is_some() || is_same_table(self.walk.scene(place).main))
        })
    }

    /// Closes what lies over the scene, once the click has come to its end.
    fn leaves_overlay(&mut self, direction: Direction) -> bool {
        let (step, steps) = self.progress();
        let is_at_the_end = match self.shell.overlay() {
            _ if self.shell.layers.len() <= self.staged_layers() => false,
            Some(Overlay::Aside { .. }) if direction == Direction::Forward => step + 1 == steps,
            Some(Overlay::Aside { .. }) => step == 0,
            // From the list that ends a lesson, a click back returns to the lesson.
            Some(Overlay::Lessons) if self.on_track().is_some() => {
                if direction == Direction::Forward {
                    self.leave_track();
                }
                direction == Direction::Forward
            }
            _ => true,
        };
        if is_at_the_end {
            self.close();
        }
        is_at_the_end
    }
}
