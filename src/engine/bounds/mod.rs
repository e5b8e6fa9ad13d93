//! What is known of the best possible rate in each threat model, and whose result that is.
//!
//! A scheme is only ever compared with the [`Ceiling`] of its own [`ThreatModel`].

mod ceiling;
mod chain;
mod citation;
mod figure;
mod scenario;
mod source;
mod theorem_1;
mod threat_model;

pub use ceiling::{Ceiling, Justification};
pub use chain::{gains, least_download};
pub use citation::Citation;
pub use figure::Figure;
pub use scenario::{FunctionClass, Scenario};
pub use theorem_1::capacity;
pub use threat_model::{CapacityFormula, Shortfall, ThreatModel};

#[cfg(test)]
mod tests;
