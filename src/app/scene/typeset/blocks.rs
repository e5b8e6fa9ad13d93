//! Paragraphs, tables and strips.

use super::map::MOST_MAP_ROWS;
use super::{Canvas, Line, Typesetter, pad, width_of, wrap};
use crate::app::scene::{Block, Role, Strip, Table, Text};

const GAP: usize = 2;

impl Typesetter {
    pub fn blocks(&mut self, blocks: &[Block], width: usize) -> Vec<Line> {
        let mut lines = Vec::new();
        for block in blocks {
            lines.extend(match block {
                Block::Paragraph { lead, text } => self.hanging(lead, text, width),
                Block::Heading(text) => self.heading(text, width),
                Block::Table(table) => self.table(table, width),
                Block::Strip(strip) => self.strip(strip, width),
                Block::Map(map) => self.map(map, width, MOST_MAP_ROWS),
                Block::Picture(picture) => self.picture(picture, Canvas::still(width)),
                Block::Gap => vec![Line::new()],
            });
        }
        lines
    }

    pub fn hanging(&mut self, lead: &Text, text: &Text, width: usize) -> Vec<Line> {
        let mut lead = self.line(lead);
        let text = self.line(text);
        let indent = width_of(&lead);
        if 3 * indent > 2 * width {
            return wrap([lead, text].concat(), width);
        }
        let indented = |line: Line| {
            let mut start = std::mem::take(&mut lead);
            pad(&mut start, indent);
            start.extend(line);
            start
        };
        wrap(text, width - indent).into_iter().map(indented).collect()
    }

    fn heading(&mut self, text: &Text, width: usize) -> Vec<Line> {
        let mut lines = self.wrapped(&text.clone().with_default_role(Role::Strong), width);
        if let Some(last) = lines.last_mut() {
            let rule = "─".repeat(width.saturating_sub(width_of(last) + 1));
            last.extend(self.line(&Text::styled(
                if rule.is_empty() { rule } else { format!(" {rule}") },
                Role::Frame,
            )));
        }
        lines
    }

    fn table(&mut self, table: &Table, width: usize) -> Vec<Line> {
        let header: Vec<_> =
            table.header.iter().map(|text| text.clone().with_default_role(Role::Heading)).collect();
        let rows = std::iter::once(&header).filter(|header| !header.is_empty()).chain(&table.rows);
        let rows: Vec<Vec<Line>> =
            rows.map(|row| row.iter().map(|text| self.line(text)).collect()).collect();
        let count = rows.iter().map(Vec::len).max().unwrap_or(0);
        let natural = |column: usize| {
            rows.iter()
                .filter_map(|row| row.get(column))
                .map(|cell| width_of(cell))
                .max()
                .unwrap_or(0)
        };
        let natural: Vec<_> = (0..count).map(natural).collect();
        let room = |gap: usize| width.saturating_sub(gap * count.saturating_sub(1));
        // Columns of numbers move closer together before any cell wraps.
        let is_tight = (room(GAP) + 1..=room(1)).contains(&natural.iter().sum());
        let gap = if is_tight && table.numbers_from.is_some() { 1 } else { GAP };
        let widths = shrunk(natural, room(gap));
        let mut lines = Vec::new();
        for row in rows {
            let cells: Vec<_> =
                row.into_iter().zip(&widths).map(|(cell, &width)| wrap(cell, width)).collect();
            for depth in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
                let mut line = Line::new();
                let mut start = 0;
                for (column, (cell, &width)) in cells.iter().zip(&widths).enumerate() {
                    if let Some(part) = cell.get(depth) {
                        let right = table.numbers_from.is_some_and(|first| column >= first);
                        pad(
                            &mut line,
                            start + if right { width.saturating_sub(width_of(part)) } else { 0 },
                        );
                        line.extend(part);
                    }
                    start += width + gap;
                }
                lines.push(line);
            }
        }
        lines
    }

    fn strip(&mut self, strip: &Strip, width: usize) -> Vec<Line> {
        let labels: Vec<_> = strip
            .labels
            .iter()
            .map(|label| self.line(&label.clone().with_default_role(Role::Muted)))
            .collect();
        let columns: Vec<Vec<Line>> = strip
            .columns
            .iter()
            .map(|column| column.iter().map(|text| self.line(text)).collect())
            .collect();
        let label_width = labels.iter().map(|label| width_of(label)).max().unwrap_or(0);
        let column_width =
            1 + columns.iter().flatten().map(|cell| width_of(cell)).max().unwrap_or(0);
        let most = (width.saturating_sub(label_width) / column_width).max(1);
        // As few bands as will hold the columns, and those equally full.
        let each = columns.len().div_ceil(columns.len().div_ceil(most).max(1)).max(1);
        let mut lines = Vec::new();
        for band in columns.chunks(each) {
            for (depth, label) in labels.iter().enumerate() {
                let mut line = label.clone();
                for (cell, number) in band.iter().filter_map(|column| column.get(depth)).zip(1..) {
                    pad(&mut line, label_width + number * column_width - width_of(cell));
                    line.extend(cell);
                }
                lines.extend(wrap(line, width));
            }
        }
        lines
    }
}

/// Caps the widest columns until all of them fit in `room`.
fn shrunk(widths: Vec<usize>, room: usize) -> Vec<usize> {
    let total = |cap: usize| widths.iter().map(|&width| width.min(cap)).sum::<usize>();
    let cap = (1..=room.max(1)).rev().find(|&cap| total(cap) <= room).unwrap_or(1);
    widths.iter().map(|&width| width.min(cap)).collect()
}
