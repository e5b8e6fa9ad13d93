//! Getting about in the result, which is one step with many rows.

use super::{App, TableCursor};
use crate::app::keys::Direction;
use crate::app::scene::{Spot, Stage};
use crate::engine::error::{Error, Result};
use crate::engine::format::grouped;

impl App {
    pub fn shows_result(&self) -> bool {
        self.place().stage == Stage::Result
            && self.contrast.is_none()
            && self.shell.layers.is_empty()
            && !self.shows_picture()
    }

    /// How many rows the result has, if its list is on screen.
    fn result_rows(&self) -> Option<u128> {
        self.shows_result().then(|| self.with_grid(|grid, _| grid.rows))?
    }

    fn select_row(&mut self, row: u128) {
        self.cursor = Some(TableCursor { spot: Spot { row, column: 0 }, term: None });
    }

    /// Whether there was a list to go to the edge of.
    pub(super) fn go_to_edge_of_result(&mut self, direction: Direction) -> bool {
        let Some(rows) = self.result_rows() else { return false };
        self.select_row(if direction == Direction::Forward { rows - 1 } else { 0 });
        true
    }

    /// Goes to `21`, `50%` or `last` in the list. A number is one of those beside the rows, which in a file count
    /// lines or bytes. `None` if there is no list, or `text` has another form.
    pub(super) fn go_to_row(&mut self, text: &str) -> Option<Result<()>> {
        let last = self.result_rows()? - 1;
        let row = match text.strip_suffix('%').map(str::parse::<u128>) {
            Some(share) => Ok(last * share.ok().filter(|&share| share <= 100)? / 100),
            None if text == "last" => Ok(last),
            None => {
                let wanted = number_in(text)?;
                self.with_grid(|grid, _| {
                    let number =
                        |row| number_in(&(grid.row)(row).labels[0]).expect("rows are numbered");
                    row_numbered(wanted, last, number)
                })?
            }
        };
        Some(row.map(|row| self.select_row(row)))
    }
}

fn number_in(text: &str) -> Option<u128> {
    text.replace(',', "").parse().ok()
}

/// The first row that has the number `wanted`, or else the row within which that number falls.
fn row_numbered(wanted: u128, last: u128, number: impl Fn(u128) -> u128) -> Result<u128> {
    if !(1..=number(last)).contains(&wanted) {
        return Err(Error::input(
            format!("no row has the number {}", grouped(wanted)),
            format!("Choose from 1 to {}", grouped(number(last))),
        ));
    }
    let (mut low, mut high) = (0, last);
    while low < high {
        let middle = low.midpoint(high);
        if number(middle) < wanted {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    Ok(if number(low) == wanted { low } else { low - 1 })
}
