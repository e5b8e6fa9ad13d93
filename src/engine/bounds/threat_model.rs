//! What a scheme is held to, and the published capacity for each such model.

use std::fmt;

use num_bigint::BigUint;
use num_rational::Ratio;

use super::{Citation, Figure};
use crate::engine::catalog::{Size, Tolerance};

/// What a scheme must withstand. Each model has a capacity of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ThreatModel {
    /// T servers may collude, B may lie and U may be silent. The user may learn more than the wanted message.
    Tolerating(Tolerance),
    /// The servers are the paper's, and the user may learn nothing but the wanted message.
    Symmetric,
}

/// A demand of one model that a scheme for another does not meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortfall {
    /// It is not private against so many servers together.
    Collusion(usize),
    Lying,
    Silence,
    /// The user learns about the other messages.
    Symmetry,
}

/// The capacity (useful / answers) / (1 + ρ + … + ρ^(K−1)), where ρ = colluding / useful.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CapacityFormula {
    /// T, the number of servers that may compare their queries.
    pub colluding: usize,
    /// N − U − 2B.
    pub useful: usize,
    /// N − U.
    pub answers: usize,
}

impl ThreatModel {
    /// Each server is curious, keeps to itself, and answers truly.
    pub const PAPER: Self = Self::colluding(1);

    /// What downloading every dataset from one server withstands. If that server is silent, another is asked.
    pub const OF_DOWNLOADING_EVERYTHING: Self =
        Self::Tolerating(Tolerance { colluding: usize::MAX, lying: 0, silent: usize::MAX });

    pub const fn colluding(colluding: usize) -> Self {
        Self::Tolerating(Tolerance { colluding, lying: 0, silent: 0 })
    }

    pub fn tolerance(self) -> Tolerance {
        match self {
            Self::Tolerating(tolerance) => tolerance,
            Self::Symmetric => Tolerance::default(),
        }
    }

    /// The paper that gives [`Self::published`].
    pub fn citation(self) -> Citation {
        match self {
            Self::PAPER => Citation::PRIVATE_COMPUTATION,
            Self::Tolerating(Tolerance { lying: 0, .. }) => Citation::COLLUDING,
            Self::Tolerating(_) => Citation::LYING,
            Self::Symmetric => Citation::SYMMETRIC,
        }
    }

    /// The formula of the capacity, or `None` under symmetric privacy. `servers` is at least T + 2B + U.
    pub fn formula(self, servers: usize) -> Option<CapacityFormula> {
        let Self::Tolerating(tolerance) = self else { return None };
        assert!(tolerance.price() <= servers, "the servers are enough for the model");
        let answers = servers - tolerance.silent;
        let useful = answers - 2 * tolerance.lying;
        Some(CapacityFormula { colluding: tolerance.colluding, useful, answers })
    }

    /// The capacity for independent messages of one length, counting the answers that are received. With both
    /// liars and silent servers it is only an upper bound: the capacity if the same U servers were always silent.
    pub fn published(self, servers: usize, messages: usize) -> Figure {
        match self.formula(servers) {
            Some(formula) => formula.value(messages),
            // A lone message leaves nothing to hide, from the servers or from the user.
            None if messages == 1 => Figure::Exact(Ratio::from_integer(1_u8.into())),
            None => Figure::Exact(Ratio::new((servers - 1).into(), servers.into())),
        }
    }

    /// The demands of this model that a scheme made for `other` does not meet, the gravest first.
    pub fn unmet_by(self, other: Self) -> impl Iterator<Item = Shortfall> {
        let (needed, given) = (self.tolerance(), other.tolerance());
        [
            (given.colluding < needed.colluding).then_some(Shortfall::Collusion(needed.colluding)),
            (given.lying < needed.lying).then_some(Shortfall::Lying),
            (given.silent < needed.silent).then_some(Shortfall::Silence),
            (self == Self::Symmetric && other != self).then_some(Shortfall::Symmetry),
        ]
        .into_iter()
        .flatten()
    }
}

/// What is said of the scheme.
impl fmt::Display for Shortfall {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Collusion(count) => {
                write!(formatter, "not private against {count} servers that collude")
            }
            Self::Lying => formatter.write_str("not correct if a server lies"),
            Self::Silence => formatter.write_str("not correct if a server is silent"),
            Self::Symmetry => formatter.write_str("not symmetric, as the user learns more"),
        }
    }
}

impl CapacityFormula {
    fn value(self, messages: usize) -> Figure {
        let Self { colluding, useful, answers } = self;
        if colluding == useful {
            return Figure::Exact(Ratio::new(useful.into(), BigUint::from(answers) * messages));
        }
        // The geometric sum is (1 − ρ^K) / (1 − ρ).
        if messages > Size::MOST_MESSAGES {
            // The exact fraction would run to thousands of digits.
            let rest = 1.0 - (colluding as f64 / useful as f64).powf(messages as f64);
            return Figure::Approximate((useful - colluding) as f64 / answers as f64 / rest);
        }
        let power = |base: usize| BigUint::from(base).pow(messages as u32);
        Figure::Exact(Ratio::new(
            power(useful) * (useful - colluding),
            (power(useful) - power(colluding)) * answers,
        ))
    }
}
