//! What is known of the best possible rate in each threat model, and whose result that is.
//!
//! A scheme is only ever compared with the [`Ceiling`] of its own [`ThreatModel`].

mod ceiling;
mod citation;
mod converse;
mod figure;
mod message_order;
mod scenario;
mod source;
mod theorem_1;
mod threat_model;

pub use ceiling::{Ceiling, Justification};
pub use citation::Citation;
pub use converse::{
    ConditionalEntropy, Converse, ConverseLine, ConverseRule, ConverseStep, Grouping,
    least_download,
};
pub use figure::Figure;
pub use message_order::{Gain, gains};
pub use scenario::{FunctionClass, Scenario};
pub use theorem_1::capacity;
pub use threat_model::{CapacityFormula, Shortfall, ThreatModel};

#[cfg(test)]
mod tests;
