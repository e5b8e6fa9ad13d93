//! The schemes. Each family is a folder that implements the traits of `seam`, and is registered here.

pub mod coded;
mod coset;
pub mod masked;
mod seam;
pub mod tree;

pub use seam::{
    Chance, Design, Doubt, Effort, Form, Holding, Observer, Profile, QueryForm, Requester,
};

use crate::catalog::{Content, Degree, Size};
use crate::choice::{Choice, choice};
use crate::construction::Layout;
use crate::error::{Error, ErrorKind, Result};
use crate::format::listed;
use crate::protocol::{Flaw, Problem};
use crate::random::Randomness;
use seam::Parties;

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
    }
}

impl Scheme {
    pub(crate) fn design(self) -> &'static dyn Design {
        match self {
            Self::Pc => &tree::PC,
            Self::Pir2 => &tree::PIR2,
            Self::Pir1 => &tree::PIR1,
            Self::Nonlinear => &masked::NONLINEAR,
            Self::Symmetric => &masked::SYMMETRIC,
            Self::Correlated => &coded::Coded,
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
        let (cause, cure) = match (self.design().profile().sources, is_source) {
            (None, true) => {
                let able =
                    Self::ALL.iter().filter(|scheme| scheme.design().profile().sources.is_some());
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
        self.named_in(self.design().check(size))
    }

    /// Whether it can work on `problem`. A design is asked nothing else about a problem until this has passed.
    pub(crate) fn check(self, problem: Problem) -> Result<()> {
        self.check_data(problem.listing.content == Content::Values)?;
        self.check_size(problem.size)?;
        match self.design().profile().degree {
            Degree::Linear => problem.listing.linear().map(drop),
            Degree::Any => Ok(()),
        }
    }

    pub(crate) fn layout(self, problem: Problem) -> Result<Layout> {
        self.named_in(self.design().layout(problem))
    }

    pub(crate) fn parties(self) -> Result<&'static dyn Parties> {
        self.named_in(self.design().parties())
    }

    /// A curious server, if the scheme has the safeguard that `flaw` switches off.
    pub(crate) fn observer(
        self,
        problem: Problem,
        flaw: Option<Flaw>,
        effort: Effort,
        randomness: Randomness,
    ) -> Result<Observer> {
        let secrecy = self.design().secrecy();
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
