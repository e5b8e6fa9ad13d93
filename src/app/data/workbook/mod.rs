//! A sheet of an xlsx, xls or ods file, as the cells that a CSV file of it would have.

mod biff;
mod cell;
mod containment;
mod detection;
mod format;
mod layout;
mod number_format;
mod ods;
mod sheet_choice;
mod xls;
mod xlsx;
mod xml;

pub use cell::cell_name;
#[cfg(feature = "web")]
pub use containment::panic_is_contained;
pub use containment::{contained, hide_contained_panics};
pub use detection::is_one;
pub use layout::SheetColumn;
pub use sheet_choice::open;

#[cfg(test)]
mod tests;
