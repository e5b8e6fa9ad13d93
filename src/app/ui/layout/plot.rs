//! Rates against N, K or M.
//!
//! A character can only stand in the middle of its row, so a point is a block of dots, four of which fit in a row.
//! Each curve ends in a marker of its own, so colour is not needed.

use ratatui::layout::Rect;

use super::composer::{Composer, inside, row_of};
use super::{Curve, Stroke};
use crate::app::scene::{Plot, Role, Series, Text};

const TALLEST: u16 = 31;
const AXIS: u16 = 6;
/// Right of the curves, for their markers.
const MARGIN: u16 = 4;

/// Returns the height that it took.
pub fn place(composer: &mut Composer, plot: &Plot, mut area: Rect) -> u16 {
    let room = area.height.min(TALLEST).saturating_sub(4);
    let axis = plot.rate_axis(room / 2);
    // The ticks are a whole number of rows apart, so they are even.
    let rows = axis.steps * (room / axis.steps).max(1);
    area.height = area.height.min(rows + 4);
    composer.frame(area, &plot.title, Role::Frame);
    let key =
        |series: &Series| Text::styled(format!("{} {}", series.marker, series.name), series.role);
    composer.footer(area, Text::joined(plot.series.iter().map(key), "  "));
    let inner = inside(area);
    let field = Rect {
        x: inner.x + AXIS + 1,
        width: inner.width.saturating_sub(AXIS + 1 + MARGIN),
        height: inner.height.saturating_sub(1),
        ..inner
    };
    if field.height < 2 {
        return area.height;
    }

    let span = plot.span();
    let column = |x: usize| {
        ((x - span.start()) as f64 / (span.end() - span.start()).max(1) as f64
            * f64::from(field.width - 1))
        .round()
    };
    let height = |rate: f64| (axis.share(rate) * f64::from(rows)).min(f64::from(field.height - 1));
    let row_at = |rate: f64| field.bottom() - 1 - height(rate).round() as u16;

    for row in 0..field.height {
        composer.label(row_of(inner, row.into()), &Text::styled("     │", Role::Frame));
    }
    for rate in axis.ticks() {
        composer.label(Rect::new(inner.x, row_at(rate), 4, 1), &format!("{rate:.2}").into());
    }
    let below = row_of(inner, field.height.into());
    composer.label(below, &Text::styled(format!("  {} =", plot.variable), Role::Muted));
    for x in plot.ticks(usize::from(field.width) / 3) {
        let role = if x == plot.current { Role::Changed } else { Role::Plain };
        let place = Rect { x: field.x + column(x) as u16, width: 3, ..below };
        composer.label(place, &Text::styled(x.to_string(), role));
    }

    let curve = |series: &Series| Curve {
        role: series.role,
        points: series.points.iter().map(|&(x, rate)| (column(x), height(rate))).collect(),
    };
    composer
        .layout
        .strokes
        .push(Stroke::Curves(field, plot.series.iter().rev().map(curve).collect()));
    let end = |series: &Series| row_at(series.points.last().expect("a curve has points").1);
    for (at, series) in plot.series.iter().enumerate() {
        let before = plot.series[..at].iter().filter(|other| end(other) == end(series)).count();
        let place = Rect::new(field.right() + 1 + before as u16, end(series), 1, 1);
        composer.label(place, &Text::styled(series.marker, series.role));
    }
    area.height
}
