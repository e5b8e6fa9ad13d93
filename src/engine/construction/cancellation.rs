//! An identity symbol by symbol: what each sum puts into each symbol of the datasets.

use super::{Identity, MessageSet, QueryTree, Subsets, SumId, SymbolIndex};
use crate::engine::catalog::Message;
use crate::engine::field::{Element, Sign, matrix};

/// The redundant sum times −1, and the other sums of its identity times their factors. Without signs the
/// factors are those that the columns force, one after another: permanents in place of determinants.
#[derive(Clone, Copy)]
pub struct Cancellation<'a> {
    pub tree: &'a QueryTree,
    pub identity: Identity<'a>,
    pub target: SumId,
}

/// One dataset's symbol at one slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SymbolColumn {
    pub slot: MessageSet,
    pub dataset: Message,
}

impl Cancellation<'_> {
    fn involved(self) -> MessageSet {
        self.identity.basis.members | self.target.messages
    }

    /// The redundant sum, and then the others by how many datasets they hold. Only for a small identity.
    pub fn rows(self) -> Vec<MessageSet> {
        let mut rows: Vec<_> =
            Subsets::new(self.involved(), self.target.vertex.level).iter().collect();
        rows.sort_by_key(|&sum| (sum & self.identity.basis.members).size());
        rows
    }

    fn slots(self) -> Subsets {
        Subsets::new(self.involved(), self.target.vertex.level - 1)
    }

    pub fn column_count(self) -> usize {
        self.slots().count() * self.identity.basis.members.size()
    }

    /// The column with this `number`. The columns of the redundant sum itself come first.
    pub fn column(self, number: usize) -> SymbolColumn {
        let datasets = self.identity.basis.members.size();
        let slot = self.slots().at(self.slots().count() - 1 - number / datasets);
        SymbolColumn { slot, dataset: Message::at(number % datasets) }
    }

    pub fn index(self, column: SymbolColumn) -> SymbolIndex {
        self.tree.slot(self.target.vertex, column.slot).0
    }

    /// The sums that can put something into `column`: those with a function at its slot, and then the one
    /// with its dataset there, if there is one.
    pub fn touching(self, column: SymbolColumn) -> impl Iterator<Item = MessageSet> {
        let own = (!column.slot.has(column.dataset)).then_some(column.dataset);
        (self.target.messages - column.slot)
            .iter()
            .chain(own)
            .map(move |joins| column.slot.with(joins))
    }

    /// What `sum` is multiplied by: −1 for the redundant sum, and otherwise its signed minor.
    pub fn factor(self, sum: MessageSet) -> Element {
        let basis = self.identity.basis;
        if sum == self.target.messages {
            return basis.field.signed(Sign::Minus, 1);
        }
        let minor = self.identity.minor(sum);
        if self.tree.layout.has_signs() {
            return self.identity.coefficient(minor);
        }
        let unsigned =
            matrix::permanent(&basis.field, &basis.part(minor.rows.iter(), minor.columns));
        basis.field.signed(Sign::alternating(minor.rows.size() + 1), unsigned)
    }

    /// How much of the column's symbol `sum` holds, before its factor.
    pub fn share(self, sum: MessageSet, column: SymbolColumn) -> Element {
        let basis = self.identity.basis;
        match (sum - column.slot).lowest().filter(|_| (sum - column.slot).size() == 1) {
            Some(message) => {
                let sign = self.tree.term(self.target.vertex.sum(sum), message).sign;
                basis.field.signed(sign, basis.coordinate(message, column.dataset))
            }
            None => 0,
        }
    }

    /// What `sum` puts into `column`, with its factor.
    pub fn entry(self, sum: MessageSet, column: SymbolColumn) -> Element {
        match self.share(sum, column) {
            0 => 0,
            share => self.identity.basis.field.mul(self.factor(sum), share),
        }
    }

    /// What is left in `column` once every sum is added.
    pub fn total(self, column: SymbolColumn) -> Element {
        let field = self.identity.basis.field;
        self.touching(column).fold(0, |total, sum| field.add(total, self.entry(sum, column)))
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::engine::catalog::{LinearFunctions, ServerId};
    use crate::engine::construction::tests::set;
    use crate::engine::construction::{Basis, Layout, Shape, Variant, Vertex};
    use crate::engine::field::Field;
    use crate::testing::{FIELDS, rng};

    /// What is left of each column, with its symbol, after adding every row.
    fn survivors(
        functions: &LinearFunctions,
        variant: Variant,
        theta: usize,
        letters: &str,
    ) -> Vec<String> {
        let shape = Shape::new(2, functions.datasets(), functions.rows().len()).unwrap();
        let tree =
            QueryTree::new(Layout::new(shape, variant, *functions.field()), Message::at(theta - 1));
        let target =
            Vertex { level: letters.len(), server: ServerId::FIRST, branch: 0 }.sum(set(letters));
        let basis = Basis::of_datasets(functions);
        let cancellation = Cancellation {
            tree: &tree,
            identity: Identity { basis: &basis, target: target.messages },
            target,
        };
        let left = |column: SymbolColumn| {
            let entries =
                cancellation.rows().into_iter().map(|sum| cancellation.entry(sum, column));
            let total = entries.fold(0, |total, entry| functions.field().add(total, entry));
            assert_eq!(total, cancellation.total(column));
            (total != 0)
                .then(|| format!("{total}{}{}", column.dataset, cancellation.index(column).0))
        };
        (0..cancellation.column_count())
            .map(|number| cancellation.column(number))
            .filter_map(left)
            .collect()
    }

    #[test]
    fn without_signs_example_a_leaves_two_symbols_unless_two_is_zero() {
        let example_a = |order: u64| {
            LinearFunctions::new(Field::new(order).unwrap(), 2, [vec![1, 1], vec![1, 2 % order]])
        };
        assert_eq!(survivors(&example_a(7), Variant::Pir2, 1, "cd"), ["4b3", "2a2"]);
        assert_eq!(survivors(&example_a(7), Variant::Pc, 1, "cd"), [""; 0]);
        assert_eq!(survivors(&example_a(2), Variant::Pir2, 1, "cd"), [""; 0]);
    }

    #[test]
    fn with_signs_every_column_of_every_identity_reaches_zero() {
        let mut rng = rng(3);
        for (order, theta) in
            FIELDS.into_iter().flat_map(|order| (1..=7).map(move |theta| (order, theta)))
        {
            let rows = (0..4).map(|_| (0..3).map(|_| rng.random_range(0..order)).collect());
            let functions = LinearFunctions::new(Field::new(order).unwrap(), 3, rows);
            for letters in ["e", "dg", "efg", "defg"] {
                assert_eq!(survivors(&functions, Variant::Pc, theta, letters), [""; 0]);
            }
        }
    }
}
