//! The scheme of Theorem 2, for messages that depend on each other in any way. The paper takes it
//! from Sun and Jafar's earlier work on symmetric retrieval.
//!
//! Each message is cut into N−1 runs. Server 1 gets a uniform vector h with an entry for each run,
//! and server n+1 gets h plus one at run n of W_θ. Each answers with one inner product, and the
//! differences are W_θ. Every query is uniform by itself, so it says nothing about θ.

mod computation;
mod definition;
mod parties;

pub use computation::MaskedParties;
pub use definition::{Masked, NONLINEAR, SYMMETRIC};
#[cfg(feature = "explorer")]
pub use parties::{MaskedServer, common_pad};
#[cfg(all(test, feature = "explorer"))]
pub use {definition::MASK_SECRECY, parties::MaskedUser};
