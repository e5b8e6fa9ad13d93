//! The paper's way to send less: a vertex sends as many combinations of all its sums as it has
//! independent ones, and the user solves for the sums.

use super::{Basis, Identity, Layout};
use crate::engine::field::matrix::{self, Matrix};
use crate::engine::field::{Element, Sign};

/// The generic combinations of the paper's Section 5, for one vertex at `level`.
#[derive(Clone, Copy)]
pub struct Combining<'a> {
    pub layout: Layout,
    pub basis: &'a Basis,
    pub level: usize,
}

impl Combining<'_> {
    pub fn sums(self) -> usize {
        self.layout.shape.sums(self.level).count()
    }

    pub fn sent(self) -> usize {
        self.layout.kept(self.level)
    }

    /// A row for each combination, with a factor from `draw` for each sum.
    pub fn drawn(self, mut draw: impl FnMut() -> Element) -> Matrix {
        (0..self.sent()).map(|_| (0..self.sums()).map(|_| draw()).collect()).collect()
    }

    /// Our rule as combinations: each sum that holds a dataset, by itself.
    pub fn selection(self) -> Matrix {
        (0..self.sent())
            .map(|row| (0..self.sums()).map(|sum| Element::from(sum == row)).collect())
            .collect()
    }

    /// The identities, as combinations that are known to be zero.
    pub fn identities(self) -> Matrix {
        let sums = self.layout.shape.sums(self.level);
        let row = |target| {
            let mut row = vec![0; sums.count()];
            row[sums.rank(target)] = self.basis.field.signed(Sign::Minus, 1);
            Identity { basis: self.basis, target }
                .terms()
                .for_each(|(sum, factor)| row[sums.rank(sum)] = factor);
            row
        };
        self.layout.shape.redundant(self.level).iter().map(row).collect()
    }

    /// Every sum, from the `answers` to `combinations`. `None` if they leave any open.
    pub fn solve(
        self,
        identities: &Matrix,
        combinations: &Matrix,
        answers: &[Element],
    ) -> Option<Vec<Element>> {
        let known = answers.iter().copied().chain(std::iter::repeat(0));
        let equations = combinations
            .iter()
            .chain(identities)
            .zip(known)
            .map(|(row, value)| [&row[..], &[value]].concat());
        let solved = matrix::echelon(&self.basis.field, equations.collect());
        let is_settled = solved.pivots.iter().copied().eq(0..self.sums());
        is_settled.then(|| solved.rows.iter().map(|row| row[self.sums()]).collect())
    }

    /// The chance that uniform factors leave a sum open, which is that of a singular square matrix:
    /// 1 − (1 − 1/q)(1 − 1/q²)…(1 − 1/qⁿ), for n combinations in a field of q elements.
    pub fn chance_of_failing(self) -> f64 {
        // Later factors are 1 to the last bit of a float.
        const MOST_FACTORS: usize = 64;
        let order = self.basis.field.order() as f64;
        let logarithm: f64 = (1..=self.sent().min(MOST_FACTORS))
            .map(|power| (-order.powi(-(power as i32))).ln_1p())
            .sum();
        -logarithm.exp_m1()
    }
}
