//! Which columns of a table are on screen, and how wide.

use std::ops::Range;

use ratatui::layout::Rect;

use crate::app::scene::{Grid, Labels, Row, Spot, Text};
use crate::app::ui::layout::composer::Composer;

/// A mark and the space after it.
pub const MARK: usize = 2;
/// Before the mark: a lane for the line from the sources, and a place for a second mark.
const LANE: usize = 2;
const GAP: usize = 1;
/// Between columns, where there is room.
const AIR: usize = 2;
/// Sums up to this width get their column's full width from the first row on, so that it holds still.
const STEADY: usize = 40;

pub struct Column {
    /// Which of the table's it is.
    pub number: usize,
    /// Its gutter and its text.
    pub span: Range<usize>,
    /// Where its text must end. The last column may run on into the margin before it wraps.
    pub limit: usize,
}

pub struct Columns {
    /// The width of each label that stands beside the rows, with the space after it.
    pub labels: Vec<usize>,
    pub shown: Vec<Column>,
    /// The room before a cell's text.
    pub gutter: usize,
    /// Of all that is shown.
    pub width: usize,
    /// How much of that width only parts the columns.
    pub air: usize,
    /// Whether one is narrower than its sums.
    pub wraps: bool,
}

/// How many labels are written in the rules, and not beside the rows.
pub fn labels_in_rules(grid: &Grid) -> usize {
    usize::from(grid.reading.labels == Labels::Blocks)
}

/// What the rule above `row` says at its left: `block 2`.
pub fn rule_label(grid: &Grid, row: &Row) -> Text {
    match grid.reading.labels {
        Labels::Blocks => grid.label_headings[0].clone() + " " + row.labels[0].clone(),
        Labels::Plain => Text::default(),
    }
}

fn label_widths(composer: &mut Composer, grid: &Grid, rows: &[Row]) -> Vec<usize> {
    let widest = |at: usize| rows.iter().map(|row| row.labels[at].len()).max().unwrap_or(0);
    let own =
        (labels_in_rules(grid)..grid.label_headings.len()).map(|at| match grid.reading.labels {
            // As wide as `1: c 2nd`, which block 1 and the last block may lack.
            Labels::Blocks => widest(at).max(8) + 1,
            Labels::Plain => widest(at).max(composer.width(&grid.label_headings[at]).into()) + 1,
        });
    match own.collect::<Vec<_>>() {
        none if none.is_empty() && labels_in_rules(grid) > 0 => {
            vec!["block ".len() + widest(0) + 1]
        }
        widths => widths,
    }
}

/// `count` columns, of the page that holds the focus. One gives way to a source on another page.
fn chosen(grid: &Grid, focus: Spot, count: usize) -> Vec<usize> {
    let first = (focus.column / count * count).min(grid.headings.len() - count);
    let mut numbers: Vec<_> = (first..first + count).collect();
    let source = grid.reading.source_spots().first().filter(|_| focus == grid.focus && count > 1);
    if let Some(source) = source.filter(|source| !numbers.contains(&source.column)) {
        numbers.remove(if numbers[0] == focus.column { count - 1 } else { 0 });
        numbers.push(source.column);
        numbers.sort();
    }
    numbers
}

/// As many columns around the focus as fit, each no wider than it has a use for.
pub fn plan(composer: &mut Composer, grid: &Grid, focus: Spot, area: Rect) -> Columns {
    let height = u128::from(area.height).min(grid.rows);
    let first = focus.row.saturating_sub(height / 2).min(grid.rows - height);
    let rows = [first, focus.row, (first + height).saturating_sub(1)].map(|row| (grid.row)(row));
    let last = (grid.row)(grid.rows - 1);
    let labels = label_widths(composer, grid, &rows);
    let gutter = MARK + if grid.reading.sources.is_some() { LANE } else { 0 };
    let start: usize = labels.iter().sum();
    let room = (usize::from(area.width) + GAP).saturating_sub(start);

    let value = if grid.value_width > 0 { grid.value_width + 1 } else { 0 };
    let measure = |column: usize| {
        let heading = usize::from(composer.width(&grid.headings[column])) + 1;
        let now = rows.iter().map(|row| row.widths[column.min(1)]).max().unwrap_or(0);
        let steady = last.widths[column.min(1)].min(now.next_multiple_of(STEADY / 2).max(STEADY));
        [now, now.max(steady)].map(|sum| gutter + (sum + value).max(heading) + GAP)
    };
    let (needed, steady): (Vec<_>, Vec<_>) =
        (0..grid.headings.len()).map(measure).map(|[needed, steady]| (needed, steady)).unzip();
    let widest = needed.iter().copied().max().unwrap_or(1);
    // Wrapping a little is better than hiding a server that matters. With sources, two of them do.
    let has_sources = grid.reading.sources.is_some();
    let count = match room / widest {
        _ if grid.inseparable || needed.iter().sum::<usize>() <= room => needed.len(),
        whole @ 2.. if has_sources => whole,
        _ if 3 * needed.iter().sum::<usize>() <= 4 * room => needed.len(),
        _ if has_sources && 3 * widest <= 2 * room => 2,
        whole => whole.max(1),
    }
    .min(needed.len());
    let numbers = chosen(grid, focus, count);
    let total = |widths: &[usize]| numbers.iter().map(|&number| widths[number]).sum::<usize>();
    let air = room.checked_sub(total(&steady)).map(|spare| AIR.min(spare / count));
    let width_of = |number: usize| match air {
        Some(air) => steady[number] + if number == numbers[count - 1] { 0 } else { air },
        // Equal columns hold still while the table scrolls, so they are preferred.
        None if widest * count <= room => room / count,
        None => needed[number] * room / total(&needed),
    };
    let mut edge = start;
    let column = |&number: &usize| {
        let span = edge..edge + width_of(number).saturating_sub(GAP);
        edge += width_of(number);
        Column { number, limit: span.end, span }
    };
    let mut shown: Vec<_> = numbers.iter().map(column).collect();
    let width = edge.saturating_sub(GAP);
    shown[count - 1].limit += usize::from(area.width).saturating_sub(width) / 2;
    let air = air.unwrap_or(0) * (count - 1);
    Columns { labels, shown, gutter, air, width, wraps: total(&needed) > room }
}
