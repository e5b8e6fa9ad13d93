//! What a server can learn about θ under any scheme, worked out from the queries that the real user code makes.

mod audit;
mod enumerate;
mod game;

pub use audit::{Audit, Finding, audit};
pub use enumerate::{Enumeration, enumerate};
pub use game::Game;

#[cfg(test)]
#[cfg(feature = "explorer")]
mod tests;
