//! From bytes and typed functions to a catalog. Tables are read as spreadsheets save them, and whatever
//! had to be decided is said in a note.

mod column;
mod datasets;
mod dates;
mod decimal_mark;
mod define;
mod demand;
mod document;
mod encoding;
mod fixed_point;
mod header;
mod labels;
mod line;
mod markers;
mod measure;
mod missing;
mod number;
mod options;
mod records;
mod selection;
mod sheet;
mod source;
mod spaces;
mod subheading;
mod survey;
mod table;
#[cfg(feature = "cli")]
mod unlisted;

pub use column::Column;
pub use define::Definitions;
pub use demand::Demand;
pub use document::{Document, DocumentKind, Word};
pub use encoding::decode;
pub use header::HeaderLines;
pub use labels::Labels;
pub use missing::Missing;
pub use number::{DecimalMark, probability};
pub use options::{LARGEST_TABLE, TableOptions};
pub use records::NO_DELIMITER;
pub use sheet::{Dialect, Sheet};
pub use source::LARGEST_SOURCE;
pub use table::{Adjustments, Table};
#[cfg(feature = "cli")]
pub use unlisted::with_unlisted;

#[cfg(test)]
mod tests;
