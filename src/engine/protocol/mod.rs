//! What every scheme speaks of: positions and runs, what a server sees, costs and rates, numbers as bytes.

mod computation;
mod faults;
mod flaw;
mod rate;
mod runs;
mod view;
mod wire;

pub use computation::{
    Computation, Cost, Delivery, OnProgress, Problem, ProtocolTranscript, Recording,
};
pub use faults::{Conduct, Faults, falsified};
pub use flaw::Flaw;
pub use rate::Fraction;
pub use runs::{Position, Runs};
pub use view::{SeenSum, SeenTerm, View};
pub use wire::{decode_integers, decode_symbols, encode_integers, encode_symbols, width_below};
