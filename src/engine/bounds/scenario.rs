//! The best possible rate for functions of independent, uniform datasets.

use super::{Ceiling, Justification, Shortfall, ThreatModel};
use crate::engine::catalog::Listing;

/// All that the capacity depends on. It is held to no scheme's limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scenario {
    pub model: ThreatModel,
    /// N, which is at least T + 2B + U.
    pub servers: usize,
    /// K, which is at least 1.
    pub datasets: usize,
    pub functions: FunctionClass,
}

/// The messages that follow the datasets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FunctionClass {
    None,
    Linear,
    /// Linear but for constants, or for powers that the field undoes.
    Affine,
    /// A single function, which is not linear.
    OneNonlinear,
    Nonlinear,
}

impl FunctionClass {
    pub fn of(listing: &Listing) -> Self {
        match listing.messages() - listing.datasets() {
            0 => Self::None,
            _ if listing.linear().is_ok() => Self::Linear,
            _ if listing.is_affine() => Self::Affine,
            1 => Self::OneNonlinear,
            _ => Self::Nonlinear,
        }
    }

    /// The class of `messages` that are all linear, with the `datasets` among them.
    pub fn linear(datasets: usize, messages: usize) -> Self {
        if messages == datasets { Self::None } else { Self::Linear }
    }
}

impl Scenario {
    /// The capacity of this scenario, or where that is not known, an upper bound.
    pub fn ceiling(self) -> Ceiling {
        let figure = self.model.published(self.servers, self.datasets);
        Ceiling { model: self.model, figure, justification: self.justification() }
    }

    fn justification(self) -> Justification {
        let tolerance = self.model.tolerance();
        match (self.model, self.functions) {
            _ if tolerance.lying > 0 && tolerance.silent > 0 => Justification::AnsweringServers,
            (ThreatModel::Symmetric, FunctionClass::None) if self.datasets == 1 => {
                Justification::Everything
            }
            (_, FunctionClass::None) => Justification::Independent,
            (ThreatModel::Symmetric, _) if self.datasets == 1 => Justification::WithoutSymmetry,
            (ThreatModel::Symmetric, _) => Justification::AnyFunctions,
            (ThreatModel::PAPER, FunctionClass::Linear | FunctionClass::Affine) => {
                Justification::Linear(self.datasets)
            }
            (ThreatModel::PAPER, _) if self.servers == 1 || self.datasets == 1 => {
                Justification::Everything
            }
            (ThreatModel::PAPER, FunctionClass::OneNonlinear) => Justification::OneFunction,
            _ => Justification::DatasetsAlone,
        }
    }

    /// The gravest demand here that a scheme made for `other` does not meet.
    pub fn shortfall_of(self, other: ThreatModel) -> Option<Shortfall> {
        let has_secrets = self.datasets > 1 || self.functions != FunctionClass::None;
        let matters = |unmet: &Shortfall| {
            has_secrets || matches!(unmet, Shortfall::Lying | Shortfall::Silence)
        };
        self.model.unmet_by(other).find(matters)
    }
}
