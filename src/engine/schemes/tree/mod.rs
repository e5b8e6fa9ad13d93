//! The schemes that ask for the paper's table of sums: `pc`, `pir2` and `pir1`.
//!
//! A [`TreeUser`] holds θ and the secrets π and σ. A [`TreeServer`] is given a catalog and a
//! [`TreeQuery`], and neither type has a place for θ.

mod answer;
mod decode;
mod definition;
mod exchange;
mod query;
mod rebuild;
mod secrecy;
mod secret;
mod server;
mod user;

pub use answer::value_in;
pub use definition::{PC, PIR1, PIR2, Tree};
pub use query::{QueryEntries, SignedPosition, TreeQuery};
pub use secrecy::residues;
pub use secret::TreeSecret;
pub use server::TreeServer;
pub use user::{Recipe, TreeUser};

#[cfg(test)]
mod tests;
