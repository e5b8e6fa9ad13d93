//! A computation that took place between real servers, for the explorer to step through.

use crate::app::data::RowLabels;
use crate::engine::field::Symbols;
use crate::engine::random::Randomness;
use crate::engine::schemes::tree::TreeUser;

#[derive(Debug)]
pub struct Fetched {
    pub user: TreeUser,
    pub answers: Vec<Symbols>,
    /// Known to match the catalog's hash.
    pub decoded: Symbols,
    /// If the servers hold a table.
    pub labels: Option<RowLabels>,
    /// For the privacy lab's own experiments. The secrets that were used are the user's.
    pub spare_randomness: Randomness,
}
