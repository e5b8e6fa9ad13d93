//! The three verdicts on a design, with what their witnesses are made from.

use std::cmp::Ordering;

use super::{Design, Privacy};
use crate::engine::bounds::{
    Ceiling, Converse, ConverseStep, Figure, FunctionClass, Scenario, ThreatModel,
};
use crate::engine::error::{Error, ErrorKind, Result};
use crate::engine::format::{counted, grouped};
use crate::engine::linear::{Amount, Budget, Decoding, EliminationOrder, amount};

/// Whether a design decodes, what it leaks, and how its download compares with the least possible.
pub struct Verdicts {
    /// L, the number of symbols in a message.
    pub length: u64,
    /// T, the number of servers that may compare their queries.
    pub colluding: usize,
    /// One for each table.
    pub decodings: Vec<Decoding>,
    /// The expected download for the θ that costs most.
    pub download: Amount,
    /// The best possible rate where T servers collude.
    pub ceiling: Ceiling,
    pub privacy: Privacy,
    /// The steps of the converse, or `None` if their ranks would pass the budget.
    pub converse: Option<Vec<ConverseStep>>,
}

impl Verdicts {
    /// The ranks, the search for renamings and the converse each get `budget`.
    pub fn new(design: &Design, colluding: usize, budget: Budget) -> Result<Self> {
        if !(1..=design.servers()).contains(&colluding) {
            let servers = counted(design.servers() as u64, "server");
            return Err(Error::input(
                format!("{colluding} cannot collude, as the design has {servers}"),
                format!("Choose from 1 to {}", design.servers()),
            ));
        }
        let length = design.length();
        let scheme = design.linear();
        let mut left = budget;
        let decodings = design
            .tables
            .iter()
            .map(|table| Decoding::new(scheme.unknowns, table, length, &mut left));
        let decodings: Vec<_> = decodings.collect::<std::result::Result<_, _>>().map_err(|_| {
            Error::new(
                ErrorKind::TooLarge,
                format!("its ranks take more than the limit of {} steps", grouped(budget.steps())),
                "Use fewer or shorter sums",
            )
        })?;
        let cost = |want| scheme.expected(want, |table| decodings[table].download);
        let download = design.messages.all().map(cost).max().expect("a design has a message");
        let datasets = design.messages.datasets();
        let scenario = Scenario {
            model: ThreatModel::colluding(colluding),
            servers: design.servers(),
            datasets,
            functions: FunctionClass::linear(datasets, design.messages.count()),
        };
        let converse =
            Converse { download, length, servers: design.servers(), datasets, colluding };
        Ok(Self {
            length,
            colluding,
            decodings,
            ceiling: scenario.ceiling(),
            privacy: Privacy::new(design, colluding, budget),
            converse: converse.by_ranks(scheme, EliminationOrder::ShortestFirst, budget).ok(),
            download: converse.download,
        })
    }

    /// The capacity, or where that is not known, an upper bound.
    pub fn upper_bound(&self) -> &Amount {
        match &self.ceiling.figure {
            Figure::Exact(rate) => rate,
            Figure::Approximate(_) => {
                unreachable!("a design has few enough datasets for a fraction")
            }
        }
    }

    /// Whether more work could not say more.
    pub fn are_complete(&self) -> bool {
        self.privacy.is_complete && self.converse.is_some()
    }

    pub fn is_decodable(&self) -> bool {
        self.decodings.iter().all(|decoding| decoding.missing.is_empty())
    }

    /// L over the download, or `None` while nothing is downloaded.
    pub fn rate(&self) -> Option<Amount> {
        (self.download > amount(0_u8)).then(|| amount(self.length) / &self.download)
    }

    pub fn is_a_scheme(&self) -> bool {
        self.is_decodable() && self.privacy.holds() == Some(true)
    }

    /// The step of the converse that says most: the first that breaks, or else the one with most slack.
    pub fn notable_step(&self) -> Option<usize> {
        let steps = self.converse.as_ref()?;
        let broken = steps.iter().position(|step| step.relation() == Ordering::Less);
        let slack = (0..steps.len()).rev().filter(|&at| steps[at].relation() == Ordering::Greater);
        broken.or_else(|| slack.max_by_key(|&at| &steps[at].before - &steps[at].after))
    }
}
