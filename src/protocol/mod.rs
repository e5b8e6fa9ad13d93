//! The parties, and what passes between them.
//!
//! A [`User`] holds θ and the secrets π and σ. A [`Server`] is given a catalog and a [`Query`], and
//! neither type has a place for θ.

mod answer;
pub mod coded;
mod coder;
mod decode;
mod exchange;
pub mod masked;
mod query;
mod rebuild;
mod runs;
mod secret;
mod server;
mod user;

pub use answer::Answer;
pub use coder::Coder;
pub use exchange::{Outcome, Progress, exchange};
pub use query::{Asked, Position, Query, SeenTerm, SignedPosition};
pub use runs::Runs;
pub use secret::Secret;
pub use server::Server;
pub use user::{Recipe, User};

#[cfg(test)]
mod tests;
