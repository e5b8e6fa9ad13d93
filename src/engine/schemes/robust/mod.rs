//! Shamir-shared queries, after Goldberg (2007) and, for computation, Karpuk (2018).
//!
//! Each dataset is cut into s = N − T − 2B − U runs. For run j, each coefficient v of the wanted function is hidden in
//! a polynomial v·x^(T+j) + r(T−1)·x^(T−1) + … + r(0), and server n gets its value at x = n − 1. Any T values are
//! uniform. The answers are then values of one polynomial of degree below T + s, whose top s coefficients are the
//! wanted runs: a Reed–Solomon code, which corrects B errors and U erasures.

mod computation;
mod decoder;
mod definition;
pub mod polynomial;
mod user;

pub use computation::as_sent;
pub use definition::Robust;
pub use user::RobustUser;

#[cfg(test)]
mod tests;
