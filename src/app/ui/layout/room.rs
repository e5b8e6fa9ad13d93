//! Cutting up and centring the room on the screen.

use ratatui::layout::Rect;

/// The width of the bars, and of all else unless a table needs more. The eye takes it in without a journey.
const SHEET: u16 = 136;
/// A note gets this much beside a wide table, if the screen has it.
pub const USUAL_NOTE: u16 = 56;
/// A frame that holds the longest legend.
pub const NARROWEST: u16 = 60;

/// How a figure would take to some room.
#[derive(Clone, Copy)]
pub struct Fit {
    /// As much of the room as it has a use for, frame included.
    pub width: u16,
    /// The width below which it would show less.
    pub least: u16,
    /// Whether a sum or a formula would have to wrap.
    pub wraps: bool,
}

/// The middle `width` columns of `area`, or all of it.
pub fn centred(area: Rect, width: u16) -> Rect {
    let width = width.min(area.width);
    Rect { x: area.x + (area.width - width) / 2, width, ..area }
}

pub fn sheet(screen: Rect) -> Rect {
    centred(screen, SHEET)
}

/// The rows of `area`, from one side of the `screen` to the other.
pub fn widened(area: Rect, screen: Rect) -> Rect {
    Rect { x: screen.x, width: screen.width, ..area }
}

/// The places of a figure that is `wanted` wide, and of the note at its right.
pub fn side_by_side(area: Rect, wanted: u16) -> [Rect; 2] {
    let both = centred(area, wanted.saturating_add(USUAL_NOTE).max(SHEET));
    let width = wanted.max(both.width / 2).min(both.width);
    [Rect { width, ..both }, Rect { x: both.x + width, width: both.width - width, ..both }]
}

pub fn take_top(area: &mut Rect, height: u16) -> Rect {
    let top = Rect { height: height.min(area.height), ..*area };
    area.y += top.height;
    area.height -= top.height;
    top
}

pub fn take_bottom(area: &mut Rect, height: u16) -> Rect {
    let height = height.min(area.height);
    area.height -= height;
    Rect { y: area.bottom(), height, ..*area }
}

/// Content is centred as if it had its usual height, so that it holds still from step to step.
#[derive(Clone, Copy)]
pub struct Heights {
    pub usual: u16,
    pub actual: u16,
}

impl Heights {
    /// The rows to leave above the content, of so many in all.
    pub fn top_margin(self, rows: u16) -> u16 {
        (rows.saturating_sub(self.usual) / 2).min(rows.saturating_sub(self.actual))
    }
}
