//! Which rows of a table are on screen. Only those are computed.

use std::collections::BTreeMap;
use std::ops::Range;

use super::columns::{Column, Columns};
use crate::app::scene::typeset::{Line, pad, width_of, wrap_indented};
use crate::app::scene::{Grid, Mark, Row, Spot};
use crate::app::ui::layout::composer::Composer;

pub struct TypesetCell {
    pub marks: Vec<Mark>,
    pub lines: Vec<Line>,
}

pub struct TypesetRow {
    pub row: Row,
    pub cells: Vec<TypesetCell>,
}

impl TypesetRow {
    pub fn depth(&self) -> usize {
        self.cells.iter().map(|cell| cell.lines.len()).max().unwrap_or(1)
    }
}

/// What is drawn above a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RowRule {
    None,
    Plain,
    /// Rows are left out here, to keep a distant one in view.
    Fold,
}

/// The rows on screen, by their numbers.
pub struct RowWindow {
    pub rows: BTreeMap<u128, TypesetRow>,
    /// Without captions, the line of headings is also the rule above the first row.
    pub has_captions: bool,
    room: usize,
}

fn typeset_row(
    composer: &mut Composer,
    grid: &Grid,
    columns: &Columns,
    number: u128,
) -> TypesetRow {
    let row = (grid.row)(number);
    let cell = |column: &Column| {
        let width = column.limit.saturating_sub(column.span.start + columns.gutter).max(1);
        let cell = (grid.cell)(Spot { row: number, column: column.number });
        let mut line = composer.setter.line(&cell.text);
        if !cell.value.is_empty() {
            let value = composer.setter.line(&cell.value);
            let start =
                row.widths[0].min(width.saturating_sub(width_of(&value) + 1)).max(width_of(&line));
            pad(&mut line, start + 1);
            line.extend(value);
        }
        // Without an indent, the rest of a sum would pass for a new one that starts with a minus.
        // A very long one needs the room more.
        let indent = if width_of(&line) > 4 * width { 0 } else { (width / 8).min(3) };
        TypesetCell { marks: cell.marks().collect(), lines: wrap_indented(line, width, indent) }
    };
    let cells = columns.shown.iter().map(cell).collect();
    TypesetRow { row, cells }
}

impl RowWindow {
    /// The focus, then the rows that the step names, and then its neighbours, until `room` lines are full.
    pub fn around(
        composer: &mut Composer,
        grid: &Grid,
        columns: &Columns,
        focus: Spot,
        room: usize,
    ) -> Self {
        let rows = BTreeMap::from([(focus.row, typeset_row(composer, grid, columns, focus.row))]);
        let mut window = Self { rows, has_captions: !(grid.caption)(focus).is_empty(), room };
        let mut admit = |window: &mut Self, number: u128| {
            window.admit(number, || typeset_row(composer, grid, columns, number))
        };
        let sources = grid.reading.source_spots().iter().map(|spot| spot.row);
        let mut named: Vec<_> = sources.chain(grid.reading.named.iter().copied()).collect();
        named.retain(|_| focus == grid.focus);
        named.sort_by_key(|row| row.abs_diff(focus.row));
        for row in named {
            if !admit(&mut window, row) {
                break;
            }
        }
        // Gaps are closed before the window grows, the narrowest first.
        let numbers: Vec<_> = window.rows.keys().copied().collect();
        let mut gaps: Vec<_> = numbers.windows(2).map(|pair| pair[0] + 1..pair[1]).collect();
        gaps.sort_by_key(|gap| gap.end - gap.start);
        for gap in gaps {
            let spare = room.saturating_sub(window.height()) as u128;
            if gap.end - gap.start <= spare + 1 {
                gap.rev().all(|row| admit(&mut window, row));
            }
        }
        let (mut can_rise, mut can_sink) = (true, true);
        loop {
            let run = window.run_around(focus.row);
            can_rise &= run.start > 0;
            can_sink &= run.end < grid.rows;
            if can_rise && (!can_sink || focus.row - run.start < run.end - focus.row) {
                can_rise = admit(&mut window, run.start - 1);
            } else if can_sink {
                can_sink = admit(&mut window, run.end);
            } else {
                return window;
            }
        }
    }

    /// Whether the row is now on screen.
    fn admit(&mut self, number: u128, typeset: impl FnOnce() -> TypesetRow) -> bool {
        if self.rows.contains_key(&number) {
            return true;
        }
        self.rows.insert(number, typeset());
        let fits = self.height() <= self.room;
        if !fits {
            self.rows.remove(&number);
        }
        fits
    }

    /// Each row with its number, and the rule above it.
    pub fn ruled(&self) -> impl Iterator<Item = (u128, RowRule, &TypesetRow)> {
        let mut above = None;
        self.rows.iter().map(move |(&number, set)| {
            let rule = match above.replace(number) {
                None if self.has_captions => RowRule::Plain,
                Some(above) if above + 1 < number => RowRule::Fold,
                Some(_) if set.row.ruled => RowRule::Plain,
                _ => RowRule::None,
            };
            (number, rule, set)
        })
    }

    pub fn height(&self) -> usize {
        self.ruled().map(|(_, rule, set)| set.depth() + usize::from(rule != RowRule::None)).sum()
    }

    /// Whether even the focus alone is too high.
    pub fn is_clipped(&self) -> bool {
        self.height() > self.room
    }

    /// The unbroken run of rows that holds `row`.
    pub fn run_around(&self, row: u128) -> Range<u128> {
        let above =
            self.rows.range(..row).rev().zip(1..).take_while(|((own, _), by)| **own + by == row);
        let below = self.rows.range(row..).zip(0..).take_while(|((own, _), by)| **own == row + by);
        row - above.count() as u128..row + below.count() as u128
    }
}
