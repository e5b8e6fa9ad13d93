//! A sheet of an xlsx, xls or ods file, as the cells that a CSV file of it would have.

mod biff;
mod book;
mod cell;
mod choice;
mod containment;
mod format;
mod layout;
mod number_format;
mod ods;
mod xls;
mod xlsx;
mod xml;

pub use book::is_one;
pub use cell::cell_name;
pub use choice::open;
#[cfg(feature = "web")]
pub use containment::panic_is_contained;
pub use containment::{contained, hide_contained_panics};
pub use layout::SheetColumn;

#[cfg(test)]
mod tests;
