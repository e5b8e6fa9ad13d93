//! Rates against N, K and M. Each point is counted from a scheme's own layout.

use std::ops::RangeInclusive;

use super::Page;
use crate::app::instance::Instance;
use crate::app::scene::{Main, Panel, Plot, Role, Series, Text, say};
use crate::app::stages::ceiling::{decimal, kind, qualifier, scheme_for_sources};
use crate::engine::bounds::{Ceiling, FunctionClass, Scenario, ThreatModel};
use crate::engine::catalog::{Size, Source};
use crate::engine::choice::Choice;
use crate::engine::construction::{Layout, Shape, Variant};
use crate::engine::protocol::Fraction;
use crate::engine::schemes::Scheme;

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
        Axis::Messages => (
            "M",
            m,
            k..=(k + 8).min(Shape::MOST_MESSAGES).max(m),
            Panel::new(
                "More linear functions \
            cost nothing",
            )
            .text(say!(
                "What does one more function cost? Plain retrieval (◆) treats each function as new \
             data, so its rate falls towards 1 − 1/N. The paper's scheme (●) stays at the same \
             rate for any number of linear functions, as if there were only the datasets."
            )),
        ),
        Axis::Servers => (
            "N",
            n,
            servers_around(n),
            Panel::new("More servers help").text(say!(
                "With one server, you must download everything. With more, one server's side \
             information can be used at every other server. So the rate climbs towards 1. The \
             price is length: a message needs N^M symbols."
            )),
        ),
        Axis::Datasets => (
            "K",
            k,
            1..=m.max(8),
            Panel::new("More datasets cost a little").text(say!(
                "Keep M = {m} messages, and let more of them be datasets. Fewer sums are then \
             redundant, so the rate falls. From K = {m} on, every message is a dataset. For \
             linear functions the capacity never falls below 1 − 1/N.",
                m
            )),
        ),
    };
    let at = |value: usize| match axis {
        Axis::Messages => Size::new(n, k, value),
        Axis::Servers => Size::new(value, k, m),
        Axis::Datasets => Size::new(n, value, m.max(value)),
    };
    let sizes: Vec<_> = range
        .map(|value| (value, at(value).expect("each range stays within the limits")))
        .collect();
    if instance.threat_model() != ThreatModel::PAPER {
        return in_its_own_model(instance, variable, current, sizes);
    }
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
        Err(_) => ThreatModel::PAPER.published(size.servers(), independent).approximate(),
    };
    // Without bad servers the two have one rate.
    let shared = instance.tolerance().map_or(Scheme::for_any_messages(), |_| instance.scheme);
    let series = vec![
        series("pc", "●", Role::Good, &|size| tree(size, Variant::Pc, size.datasets())),
        series("pir1", "◆", Role::Current, &|size| tree(size, Variant::Pir1, size.messages())),
        series(shared.name(), "○", Role::Side, &|size| 1.0 - 1.0 / size.servers() as f64),
        series("everything", "×", Role::Bad, &|size| 1.0 / size.datasets() as f64),
    ];
    page(variable, current, series, note)
}

/// The paper's schemes do not meet another model, so their place is taken by that model's capacity.
fn in_its_own_model(
    instance: &Instance,
    variable: &'static str,
    current: usize,
    mut sizes: Vec<(usize, Size)>,
) -> Page {
    let model = instance.threat_model();
    let tolerance = model.tolerance();
    // With one dataset the symmetric formula does not apply.
    let is_exception = |size: Size| model == ThreatModel::Symmetric && size.datasets() == 1;
    sizes.retain(|&(_, size)| {
        size.servers() > tolerance.price() && (!is_exception(size) || is_exception(instance.size))
    });
    let series = |name, marker, role, rate: &dyn Fn(Size) -> f64| Series {
        name,
        marker,
        role,
        points: sizes.iter().map(|&(value, size)| (value, rate(size))).collect(),
    };
    let ceiling = |size: Size| {
        let functions = FunctionClass::linear(size.datasets(), size.messages());
        Scenario { model, servers: size.servers(), datasets: size.datasets(), functions }.ceiling()
    };
    let ceilings = sizes.iter().map(|&(_, size)| ceiling(size));
    let weakest =
        ceilings.min_by_key(Ceiling::is_capacity).expect("the instance's own size is left");
    let achieved = |size: Size| {
        (size.servers() - tolerance.price()) as f64 / (size.servers() - tolerance.silent) as f64
    };
    let mut curves = vec![
        series(kind(&weakest), "●", Role::Good, &|size| ceiling(size).figure.approximate()),
        series(instance.scheme.name(), "○", Role::Side, &achieved),
    ];
    if model.unmet_by(ThreatModel::OF_DOWNLOADING_EVERYTHING).next().is_none() {
        curves.push(series("everything", "×", Role::Bad, &|size| 1.0 / size.datasets() as f64));
    }
    let note = Panel::new(say!("Against {variable},{model}", variable, model = qualifier(model))).text(say!(
        "The {kind} is from {reference}. The rate of {scheme} depends on N, and not on K or M.{counting} The \
         paper's scheme is left out, as it does not meet this model.",
        kind = kind(&weakest),
        reference = model.citation().to_string(),
        scheme = instance.scheme,
        counting = if tolerance.silent > 0 { " Both count only the N − U answers received." } else { "" },
    ));
    page(variable, current, curves, note)
}

pub fn of_source(source: &Source, servers: usize, model: ThreatModel) -> Page {
    let series = |name, marker, role, rate: &dyn Fn(usize) -> f64| Series {
        name,
        marker,
        role,
        points: servers_around(servers).map(|servers| (servers, rate(servers))).collect(),
    };
    let ceiling = |servers| Ceiling::of_source(source, servers, model);
    let mut curves = vec![
        series(kind(&ceiling(2)), "●", Role::Good, &|servers| {
            ceiling(servers).figure.approximate()
        }),
        series(scheme_for_sources(model).name(), "○", Role::Side, &|servers| {
            source.general_bound(servers)
        }),
    ];
    let (least, most) = source.entropy_range();
    if model.unmet_by(ThreatModel::OF_DOWNLOADING_EVERYTHING).next().is_none() {
        curves.push(series("everything", "×", Role::Bad, &|_| least / source.joint_entropy()));
    }
    let note = Panel::new("More servers help").text(say!(
        "Every answer must be as long as if you wanted the message with the most entropy. So as N \
         grows, the rate climbs only towards Hmin / Hmax = {limit}. Each scheme's curve is \
         achieved on long messages.",
        limit = decimal(least / most)
    ));
    page("N", servers, curves, note)
}
