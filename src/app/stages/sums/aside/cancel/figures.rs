//! The grid of sums against dataset symbols, and the matrix v.

use super::CancellationSteps;
use crate::app::scene::notation::subscripted;
use crate::app::scene::{Mark, Panel, Role, Text, texts};
use crate::engine::catalog::Message;
use crate::engine::construction::{MessageSet, SymbolColumn};
use crate::engine::field::Element;

/// A larger part of v is not drawn.
const LARGEST_MATRIX: usize = 6;

pub fn integer(value: i128) -> Text {
    value.to_string().replace('-', "−").into()
}

impl CancellationSteps<'_> {
    pub(super) fn number(&self, value: Element) -> Text {
        integer(self.parties.field().balanced(value).into())
    }

    pub(super) fn symbol(&self, column: SymbolColumn) -> Text {
        subscripted(&column.dataset.to_string(), self.cancellation.index(column).0).into()
    }

    /// `−2 × (b₄ − c₃)`.
    pub(super) fn label(&self, sum: MessageSet) -> Text {
        let factor = self.cancellation.factor(sum);
        let plus = if self.parties.field().balanced(factor) < 0 { "" } else { "+" };
        let written = self.parties.write().bracketed(self.cancellation.target.vertex.sum(sum));
        Text::from(plus) + self.number(factor) + "\u{a0}×\u{a0}" + written
    }

    /// The entries of `sums` in `column` as a person would add them, unless that is zero in the field.
    pub(super) fn left_over(&self, sums: &[MessageSet], column: SymbolColumn) -> i128 {
        let field = self.parties.field();
        let entries = || sums.iter().map(|&sum| self.cancellation.entry(sum, column));
        match entries().fold(0, |total, entry| field.add(total, entry)) {
            total if total == 0 || field.is_bytes() => total.into(),
            _ => entries().map(|entry| i128::from(field.balanced(entry))).sum(),
        }
    }

    /// Adds the grid with its first `added` rows filled in, and either the last of those or one column lit.
    pub(super) fn grid(
        &self,
        panel: Panel,
        added: usize,
        lit: Option<SymbolColumn>,
        is_compact: bool,
    ) -> Panel {
        let rows = self.cancellation.rows();
        let columns = self.columns();
        let is_growing = added < rows.len();
        // Beside a stage every column of the screen counts, and no row is marked.
        let margin = |mark: Mark| if is_compact { Text::default() } else { mark.text() + " " };
        let row = |(number, &sum): (usize, &MessageSet)| {
            if number >= added {
                return texts![Text::styled("  ·", Role::Muted)];
            }
            let is_newest = lit.is_none() && number + 1 == added && is_growing;
            let cell = |&column: &SymbolColumn| match self.cancellation.entry(sum, column) {
                0 => Text::default(),
                entry if is_newest || lit == Some(column) => {
                    self.number(entry).with_role(Role::Current)
                }
                entry => self.number(entry),
            };
            let mark = if is_newest { Mark::Current } else { Mark::None };
            std::iter::once(margin(mark) + self.label(sum))
                .chain(columns.iter().map(cell))
                .collect()
        };
        let total = |&column: &SymbolColumn| {
            let is_settled =
                rows[added..].iter().all(|&sum| self.cancellation.entry(sum, column) == 0);
            match (self.left_over(&rows[..added], column), is_settled) {
                (0, true) => Text::styled("0", Role::Good),
                (0, false) => Text::styled("·", Role::Muted),
                (left, true) => integer(left).with_role(Role::Changed),
                (left, false) => integer(left).with_role(Role::Strong),
            }
        };
        let heading = |&column: &SymbolColumn| {
            self.symbol(column).with_role(if lit == Some(column) {
                Role::Changed
            } else {
                Role::Heading
            })
        };
        let totals = std::iter::once(margin(Mark::None) + Text::styled("left over", Role::Strong))
            .chain(columns.iter().map(total));
        let header = std::iter::once(Text::default()).chain(columns.iter().map(heading)).collect();
        panel.figures(header, rows.iter().enumerate().map(row).chain([totals.collect()]))
    }

    /// Adds part of v, with the entries that `is_lit` picks by their row's number and their column.
    pub(super) fn matrix(
        &self,
        panel: Panel,
        rows: &[Message],
        columns: MessageSet,
        is_lit: impl Fn(usize, Message) -> bool,
    ) -> Panel {
        if rows.len().max(columns.size()) > LARGEST_MATRIX {
            return panel;
        }
        let row = |(number, &dataset): (usize, &Message)| {
            let entry = |function| {
                let role = if is_lit(number, function) { Role::Changed } else { Role::Plain };
                self.number(self.cancellation.identity.basis.coordinate(function, dataset))
                    .with_role(role)
            };
            std::iter::once(format!("  how much {dataset}").into())
                .chain(columns.iter().map(entry))
                .collect()
        };
        let datasets = self.cancellation.identity.basis.members.iter();
        let name =
            if rows.iter().copied().eq(datasets) { "  the matrix v" } else { "  rows from v" };
        let header = std::iter::once(Text::styled(name, Role::Muted));
        let header = header.chain(columns.iter().map(|function| format!("in {function}").into()));
        panel.gap().figures(header.collect(), rows.iter().enumerate().map(row))
    }
}
