//! The columns of the matrix of answers, and the row that a sum makes.

use super::LinearSum;
use crate::engine::catalog::{LinearFunctions, Message};
use crate::engine::field::span::{Sparse, add_scaled};
use crate::engine::field::{Element, Field};

/// The independent symbols of which every answer is a linear form. Each has a column.
///
/// High indices have the last columns, and so are eliminated first. In the tables that people write those are the
/// fresh ones, so little fills in.
#[derive(Clone, Copy)]
pub struct Unknowns<'a> {
    functions: &'a LinearFunctions,
    /// How many of the first messages have columns of their own.
    messages: usize,
}

impl<'a> Unknowns<'a> {
    /// The symbols of the datasets. A function's symbol is their combination at its own index, by the paper's
    /// equation (3).
    pub fn datasets(functions: &'a LinearFunctions) -> Self {
        Self { functions, messages: functions.datasets() }
    }

    /// The symbols of all messages. This is for a π for each message, under which no two symbols are known to
    /// line up.
    pub fn all_messages(functions: &'a LinearFunctions) -> Self {
        Self { functions, messages: functions.rows().len() }
    }

    pub fn functions(self) -> &'a LinearFunctions {
        self.functions
    }

    pub fn field(self) -> Field {
        *self.functions.field()
    }

    /// The message and the index of the symbol that `column` stands for.
    pub fn symbol_in(self, column: usize) -> (Message, u64) {
        (Message::at(column % self.messages), (column / self.messages) as u64 + 1)
    }

    fn entries(self, message: Message, index: u64) -> impl Iterator<Item = (usize, Element)> {
        let first = (index as usize - 1) * self.messages;
        let own = (message.offset() < self.messages).then_some((message, 1));
        let combined = own.is_none().then(|| self.functions.support(message));
        let parts = own.into_iter().chain(combined.into_iter().flatten());
        parts.map(move |(part, factor)| (first + part.offset(), factor))
    }

    /// The row of the symbol of `message` at `index`, which is counted from 1.
    pub fn symbol_form(self, message: Message, index: u64) -> Sparse {
        self.entries(message, index).collect()
    }

    /// The row of `sum`: the rows of its symbols, each times its coefficient, added up.
    pub fn form(self, sum: &LinearSum) -> Sparse {
        let field = self.functions.field();
        let mut form = Sparse::new();
        for term in &sum.terms {
            let entries = self.entries(term.message, term.index);
            add_scaled(field, &mut form, term.coefficient(field), entries);
        }
        form
    }
}
