//! Rates against N, K or M. Each curve has a marker of its own, so colour is not needed.

use ratatui::layout::Rect;
use ratatui::symbols::Marker;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Line};

use super::painter::{Painter, inside, row_of};
use crate::walkthrough::{Plot, Role, Text};

const TALLEST: u16 = 26;
const AXIS: u16 = 6;

/// Returns the height that it took.
pub fn draw(painter: &mut Painter, plot: &Plot, mut area: Rect) -> u16 {
    area.height = area.height.min(TALLEST);
    painter.frame(area, &plot.title, Role::Frame);
    let legend = plot
        .series
        .iter()
        .map(|series| Text::styled(format!("{} {}", series.marker, series.name), series.role));
    painter.footer(area, Text::joined(legend, "  "));
    let inner = inside(area);
    let field = Rect {
        x: inner.x + AXIS + 1,
        width: inner.width.saturating_sub(AXIS + 3),
        height: inner.height.saturating_sub(1),
        ..inner
    };
    let points = || plot.series.iter().flat_map(|series| &series.points);
    let (Some(first), Some(last), true) =
        (points().map(|p| p.0).min(), points().map(|p| p.0).max(), field.height > 1)
    else {
        return area.height;
    };
    // Whole tenths that hold every curve, so that small differences get the full height.
    let low = (points().map(|p| p.1).fold(1.0, f64::min) * 10.0 + 1e-9).floor().min(9.0) / 10.0;
    let high =
        ((points().map(|p| p.1).fold(0.0, f64::max) * 10.0 - 1e-9).ceil() / 10.0).max(low + 0.1);
    let column =
        |x: usize| (x - first) as f64 / (last - first).max(1) as f64 * f64::from(field.width - 1);
    let height = |rate: f64| (rate - low) / (high - low) * f64::from(field.height - 1);
    let cell = |x: usize, rate: f64| {
        Rect::new(
            field.x + column(x).round() as u16,
            field.bottom() - 1 - height(rate).round() as u16,
            1,
            1,
        )
    };

    for row in 0..field.height {
        painter.label(row_of(inner, row.into()), &Text::styled("     │", Role::Frame));
    }
    let roomy = |hundredths: &usize| height(low + *hundredths as f64 / 100.0) >= 2.0;
    let tick = [1, 2, 5, 10, 20].into_iter().find(roomy).unwrap_or(50);
    for hundredths in
        ((low * 100.0).round() as usize..=(high * 100.0).round() as usize).step_by(tick)
    {
        let rate = hundredths as f64 / 100.0;
        painter.label(
            Rect { x: inner.x, width: 4, ..cell(first, rate) },
            &format!("{rate:.2}").into(),
        );
    }
    let axis = row_of(inner, field.height.into());
    painter.label(axis, &Text::styled(format!("  {} =", plot.variable), Role::Muted));
    let stride = (3 * (last - first)).div_ceil(field.width.into()).max(1);
    for x in (first..=last).filter(|x| x.abs_diff(plot.current) % stride == 0) {
        let role = if x == plot.current { Role::Changed } else { Role::Plain };
        painter.label(
            Rect { x: cell(x, low).x, width: 2, ..axis },
            &Text::styled(x.to_string(), role),
        );
    }

    let look = painter.look;
    let canvas = Canvas::default()
        .marker(if look.ascii { Marker::Dot } else { Marker::Braille })
        // Whole numbers fall on the middle of a cell, which has 2×4 dots, so lines meet their markers.
        .x_bounds([-0.25, f64::from(field.width) - 0.75])
        .y_bounds([-0.375, f64::from(field.height) - 0.625]);
    let curves = canvas.paint(|context| {
        for series in plot.series.iter().rev() {
            let colour = look.style(series.role).fg.unwrap_or_default();
            for pair in series.points.windows(2) {
                let [from, to] =
                    [pair[0], pair[1]].map(|(x, rate)| (column(x).round(), height(rate).round()));
                context.draw(&Line::new(from.0, from.1, to.0, to.1, colour));
            }
        }
    });
    curves.render(field, painter.buffer);
    for series in plot.series.iter().rev() {
        for &(x, rate) in &series.points {
            painter.label(
                cell(x, rate).intersection(field),
                &Text::styled(series.marker, series.role),
            );
        }
    }
    area.height
}
