//! An instance's tables of sums, as a design that a person can change.

use super::Instance;
use crate::engine::design::Design;
use crate::engine::error::Result;

impl Design {
    /// The tables that `instance` asks for. Refused unless its scheme has a query tree and its functions are linear.
    pub fn of_instance(instance: &Instance) -> Result<Self> {
        let layout = instance.tree()?.layout;
        let functions = instance.listing().linear().map_err(|error| {
            error.advising("A design has linear functions only, such as a + 2b")
        })?;
        Self::of_tree(layout, functions)
    }
}
