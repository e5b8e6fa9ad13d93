//! What the schemes share whose query is one list of coefficients, and whose answer is one inner product.

mod answer;
mod coefficients;
mod coset;
mod masking;

pub use answer::{PIECE, answer, stream};
pub use coefficients::Coefficients;
pub use masking::{AffineSecrecy, QueryExtent};
