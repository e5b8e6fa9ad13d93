//! The steps that explain one column each: the two cases in the proof of the paper's Lemma 1.

use super::CancellationSteps;
use super::figures::integer;
use crate::app::keys::{Action, Direction};
use crate::app::scene::notation::modulo;
use crate::app::scene::{Main, Panel, Role, Scene, Text, gauge, say, texts};
use crate::engine::construction::{MessageSet, SymbolColumn};
use crate::engine::field::matrix;

/// A longer line of arithmetic is not written out.
const MOST_PRODUCTS: usize = 4;

impl<'a> CancellationSteps<'a> {
    pub(super) fn column_scene(&self, column: SymbolColumn, number: usize) -> Scene<'a> {
        let cancellation = self.cancellation;
        let sums: Vec<_> = cancellation.touching(column).collect();
        let panel = match self.is_small() {
            true => self.grid(Panel::new(self.title()), self.row_steps(), Some(column), false),
            false => self.one_column(column, &sums),
        };
        // The column's own dataset is the row to expand along, and the slot's datasets are the rest.
        let others = column.slot & cancellation.identity.basis.members;
        let rows: Vec<_> = std::iter::once(column.dataset).chain(others.iter()).collect();
        let functions = cancellation.target.messages - column.slot;
        let main = self.matrix(panel, &rows, functions, |row, _| rows[row] == column.dataset);
        let square = cancellation.identity.basis.part(rows.iter().copied(), functions);
        let determinant = self.number(matrix::determinant(self.parties.field(), square));

        let dataset = column.dataset;
        let unsigned = !self.parties.layout().has_signs() && !self.parties.field().ignores_signs();
        let symbol = self.symbol(column);
        let (case, text) = match (others.has(dataset), rows.len()) {
            (false, 1) => (
                "one entry of v",
                say!(
                    "We want no {symbol} left over. The lit entry of v says how much {symbol} a \
                     function brings in. One sum holds {symbol} as a term, and that sum's factor \
                     takes the same amount out.",
                    symbol
                ),
            ),
            (false, _) if unsigned => (
                "cancelled by a factor",
                say!(
                    "We want no {symbol} left over. The functions bring some in. One sum holds \
                     {symbol} as a term, and that sum's factor takes the same amount out.",
                    symbol
                ),
            ),
            (false, _) => (
                "a determinant, expanded",
                say!(
                    "Expand this determinant along its lit row. Up to sign, that is how much \
                     {symbol} the functions bring in. The sum with the term {symbol} takes as \
                     much out.",
                    symbol
                ),
            ),
            (true, _) if unsigned => (
                "nothing can cancel it",
                say!(
                    "No sum has the term {symbol}, so the functions must cancel each other. That \
                     takes the minus signs of a determinant. Without signs, the products add.",
                    symbol
                ),
            ),
            (true, _) => (
                "a repeated row",
                say!(
                    "No sum has the term {symbol}. Up to sign, the functions bring in this \
                     determinant. The row of {dataset} is there twice, so the determinant is \
                     {determinant}.",
                    symbol,
                    dataset,
                    determinant
                ),
            ),
        };
        let mut note = Panel::new(say!("Column {symbol} · {case}", symbol, case = case)).text(text);
        if sums.len() <= MOST_PRODUCTS {
            note = note.item("  ", self.arithmetic(column, &sums));
        }
        let status =
            gauge(
                "columns",
                number as u128 + 1,
                cancellation.column_count() as u128,
                Role::Current,
            ) + say!(" · {key} skips them", key = Text::key(Action::Edge(Direction::Forward)));
        Scene { main: Main::Page(main), note, details: Vec::new(), status }
    }

    /// `(−1)·(−1) + 1·(−1) = 0`: each sum's factor, times how much of the symbol it holds.
    fn arithmetic(&self, column: SymbolColumn, sums: &[MessageSet]) -> Text {
        let operand = |value| match self.parties.field().balanced(value) {
            0.. => self.number(value),
            _ => Text::from("(") + self.number(value) + ")",
        };
        let product = |&sum: &MessageSet| {
            operand(self.cancellation.factor(sum))
                + "·"
                + operand(self.cancellation.share(sum, column))
        };
        Text::styled("factor·amount:  ", Role::Muted)
            + Text::joined(sums.iter().map(product), " + ")
            + " = "
            + integer(self.left_over(sums, column))
            + modulo(self.parties.listing())
    }

    /// Only the sums that touch it.
    fn one_column(&self, column: SymbolColumn, sums: &[MessageSet]) -> Panel {
        let row = |&sum: &MessageSet| {
            let entry = self.number(self.cancellation.entry(sum, column)).with_role(Role::Current);
            texts![self.label(sum), self.number(self.cancellation.share(sum, column)), entry]
        };
        let role = if self.cancellation.total(column) == 0 { Role::Good } else { Role::Changed };
        let total = texts![
            Text::styled("left over", Role::Strong),
            "",
            integer(self.left_over(sums, column)).with_role(role)
        ];
        let header = texts!["", say!("its {symbol}", symbol = self.symbol(column)), "× factor"];
        Panel::new(self.title()).figures(header, sums.iter().map(row).chain([total]))
    }
}
