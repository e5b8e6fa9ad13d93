//! What is known of the best possible rate in each threat model, and whose result that is.
//!
//! A scheme is only ever compared with the [`Ceiling`] of its own [`ThreatModel`].

mod ceiling;
mod chain;
mod figure;
mod reference;
mod scenario;
mod source;
mod theorem_1;
mod threat_model;

pub use ceiling::{Ceiling, Ground};
pub use chain::{gains, least_download};
pub use figure::Figure;
pub use reference::Reference;
pub use scenario::{FunctionClass, Scenario};
pub use theorem_1::capacity;
pub use threat_model::{Series, Shortfall, ThreatModel};

#[cfg(test)]
mod tests;
