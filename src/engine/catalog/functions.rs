//! The coefficients v of the paper's equation (3).

use super::Message;
use crate::engine::field::{Element, Field};

/// Each message as a combination of the datasets. The first K rows are the identity matrix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinearFunctions {
    field: Field,
    /// A one with K − 1 zeros on either side. Each row of the identity is a window of it.
    units: Vec<Element>,
    functions: Vec<Vec<Element>>,
}

impl LinearFunctions {
    /// `functions` holds a row of `datasets` coefficients for each message after the datasets.
    pub fn new(
        field: Field,
        datasets: usize,
        functions: impl IntoIterator<Item = Vec<Element>>,
    ) -> Self {
        let units = (1..2 * datasets).map(|place| Element::from(place == datasets)).collect();
        Self { field, units, functions: functions.into_iter().collect() }
    }

    pub fn field(&self) -> &Field {
        &self.field
    }

    #[inline]
    pub fn datasets(&self) -> usize {
        self.units.len().div_ceil(2)
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[Element]> + Clone {
        (0..self.datasets() + self.functions.len()).map(|at| self.row(Message::at(at)))
    }

    #[inline]
    pub fn row(&self, message: Message) -> &[Element] {
        let datasets = self.datasets();
        match message.offset().checked_sub(datasets) {
            Some(function) => &self.functions[function],
            None => &self.units[datasets - message.number()..][..datasets],
        }
    }

    /// The datasets that `message` depends on, with their coefficients.
    pub fn support(&self, message: Message) -> impl Iterator<Item = (Message, Element)> {
        let row = self.row(message);
        let own = message.offset();
        let candidates = if own < row.len() { own..own + 1 } else { 0..row.len() };
        candidates.filter(|&at| row[at] != 0).map(|at| (Message::at(at), row[at]))
    }
}

/// Which functions a scheme takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Degree {
    Linear,
    Any,
}
