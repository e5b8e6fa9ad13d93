//! The conclusion's scheme for two correlated messages: PIR2's queries, answered with compressed runs.
//!
//! Block 1's two symbols share a position, so they are compressed together. In a sum of block 2 each
//! run is compressed alone, and the two codes are added bit by bit.

mod definition;
mod parties;

pub use definition::{Coded, CodedComputation};
pub use parties::DecodedRun;
