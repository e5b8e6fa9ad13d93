//! The paper's query table: the same rows in the same order, with block 1 on one line.

mod rows;
mod text;

pub use rows::{PrintedQueries, QueryFilter};
pub use text::as_text;
