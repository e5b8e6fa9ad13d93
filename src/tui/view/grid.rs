//! A table of any height and width. Only the rows and columns around the focus are computed.
//!
//! ```text
//! B  S(Δ)    Server 1          Server 2
//! ────────── Q(1,2) ────────── Q(2,1) ───
//! 2  1(2)  ▶ a₂ − c₃  = 4    ◆ a₁ − c₆  = 0
//! ```

use std::collections::VecDeque;
use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::Hit;
use super::painter::{Painter, after, inside, row_of};
use crate::tui::app::Cursor;
use crate::typeset::{Glyph, Line, pad, width_of, wrap_indented};
use crate::walkthrough::{Grid, Link, Role, Row, Spot, Text, say};

/// A mark and the space after it.
const MARK: usize = 2;
const GAP: usize = 1;

struct Columns {
    /// The width of each label, with the space after it.
    labels: Vec<usize>,
    shown: Range<usize>,
    /// Where each shown column starts, and where the last one ends.
    edges: Vec<usize>,
}

/// One row, set in lines.
struct Band {
    number: u128,
    row: Row,
    cells: Vec<Vec<Line>>,
}

impl Band {
    fn depth(&self) -> usize {
        self.cells.iter().map(Vec::len).max().unwrap_or(1)
    }

    fn height(&self) -> usize {
        self.depth() + usize::from(self.row.ruled)
    }
}

fn label_widths(painter: &mut Painter, grid: &Grid, rows: &[Row]) -> Vec<usize> {
    let width = |(at, heading): (usize, &Text)| {
        let widest = rows.iter().map(|row| row.labels[at].len()).max().unwrap_or(0);
        widest.max(painter.width(heading).into()) + 1
    };
    grid.label_headings.iter().enumerate().map(width).collect()
}

fn column_width(painter: &mut Painter, grid: &Grid, rows: &[Row], column: usize) -> usize {
    let sum = rows.iter().map(|row| row.widths[column.min(1)]).max().unwrap_or(0);
    let content = sum + if grid.value_width > 0 { grid.value_width + 1 } else { 0 };
    MARK + content.max(usize::from(painter.width(&grid.headings[column])) + 1) + GAP
}

/// The width, frame included, at which nothing wraps and every column shows.
pub fn natural_width(painter: &mut Painter, grid: &Grid) -> usize {
    let last = [(grid.row)(grid.rows - 1)];
    let columns: usize =
        (0..grid.headings.len()).map(|column| column_width(painter, grid, &last, column)).sum();
    4 + label_widths(painter, grid, &last).iter().sum::<usize>() + columns - GAP
}

/// As many columns around the focus as fit, sharing what room is left over.
fn plan(painter: &mut Painter, grid: &Grid, focus: Spot, area: Rect) -> Columns {
    let height = u128::from(area.height).min(grid.rows);
    let first = focus.row.saturating_sub(height / 2).min(grid.rows - height);
    let rows: Vec<_> =
        [first, focus.row, (first + height).saturating_sub(1)].map(|row| (grid.row)(row)).into();
    let labels = label_widths(painter, grid, &rows);
    let start: usize = labels.iter().sum();
    let room = (usize::from(area.width) + GAP).saturating_sub(start);
    let widths: Vec<_> =
        (0..grid.headings.len()).map(|column| column_width(painter, grid, &rows, column)).collect();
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
    Columns { labels, shown, edges }
}

fn band(painter: &mut Painter, grid: &Grid, columns: &Columns, number: u128) -> Band {
    let row = (grid.row)(number);
    let cell = |(column, edges): (usize, &[usize])| {
        let width = (edges[1] - edges[0]).saturating_sub(MARK + GAP).max(1);
        let cell = (grid.cell)(Spot { row: number, column });
        let mut line = painter.setter.line(&cell.text);
        if !cell.value.is_empty() {
            let value = painter.setter.line(&cell.value);
            let start =
                row.widths[0].min(width.saturating_sub(width_of(&value) + 1)).max(width_of(&line));
            pad(&mut line, start + 1);
            line.extend(value);
        }
        let mut mark = painter.setter.line(&cell.mark.text());
        let marked = |line: Line| {
            let mut start = std::mem::take(&mut mark);
            pad(&mut start, MARK);
            start.extend(line);
            start
        };
        // Without an indent, the rest of a sum would pass for a new one that starts with a minus.
        // A very long one needs the room more.
        let indent = if width_of(&line) > 4 * width { 0 } else { (width / 8).min(3) };
        wrap_indented(line, width, indent).into_iter().map(marked).collect()
    };
    let cells = columns.shown.clone().zip(columns.edges.windows(2)).map(cell).collect();
    Band { number, row, cells }
}

/// Whole rows above and below the focus in turn, until `height` is full.
fn bands(
    painter: &mut Painter,
    grid: &Grid,
    columns: &Columns,
    focus: u128,
    height: usize,
) -> VecDeque<Band> {
    let mut bands = VecDeque::from([band(painter, grid, columns, focus)]);
    let (mut above, mut below) =
        (focus.checked_sub(1), Some(focus + 1).filter(|&row| row < grid.rows));
    let (mut used_above, mut used_below) = (0, bands[0].height());
    loop {
        let upward = above.is_some() && (below.is_none() || used_above < used_below);
        let Some(number) = (if upward { above.take() } else { below.take() }) else { return bands };
        let next = band(painter, grid, columns, number);
        if used_above + used_below + next.height() > height {
            continue;
        }
        if upward {
            (used_above, above) = (used_above + next.height(), number.checked_sub(1));
            bands.push_front(next);
        } else {
            (used_below, below) =
                (used_below + next.height(), Some(number + 1).filter(|&row| row < grid.rows));
            bands.push_back(next);
        }
    }
}

/// Returns the height that it took.
pub fn draw(painter: &mut Painter, grid: &Grid, cursor: Option<Cursor>, mut area: Rect) -> u16 {
    let wanted = cursor.map_or(grid.focus, |cursor| cursor.spot);
    let focus = Spot {
        row: wanted.row.min(grid.rows - 1),
        column: wanted.column.min(grid.headings.len() - 1),
    };
    let columns = plan(painter, grid, focus, inside(area));
    let room = usize::from(inside(area).height).saturating_sub(1);
    let bands = bands(painter, grid, &columns, focus.row, room);
    let height: usize = bands.iter().map(Band::height).sum();
    if bands.len() as u128 == grid.rows && height <= room {
        area.height = height as u16 + 3;
    }
    painter.frame(area, &grid.title, Role::Frame);
    let inner = inside(area);
    let labels = grid.label_headings.iter().map(|heading| heading.clone().tinted(Role::Muted));
    draw_labels(painter, &columns, labels, row_of(inner, 0));
    draw_headings(painter, grid, &columns, &bands[0], row_of(inner, 0));
    let (mut y, mut previous): (usize, &[String]) = (1, &[]);
    for band in &bands {
        if band.row.ruled {
            draw_rule(painter, grid, &columns, band.number, row_of(inner, y));
            (y, previous) = (y + 1, &[]);
        }
        // A label is written where it changes.
        let label = |(at, label): (usize, &String)| {
            if previous.get(at) == Some(label) { Text::default() } else { label.clone().into() }
        };
        draw_labels(
            painter,
            &columns,
            band.row.labels.iter().enumerate().map(label),
            row_of(inner, y),
        );
        for ((lines, column), edges) in
            band.cells.iter().zip(columns.shown.clone()).zip(columns.edges.windows(2))
        {
            let spot = Spot { row: band.number, column };
            for depth in 0..band.depth() {
                let place = span(row_of(inner, y + depth), edges[0]..edges[1].saturating_sub(GAP));
                draw_cell(painter, lines.get(depth).map_or(&[], |line| line), spot, cursor, place);
            }
        }
        (y, previous) = (y + band.depth(), &band.row.labels);
    }
    let extent = extent(grid, &columns, &bands, height > room);
    if !extent.is_empty() {
        painter.footer(area, extent);
    }
    area.height
}

fn span(line: Rect, columns: Range<usize>) -> Rect {
    Rect { x: line.x + columns.start as u16, width: columns.len() as u16, ..line }
        .intersection(line)
}

fn draw_labels(
    painter: &mut Painter,
    columns: &Columns,
    labels: impl Iterator<Item = Text>,
    line: Rect,
) {
    let mut x = 0;
    for (label, width) in labels.zip(&columns.labels) {
        painter.label(span(line, x..x + width), &label);
        x += width;
    }
}

/// Where the rule above the `top` row has scrolled away, its captions stay beside the headings.
fn draw_headings(painter: &mut Painter, grid: &Grid, columns: &Columns, top: &Band, line: Rect) {
    for (column, edges) in columns.shown.clone().zip(columns.edges.windows(2)) {
        let area = span(line, edges[0] + MARK + 1..edges[1]);
        let used = painter.label(area, &grid.headings[column].clone().tinted(Role::Strong));
        if top.row.ruled {
            continue;
        }
        let (rest, caption) =
            (after(area, used + 2), (grid.caption)(Spot { row: top.number, column }));
        if painter.width(&caption) <= rest.width {
            painter.label(rest, &caption.tinted(Role::Frame));
        }
    }
}

fn draw_rule(painter: &mut Painter, grid: &Grid, columns: &Columns, row: u128, line: Rect) {
    painter.label(line, &Text::styled("─".repeat(line.width.into()), Role::Frame));
    for (column, edges) in columns.shown.clone().zip(columns.edges.windows(2)) {
        let caption = (grid.caption)(Spot { row, column });
        if !caption.is_empty() {
            painter.label(
                span(line, edges[0] + MARK..edges[1]),
                &(Text::from(" ") + caption.tinted(Role::Frame) + " "),
            );
        }
    }
}

fn draw_cell(
    painter: &mut Painter,
    line: &[Glyph],
    spot: Spot,
    cursor: Option<Cursor>,
    area: Rect,
) {
    painter.hit(area, Hit::Cell(spot, None));
    let (term, index) = (cursor.and_then(|cursor| cursor.term), cursor.and_then(Cursor::index));
    let highlight = |painter: &Painter, glyph: Glyph| match glyph
        .link
        .filter(|_| term.is_some())
        .map(|id| painter.setter.link(id))
    {
        link @ Some(_) if link == term => painter.look.selected(),
        Some(Link::Term(.., other)) if Some(other) == index => painter.look.lit(),
        _ => Style::new(),
    };
    painter.styled_line(area, line, highlight, |link| Hit::Cell(spot, Some(link)));
    if cursor == Some(Cursor { spot, term: None }) {
        painter.buffer.set_style(area, painter.look.selected());
    }
}

/// Says what part of the table is on screen, unless all of it is.
fn extent(grid: &Grid, columns: &Columns, bands: &VecDeque<Band>, clipped: bool) -> Text {
    let (first, last) = (bands[0].number + 1, bands[0].number + bands.len() as u128);
    let key = |name| Text::styled(name, Role::Key);
    let rows = match grid.rows {
        _ if clipped => Some(say!("▼ {key} shows all of it", key = key("Enter"))),
        all if all == bands.len() as u128 => None,
        all @ 1_000_000.. => Some(say!("{key} {all} rows in all", key = key("↑ ↓"), all)),
        all => Some(say!("{key} rows {first}–{last} of {all}", key = key("↑ ↓"), first, last, all)),
    };
    let (shown, all) = (&columns.shown, grid.headings.len());
    let which = match shown.len() {
        1 => format!("server {}", shown.end),
        _ => format!("servers {}–{}", shown.start + 1, shown.end),
    };
    let servers =
        (shown.len() < all).then(|| say!("{key} {which} of {all}", key = key("n"), which, all));
    Text::joined(servers.into_iter().chain(rows), " · ")
}
