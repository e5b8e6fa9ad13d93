//! Private computation, after Hua Sun and Syed A. Jafar, *The Capacity of Private Computation*.
//!
//! N servers hold the same K datasets. A user gets one of M linear functions of them, no single
//! server learns which, and the download is the least that any such scheme can have.
//!
//! ```
//! use privcomp::{Catalog, Field, Server, Symbols, User, capacity};
//!
//! // Every server holds a and b, and offers a + b and a + 2b as well.
//! let field = Field::new(101)?;
//! let a = Symbols::new(field, (0..16).collect())?;
//! let b = Symbols::new(field, vec![10; 16])?;
//! let catalog = Catalog::new(field, vec![a, b], &[vec![1, 1], vec![1, 2]])?;
//!
//! // The user wants message 4 from two servers. Each server is shown one query.
//! let user = User::new(catalog.listing(), 2, 4)?;
//! let mut answers = Vec::new();
//! for query in user.queries() {
//!     answers.push(Server::new(&catalog).answer(&query)?);
//! }
//!
//! assert!(user.decode(&answers)?.iter().eq(20..36));
//! let downloaded: usize = answers.iter().map(|answer| answer.symbols().len()).sum();
//! assert_eq!((downloaded, capacity(2, 2)?.to_string()), (24, "2/3".into()));
//! # Ok::<(), privcomp::Error>(())
//! ```

// docs/architecture.md gives each module's job, and the order in which they may import.
mod catalog;
mod cli;
mod disk;
mod error;
mod export;
mod field;
mod format;
mod instance;
mod lesson;
mod net;
mod privacy;
mod protocol;
mod random;
mod scheme;
mod tui;
mod typeset;
mod walkthrough;

#[cfg(test)]
mod testing;

pub use catalog::{Catalog, Listing};
pub use cli::main as command_line;
pub use error::{Error, Result};
pub use field::{Field, Symbols};
pub use protocol::{Answer, Query, Server, User};
pub use scheme::{Fraction, capacity};
