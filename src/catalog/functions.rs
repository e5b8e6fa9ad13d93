//! The coefficients v of the paper's equation (3).

use super::Message;
use crate::field::{Element, Field};

/// Each message as a combination of the datasets. The first K rows are the identity matrix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinearFunctions {
    field: Field,
    rows: Vec<Vec<Element>>,
}

impl LinearFunctions {
    /// `functions` holds a row of `datasets` coefficients for each message after the datasets.
    pub fn new(
        field: Field,
        datasets: usize,
        functions: impl IntoIterator<Item = Vec<Element>>,
    ) -> Self {
        let unit = |row| (0..datasets).map(|column| Element::from(row == column)).collect();
        Self { field, rows: (0..datasets).map(unit).chain(functions).collect() }
    }

    pub fn field(&self) -> &Field {
        &self.field
    }

    pub fn datasets(&self) -> usize {
        self.rows[0].len()
    }

    pub fn rows(&self) -> &[Vec<Element>] {
        &self.rows
    }

    #[inline]
    pub fn row(&self, message: Message) -> &[Element] {
        &self.rows[message.offset()]
    }

    /// The datasets that `message` depends on, with their coefficients.
    pub fn support(&self, message: Message) -> impl Iterator<Item = (Message, Element)> {
        let entries = self.row(message).iter().enumerate().filter(|(_, factor)| **factor != 0);
        entries.map(|(dataset, &factor)| (Message::at(dataset), factor))
    }
}

/// Which functions a scheme takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Degree {
    Linear,
    Any,
}
