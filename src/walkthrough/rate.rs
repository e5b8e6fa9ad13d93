//! Stage 8: what was downloaded, against the capacity and the other schemes.

use std::ops::RangeInclusive;
use std::sync::Arc;

use clap::ValueEnum;

use super::notation::raised;
use super::{Chapter, Main, Panel, Plot, Role, Scene, Series, Text, say, texts};
use crate::format::bytes;
use crate::instance::Instance;
use crate::scheme::{Fraction, Layout, Scheme, Shape};

pub struct Rate {
    instance: Arc<Instance>,
}

#[derive(Clone, Copy)]
enum Axis {
    Messages,
    Servers,
    Datasets,
}

fn decimal(rate: Fraction) -> String {
    format!("{:.4}", rate.approximate())
}

/// Theorem 1, with this instance's numbers put in.
pub fn theorem(shape: Shape) -> Text {
    let servers = shape.servers().to_string();
    let term = |power: usize| match power {
        0 => "1".to_owned(),
        1 => format!("1/{servers}"),
        _ => format!("1/{}", raised(&servers, power)),
    };
    let mut terms: Vec<_> = (0..shape.datasets()).map(term).collect();
    if terms.len() > 4 {
        terms.splice(2..terms.len() - 1, ["…".to_owned()]);
    }
    let capacity = shape.capacity();
    say!(
        "C = 1 / ({terms}) = {exact} ≈ {decimal}",
        terms = terms.join(" + "),
        exact = Text::from(capacity).tinted(Role::Good),
        decimal = decimal(capacity)
    )
}

/// Every scheme on one instance, and downloading everything.
pub fn comparison(instance: &Instance) -> Panel {
    let listing = instance.listing();
    let row = |&scheme: &Scheme| {
        let cost = instance.cost(scheme);
        let row = texts![
            scheme,
            cost.rate(),
            decimal(cost.rate()),
            cost.runs.padded(),
            cost.download,
            bytes(cost.upload_bytes)
        ];
        let role = if scheme == instance.scheme { Role::Current } else { Role::Plain };
        row.into_iter().map(|text| text.tinted(role)).collect()
    };
    let all = Fraction::new(listing.longest(), listing.total_symbols());
    let everything = texts![
        "everything",
        all,
        decimal(all),
        listing.longest(),
        listing.total_symbols(),
        bytes(0_u8)
    ];
    Panel::new("The schemes side by side")
        .figures(texts!["scheme", "rate", "≈", "message", "download", "upload"], Scheme::value_variants().iter().map(row).chain([everything]))
        .then(Text::styled("Message and download are in symbols, with padding. \"Everything\" fetches all datasets from one server.", Role::Muted))
}

impl Rate {
    pub fn new(instance: Arc<Instance>) -> Self {
        Self { instance }
    }

    fn count(&self) -> (Main<'_>, Panel, Vec<Panel>) {
        let (layout, shape) = (self.instance.layout(), self.instance.shape);
        let counts = |level: usize| {
            let vertices = shape.servers() as u128 * u128::from(shape.branches(level));
            [
                shape.sums(level).count(),
                layout.dropped(level),
                layout.kept(level),
                shape.desired(level),
            ]
            .map(|each| vertices * each as u128)
        };
        let totals = shape
            .levels()
            .map(counts)
            .fold([0; 4], |sum, row| std::array::from_fn(|at| sum[at] + row[at]));
        let row = |name: Text, [sums, dropped, sent, wanted]: [u128; 4], role| {
            let dropped =
                Text::from(dropped).tinted(if dropped > 0 { Role::Bad } else { Role::Muted });
            let cells = texts![
                name,
                sums,
                dropped,
                Text::from(sent).tinted(Role::Side),
                Text::from(wanted).tinted(Role::Desired)
            ];
            cells.into_iter().map(|cell| cell.tinted(role)).collect()
        };
        let rows = shape
            .levels()
            .map(|level| row(level.into(), counts(level), Role::Plain))
            .chain([row("all".into(), totals, Role::Strong)]);
        let [sums, _, sent, wanted] = totals;
        let bar = |count: u128, role| {
            Text::styled("█".repeat((count * 30).div_ceil(sums) as usize), role) + " " + count
        };
        let bars = [
            ("asked for", sums, Role::Muted),
            ("downloaded", sent, Role::Side),
            ("wanted", wanted, Role::Desired),
        ];
        let table = Panel::new("All servers together")
            .figures(texts!["block", "sums", "dropped", "downloaded", "wanted"], rows)
            .gap()
            .facts(bars.map(|(label, count, role)| (label.into(), bar(count, role))));
        let rate = Fraction::new(wanted, sent);
        let note = Panel::new("The rate").text(say!(
            "You wanted {wanted} symbols and downloaded {sent}. Their ratio is the *rate*, {rate}. {verdict}",
            wanted, sent,
            rate = Text::from(rate).tinted(Role::Current),
            verdict = match rate == shape.capacity() {
                true => say!("That is exactly the *capacity*: the paper proves that no private scheme does better."),
                false => say!("That falls short of the *capacity* {capacity}, which pc reaches by dropping more sums.", capacity = shape.capacity()),
            },
        ));
        (Main::Page(table), note, self.padding().into_iter().chain([self.theorem()]).collect())
    }

    fn theorem(&self) -> Panel {
        Panel::new("Theorem 1")
            .text(theorem(self.instance.shape))
            .text("It depends on N and K, and not on M: offering more functions costs nothing.")
    }

    fn padding(&self) -> Option<Panel> {
        let (cost, length) = (
            self.instance.cost(self.instance.scheme),
            self.instance.listing().entry(self.instance.theta).length,
        );
        let panel = Panel::new("With your data").text(say!(
            "Its {length} symbols are padded to {padded}, a run of {run} at each position. {download} are downloaded, \
             so the rate with padding is {rate}. The upload is {upload}.",
            length,
            padded = cost.runs.padded(),
            run = cost.runs.length,
            download = cost.download,
            rate = decimal(Fraction::new(length, cost.download)),
            upload = bytes(cost.upload_bytes),
        ));
        let warning = self.instance.dearer_than_everything(cost.download, cost.upload_bytes);
        (length != cost.runs.positions).then(|| {
            warning.into_iter().fold(panel, |panel, warning| panel.text(format!("Here {warning}.")))
        })
    }

    fn compare(&self) -> (Main<'_>, Panel, Vec<Panel>) {
        let rate = |scheme| self.instance.cost(scheme).rate();
        let note = Panel::new("What each idea buys").text(say!(
            "Treating the messages as unrelated, pir1 reaches {pir1}. With shared indices, pir2 reaches {pir2}. \
             With signs as well, pc reaches {pc}.",
            pir1 = rate(Scheme::Pir1), pir2 = rate(Scheme::Pir2), pc = rate(Scheme::Pc),
        ));
        (Main::Page(comparison(&self.instance)), note, vec![self.theorem()])
    }

    fn plot(&self, axis: Axis) -> (Main<'_>, Panel, Vec<Panel>) {
        let shape = self.instance.shape;
        let (n, k, m) = (shape.servers(), shape.datasets(), shape.messages());
        let (variable, current, range, title, text): (_, _, RangeInclusive<usize>, _, _) =
            match axis {
                Axis::Messages => (
                    "M",
                    m,
                    k..=(k + 8).max(m).min(Shape::MOST_MESSAGES),
                    "More functions cost nothing",
                    say!(
                        "This is the paper's surprise. As M grows, pir1 pays for every new message and falls towards \
                 1 − 1/N. The rate of pc stays at {capacity}, as if there were only the datasets to choose from.",
                        capacity = shape.capacity()
                    ),
                ),
                Axis::Servers => (
                    "N",
                    n,
                    n.saturating_sub(5).max(1)..=(n + 4).clamp(8, Shape::MOST_SERVERS),
                    "More servers help",
                    say!(
                        "One server leaves no choice but to download everything. Each further server can use the side \
                 information of all the others, so the rate climbs towards 1. The price is a message of N^M symbols."
                    ),
                ),
                Axis::Datasets => (
                    "K",
                    k,
                    1..=m,
                    "More datasets cost a little",
                    say!(
                        "With M fixed at {m}, each further dataset leaves fewer redundant sums. At K = M there are none, \
                 and pc is plain private retrieval. The rate never falls below 1 − 1/N.",
                        m
                    ),
                ),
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
            points: shapes
                .iter()
                .map(|&(value, shape)| (value, rate(shape).approximate()))
                .collect(),
        };
        let counted = |shape: Shape, scheme| {
            Fraction::new(
                shape.length(),
                Layout::new(shape, scheme, self.instance.listing().field()).download(),
            )
        };
        let series = vec![
            series("pc", "●", Role::Good, &|shape| counted(shape, Scheme::Pc)),
            series("pir1", "◆", Role::Current, &|shape| counted(shape, Scheme::Pir1)),
            series("1 − 1/N", "○", Role::Side, &|shape| {
                Fraction::new(shape.servers() as u64 - 1, shape.servers() as u64)
            }),
            series("everything", "×", Role::Bad, &|shape| {
                Fraction::new(1_u8, shape.datasets() as u64)
            }),
        ];
        let row = |(at, value): (usize, usize)| {
            let cells = std::iter::once(value.to_string())
                .chain(series.iter().map(|series| format!("{:.4}", series.points[at].1)));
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
        let values = Panel::new("The values")
            .figures(header, shapes.iter().map(|point| point.0).enumerate().map(row));
        let plot = Plot {
            title: say!("Rate against {variable}", variable = variable),
            variable,
            current,
            series,
        };
        (Main::Plot(plot), Panel::new(title).text(text), vec![values])
    }
}

impl Chapter for Rate {
    fn steps(&self) -> u128 {
        5
    }

    fn scene(&self, step: u128) -> Scene<'_> {
        let (main, note, details) = match step {
            0 => self.count(),
            1 => self.compare(),
            2 => self.plot(Axis::Messages),
            3 => self.plot(Axis::Servers),
            _ => self.plot(Axis::Datasets),
        };
        let rate = self.instance.cost(self.instance.scheme).rate();
        let status = say!(
            "rate {rate} · capacity {capacity}",
            rate,
            capacity = self.instance.shape.capacity()
        );
        Scene { main, note, details, status }
    }
}
