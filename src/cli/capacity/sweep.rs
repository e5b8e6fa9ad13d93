//! A row of rates for each N, K and M.

use serde::Serialize;

use super::rates::{Rates, instance};
use crate::catalog::Size;
use crate::choice::Choice;
use crate::error::{Error, Result};
use crate::export::Element;
use crate::format::grouped;
use crate::instance::{Figure, Ground, Instance, Settings};
use crate::launch::Numbers;
use crate::protocol::Fraction;
use crate::scene::{Panel, Text, texts};
use crate::schemes::Scheme;
use crate::walkthrough::ceiling::decimal;
use crate::walkthrough::rate::contenders;

/// With more than 256 messages, fewer in proportion.
const MOST_ROWS: usize = 2000;
/// A longer fraction is harder to read than its decimal.
const LONGEST_FRACTION: usize = 11;

pub struct Ranges {
    pub servers: Numbers,
    pub datasets: Option<Numbers>,
    pub messages: Option<Numbers>,
}

impl Ranges {
    pub fn has_any(&self) -> bool {
        self.datasets
            .iter()
            .chain(&self.messages)
            .chain([&self.servers])
            .any(|numbers| numbers.is_range)
    }
}

pub struct Sweep {
    /// At least one.
    pub instances: Vec<Instance>,
}

#[derive(Serialize)]
struct Row {
    servers: usize,
    datasets: usize,
    messages: usize,
    #[serde(flatten)]
    rates: Rates,
}

#[derive(Serialize)]
pub struct Rows {
    rows: Vec<Row>,
}

/// Each scheme that can run on `instance`, with the rate that it achieves.
fn achieved(instance: &Instance) -> Vec<(&'static str, Figure)> {
    let exact =
        |rate: Fraction| Figure::Exact((rate.numerator().into(), rate.denominator().into()).into());
    match instance.source() {
        Some(source) => vec![
            (
                Scheme::Nonlinear.name(),
                Figure::Approximate(source.general_bound(instance.size.servers())),
            ),
            ("everything", Figure::Approximate(source.entropy_range().0 / source.joint_entropy())),
        ],
        None => contenders(instance)
            .into_iter()
            .map(|(scheme, cost)| (scheme, exact(cost.rate())))
            .collect(),
    }
}

fn short(figure: &Figure) -> String {
    let exact = figure.to_string();
    match exact.strip_suffix("/1") {
        Some(whole) => whole.to_owned(),
        None if exact.len() <= LONGEST_FRACTION => exact,
        None => decimal(figure.approximate()),
    }
}

impl Sweep {
    /// Where ranges of K and M overlap, the pairs with too few messages are left out.
    pub fn new(settings: &Settings, ranges: &Ranges) -> Result<Self> {
        let each = |numbers: &Option<Numbers>| match numbers {
            Some(numbers) => numbers.each.iter().copied().map(Some).collect(),
            None => vec![None],
        };
        let [datasets, messages]: [Vec<_>; 2] = [&ranges.datasets, &ranges.messages].map(each);
        let pairs = || {
            datasets
                .iter()
                .flat_map(|&datasets| messages.iter().map(move |&messages| (datasets, messages)))
        };
        let has_room = |&(datasets, messages): &(Option<usize>, Option<usize>)| {
            datasets
                .zip(messages)
                .is_none_or(|(datasets, messages)| datasets + settings.functions.len() <= messages)
        };
        // If none has room, the first says why.
        let pairs: Vec<_> = match pairs().any(|pair| has_room(&pair)) {
            true => pairs().filter(has_room).collect(),
            false => pairs().take(1).collect(),
        };
        let rows = pairs.len() * ranges.servers.each.len();
        let widest = pairs.iter().filter_map(|&(datasets, messages)| datasets.max(messages)).max();
        let most = MOST_ROWS * Size::MOST_MESSAGES
            / widest.unwrap_or(0).clamp(Size::MOST_MESSAGES, Size::MOST_DATASETS);
        if rows > most {
            let cause = format!(
                "the ranges make {} rows, and the limit is {}",
                grouped(rows as u64),
                grouped(most as u64)
            );
            return Err(Error::input(cause, "Choose shorter ones"));
        }
        let instances = ranges.servers.each.iter().flat_map(|&servers| {
            pairs.iter().map(move |&(datasets, messages)| {
                instance(&Settings { servers, datasets, messages, ..settings.clone() })
            })
        });
        Ok(Self { instances: instances.collect::<Result<_>>()? })
    }

    pub fn json(&self) -> Rows {
        let row = |instance: &Instance| Row {
            servers: instance.size.servers(),
            datasets: instance.size.datasets(),
            messages: instance.size.messages(),
            rates: Rates::of(instance),
        };
        Rows { rows: self.instances.iter().map(row).collect() }
    }

    /// The same columns for any instance, so that a script can count on them.
    pub fn csv(&self) -> impl Iterator<Item = String> {
        let runs_on_data = |scheme: &&Scheme| scheme.check_data(false).is_ok();
        let schemes: Vec<_> = Scheme::ALL
            .iter()
            .filter(runs_on_data)
            .map(|scheme| scheme.name())
            .chain(["everything"])
            .collect();
        let head = format!("N,K,M,capacity,upper_bound,{},capacity_fraction\n", schemes.join(","));
        let row = move |instance: &Instance| {
            let size = instance.size;
            let ceiling = instance.ceiling();
            let capacity = Some(&ceiling.figure).filter(|_| ceiling.is_capacity());
            let achieved = achieved(instance);
            let rates = schemes
                .iter()
                .map(|scheme| achieved.iter().find(|own| own.0 == *scheme).map(|own| &own.1));
            let figures = [capacity, Some(&ceiling.figure)].into_iter().chain(rates);
            let decimals: Vec<_> = figures
                .map(|figure| figure.map_or(String::new(), |own| own.approximate().to_string()))
                .collect();
            let fraction = capacity
                .filter(|figure| matches!(figure, Figure::Exact(_)))
                .map_or(String::new(), Figure::to_string);
            format!(
                "{},{},{},{},{fraction}\n",
                size.servers(),
                size.datasets(),
                size.messages(),
                decimals.join(",")
            )
        };
        std::iter::once(head).chain(self.instances.iter().map(row))
    }

    pub fn panel(&self) -> Panel {
        let rates: Vec<_> = self.instances.iter().map(achieved).collect();
        let has_rate = |name: &&str| rates.iter().flatten().any(|own| own.0 == *name);
        let schemes: Vec<_> = Scheme::ALL
            .iter()
            .map(|scheme| scheme.name())
            .chain(["everything"])
            .filter(has_rate)
            .collect();
        let row = |(instance, rates): (&Instance, &Vec<(&str, Figure)>)| {
            let ceiling = instance.ceiling();
            let best =
                if ceiling.is_capacity() { "" } else { "≤ " }.to_owned() + &short(&ceiling.figure);
            let rate = |scheme: &&str| {
                rates.iter().find(|own| own.0 == *scheme).map_or(String::new(), |own| short(&own.1))
            };
            let mut row = texts![
                instance.size.servers(),
                instance.size.datasets(),
                instance.size.messages(),
                best
            ];
            row.extend(schemes.iter().map(rate).map(Text::from));
            row
        };
        let header =
            ["N", "K", "M", "capacity"].iter().chain(&schemes).map(|&name| name.into()).collect();
        Panel::default()
            .figures(header, self.instances.iter().zip(&rates).map(row))
            .then(self.legend())
    }

    /// On paper, N, K and M are repeated wherever the table has to be parted.
    pub fn elements(&self) -> Vec<Element> {
        let mut elements = Element::of_panel(self.panel());
        if let Some(Element::Table(table)) = elements.first_mut() {
            table.labels = 3;
        }
        elements
    }

    /// Says what each figure is, and whose result.
    fn legend(&self) -> String {
        let mut sentences = Vec::new();
        for sentence in self.instances.iter().map(|instance| credit(instance.ceiling().ground)) {
            if !sentences.contains(&sentence) {
                sentences.push(sentence);
            }
        }
        let unit = if self.instances[0].source().is_some() {
            "entropy, on long messages"
        } else {
            "symbols"
        };
        format!("{} The other rates are achieved, and count {unit}.", sentences.join(" "))
    }
}

fn credit(ground: Ground) -> &'static str {
    match ground {
        Ground::Linear(_) | Ground::Independent => {
            "For linear functions the capacity is Sun and Jafar's Theorem 1."
        }
        Ground::TwoMessages => {
            "For two messages the capacity is from the conclusion of Sun and Jafar's paper."
        }
        Ground::Everything => {
            "Where downloading everything reaches an upper bound, that is the capacity."
        }
        Ground::OneFunction => {
            "With one function pir2 reaches an upper bound, which is then the capacity; the paper does not state this."
        }
        Ground::DatasetsAlone => {
            "After ≤ the capacity is open, and the upper bound is Sun and Jafar's capacity for the datasets alone."
        }
        Ground::Chain => {
            "After ≤ the capacity is open, and the upper bound extends the converse of Sun and Jafar."
        }
    }
}
