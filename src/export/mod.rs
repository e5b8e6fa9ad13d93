//! Tables and walkthroughs as text, Markdown and LaTeX. A user's names stay plain text in all of them.

mod latex;
mod markdown;
mod queries;

pub use queries::{TableFormat, check_printable, write_queries};
