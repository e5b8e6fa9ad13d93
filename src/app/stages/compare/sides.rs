//! The two things that are compared.

use crate::app::instance::Instance;
use crate::app::scene::{Text, say};
use crate::engine::catalog::Message;
use crate::engine::choice::choice;
use crate::engine::error::{Error, ErrorKind, Result};
use crate::engine::schemes::Scheme;

choice! {
    /// What differs between the two sides, in the order in which one key goes through them.
    pub enum Contrast {
        /// Your θ beside the first message, or beside the second if you want the first
        Theta = "theta",
        /// With signs and without
        Signs = "signs",
    }
}

/// The instance as it is on one side. Both sides have the same data and the same seed.
pub struct Side {
    pub instance: Instance,
    pub heading: Text,
}

impl Contrast {
    /// Says why there is nothing to compare, if there is not.
    pub fn check(self, instance: &Instance) -> Result<()> {
        let has_tree_of_pc =
            matches!(instance.scheme, Scheme::Pc | Scheme::Pir2) && instance.admits(Scheme::Pc);
        let (cause, cure) = match self {
            _ if instance.fetched().is_some() => (
                "the real servers were sent one query each, so there is no other to compare",
                "Open the explorer without --server",
            ),
            _ if instance.size.messages() == 1 => (
                "with M = 1 there is only one θ and no sign, so there is nothing to compare",
                "Choose a larger M",
            ),
            Self::Signs if !has_tree_of_pc => (
                "there are no signs to compare here",
                "Choose the scheme pc or pir2, and linear functions",
            ),
            Self::Signs if instance.size.servers() == 1 => (
                "one server is asked only for single symbols, which have no signs",
                "Choose a larger N",
            ),
            _ => return Ok(()),
        };
        Err(Error::new(ErrorKind::Unsupported, cause, cure))
    }

    pub(super) fn sides(self, own: &Instance) -> [Side; 2] {
        match self {
            Self::Theta => [own.theta, rival_of(own.theta)].map(|theta| Side {
                instance: Instance { theta, ..own.clone() },
                heading: say!("if you want {theta}", theta),
            }),
            Self::Signs => [(Scheme::Pc, "with signs"), (Scheme::Pir2, "without signs")].map(
                |(scheme, heading)| Side {
                    instance: Instance { scheme, ..own.clone() },
                    heading: heading.into(),
                },
            ),
        }
    }
}

/// The paper holds every θ against the first, so one side stands still while the other changes.
pub(super) fn rival_of(theta: Message) -> Message {
    Message::at(usize::from(theta == Message::FIRST))
}
