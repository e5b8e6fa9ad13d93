//! Each verdict as a single value, and whether that is the value which the design's author expects.

use std::fmt;

use num_traits::ToPrimitive;

use super::{Design, Expectation, ExpectedValue, VerdictName};
use crate::engine::bounds::{Ceiling, Figure, ThreatModel};
use crate::engine::linear::{Amount, amount};

/// The verdicts that have a single value. `None` is undecided.
pub struct Findings {
    pub length: u64,
    pub colluding: usize,
    pub ceiling: Option<Ceiling>,
    pub decodable: Option<bool>,
    pub private: Option<bool>,
    pub stored: bool,
    /// Also `None` if nothing is downloaded.
    pub rate: Option<Amount>,
    pub download: Option<Amount>,
    pub worst_download: Option<usize>,
    /// The lowest rate of any one table, at any value of the coins.
    pub worst_rate: Option<Amount>,
    pub extra_symbols: Option<usize>,
    pub leaked_bits: Option<f64>,
    pub maximal_leakage_bits: Option<f64>,
    /// It may be infinite.
    pub epsilon: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Finding {
    Truth(bool),
    Exact(Amount),
    /// It may be infinite.
    Real(f64),
    /// Undecided, or not known to this program.
    Unknown,
}

/// An expectation that does not hold.
pub struct Surprise<'a> {
    pub expectation: &'a Expectation,
    pub found: Finding,
}

impl Finding {
    fn approximate(&self) -> Option<f64> {
        match self {
            Self::Exact(amount) => amount.to_f64(),
            Self::Real(value) => Some(*value),
            Self::Truth(_) | Self::Unknown => None,
        }
    }

    fn is(&self, expected: &ExpectedValue) -> bool {
        /// The rounding in a logarithm.
        const NOISE: f64 = 1e-12;
        match (expected, self) {
            (ExpectedValue::Truth(own), Self::Truth(found)) => own == found,
            (ExpectedValue::Exact(own), Self::Exact(found)) => own == found,
            // No leak is so small that it counts as none.
            (ExpectedValue::Exact(own), Self::Real(found)) => {
                own.to_f64().is_some_and(|own| (own - found).abs() <= NOISE * own)
            }
            (ExpectedValue::Decimal { value, places }, _) => {
                let half_a_unit = 0.5 * 10_f64.powi(-(*places as i32));
                self.approximate()
                    .is_some_and(|found| (found - value).abs() <= half_a_unit + NOISE * value)
            }
            (ExpectedValue::Infinite, Self::Real(found)) => found.is_infinite(),
            (ExpectedValue::Unknown, Self::Unknown) => true,
            _ => false,
        }
    }
}

pub(super) fn figure_of(ceiling: &Ceiling) -> &Amount {
    match &ceiling.figure {
        Figure::Exact(rate) => rate,
        Figure::Approximate(_) => unreachable!("a design has few enough datasets for a fraction"),
    }
}

impl Findings {
    /// The capacity, or where that is not known, an upper bound.
    pub fn upper_bound(&self) -> Option<&Amount> {
        self.ceiling.as_ref().map(figure_of)
    }

    /// Whether the design is known to meet every demand of its model.
    pub fn is_a_scheme(&self) -> bool {
        let is_symmetric =
            self.ceiling.as_ref().is_some_and(|own| own.model == ThreatModel::Symmetric);
        self.decodable == Some(true)
            && self.private == Some(true)
            && self.stored
            && (!is_symmetric || self.extra_symbols == Some(0))
    }

    pub fn named(&self, name: VerdictName) -> Finding {
        let count = |count: usize| Finding::Exact(amount(count as u64));
        let is_capacity = self.ceiling.as_ref().is_some_and(|own| own.is_capacity());
        let known = match name {
            VerdictName::Decodable => self.decodable.map(Finding::Truth),
            VerdictName::Private => self.private.map(Finding::Truth),
            VerdictName::Stored => Some(Finding::Truth(self.stored)),
            VerdictName::Rate => self.rate.clone().map(Finding::Exact),
            VerdictName::Download => self.download.clone().map(Finding::Exact),
            VerdictName::WorstDownload => self.worst_download.map(count),
            VerdictName::WorstRate => self.worst_rate.clone().map(Finding::Exact),
            VerdictName::ExtraSymbols => self.extra_symbols.map(count),
            VerdictName::LeakedBits => self.leaked_bits.map(Finding::Real),
            VerdictName::MaximalLeakageBits => self.maximal_leakage_bits.map(Finding::Real),
            VerdictName::Epsilon => self.epsilon.map(Finding::Real),
            VerdictName::Length => Some(Finding::Exact(amount(self.length))),
            VerdictName::Capacity => {
                self.upper_bound().filter(|_| is_capacity).cloned().map(Finding::Exact)
            }
            VerdictName::UpperBound => self.upper_bound().cloned().map(Finding::Exact),
        };
        known.unwrap_or(Finding::Unknown)
    }

    pub fn surprises<'a>(&self, design: &'a Design) -> Vec<Surprise<'a>> {
        let compared = design
            .description
            .expectations
            .iter()
            .map(|expectation| Surprise { expectation, found: self.named(expectation.name) });
        compared.filter(|own| !own.found.is(&own.expectation.value)).collect()
    }
}

impl fmt::Display for Surprise<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let Expectation { name, value } = self.expectation;
        let bare = |value: &ExpectedValue| value.to_string().replace('"', "");
        let expected = bare(value);
        let found = match (&self.found, value) {
            (Finding::Real(found), _) if found.is_infinite() => ExpectedValue::Infinite,
            (Finding::Real(found), _) if 0.0 < *found && *found < 1e-4 => {
                return write!(formatter, "{name} is {found:.3e}, and {expected} was expected");
            }
            (Finding::Real(found), ExpectedValue::Decimal { places, .. }) => {
                ExpectedValue::Decimal { value: *found, places: (*places).max(4) }
            }
            (Finding::Real(found), _) => ExpectedValue::Decimal { value: *found, places: 4 },
            (Finding::Truth(found), _) => ExpectedValue::Truth(*found),
            (Finding::Exact(found), _) => ExpectedValue::Exact(found.clone()),
            (Finding::Unknown, _) => {
                let advice = match name {
                    VerdictName::Rate => ". A rate that counts every answer is the worst_rate",
                    _ => "",
                };
                return write!(
                    formatter,
                    "{name} is not known, and {expected} was expected{advice}"
                );
            }
        };
        write!(formatter, "{name} is {}, and {expected} was expected", bare(&found))
    }
}
