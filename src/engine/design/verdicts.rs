//! The verdicts on a design, with what their witnesses are made from.

use std::cmp::Ordering;

use super::findings::figure_of;
use super::{Assumptions, Costliest, Design, Findings, Privacy, Thetas, Unstored, ViewClasses};
use crate::engine::bounds::{Ceiling, Converse, ConverseStep};
use crate::engine::catalog::ServerId;
use crate::engine::error::{Error, ErrorKind, Result};
use crate::engine::format::grouped;
use crate::engine::linear::{Amount, Budget, Decoding, EliminationOrder, OverBudget};
use crate::engine::protocol::Fraction;

/// Whether a design decodes, what it leaks, and how its download compares with the least possible.
/// Where it has coins, tables are numbered as in [`Self::judged`].
pub struct Verdicts {
    /// The design with a table for each value of its coins, if it has any.
    drawn: Option<Design>,
    pub thetas: Thetas,
    /// L, the number of symbols in a message.
    pub length: u64,
    /// T, the number of servers that may compare their queries.
    pub colluding: usize,
    /// One for each table.
    pub decodings: Vec<Decoding>,
    /// The θ whose rate is lowest.
    pub costliest: Costliest,
    /// The lowest rate of any one table. `None` if nothing is downloaded.
    pub worst_rate: Option<Amount>,
    /// The best possible rate in the design's own model, if this program knows it.
    pub ceiling: Option<Ceiling>,
    pub privacy: Privacy,
    /// The sums that their servers cannot answer.
    pub unstored: Vec<Unstored>,
    /// For each table, what the user learns beyond the wanted and known messages. `None` past the budget.
    pub extra: Option<Vec<usize>>,
    /// Whether the paper's converse is about this model.
    pub fits_the_converse: bool,
    /// The steps of the converse, unless it does not fit or their ranks would pass the budget.
    pub converse: Option<Vec<ConverseStep>>,
}

impl Verdicts {
    /// For the collusion that the design states.
    pub fn of(design: &Design, budget: Budget) -> Result<Self> {
        Self::new(design, design.assumptions.colluding, budget)
    }

    /// The ranks, the extra symbols, the search for renamings and the converse each get `budget`.
    pub fn new(written: &Design, colluding: usize, budget: Budget) -> Result<Self> {
        Assumptions::check_colluding(colluding, written.servers())?;
        let too_large = |OverBudget| {
            Error::new(
                ErrorKind::TooLarge,
                format!("its ranks take more than the limit of {} steps", grouped(budget.steps())),
                "Use fewer or shorter sums",
            )
        };
        let mut left = budget;
        let has_coins = !written.assumptions.coins.is_empty();
        if has_coins {
            written.check_drawn_size()?;
            let (tables, terms) = written.drawn_size().expect("it was just checked");
            left.spend(10 * (tables + terms) as u64).map_err(too_large)?;
        }
        let drawn = has_coins.then(|| written.with_coins_drawn());
        let design = drawn.as_ref().unwrap_or(written);
        let (length, thetas, scheme) = (design.length(), Thetas::of(design), design.linear());
        let decodings = design
            .tables
            .iter()
            .map(|table| Decoding::new(scheme.unknowns, table, length, &mut left));
        let decodings: Vec<_> =
            decodings.collect::<std::result::Result<_, _>>().map_err(too_large)?;
        let mut left = budget;
        let extra = design
            .tables
            .iter()
            .zip(&decodings)
            .map(|(table, own)| design.count_extra(table, own, length, &mut left).ok());
        let downloads: Vec<_> = decodings.iter().map(|decoding| decoding.download).collect();
        let costliest =
            design.costliest(&thetas, length, downloads.iter().map(|&own| own as u128), 1);
        let fits_the_converse = design.fits_the_converse();
        let (servers, datasets) = (design.servers(), design.messages.datasets());
        let converse =
            Converse { download: costliest.download.clone(), length, servers, datasets, colluding };
        let converse = fits_the_converse
            .then(|| converse.by_ranks(scheme, EliminationOrder::ShortestFirst, budget).ok());
        Ok(Self {
            extra: extra.collect(),
            ceiling: design.ceiling(colluding),
            privacy: Privacy::new(design, &thetas, colluding, budget),
            unstored: design.unstored(),
            converse: converse.flatten(),
            fits_the_converse,
            costliest,
            worst_rate: design.worst_rate(&thetas, length, &downloads),
            decodings,
            length,
            colluding,
            thetas,
            drawn,
        })
    }

    /// The design whose tables these verdicts number. It is `written` itself, unless that has coins.
    pub fn judged<'a>(&'a self, written: &'a Design) -> &'a Design {
        self.drawn.as_ref().unwrap_or(written)
    }

    /// For each θ, how likely `servers` are to see what `table` of the `judged` design shows them. `None` if that is
    /// undecided.
    pub fn chances_of_view(
        &self,
        judged: &Design,
        servers: Vec<ServerId>,
        table: usize,
    ) -> Option<Vec<Fraction>> {
        let of = |classes: &ViewClasses| {
            classes.chances(judged, &self.thetas).remove(&classes.members[table].representative)
        };
        match self.privacy.examined.iter().find(|own| own.servers == servers) {
            Some(classes) => of(classes),
            None if self.colluding > 1 && self.privacy.is_complete => {
                of(&ViewClasses::new(judged, servers, &mut { Budget::FULL }).ok()?)
            }
            None => None,
        }
    }

    /// The capacity, or where that is not known, an upper bound.
    pub fn upper_bound(&self) -> Option<&Amount> {
        self.ceiling.as_ref().map(figure_of)
    }

    pub fn findings(&self) -> Findings {
        Findings {
            length: self.length,
            colluding: self.colluding,
            ceiling: self.ceiling.clone(),
            decodable: Some(self.is_decodable()),
            private: self.privacy.holds(),
            stored: self.unstored.is_empty(),
            rate: self.rate(),
            download: Some(self.costliest.download.clone()),
            worst_download: Some(self.worst_download().1),
            worst_rate: self.worst_rate.clone(),
            extra_symbols: self.most_extra().map(|(_, symbols)| symbols),
            leaked_bits: self.privacy.bits(),
            maximal_leakage_bits: self.privacy.maximal_leakage(),
            epsilon: self.privacy.epsilon(),
        }
    }

    /// Whether more work could not say more.
    pub fn are_complete(&self) -> bool {
        self.privacy.is_complete
            && self.extra.is_some()
            && self.converse.is_some() == self.fits_the_converse
    }

    /// The first table in which the user learns most beyond the wanted and known messages, and how many symbols.
    pub fn most_extra(&self) -> Option<(usize, usize)> {
        self.extra.as_ref()?.iter().copied().enumerate().rev().max_by_key(|&(_, symbols)| symbols)
    }

    /// The first table with the largest download, and that download.
    pub fn worst_download(&self) -> (usize, usize) {
        let downloads = self.decodings.iter().map(|decoding| decoding.download).enumerate();
        downloads.rev().max_by_key(|&(_, download)| download).expect("a design has a table")
    }

    pub fn is_decodable(&self) -> bool {
        self.decodings.iter().all(|decoding| decoding.missing.is_empty())
    }

    /// The wanted symbols over the download, or `None` while nothing is downloaded.
    pub fn rate(&self) -> Option<Amount> {
        self.costliest.rate()
    }

    /// The step of the converse that says most: the first that breaks, or else the one with most slack.
    pub fn notable_step(&self) -> Option<usize> {
        let steps = self.converse.as_ref()?;
        let broken = steps.iter().position(|step| step.relation() == Ordering::Less);
        let slack = (0..steps.len()).rev().filter(|&at| steps[at].relation() == Ordering::Greater);
        broken.or_else(|| slack.max_by_key(|&at| &steps[at].before - &steps[at].after))
    }
}
