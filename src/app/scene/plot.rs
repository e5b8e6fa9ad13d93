//! Curves of rates, and their axes.

use std::ops::RangeInclusive;

use super::{Role, Text};

/// Rates, from 0 to 1, against a whole number.
#[derive(Clone, Debug)]
pub struct Plot {
    pub title: Text,
    pub variable: &'static str,
    pub current: usize,
    pub series: Vec<Series>,
}

#[derive(Clone, Debug)]
pub struct Series {
    pub name: &'static str,
    pub marker: &'static str,
    pub role: Role,
    pub points: Vec<(usize, f64)>,
}

/// The vertical axis, in hundredths.
#[derive(Clone, Copy, Debug)]
pub struct RateAxis {
    low: u16,
    step: u16,
    pub steps: u16,
}

impl Plot {
    fn points(&self) -> impl Iterator<Item = &(usize, f64)> {
        self.series.iter().flat_map(|series| &series.points)
    }

    /// The values that the variable takes.
    pub fn span(&self) -> RangeInclusive<usize> {
        let values = || self.points().map(|point| point.0);
        let (first, last) = values().min().zip(values().max()).expect("a plot has points");
        first..=last
    }

    /// About `most` of them at the most, evenly spaced, and with the current one among them.
    pub fn ticks(&self, most: usize) -> impl Iterator<Item = usize> {
        let span = self.span();
        let stride = (span.end() - span.start()).div_ceil(most.max(1)).max(1);
        span.filter(move |value| value.abs_diff(self.current) % stride == 0)
    }

    /// The finest that holds all rates in `most_steps`.
    pub fn rate_axis(&self, most_steps: u16) -> RateAxis {
        let least = self.points().map(|point| point.1).fold(1.0, f64::min);
        let most = self.points().map(|point| point.1).fold(0.0, f64::max);
        let with_step = |step: u16| {
            let in_steps = |rate: f64| rate * 100.0 / f64::from(step);
            let low = ((in_steps(least) + 1e-9) as u16).min(100 / step - 1);
            let steps = ((in_steps(most) - 1e-9).ceil() as u16).saturating_sub(low).max(1);
            RateAxis { low: low * step, step, steps }
        };
        let mut axes = [1, 2, 5, 10, 20, 25, 50].into_iter().map(with_step);
        axes.find(|axis| axis.steps <= most_steps).unwrap_or(with_step(100))
    }
}

impl RateAxis {
    /// How far up `rate` is, from 0 to 1.
    pub fn share(self, rate: f64) -> f64 {
        (rate * 100.0 - f64::from(self.low)).max(0.0) / f64::from(self.step * self.steps)
    }

    pub fn ticks(self) -> impl Iterator<Item = f64> {
        (0..=self.steps).map(move |tick| f64::from(self.low + tick * self.step) / 100.0)
    }
}
