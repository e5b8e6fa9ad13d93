//! Blocks of lines: in a frame, side by side, and centred.

use super::{Line, Typesetter, pad, width_of};
use crate::app::scene::{Group, Role, Text};

/// The columns that a frame and its margins take.
pub const FRAME_WIDTH: usize = 4;

/// `blocks` side by side, each in its width.
pub fn side_by_side(blocks: Vec<(Vec<Line>, usize)>) -> Vec<Line> {
    let height = blocks.iter().map(|(lines, _)| lines.len()).max().unwrap_or(0);
    let mut joined = vec![Line::new(); height];
    let mut edge = 0;
    for (lines, width) in blocks {
        for (whole, line) in joined.iter_mut().zip(lines) {
            pad(whole, edge);
            whole.extend(line);
        }
        edge += width;
    }
    joined
}

/// `lines`, moved right together into the middle of `width`.
pub fn centred(lines: Vec<Line>, width: usize) -> Vec<Line> {
    let used = lines.iter().map(|line| width_of(line)).max().unwrap_or(0);
    side_by_side(vec![(Vec::new(), width.saturating_sub(used) / 2), (lines, used)])
}

/// A box's groups in `height` lines. The last stands at the bottom, and the others are parted where there is room.
pub fn stacked(mut groups: Vec<Vec<Line>>, height: usize) -> Vec<Line> {
    let last = groups.pop().unwrap_or_default();
    let room = height.saturating_sub(last.len());
    let mut spare = room.saturating_sub(groups.iter().map(Vec::len).sum());
    let mut lines = Vec::new();
    for group in groups {
        if !lines.is_empty() && spare > 0 {
            lines.push(Line::new());
            spare -= 1;
        }
        lines.extend(group);
    }
    lines.resize(room, Line::new());
    lines.extend(last.into_iter().take(height));
    lines
}

impl Typesetter {
    pub(super) fn group(&mut self, group: &Group, width: usize) -> Vec<Line> {
        group.iter().flat_map(|text| self.wrapped(text, width.max(1))).collect()
    }

    pub(super) fn repeated(&mut self, piece: &str, count: usize, role: Role) -> Line {
        self.line(&Text::styled(piece.repeat(count), role))
    }

    /// `lines` in a frame that is `width` wide, with `title` in its top edge.
    pub(super) fn framed(
        &mut self,
        title: Text,
        lines: Vec<Line>,
        width: usize,
        role: Role,
    ) -> Vec<Line> {
        let edge = |text| Text::styled(text, role);
        let mut top = self.line(&(edge("╭") + " " + title.with_default_role(Role::Strong) + " "));
        top.truncate(width - 1);
        top.extend(self.repeated("─", (width - 1).saturating_sub(width_of(&top)), role));
        top.extend(self.line(&edge("╮")));
        let [left, right] = [edge("│") + " ", edge("│")].map(|side| self.line(&side));
        let inside = |line: Line| {
            let mut line = [left.clone(), line].concat();
            pad(&mut line, width - 1);
            [line, right.clone()].concat()
        };
        let bottom = self.line(&Text::styled(format!("╰{}╯", "─".repeat(width - 2)), role));
        std::iter::once(top).chain(lines.into_iter().map(inside)).chain([bottom]).collect()
    }
}
