//! Rates against N, K and M. Each point is counted from a scheme's own layout.

use std::ops::RangeInclusive;

use super::Page;
use crate::catalog::{Size, Source};
use crate::choice::Choice;
use crate::construction::{Layout, Shape, Variant};
use crate::instance::{Ceiling, Figure, Instance};
use crate::protocol::{Fraction, theorem_1};
use crate::scene::{Main, Panel, Plot, Role, Series, Text, say};
use crate::schemes::Scheme;
use crate::walkthrough::ceiling::decimal;

#[derive(Clone, Copy)]
pub enum Axis {
    Messages,
    Servers,
    Datasets,
}

fn servers_around(servers: usize) -> RangeInclusive<usize> {
    servers.saturating_sub(5).max(1)..=(servers + 4).clamp(8, Size::MOST_SERVERS)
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
    let size = instance.size;
    let n = size.servers();
    let k = size.datasets();
    let m = size.messages();
    let (variable, current, range, note) = match axis {
        Axis::Messages => ("M", m, k..=(k + 8).min(Shape::MOST_MESSAGES).max(m), Panel::new("More linear functions \
            cost nothing").text(say!(
            "This is the paper's surprise. As M grows, pir1 pays for every new message and falls towards 1 − 1/N. \
             For linear functions pc stays at the capacity {capacity}, as if there were only the datasets.",
            capacity = instance.ceiling().figure.to_string()
        ))),
        Axis::Servers => ("N", n, servers_around(n), Panel::new("More servers help").text(say!(
            "One server leaves no choice but to download everything. Each further server can use the side \
             information of all the others, so the rate climbs towards 1. The price is a message of N^M symbols."
        ))),
        Axis::Datasets => ("K", k, 1..=m.max(8), Panel::new("More datasets cost a little").text(say!(
            "With M = {m} and linear functions, each further dataset leaves fewer redundant sums. From K = {m} on, \
             every message is a dataset, and pc is plain private retrieval. The rate never falls below 1 − 1/N.",
            m
        ))),
    };
    let at = |value: usize| match axis {
        Axis::Messages => Size::new(n, k, value),
        Axis::Servers => Size::new(value, k, m),
        Axis::Datasets => Size::new(n, value, m.max(value)),
    };
    let sizes: Vec<_> = range
        .map(|value| (value, at(value).expect("each range stays within the limits")))
        .collect();
    let series = |name, marker, role, rate: &dyn Fn(Size) -> f64| Series {
        name,
        marker,
        role,
        points: sizes.iter().map(|&(value, size)| (value, rate(size))).collect(),
    };
    // Where a tree is too long to lay out, its count is continued by the formula that it obeys.
    let tree = |size: Size, variant, independent| match Shape::of(size) {
        Ok(shape) => Fraction::new(
            shape.length(),
            Layout::new(shape, variant, instance.listing().field()).download(),
        )
        .approximate(),
        Err(_) => Figure::Exact(theorem_1(size.servers(), independent)).approximate(),
    };
    // Without bad servers the two have one rate.
    let shared = instance.tolerance().map_or(Scheme::Nonlinear, |_| instance.scheme);
    let series = vec![
        series("pc", "●", Role::Good, &|size| tree(size, Variant::Pc, size.datasets())),
        series("pir1", "◆", Role::Current, &|size| tree(size, Variant::Pir1, size.messages())),
        series(shared.name(), "○", Role::Side, &|size| {
            (1.0 - instance.size.tolerance().price() as f64 / size.servers() as f64).max(0.0)
        }),
        series("everything", "×", Role::Bad, &|size| 1.0 / size.datasets() as f64),
    ];
    page(variable, current, series, note)
}

pub fn of_source(source: &Source, servers: usize) -> Page {
    let series = |name, marker, role, rate: &dyn Fn(usize) -> f64| Series {
        name,
        marker,
        role,
        points: servers_around(servers).map(|servers| (servers, rate(servers))).collect(),
    };
    let ceiling = |servers| Ceiling::of_source(source, servers);
    let name = if ceiling(2).is_capacity() { "capacity" } else { "upper bound" };
    let series = vec![
        series(name, "●", Role::Good, &|servers| ceiling(servers).figure.approximate()),
        series("nonlinear", "○", Role::Side, &|servers| source.general_bound(servers)),
        series("everything", "×", Role::Bad, &|_| {
            source.entropy_range().0 / source.joint_entropy()
        }),
    ];
    let (least, most) = source.entropy_range();
    let note = Panel::new("More servers help").text(say!(
        "As N grows the rate climbs towards Hmin / Hmax = {limit}, and no further: every answer must be as long as \
         if you wanted the message with the most entropy. The lower two curves are achieved on long messages.",
        limit = decimal(least / most)
    ));
    page("N", servers, series, note)
}
