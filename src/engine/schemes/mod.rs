//! The schemes. Each family is a folder that implements the traits of `seam`, and is registered here.

pub mod coded;
pub mod linear;
pub mod masked;
mod recovery;
pub mod robust;
mod seam;
mod secrecy;
pub mod tree;

pub use recovery::{Recovery, recover};
pub use seam::{
    Correction, Parties, Profile, QueryForm, SchemeDefinition, SchemeUser, ServerInputs,
};
pub use secrecy::{CanonicalView, Effort, FailedAssumption, Observer, UserCoins};

use crate::engine::bounds::ThreatModel;
use crate::engine::catalog::{DataKind, Degree, Size, Tolerance};
use crate::engine::choice::{Choice, choice};
use crate::engine::construction::Layout;
use crate::engine::error::{Error, ErrorKind, Result};
use crate::engine::field::Field;
use crate::engine::format::listed;
use crate::engine::protocol::{Faults, Flaw, Problem};
use crate::engine::random::Randomness;

choice! {
    /// A way to compute privately. It is written and parsed as its name in lower case.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Scheme {
        /// The paper's scheme, which reaches the capacity for linear functions
        #[default]
        Pc = "pc",
        /// The same indices without signs
        Pir2 = "pir2",
        /// Sun and Jafar's earlier retrieval scheme: a permutation for each message, and nothing dropped
        Pir1 = "pir1",
        /// Theorem 2: any polynomial of the datasets, at the rate 1 - 1/N
        Nonlinear = "nonlinear",
        /// The same with the servers' common randomness, so that the user learns nothing else
        Symmetric = "symmetric",
        /// Two messages with any joint distribution, compressed
        Correlated = "correlated",
        /// Secret shares: any linear function, from servers that collude, lie or fall silent
        Robust = "robust",
    }
}

impl Scheme {
    pub(crate) fn definition(self) -> &'static dyn SchemeDefinition {
        match self {
            Self::Pc => &tree::PC,
            Self::Pir2 => &tree::PIR2,
            Self::Pir1 => &tree::PIR1,
            Self::Nonlinear => &masked::NONLINEAR,
            Self::Symmetric => &masked::SYMMETRIC,
            Self::Correlated => &coded::Coded,
            Self::Robust => &robust::Robust,
        }
    }

    /// A design refuses in words that start with the verb, as it does not know its name.
    fn named_in<T>(self, result: Result<T>) -> Result<T> {
        result.map_err(|error| match error.kind() {
            ErrorKind::Unsupported => error.said_of(format!("the scheme {self}")),
            _ => error,
        })
    }

    /// Whether it works on data that is drawn from a source, or on data that is not.
    pub(crate) fn check_data(self, is_source: bool) -> Result<()> {
        let (cause, cure) = match (self.definition().profile().sources, is_source) {
            (None, true) => {
                let able = Self::ALL
                    .iter()
                    .filter(|scheme| scheme.definition().profile().sources.is_some());
                (
                    "is for functions of datasets, not for a source",
                    format!("Choose one of {}", listed(able)),
                )
            }
            (Some(sources), false) if sources.is_required => {
                ("needs a joint distribution", "Choose another scheme".to_owned())
            }
            _ => return Ok(()),
        };
        self.named_in(Err(Error::new(ErrorKind::Unsupported, cause, cure)))
    }

    pub(crate) fn check_size(self, size: Size) -> Result<()> {
        let most = self.definition().profile().most_messages;
        let checked = Size::check_messages(size.datasets(), size.messages(), most)
            .and_then(|()| self.definition().check(size));
        self.named_in(checked).map_err(|error| self.past_its_limit(error))
    }

    /// A refusal for size, which also says where there is room.
    pub(crate) fn past_its_limit(self, error: Error) -> Error {
        match error.kind() {
            ErrorKind::TooLarge => self.suggesting_larger_scheme(error),
            _ => error,
        }
    }

    /// `error`, with the scheme that takes the most datasets as one more way out.
    pub(crate) fn suggesting_larger_scheme(self, error: Error) -> Error {
        match self {
            Self::Robust => error,
            _ => error.also_advising(Self::WIDEST),
        }
    }

    pub(crate) const WIDEST: &str =
        "For linear functions, the scheme robust takes up to 65,536 datasets";

    pub(crate) fn takes_faults(self) -> bool {
        self.definition().profile().on_faults.is_some()
    }

    /// What it withstands when asked for `tolerance`, which is less than that unless it takes faults.
    pub(crate) fn threat_model(self, tolerance: Tolerance) -> ThreatModel {
        (self.definition().profile().threat_model)(tolerance)
    }

    /// Refuses to be trusted with servers that it would not survive.
    pub(crate) fn check_tolerance(self, tolerance: Tolerance, faults: Faults) -> Result<()> {
        if self.takes_faults() || tolerance.is_default() && faults == Faults::default() {
            return Ok(());
        }
        let able = Self::ALL.iter().filter(|scheme| scheme.takes_faults());
        let cause = "does not survive servers that collude, lie or fall silent";
        let cure = format!("Choose the scheme {}", listed(able));
        self.named_in(Err(Error::new(ErrorKind::Unsupported, cause, cure)))
    }

    /// The fewest elements that its field may have.
    pub(crate) fn least_order(self, size: Size) -> u64 {
        self.definition().profile().on_faults.map_or(2, |on_faults| (on_faults.least_order)(size))
    }

    pub(crate) fn check_field(self, size: Size, field: Field) -> Result<()> {
        let least = self.least_order(size);
        if field.order() >= least {
            return Ok(());
        }
        let cause = format!("needs an element for each server, and {field} has {}", field.order());
        let cure = format!("Choose a field of at least {least} elements, or fewer servers");
        self.named_in(Err(Error::new(ErrorKind::Unsupported, cause, cure)))
    }

    /// Whether it can work on `problem`. A design is asked nothing else about a problem until this has passed.
    pub(crate) fn check(self, problem: Problem) -> Result<()> {
        self.check_data(problem.listing.content == DataKind::Values)?;
        self.check_size(problem.size)?;
        self.check_field(problem.size, problem.listing.field())?;
        match self.definition().profile().degree {
            Degree::Linear => problem.listing.linear().map(drop),
            Degree::Any => Ok(()),
        }
    }

    pub(crate) fn layout(self, problem: Problem) -> Result<Layout> {
        self.named_in(self.definition().layout(problem))
    }

    pub(crate) fn parties(self) -> Result<&'static dyn Parties> {
        self.named_in(self.definition().parties())
    }

    /// A curious server, if the scheme has the safeguard that `flaw` switches off.
    pub(crate) fn observer(
        self,
        problem: Problem,
        flaw: Option<Flaw>,
        effort: Effort,
        randomness: Randomness,
    ) -> Result<Observer> {
        let secrecy = self.definition().secrecy();
        match flaw {
            Some(Flaw::Collusion) if problem.size.servers() == 1 => {
                return Err(Error::input(
                    "a lone server has nobody to collude with",
                    "Choose N of 2 or more",
                ));
            }
            Some(Flaw::Collusion) | None => {}
            Some(flaw) => self.named_in(secrecy.check_flaw(problem, flaw))?,
        }
        Ok(Observer { secrecy, problem, flaw, effort, randomness })
    }
}

impl std::str::FromStr for Scheme {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::named(text, "scheme")
    }
}

#[cfg(test)]
#[cfg(feature = "explorer")]
mod tests;
