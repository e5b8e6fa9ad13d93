use crate::error::{Error, Result};
use crate::format::value_name;
use crate::instance::Instance;
use crate::scheme::Family;

/// One safeguard, switched off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, clap::ValueEnum)]
pub enum Flaw {
    /// Indices are sent as they are, without π
    NoPermutation,
    /// Signs are sent as they are, without σ
    NoSigns,
    /// Sums are sent in the order in which Q-Gen makes them
    Unsorted,
    /// The server is told to drop Lemma 1's Group 2
    #[value(name = "drop-group-2")]
    DropGroup2,
    /// Servers 1 and 2 compare their queries
    Collusion,
}

impl Flaw {
    /// The flaws that `instance` has a safeguard for.
    pub fn all_for(instance: &Instance) -> Vec<Self> {
        <Self as clap::ValueEnum>::value_variants()
            .iter()
            .copied()
            .filter(|flaw| flaw.check(instance).is_ok())
            .collect()
    }

    pub fn check(self, instance: &Instance) -> Result<()> {
        match self {
            Self::Collusion if instance.shape.servers() == 1 => Err(Error::input(
                "a lone server has nobody to collude with",
                "Choose N of 2 or more",
            )),
            Self::Collusion => Ok(()),
            _ if instance.scheme.family() == Family::Masked => Err(Error::input(
                format!(
                    "the scheme {} has no safeguard that {} would remove",
                    instance.scheme,
                    value_name(self)
                ),
                "Try --flaw collusion, or the scheme pc",
            )),
            Self::DropGroup2 if instance.listing().linear().is_err() => Err(Error::input(
                "Lemma 1 is about linear functions, so these have no Group 2",
                "Try another flaw, or linear functions",
            )),
            _ => Ok(()),
        }
    }
}
