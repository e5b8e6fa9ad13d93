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
                    "A function brings in some {symbol}: the lit entry of v. The sum that holds {symbol} as a term has \
                 the factor that takes it out again.",
                    symbol
                ),
            ),
            (false, _) if unsigned => (
                "cancelled by a factor",
                say!(
                    "The functions bring in some {symbol}. The sum that holds {symbol} as a term has the factor that \
                 takes it out again.",
                    symbol
                ),
            ),
            (false, _) => (
                "a determinant, expanded",
                say!(
                    "What the functions bring in is, up to sign, the determinant shown, expanded along its lit row. \
                 The sum that holds {symbol} as a term takes it out.",
                    symbol
                ),
            ),
            (true, _) if unsigned => (
                "nothing can cancel it",
                say!(
                    "No sum holds {symbol} as a term, so the functions must cancel each other. But without signs their \
                 products add, where a determinant would subtract.",
                    symbol
                ),
            ),
            (true, _) => (
                "a repeated row",
                say!(
                    "No sum holds {symbol} as a term. What the functions bring in is, up to sign, the determinant \
                 shown. It has the row of {dataset} twice, so it is {determinant}.",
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
