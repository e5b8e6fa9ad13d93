//! Rates against N, K and M. Each point is counted from a scheme's own layout.

use std::ops::RangeInclusive;

use super::{Page, decimal};
use crate::catalog::Source;
use crate::instance::Instance;
use crate::scheme::{Fraction, Layout, Scheme, Shape};
use crate::walkthrough::{Main, Panel, Plot, Role, Series, Text, say};

#[derive(Clone, Copy)]
pub enum Axis {
    Messages,
    Servers,
    Datasets,
}

fn servers_around(servers: usize) -> RangeInclusive<usize> {
    servers.saturating_sub(5).max(1)..=(servers + 4).clamp(8, Shape::MOST_SERVERS)
}

fn page(variable: &'static str, current: usize, series: Vec<Series>, note: Panel) -> Page {
    let row = |(at, &(value, _)): (usize, &(usize, f64))| {
        let cells = std::iter::once(value.to_string())
            .chain(series.iter().map(|series| decimal(series.points[at].1)));
        cells
            .map(|cell| {
                Text::styled(cell, if value == current { Role::Current } else { Role::Plain })
            })
            .collect()
    };
    let header = std::iter::once(variable)
        .chain(series.iter().map(|series| series.name))
        .map(Text::from)
        .collect();
    let values =
        Panel::new("The values").figures(header, series[0].points.iter().enumerate().map(row));
    (
        Main::Plot(Plot {
            title: say!("Rate against {variable}", variable = variable),
            variable,
            current,
            series,
        }),
        note,
        vec![values],
    )
}

pub fn against(instance: &Instance, axis: Axis) -> Page {
    let shape = instance.shape;
    let (n, k, m) = (shape.servers(), shape.datasets(), shape.messages());
    let (variable, current, range, note) = match axis {
        Axis::Messages => ("M", m, k..=(k + 8).max(m).min(Shape::MOST_MESSAGES), Panel::new("More functions cost nothing").text(say!(
            "This is the paper's surprise. As M grows, pir1 pays for every new message and falls towards \
             1 − 1/N. The rate of pc stays at {capacity}, as if there were only the datasets to choose from.",
            capacity = shape.capacity()
        ))),
        Axis::Servers => ("N", n, servers_around(n), Panel::new("More servers help").text(say!(
            "One server leaves no choice but to download everything. Each further server can use the side \
             information of all the others, so the rate climbs towards 1. The price is a message of N^M symbols."
        ))),
        Axis::Datasets => ("K", k, 1..=m, Panel::new("More datasets cost a little").text(say!(
            "With M fixed at {m}, each further dataset leaves fewer redundant sums. At K = M there are none, \
             and pc is plain private retrieval. The rate never falls below 1 − 1/N.",
            m
        ))),
    };
    let at = |value: usize| match axis {
        Axis::Messages => Shape::new(n, k, value),
        Axis::Servers => Shape::new(value, k, m),
        Axis::Datasets => Shape::new(n, value, m),
    };
    let shapes: Vec<_> = range.filter_map(|value| Some((value, at(value).ok()?))).collect();
    let series = |name, marker, role, rate: &dyn Fn(Shape) -> Fraction| Series {
        name,
        marker,
        role,
        points: shapes.iter().map(|&(value, shape)| (value, rate(shape).approximate())).collect(),
    };
    let counted = |shape: Shape, scheme| {
        Fraction::new(
            shape.length(),
            Layout::new(shape, scheme, instance.listing().field()).download(),
        )
    };
    let series = vec![
        series("pc", "●", Role::Good, &|shape| counted(shape, Scheme::Pc)),
        series("pir1", "◆", Role::Current, &|shape| counted(shape, Scheme::Pir1)),
        series("nonlinear", "○", Role::Side, &|shape| {
            Fraction::new(shape.servers() as u64 - 1, shape.servers() as u64)
        }),
        series("everything", "×", Role::Bad, &|shape| {
            Fraction::new(1_u8, shape.datasets() as u64)
        }),
    ];
    page(variable, current, series, note)
}

pub fn of_source(source: &Source, servers: usize) -> Page {
    let series = |name, marker, role, rate: &dyn Fn(usize) -> Option<f64>| {
        let points: Option<_> =
            servers_around(servers).map(|servers| Some((servers, rate(servers)?))).collect();
        Some(Series { name, marker, role, points: points? })
    };
    let series = [
        series("capacity", "●", Role::Good, &|servers| source.capacity(servers)),
        series("nonlinear", "○", Role::Side, &|servers| Some(source.general_bound(servers))),
        series("everything", "×", Role::Bad, &|_| {
            Some(source.entropy_range().0 / source.joint_entropy())
        }),
    ];
    let (least, most) = source.entropy_range();
    let note = Panel::new("More servers help").text(say!(
        "As N grows the rate climbs towards Hmin / Hmax = {limit}, and no further: every answer must be as long as if \
         you wanted the message with the most entropy. These curves are the paper's formulas.",
        limit = decimal(least / most)
    ));
    page("N", servers, series.into_iter().flatten().collect(), note)
}
