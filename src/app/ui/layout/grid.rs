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

use super::Hit;
use super::columns::{Columns, GAP, MARK, plan};
use super::composer::{Composer, after, inside, row_of};
use crate::app::keys::{Action, Direction};
use crate::app::scene::typeset::{Glyph, Line, pad, width_of, wrap_indented};
use crate::app::scene::{Grid, Link, Role, Row, Spot, Text, say};
use crate::app::ui::explorer::TableCursor;
use crate::app::ui::theme::Emphasis;

/// One row, set in lines.
struct TypesetRow {
    number: u128,
    row: Row,
    cells: Vec<Vec<Line>>,
}

impl TypesetRow {
    fn depth(&self) -> usize {
        self.cells.iter().map(Vec::len).max().unwrap_or(1)
    }

    fn height(&self) -> usize {
        self.depth() + usize::from(self.row.ruled)
    }
}

fn typeset_row(
    composer: &mut Composer,
    grid: &Grid,
    columns: &Columns,
    number: u128,
) -> TypesetRow {
    let row = (grid.row)(number);
    let cell = |(column, edges): (usize, &[usize])| {
        let width = (edges[1] - edges[0]).saturating_sub(MARK + GAP).max(1);
        let cell = (grid.cell)(Spot { row: number, column });
        let mut line = composer.setter.line(&cell.text);
        if !cell.value.is_empty() {
            let value = composer.setter.line(&cell.value);
            let start =
                row.widths[0].min(width.saturating_sub(width_of(&value) + 1)).max(width_of(&line));
            pad(&mut line, start + 1);
            line.extend(value);
        }
        let mut mark = composer.setter.line(&cell.mark.text());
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
    TypesetRow { number, row, cells }
}

/// Whole rows above and below the focus in turn, until `height` is full.
fn rows_around(
    composer: &mut Composer,
    grid: &Grid,
    columns: &Columns,
    focus: u128,
    height: usize,
) -> VecDeque<TypesetRow> {
    let mut typeset_rows = VecDeque::from([typeset_row(composer, grid, columns, focus)]);
    let mut above = focus.checked_sub(1);
    let mut below = Some(focus + 1).filter(|&row| row < grid.rows);
    let mut used_above = 0;
    let mut used_below = typeset_rows[0].height();
    loop {
        let upward = above.is_some() && (below.is_none() || used_above < used_below);
        let Some(number) = (if upward { above.take() } else { below.take() }) else {
            return typeset_rows;
        };
        let next = typeset_row(composer, grid, columns, number);
        if used_above + used_below + next.height() > height {
            continue;
        }
        if upward {
            used_above += next.height();
            above = number.checked_sub(1);
            typeset_rows.push_front(next);
        } else {
            used_below += next.height();
            below = Some(number + 1).filter(|&row| row < grid.rows);
            typeset_rows.push_back(next);
        }
    }
}

fn focus_of(grid: &Grid, cursor: Option<TableCursor>) -> Spot {
    let wanted = cursor.map_or(grid.focus, |cursor| cursor.spot);
    Spot { row: wanted.row.min(grid.rows - 1), column: wanted.column.min(grid.headings.len() - 1) }
}

pub fn wraps(
    composer: &mut Composer,
    grid: &Grid,
    cursor: Option<TableCursor>,
    area: Rect,
) -> bool {
    plan(composer, grid, focus_of(grid, cursor), inside(area)).wraps
}

/// The height of the whole table in its frame, if it has a chance in `area` and nothing wraps.
pub fn whole_height(
    composer: &mut Composer,
    grid: &Grid,
    cursor: Option<TableCursor>,
    area: Rect,
) -> Option<u16> {
    let is_short = grid.rows < area.height.into() && !wraps(composer, grid, cursor, area);
    is_short
        .then(|| 3 + (0..grid.rows).map(|row| 1 + u16::from((grid.row)(row).ruled)).sum::<u16>())
}

/// Returns the height that it took.
pub fn place(
    composer: &mut Composer,
    grid: &Grid,
    cursor: Option<TableCursor>,
    mut area: Rect,
) -> u16 {
    let focus = focus_of(grid, cursor);
    let columns = plan(composer, grid, focus, inside(area));
    let room = usize::from(inside(area).height).saturating_sub(1);
    let mut typeset_rows = rows_around(composer, grid, &columns, focus.row, room);
    let pinned = grid.pinned.filter(|&row| cursor.is_none() && row < typeset_rows[0].number);
    let pinned = pinned.map(|row| typeset_row(composer, grid, &columns, row));
    // One line more, for the rule that parts it from the rest.
    let pinned = pinned.filter(|row| 2 * (row.height() + 1) < room);
    if let Some(row) = &pinned {
        typeset_rows = rows_around(composer, grid, &columns, focus.row, room - row.height() - 1);
        typeset_rows[0].row.ruled = true;
    }
    let is_clipped = typeset_rows.iter().map(TypesetRow::height).sum::<usize>() > room;
    let extent = extent(grid, &columns, &typeset_rows, is_clipped);
    pinned.into_iter().for_each(|row| typeset_rows.push_front(row));
    let height: usize = typeset_rows.iter().map(TypesetRow::height).sum();
    if typeset_rows.len() as u128 == grid.rows && height <= room {
        area.height = height as u16 + 3;
    }
    composer.frame(area, &grid.title, Role::Frame);
    let inner = inside(area);
    let labels =
        grid.label_headings.iter().map(|heading| heading.clone().with_default_role(Role::Muted));
    place_labels(composer, &columns, labels, row_of(inner, 0));
    place_headings(composer, grid, &columns, &typeset_rows[0], row_of(inner, 0));
    let mut y = 1;
    let mut previous: &[String] = &[];
    for typeset_row in &typeset_rows {
        if typeset_row.row.ruled {
            place_rule(composer, grid, &columns, typeset_row.number, row_of(inner, y));
            y += 1;
            previous = &[];
        }
        // A label is written where it changes.
        let label = |(at, label): (usize, &String)| {
            if previous.get(at) == Some(label) { Text::default() } else { label.clone().into() }
        };
        place_labels(
            composer,
            &columns,
            typeset_row.row.labels.iter().enumerate().map(label),
            row_of(inner, y),
        );
        for ((lines, column), edges) in
            typeset_row.cells.iter().zip(columns.shown.clone()).zip(columns.edges.windows(2))
        {
            let spot = Spot { row: typeset_row.number, column };
            for depth in 0..typeset_row.depth() {
                let place = span(row_of(inner, y + depth), edges[0]..edges[1].saturating_sub(GAP));
                place_cell(
                    composer,
                    lines.get(depth).map_or(&[], |line| line),
                    spot,
                    cursor,
                    place,
                );
            }
        }
        y += typeset_row.depth();
        previous = &typeset_row.row.labels;
    }
    if !extent.is_empty() {
        composer.footer(area, extent);
    }
    area.height
}

fn span(line: Rect, columns: Range<usize>) -> Rect {
    Rect { x: line.x + columns.start as u16, width: columns.len() as u16, ..line }
        .intersection(line)
}

fn place_labels(
    composer: &mut Composer,
    columns: &Columns,
    labels: impl Iterator<Item = Text>,
    line: Rect,
) {
    let mut x = 0;
    for (label, width) in labels.zip(&columns.labels) {
        composer.label(span(line, x..x + width), &label);
        x += width;
    }
}

/// Where the rule above the `top` row has scrolled away, its captions stay beside the headings.
fn place_headings(
    composer: &mut Composer,
    grid: &Grid,
    columns: &Columns,
    top: &TypesetRow,
    line: Rect,
) {
    for (column, edges) in columns.shown.clone().zip(columns.edges.windows(2)) {
        let area = span(line, edges[0] + MARK + 1..edges[1]);
        let used =
            composer.label(area, &grid.headings[column].clone().with_default_role(Role::Strong));
        if top.row.ruled {
            continue;
        }
        let rest = after(area, used + 2);
        let caption = (grid.caption)(Spot { row: top.number, column });
        if composer.width(&caption) <= rest.width {
            composer.label(rest, &caption.with_default_role(Role::Frame));
        }
    }
}

fn place_rule(composer: &mut Composer, grid: &Grid, columns: &Columns, row: u128, line: Rect) {
    composer.label(line, &Text::styled("─".repeat(line.width.into()), Role::Frame));
    for (column, edges) in columns.shown.clone().zip(columns.edges.windows(2)) {
        let caption = (grid.caption)(Spot { row, column });
        if !caption.is_empty() {
            composer.label(
                span(line, edges[0] + MARK..edges[1]),
                &(Text::from(" ") + caption.with_default_role(Role::Frame) + " "),
            );
        }
    }
}

fn place_cell(
    composer: &mut Composer,
    line: &[Glyph],
    spot: Spot,
    cursor: Option<TableCursor>,
    area: Rect,
) {
    composer.hit(area, Hit::Cell(spot, None));
    let term = cursor.and_then(|cursor| cursor.term);
    let index = cursor.and_then(TableCursor::index);
    let highlight = |composer: &Composer, glyph: Glyph| match glyph
        .link
        .filter(|_| term.is_some())
        .map(|id| composer.setter.link(id))
    {
        link @ Some(_) if link == term => Emphasis::Selected,
        Some(Link::Term(.., other)) if Some(other) == index => Emphasis::Lit,
        _ => Emphasis::None,
    };
    composer.styled_line(area, line, highlight, |link| Hit::Cell(spot, Some(link)));
    if cursor == Some(TableCursor { spot, term: None }) {
        composer.emphasise(area, Emphasis::Selected);
    }
}

/// Says what part of the table is on screen, unless all of it is.
fn extent(
    grid: &Grid,
    columns: &Columns,
    typeset_rows: &VecDeque<TypesetRow>,
    clipped: bool,
) -> Text {
    let first = typeset_rows[0].number + 1;
    let last = typeset_rows[0].number + typeset_rows.len() as u128;
    let arrows = || Text::keys(&[Action::UP, Action::DOWN]);
    let rows = match grid.rows {
        _ if clipped => Some(say!("▼ {key} shows all of it", key = Text::key(Action::Open))),
        all if all == typeset_rows.len() as u128 => None,
        all @ 1_000_000.. => Some(say!("{key} {all} rows in all", key = arrows(), all)),
        all => Some(say!("{key} rows {first}–{last} of {all}", key = arrows(), first, last, all)),
    };
    let shown = &columns.shown;
    let all = grid.headings.len();
    let which = match shown.len() {
        1 => format!("server {}", shown.end),
        _ => format!("servers {}–{}", shown.start + 1, shown.end),
    };
    let servers = (shown.len() < all).then(|| {
        say!(
            "{key} {which} of {all}",
            key = Text::key(Action::Server(Direction::Forward)),
            which,
            all
        )
    });
    Text::joined(servers.into_iter().chain(rows), " · ")
}
