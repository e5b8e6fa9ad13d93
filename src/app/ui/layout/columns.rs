//! Which columns of a table are on screen, and how wide.

use std::ops::Range;

use ratatui::layout::Rect;

use super::composer::Composer;
use crate::app::scene::{Grid, Row, Spot, Text};

/// A mark and the space after it.
pub const MARK: usize = 2;
pub const GAP: usize = 1;

pub struct Columns {
    /// The width of each label, with the space after it.
    pub labels: Vec<usize>,
    pub shown: Range<usize>,
    /// Where each shown column starts, and where the last one ends.
    pub edges: Vec<usize>,
    /// Whether one is narrower than its sums.
    pub wraps: bool,
}

fn label_widths(composer: &mut Composer, grid: &Grid, rows: &[Row]) -> Vec<usize> {
    let width = |(at, heading): (usize, &Text)| {
        let widest = rows.iter().map(|row| row.labels[at].len()).max().unwrap_or(0);
        widest.max(composer.width(heading).into()) + 1
    };
    grid.label_headings.iter().enumerate().map(width).collect()
}

fn column_width(composer: &mut Composer, grid: &Grid, rows: &[Row], column: usize) -> usize {
    let sum = rows.iter().map(|row| row.widths[column.min(1)]).max().unwrap_or(0);
    let content = sum + if grid.value_width > 0 { grid.value_width + 1 } else { 0 };
    MARK + content.max(usize::from(composer.width(&grid.headings[column])) + 1) + GAP
}

/// The width, frame included, at which nothing wraps and every column shows.
pub fn natural_width(composer: &mut Composer, grid: &Grid) -> usize {
    let last = [(grid.row)(grid.rows - 1)];
    let columns: usize =
        (0..grid.headings.len()).map(|column| column_width(composer, grid, &last, column)).sum();
    4 + label_widths(composer, grid, &last).iter().sum::<usize>() + columns - GAP
}

/// As many columns around the focus as fit, sharing what room is left over.
pub fn plan(composer: &mut Composer, grid: &Grid, focus: Spot, area: Rect) -> Columns {
    let height = u128::from(area.height).min(grid.rows);
    let first = focus.row.saturating_sub(height / 2).min(grid.rows - height);
    let rows: Vec<_> =
        [first, focus.row, (first + height).saturating_sub(1)].map(|row| (grid.row)(row)).into();
    let labels = label_widths(composer, grid, &rows);
    let start: usize = labels.iter().sum();
    let room = (usize::from(area.width) + GAP).saturating_sub(start);
    let widths: Vec<_> = (0..grid.headings.len())
        .map(|column| column_width(composer, grid, &rows, column))
        .collect();
    let widest = widths.iter().copied().max().unwrap_or(1);
    // Wrapping a little is better than hiding a server.
    let all_show = grid.inseparable || 3 * widths.iter().sum::<usize>() <= 4 * room;
    let count = if all_show { widths.len() } else { (room / widest).clamp(1, widths.len()) };
    let first = (focus.column / count * count).min(widths.len() - count);
    let shown = first..first + count;
    // Equal columns hold still while the table scrolls, so they are preferred.
    let total: usize = widths[shown.clone()].iter().sum();
    let mut edges = vec![start];
    for (at, &width) in widths[shown.clone()].iter().enumerate() {
        edges.push(
            edges[at] + if widest * count <= room { room / count } else { width * room / total },
        );
    }
    Columns { labels, shown, edges, wraps: total > room }
}
