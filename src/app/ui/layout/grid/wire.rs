//! The line that joins a step's sources to its own cell.
//!
//! ```text
//!     a₄ + b₃         ╭─◆ a₇ + b₆
//!     a₅ + d₃         │   a₈ + d₆
//! ╭───────────────────╯
//! ╰─▶ a₇ + b₆ + c₉
//! ```

use std::collections::BTreeMap;

use ratatui::layout::{Position, Rect};

use crate::app::scene::{Role, Text};
use crate::app::ui::layout::composer::Composer;

const UP: usize = 1;
const DOWN: usize = 2;
const LEFT: usize = 4;
const RIGHT: usize = 8;
/// By the sides through which the line leaves a cell.
const SHAPES: [&str; 16] =
    [" ", "│", "│", "│", "─", "╯", "╮", "┤", "─", "╰", "╭", "├", "─", "┴", "┬", "┼"];

/// Where the line meets a cell.
#[derive(Clone, Copy)]
pub struct Terminal {
    /// The lane at the left of its column.
    pub lane: u16,
    /// Its first mark.
    pub mark: Position,
}

/// For each cell of the screen, the sides through which the line leaves it.
#[derive(Default)]
struct Wire(BTreeMap<(u16, u16), usize>);

impl Wire {
    /// Each corner is level with the one before it, or plumb.
    fn run(&mut self, corners: &[(u16, u16)]) {
        for pair in corners.windows(2) {
            let (from, to) = (pair[0].min(pair[1]), pair[0].max(pair[1]));
            let across = (from.0..to.0).flat_map(|x| [((x, to.1), RIGHT), ((x + 1, to.1), LEFT)]);
            let down = (from.1..to.1).flat_map(|y| [((to.0, y), DOWN), ((to.0, y + 1), UP)]);
            across.chain(down).for_each(|(at, side)| *self.0.entry(at).or_default() |= side);
        }
    }
}

/// The line changes columns along one of the `rules`, so that it crosses no sum.
pub fn place(
    composer: &mut Composer,
    sources: &[Terminal],
    target: Terminal,
    rules: &[u16],
    area: Rect,
) {
    let mut wire = Wire::default();
    let end = target.mark.y;
    for source in sources {
        let start = source.mark.y;
        let between = rules.iter().copied().filter(|&y| start.min(end) < y && y < start.max(end));
        let level = match source.lane == target.lane {
            true => Some(end),
            false => between.min_by_key(|y| y.abs_diff(end)),
        };
        let Some(level) = level else { continue };
        wire.run(&[
            (source.mark.x, start),
            (source.lane, start),
            (source.lane, level),
            (target.lane, level),
            (target.lane, end),
            (target.mark.x, end),
        ]);
    }
    for terminal in sources.iter().chain([&target]) {
        wire.0.remove(&terminal.mark.into());
    }
    for ((x, y), sides) in wire.0 {
        let cell = Rect::new(x, y, 1, 1);
        if area.contains(cell.as_position()) {
            composer.label(cell, &Text::styled(SHAPES[sides], Role::Side));
        }
    }
}
