//! Tables and walkthroughs as text, Markdown and LaTeX. A user's names stay plain text in all of them.

pub mod handout;
mod latex;
mod markdown;
mod panel;
mod queries;

pub use panel::{Markup, table_of};
pub use queries::{TableFormat, printable_tree, write_queries};
