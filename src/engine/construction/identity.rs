//! Why a sum is redundant: the signed minors of the [dropping rule](crate::notes::dropping_rule), which are
//! also the h of the paper's Lemma 1.

use super::{Layout, MessageSet, Subsets};
use crate::engine::catalog::{LinearFunctions, Message};
use crate::engine::field::matrix::{self, Matrix};
use crate::engine::field::{Element, Field, Sign};

/// Independent messages, and every message's coordinates along them.
#[derive(Clone, Debug)]
pub struct Basis {
    pub field: Field,
    /// The messages that label the rows of the minors.
    pub members: MessageSet,
    /// `coordinates[r][i]` is how much of the message r there is in the message i.
    coordinates: Matrix,
}

impl Basis {
    /// The K datasets. Sums without any of them are the ones that the protocol drops.
    pub fn of_datasets(functions: &LinearFunctions) -> Self {
        let members = MessageSet::first(functions.datasets());
        let row = |dataset: Message| functions.rows().map(|row| row[dataset.offset()]).collect();
        Self { field: *functions.field(), members, coordinates: members.iter().map(row).collect() }
    }

    /// Lemma 1's basis: θ, completed by the lowest-numbered datasets. θ is no member, because the
    /// lemma takes its symbols as known. `None` if θ is the zero function.
    pub fn of_lemma(functions: &LinearFunctions, theta: Message) -> Option<Self> {
        let field = functions.field();
        let datasets = Self::of_datasets(functions);
        let theta_first =
            datasets.coordinates.iter().map(|row| [&[row[theta.offset()]], &row[..]].concat());
        let reduced = matrix::echelon(field, theta_first.collect());
        let (&0, others) = reduced.pivots.split_first()? else { return None };
        let members: MessageSet = others.iter().map(|column| Message::at(column - 1)).collect();
        let mut coordinates = vec![Vec::new(); functions.rows().len()];
        for (message, row) in std::iter::once(theta).chain(members.iter()).zip(&reduced.rows) {
            coordinates[message.offset()] = row[1..].to_vec();
        }
        Some(Self { field: *field, members, coordinates })
    }

    /// The part of v with a row for each of `rows`, and a column for each of `columns`.
    pub fn part(&self, rows: impl Iterator<Item = Message>, columns: MessageSet) -> Matrix {
        rows.map(|along| columns.iter().map(|column| self.coordinate(column, along)).collect())
            .collect()
    }

    /// How much of `along`, a member or the lemma's θ, there is in `message`.
    pub fn coordinate(&self, message: Message, along: Message) -> Element {
        self.coordinates[along.offset()][message.offset()]
    }
}

/// The coefficient of one sum in an identity: a signed determinant of coordinates.
#[derive(Clone, Copy, Debug)]
pub struct Minor {
    /// The messages of the sum that it multiplies.
    pub sum: MessageSet,
    /// The basis messages that the sum holds.
    pub rows: MessageSet,
    /// The messages of the redundant sum that it lacks.
    pub columns: MessageSet,
    pub sign: Sign,
}

/// A sum without basis messages, as a combination of other sums of its own vertex (the paper's Lemma 1, in
/// Section 5.2): q(D) = Σ ± det v\[C, R\] · q(R ∪ D∖C), over basis messages R and as many messages C of D.
#[derive(Clone, Copy, Debug)]
pub struct Identity<'a> {
    pub basis: &'a Basis,
    pub target: MessageSet,
}

impl Identity<'_> {
    fn sums(&self) -> Subsets {
        Subsets::new(self.basis.members | self.target, self.target.size())
    }

    /// How many sums stand on the right, those with a zero coefficient included.
    pub fn size(&self) -> usize {
        self.sums().count() - 1
    }

    /// Whether the sum over `messages` stands on the right.
    pub fn involves(&self, messages: MessageSet) -> bool {
        messages != self.target && messages - self.basis.members - self.target == MessageSet::EMPTY
    }

    /// The minor for each sum on the right.
    pub fn minors(self) -> impl Iterator<Item = Minor> {
        self.sums().iter().filter(move |&sum| sum != self.target).map(move |sum| self.minor(sum))
    }

    /// The minor that multiplies the sum over R ∪ D∖C, which is `sum`. With the datasets as the basis and r = |R|, its
    /// sign is −1 to the power 1 + r + r(r−1)/2 + Σ p(c, D), where p(c, D) counts the members of D before each c of C.
    pub fn minor(&self, sum: MessageSet) -> Minor {
        let rows = sum & self.basis.members;
        let columns = self.target - sum;
        let size = rows.size();
        let omegas: usize = columns.iter().map(|column| self.target.place(column) + 1).sum();
        // The paper's h assumes that basis messages come first. Each one that does not costs a swap.
        let swaps: usize = rows.iter().map(|row| (sum - rows).place(row)).sum();
        Minor {
            sum,
            rows,
            columns,
            sign: Sign::alternating(omegas + size * (size - 1) / 2 + 1 + swaps),
        }
    }

    /// The value of `minor`: ± det v\[C, R\].
    pub fn coefficient(&self, minor: Minor) -> Element {
        let field = &self.basis.field;
        field.signed(
            minor.sign,
            matrix::determinant(field, self.basis.part(minor.rows.iter(), minor.columns)),
        )
    }

    /// The sums on the right whose coefficient is not zero.
    pub fn terms(self) -> impl Iterator<Item = (MessageSet, Element)> {
        self.minors()
            .map(move |minor| (minor.sum, self.coefficient(minor)))
            .filter(|&(_, factor)| factor != 0)
    }

    /// Whether both sides agree for all data, found by expanding them slot by slot in the basis.
    pub fn holds(&self, layout: Layout) -> bool {
        let basis = self.basis;
        let field = &self.basis.field;
        let involved = basis.members | self.target;
        let factor =
            |sum| if sum == self.target { field.neg(1) } else { self.coefficient(self.minor(sum)) };
        Subsets::new(involved, self.target.size() - 1).iter().all(|slot| {
            let signed =
                |joins| field.signed(layout.place_sign(slot, joins), factor(slot.with(joins)));
            let readers: Vec<_> =
                (involved - slot).iter().map(|joins| (joins, signed(joins))).collect();
            basis.members.iter().all(|along| {
                field.dot(
                    readers.iter().map(|&(joins, factor)| (factor, basis.coordinate(joins, along))),
                ) == 0
            })
        })
    }
}

/// How many of one server's sums are linearly independent, by Gaussian elimination. Vertices share
/// no index at a server, and all of a level have one form, so one vertex a level is enough.
pub fn server_rank(layout: Layout, functions: &LinearFunctions) -> u128 {
    let shape = layout.shape;
    let field = functions.field();
    shape.per_server(|level| {
        let row = |sum: MessageSet| {
            let mut row = vec![0; layout.entries(level) * shape.datasets()];
            for message in sum.iter() {
                let start = layout.entry_of(sum, message) * shape.datasets();
                for (dataset, factor) in functions.support(message) {
                    row[start + dataset.offset()] =
                        field.signed(layout.place_sign(sum, message), factor);
                }
            }
            row
        };
        matrix::rank(field, shape.sums(level).iter().map(row).collect())
    })
}
