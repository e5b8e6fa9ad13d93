//! Rates against N, K or M. Each curve has a marker of its own, so colour is not needed.

use ratatui::layout::Rect;

use super::composer::{Composer, inside, row_of};
use super::{Curve, Stroke};
use crate::scene::{Plot, Role, Series, Text};

const TALLEST: u16 = 31;
const AXIS: u16 = 6;

/// The vertical axis, in hundredths. Its ticks are a whole number of rows apart, so they are even.
struct Scale {
    low: u16,
    step: u16,
    steps: u16,
    rows_per_step: u16,
}

impl Scale {
    /// The finest that holds all `rates` in `room` rows above its lowest.
    fn new(rates: impl Iterator<Item = f64> + Clone, room: u16) -> Self {
        let least = rates.clone().fold(1.0, f64::min);
        let most = rates.fold(0.0, f64::max);
        let with_step = |step: u16| {
            let in_steps = |rate: f64| rate * 100.0 / f64::from(step);
            let low = ((in_steps(least) + 1e-9) as u16).min(100 / step - 1);
            let steps = ((in_steps(most) - 1e-9).ceil() as u16).saturating_sub(low).max(1);
            Self { low: low * step, step, steps, rows_per_step: (room / steps).max(1) }
        };
        [1, 2, 5, 10, 20, 25, 50]
            .map(with_step)
            .into_iter()
            .find(|scale| scale.rows_per_step >= 2)
            .unwrap_or(with_step(100))
    }

    fn rows(&self) -> u16 {
        self.steps * self.rows_per_step
    }

    fn row(&self, rate: f64) -> f64 {
        (rate * 100.0 - f64::from(self.low)).max(0.0) / f64::from(self.step)
            * f64::from(self.rows_per_step)
    }

    fn ticks(&self) -> impl Iterator<Item = f64> {
        (0..=self.steps).map(|tick| f64::from(self.low + tick * self.step) / 100.0)
    }
}

/// Returns the height that it took.
pub fn place(composer: &mut Composer, plot: &Plot, mut area: Rect) -> u16 {
    let points = || plot.series.iter().flat_map(|series| &series.points);
    let scale =
        Scale::new(points().map(|point| point.1), area.height.min(TALLEST).saturating_sub(4));
    area.height = area.height.min(scale.rows() + 4);
    composer.frame(area, &plot.title, Role::Frame);
    let legend = plot
        .series
        .iter()
        .map(|series| Text::styled(format!("{} {}", series.marker, series.name), series.role));
    composer.footer(area, Text::joined(legend, "  "));
    let inner = inside(area);
    let field = Rect {
        x: inner.x + AXIS + 1,
        width: inner.width.saturating_sub(AXIS + 3),
        height: inner.height.saturating_sub(1),
        ..inner
    };
    let (Some(first), Some(last), true) =
        (points().map(|p| p.0).min(), points().map(|p| p.0).max(), field.height > 1)
    else {
        return area.height;
    };

    let column =
        |x: usize| (x - first) as f64 / (last - first).max(1) as f64 * f64::from(field.width - 1);
    let height = |rate: f64| scale.row(rate).min(f64::from(field.height - 1));
    let cell = |x: usize, rate: f64| {
        Rect::new(
            field.x + column(x).round() as u16,
            field.bottom() - 1 - height(rate).round() as u16,
            1,
            1,
        )
    };

    for row in 0..field.height {
        composer.label(row_of(inner, row.into()), &Text::styled("     │", Role::Frame));
    }
    for rate in scale.ticks() {
        composer.label(
            Rect { x: inner.x, width: 4, ..cell(first, rate) },
            &format!("{rate:.2}").into(),
        );
    }
    let axis = row_of(inner, field.height.into());
    composer.label(axis, &Text::styled(format!("  {} =", plot.variable), Role::Muted));
    let stride = (3 * (last - first)).div_ceil(field.width.into()).max(1);
    for x in (first..=last).filter(|x| x.abs_diff(plot.current) % stride == 0) {
        let role = if x == plot.current { Role::Changed } else { Role::Plain };
        composer.label(
            Rect { x: cell(x, 0.0).x, width: 2, ..axis },
            &Text::styled(x.to_string(), role),
        );
    }

    let curve = |series: &Series| Curve {
        role: series.role,
        points: series.points.iter().map(|&(x, rate)| (column(x).round(), height(rate))).collect(),
    };
    composer
        .layout
        .strokes
        .push(Stroke::Curves(field, plot.series.iter().rev().map(curve).collect()));
    for (at, series) in plot.series.iter().enumerate().rev() {
        // Curves that coincide take turns, so that neither hides the other.
        let twins =
            |others: &[Series]| others.iter().filter(|other| other.points == series.points).count();
        for &(x, rate) in
            series.points.iter().skip(twins(&plot.series[..at])).step_by(twins(&plot.series))
        {
            composer.label(
                cell(x, rate).intersection(field),
                &Text::styled(series.marker, series.role),
            );
        }
    }
    area.height
}
