//! What a table is read for, and whether its datasets are too many or too large for that.

use super::Column;
use crate::catalog::{Definitions, Degree};
use crate::error::{Error, Result};
use crate::field::Field;
use crate::format::counted;
use crate::scheme::Shape;

/// All of it is public. θ has no place here, so that nothing which a server holds can depend on it.
#[derive(Clone, Debug)]
pub struct Demand {
    pub functions: Vec<String>,
    /// A prime field.
    pub field: Field,
    /// N, if the scheme has a query tree, which limits N^M.
    pub servers: Option<usize>,
    /// M, if it was stated.
    pub messages: Option<usize>,
}

impl Demand {
    /// Refuses so many datasets that, with the functions, they pass the limits of an instance.
    pub(super) fn check_count(&self, datasets: usize) -> Result<()> {
        let messages = datasets + self.functions.len();
        let is_too_long = |&servers: &usize| Shape::new(servers, datasets, messages).is_err();
        let cause = if messages > Shape::MOST_MESSAGES {
            format!("and the limit is {}", Shape::MOST_MESSAGES)
        } else if let Some(servers) = self.servers.filter(is_too_long) {
            format!("and N^M = {servers}^{messages} is not below 2^63")
        } else {
            return Ok(());
        };
        Err(Error::input(
            format!(
                "{} and {} make {messages} messages, {cause}",
                counted(datasets as u64, "numeric column"),
                counted(self.functions.len() as u64, "function"),
            ),
            "Choose fewer with --columns",
        ))
    }

    /// Refuses datasets of which a message could wrap round in the field.
    pub(super) fn check_range(&self, columns: &[Column], left_out: &[String]) -> Result<()> {
        let defined = columns.len() + self.functions.len();
        let messages = self.messages.unwrap_or(defined).clamp(defined, Shape::MOST_MESSAGES);
        Definitions { field: self.field, functions: &self.functions, messages, degree: Degree::Any }
            .check_range(columns, left_out)
    }
}
