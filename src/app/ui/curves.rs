//! Draws curves in dots, of which a cell has 2×4. A point is a block of four, and sparse dots join the points.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::symbols::Marker;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Points};

use super::Look;
use super::layout::Curve;

/// From the middle of a block to its dots, in cells.
const BLOCK: [(f64, f64); 4] = [(-0.25, -0.125), (0.25, -0.125), (-0.25, 0.125), (0.25, 0.125)];

/// One dot in each column between two points, or on a steep line two in each row.
fn between(pair: &[(f64, f64)]) -> impl Iterator<Item = (f64, f64)> {
    let [(left, from), (right, to)] = [pair[0], pair[1]];
    let steps = (right - left).max(2.0 * (to - from).abs()) as u16;
    let dot = move |share: f64| (left + (right - left) * share, from + (to - from) * share);
    (1..steps).map(move |step| dot(f64::from(step) / f64::from(steps)))
}

pub fn draw_curves(buffer: &mut Buffer, look: Look, area: Rect, curves: &[Curve]) {
    if look.ascii {
        return draw_in_ascii(buffer, look, area, curves);
    }
    let canvas = Canvas::default()
        .marker(Marker::Braille)
        // Whole numbers fall on the middle of a cell.
        .x_bounds([-0.25, f64::from(area.width) - 0.75])
        .y_bounds([-0.375, f64::from(area.height) - 0.625]);
    let painted = canvas.paint(|context| {
        for curve in curves {
            let blocks =
                curve.points.iter().flat_map(|(x, y)| BLOCK.map(|(right, up)| (x + right, y + up)));
            let dots: Vec<_> = curve.points.windows(2).flat_map(between).chain(blocks).collect();
            context.draw(&Points {
                coords: &dots,
                color: look.style(curve.role).fg.unwrap_or_default(),
            });
        }
    });
    painted.render(area, buffer);
}

/// Here a point has one of three heights in its row.
fn draw_in_ascii(buffer: &mut Buffer, look: Look, area: Rect, curves: &[Curve]) {
    let mut put = |curve: &Curve, (x, y): (f64, f64), signs: [char; 3]| {
        let third = ((y - y.round() + 0.5) * 3.0) as usize;
        let cell = &mut buffer[(area.x + x.round() as u16, area.bottom() - 1 - y.round() as u16)];
        cell.set_char(signs[third.min(2)]).set_style(look.style(curve.role));
    };
    for curve in curves {
        curve.points.windows(2).flat_map(between).for_each(|dot| put(curve, dot, ['.', '-', '\'']));
    }
    for curve in curves {
        curve.points.iter().for_each(|&point| put(curve, point, ['_', '=', '"']));
    }
}
