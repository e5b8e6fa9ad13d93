//! What the reader of each format gives: the cells that exist, of one sheet at a time.

use std::fmt::Display;
use std::ops::{ControlFlow, RangeInclusive};

use calamine::Data;

use crate::engine::error::{Error, Result};
use crate::engine::format::{grouped, printable};

/// Where a cell is in its sheet. Both numbers count from 0, and addresses sort row by row.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct CellAddress {
    pub row: u32,
    pub column: u32,
}

/// A sheet that has cells, unlike a chart.
#[derive(Clone)]
pub struct Tab {
    pub name: String,
    pub is_hidden: bool,
}

pub enum CellContent {
    Constant(Data),
    /// What a formula came to.
    Calculated(Data),
    /// A formula that was saved without a result, as programs other than spreadsheets do.
    Uncalculated(String),
    /// A formula with the 0 or the empty text that some of those programs save in place of a result.
    Placeholder(String, Data),
}

/// Stands for a formula whose text is not at hand.
pub const SOME_FORMULA: &str = "…";

/// The rows and columns of a sheet that a spreadsheet does not show.
#[derive(Default)]
pub struct HiddenRanges {
    pub rows: Vec<RangeInclusive<u32>>,
    pub columns: Vec<RangeInclusive<u32>>,
}

pub type Visit<'v> = &'v mut dyn FnMut(CellAddress, CellContent) -> Result<ControlFlow<()>>;

pub trait Book {
    fn tabs(&self) -> Vec<Tab>;

    /// Visits the cells of the sheet at this place among the tabs, until `visit` breaks off.
    fn search(&mut self, tab: usize, visit: Visit) -> Result<()>;

    fn hidden(&mut self, tab: usize) -> Result<HiddenRanges>;
}

pub fn damaged(error: impl Display) -> Error {
    let detail: String = printable(&error.to_string()).chars().take(200).collect();
    Error::input(
        format!("it is a workbook that is damaged or cut short ({detail})"),
        "Copy it again, or save it again from a spreadsheet",
    )
}

pub fn locked() -> Error {
    Error::input("the workbook is encrypted", "Save a copy without a password")
}

pub fn too_many_cells(most: u64) -> Error {
    Error::input(
        format!("its rows and columns in use make more than the limit of {} cells", grouped(most)),
        "Delete any stray cells around the table, or save the sheet as a CSV file",
    )
}
