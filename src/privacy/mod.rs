//! What a server can learn about θ, worked out from the queries that the real user code makes.
//!
//! The deliberate flaws live here and nowhere else. They are applied to a copy of a finished query,
//! so no real run can have one.

mod audit;
mod coset;
mod enumerate;
mod flaw;
mod game;
mod masked;
mod relabel;
mod view;

pub use audit::{Audit, Finding, audit};
pub use coset::Doubt;
pub use enumerate::{Enumeration, enumerate};
pub use flaw::Flaw;
pub use game::Game;
pub use masked::extra_symbols_learned;
pub use relabel::{Relabelling, flipped_by_rule};
pub use view::{Observer, Scope, SeenSum, View};

#[cfg(test)]
mod tests;
