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
//!
//! | to | see |
//! |---|---|
//! | choose another scheme, or pass a generator | [`Scheme`], [`User::with_scheme`], [`User::with_generator`] |
//! | put the parties in different programs | `to_bytes` and `from_bytes` of [`Listing`], [`Query`] and [`Answer`] |
//! | read the sums, and the identities of the dropped ones | [`QueryTable`] |
//! | check what a server learns | [`audit`] |
//! | read the proofs | [`notes`] |
//!
//! The default feature `cli` is the whole program. Without it, the library needs no terminal, network or
//! command line.

// Much of the core is there for the explorer, and much of the explorer for its hosts.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports, unused_macros))]

// docs/architecture.md gives each module's job, and the order in which they may import.
mod bounds;
mod catalog;
mod choice;
mod construction;
mod error;
mod field;
mod format;
mod library;
mod privacy;
mod protocol;
mod random;
mod schemes;

#[cfg(feature = "explorer")]
mod design;
#[cfg(feature = "explorer")]
mod explorer;
#[cfg(feature = "explorer")]
mod export;
#[cfg(feature = "explorer")]
mod homework;
#[cfg(feature = "explorer")]
mod import;
#[cfg(feature = "explorer")]
mod instance;
#[cfg(feature = "explorer")]
mod keys;
#[cfg(feature = "explorer")]
mod lesson;
#[cfg(feature = "explorer")]
mod progress;
#[cfg(feature = "explorer")]
mod puzzle;
#[cfg(feature = "explorer")]
mod scene;
#[cfg(feature = "explorer")]
mod walkthrough;
#[cfg(feature = "explorer")]
mod witness;

#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod disk;
#[cfg(any(feature = "cli", feature = "web"))]
mod launch;
#[cfg(feature = "cli")]
mod net;
#[cfg(feature = "cli")]
mod terminal;
#[cfg(feature = "web")]
mod web;

#[cfg(any(fuzzing, test))]
#[cfg(all(unix, feature = "cli"))]
#[doc(hidden)]
pub mod fuzzing;
#[cfg(test)]
mod testing;

pub use bounds::capacity;
pub use catalog::{Catalog, Listing, Tolerance};
#[cfg(feature = "cli")]
pub use cli::main as command_line;
pub use error::{Error, ErrorKind, Result};
pub use field::{Field, Symbols};
pub use library::{Answer, Query, QueryTable, Server, Sum, Term, User, audit};
pub use privacy::Audit;
pub use protocol::{Flaw, Fraction};
pub use schemes::Scheme;

/// The mathematics that the code rests on, with proofs.
pub mod notes {
    #[doc = include_str!("construction/closed_form.md")]
    pub mod closed_form {}

    #[doc = include_str!("construction/dropping_rule.md")]
    pub mod dropping_rule {}
}
