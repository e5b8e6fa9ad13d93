//! What a person may ask of a table.

use super::{Demand, Dialect, Meter, Missing};

pub const LARGEST_TABLE: u64 = 1 << 30;

/// What a host grants to the reading of a table.
#[derive(Clone)]
pub struct Allowance {
    /// In bytes, for what an archive holds. It is at most [`LARGEST_TABLE`].
    pub largest: u64,
    pub meter: Meter,
}

impl Default for Allowance {
    fn default() -> Self {
        Self { largest: LARGEST_TABLE, meter: Meter::default() }
    }
}

#[derive(Clone, Debug, Default)]
pub struct TableOptions {
    pub dialect: Dialect,
    /// The columns that become datasets. Empty for all numeric ones.
    pub columns: Vec<String>,
    pub missing: Missing,
    /// The decimal places to round to.
    pub round: Option<u8>,
    /// What the table has to fit. Without it, no column is given up and nothing is rounded unasked.
    pub demand: Option<Demand>,
}

impl TableOptions {
    pub(super) fn functions(&self) -> &[String] {
        self.demand.as_ref().map_or(&[], |demand| &demand.functions)
    }
}
