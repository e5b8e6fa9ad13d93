//! The map, with a cell for each sum where there is room, and otherwise for many.

use std::collections::BTreeSet;
use std::ops::Range;

use super::{Line, Typesetter, pad, width_of};
use crate::app::scene::notation::compact;
use crate::app::scene::{Map, MapBlock, MapCell, Role, SumState, Text};

/// How far the cursor is through a cell that stands for many sums.
const GAUGE: [&str; 8] = ["▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];
pub const MOST_MAP_ROWS: usize = 6;
const MOST_CELLS_IN_A_BLOCK: usize = 128;

/// How one block is drawn.
struct BlockPlan {
    cells: usize,
    has_breaks: bool,
    heading: String,
    /// With the gap after it.
    width: usize,
}

impl BlockPlan {
    fn sums_of(&self, block: &MapBlock, cell: usize) -> Range<u128> {
        let edge = |cell: usize| block.sums * cell as u128 / self.cells as u128;
        edge(cell)..edge(cell + 1)
    }
}

/// The most detailed way of drawing the blocks that fits in `room`.
fn plan(map: &Map, room: usize) -> Vec<BlockPlan> {
    let attempt = |most_cells: usize, has_breaks: bool, has_nouns: bool, gap: usize| {
        let plan = |(block, number): (&MapBlock, usize)| {
            let cells = block.sums.min(most_cells as u128) as usize;
            let has_breaks = has_breaks && cells as u128 == block.sums;
            let heading = match has_nouns {
                true => format!("{} {number}", map.block_noun),
                false => number.to_string(),
            };
            let drawn = cells + if has_breaks { block.breaks.len() } else { 0 };
            // Without a gap a number may run on over the next block.
            let width = if gap == 0 { drawn } else { drawn.max(heading.len()) + gap };
            BlockPlan { cells, has_breaks, heading, width }
        };
        map.blocks.iter().zip(1..).map(plan).collect::<Vec<_>>()
    };
    let fits =
        |plans: &Vec<BlockPlan>| plans.iter().map(|plan| plan.width).sum::<usize>() <= room + 1;
    let most = MOST_CELLS_IN_A_BLOCK;
    let whole = [(true, true, 2), (true, false, 2), (false, false, 1)]
        .into_iter()
        .map(|(has_breaks, has_nouns, gap)| attempt(most, has_breaks, has_nouns, gap));
    let coarse = (1..room.min(most)).rev().map(|cells| attempt(cells, false, false, 1));
    whole.chain(coarse).find(fits).unwrap_or_else(|| attempt(1, false, false, 0))
}

fn drawn(cell: MapCell, sums: u128) -> Text {
    let (shape, role, _) = cell.state.look();
    let text = match cell.cursor {
        Some(place) if sums > 1 => Text::styled(GAUGE[(place * 8 / sums) as usize], Role::Current),
        // The cursor is a colour, so that it hides no mark.
        Some(_) => Text::styled(shape, Role::Changed),
        None if role == Role::Plain && cell.holds_wanted_symbol => {
            Text::styled(shape, Role::Desired)
        }
        None => Text::styled(shape, role),
    };
    text.linked(cell.link)
}

impl Typesetter {
    /// A line of headings, at most `most_rows` rows, and the legend beside them or else below.
    pub fn map(&mut self, map: &Map, width: usize, most_rows: usize) -> Vec<Line> {
        let count = map.rows.len().min(most_rows.max(1));
        let first = map.focus_row.saturating_sub(count / 2).min(map.rows.len() - count);
        let labels: Vec<_> =
            map.rows[first..first + count].iter().map(|label| self.line(label)).collect();
        let start =
            2 + labels.iter().map(|label| width_of(label)).fold(map.block_noun.len(), usize::max);
        let plans = plan(map, width.saturating_sub(start));
        let mut lines = vec![self.headings(map, &plans, start)];
        let mut states = BTreeSet::new();
        for (mut line, row) in labels.into_iter().zip(first..) {
            let mut edge = start;
            for (at, (block, plan)) in map.blocks.iter().zip(&plans).enumerate() {
                pad(&mut line, edge);
                for sums in (0..plan.cells).map(|cell| plan.sums_of(block, cell)) {
                    let has_break = plan.has_breaks && block.breaks.contains(&sums.start);
                    let cell = map.cells.cell(row, at, sums.clone());
                    states.insert(cell.state);
                    let gap = Text::from(if has_break { " " } else { "" });
                    line.extend(self.line(&(gap + drawn(cell, sums.end - sums.start))));
                }
                edge += plan.width;
            }
            lines.push(line);
        }
        let each = map
            .blocks
            .iter()
            .zip(&plans)
            .map(|(block, plan)| block.sums.div_ceil(plan.cells as u128));
        let mut legend: Vec<_> = states.into_iter().map(legend_entry).collect();
        legend.extend(each.max().filter(|&most| most > 1).map(|most| {
            Text::styled(format!("a cell is up to {} sums", compact(most)), Role::Muted)
        }));
        if count < map.rows.len() {
            legend
                .push(Text::styled(format!("{count} of {} servers", map.rows.len()), Role::Muted));
        }
        self.with_legend(lines, legend, width)
    }

    fn headings(&mut self, map: &Map, plans: &[BlockPlan], start: usize) -> Line {
        let has_nouns = plans[0].heading.starts_with(map.block_noun);
        let mut line =
            self.line(&Text::styled(if has_nouns { "" } else { map.block_noun }, Role::Muted));
        let mut edge = start;
        for plan in plans {
            if width_of(&line) < edge {
                pad(&mut line, edge);
                line.extend(self.line(&Text::styled(plan.heading.clone(), Role::Muted)));
            }
            edge += plan.width;
        }
        line
    }

    fn with_legend(&mut self, mut lines: Vec<Line>, legend: Vec<Text>, width: usize) -> Vec<Line> {
        let used = lines.iter().map(|line| width_of(line)).max().unwrap_or(0);
        let tied = legend.into_iter().map(Text::tied);
        let legend = Text::joined(tied, "  ");
        let beside = self.wrapped(&legend, width.saturating_sub(used + 4).max(1));
        if used + 20 > width || beside.len() > lines.len() {
            lines.extend(self.wrapped(&legend, width));
            return lines;
        }
        let skipped = lines.len() - beside.len();
        for (line, part) in lines[skipped.min(1)..].iter_mut().zip(beside) {
            pad(line, used + 4);
            line.extend(part);
        }
        lines
    }
}

fn legend_entry(state: SumState) -> Text {
    let (shape, role, words) = state.look();
    Text::styled(shape, role) + " " + Text::styled(words, Role::Muted)
}
