//! What a person may ask of a table.

use super::{Demand, Dialect, Missing};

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
