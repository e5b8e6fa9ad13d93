//! The public API: the parties of any scheme, what passes between them, and the tools to study it.

mod bytes;
mod messages;
mod parties;
mod table;

pub use messages::{Answer, Query};
pub use parties::{Server, User, audit};
pub use table::{QueryTable, Sum, Term};
