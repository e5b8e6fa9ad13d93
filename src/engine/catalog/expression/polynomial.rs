//! Polynomials in the datasets, fully expanded.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use num_traits::{One, Zero};

use super::Ring;
use crate::engine::catalog::Message;
use crate::engine::error::{Error, Result};
use crate::engine::field::{Element, Field};

/// The datasets that it holds, in order, each with its exponent. `Reverse` makes monomials compare as
/// their full lists of exponents do, which is the order that transcripts have.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Monomial(Vec<(Reverse<Message>, u32)>);

impl Monomial {
    pub const MOST_DEGREE: usize = 64;

    pub fn of(dataset: Message) -> Self {
        Self(vec![(Reverse(dataset), 1)])
    }

    /// `None` unless the datasets are in order, no exponent is zero, and the degree is within the limit.
    pub fn of_powers(powers: &[(Message, u32)]) -> Option<Self> {
        let is_sound = powers.is_sorted_by(|(earlier, _), (later, _)| earlier < later)
            && powers.iter().all(|&(_, exponent)| exponent > 0)
            && powers.iter().map(|&(_, exponent)| u64::from(exponent)).sum::<u64>()
                <= Self::MOST_DEGREE as u64;
        is_sound
            .then(|| Self(powers.iter().map(|&(at, exponent)| (Reverse(at), exponent)).collect()))
    }

    pub fn powers(&self) -> impl Iterator<Item = (Message, u32)> {
        self.0.iter().map(|&(Reverse(dataset), exponent)| (dataset, exponent))
    }

    pub fn exponents(&self, datasets: usize) -> Vec<u32> {
        let mut exponents = vec![0; datasets];
        self.powers().for_each(|(dataset, exponent)| exponents[dataset.offset()] = exponent);
        exponents
    }

    fn degree(&self) -> usize {
        self.powers().map(|(_, exponent)| exponent as usize).sum()
    }

    fn times(&self, other: &Self) -> Result<Self> {
        if self.degree() + other.degree() > Self::MOST_DEGREE {
            return Err(Error::input(
                format!("its degree is above {}", Self::MOST_DEGREE),
                "Use lower powers",
            ));
        }
        let mut product = self.0.clone();
        for &(dataset, exponent) in &other.0 {
            match product.binary_search_by(|(held, _)| dataset.cmp(held)) {
                Ok(place) => product[place].1 += exponent,
                Err(place) => product.insert(place, (dataset, exponent)),
            }
        }
        Ok(Self(product))
    }
}

/// No coefficient is zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial<V>(BTreeMap<Monomial, V>);

impl<V: Zero> FromIterator<(Monomial, V)> for Polynomial<V> {
    fn from_iter<I: IntoIterator<Item = (Monomial, V)>>(terms: I) -> Self {
        Self(terms.into_iter().filter(|(_, coefficient)| !coefficient.is_zero()).collect())
    }
}

impl<V: Clone + Zero + One> Polynomial<V> {
    pub fn constant(value: V) -> Self {
        Self::from_iter([(Monomial::default(), value)])
    }

    pub fn dataset(dataset: Message) -> Self {
        Self::from_iter([(Monomial::of(dataset), V::one())])
    }

    pub fn linear(coefficients: Vec<V>) -> Self {
        coefficients
            .into_iter()
            .enumerate()
            .map(|(at, value)| (Monomial::of(Message::at(at)), value))
            .collect()
    }

    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Monomial, &V)> {
        self.0.iter()
    }

    fn coefficient(&self, monomial: &Monomial) -> V {
        self.0.get(monomial).cloned().unwrap_or_else(V::zero)
    }

    pub fn degree(&self) -> usize {
        self.0.keys().map(Monomial::degree).max().unwrap_or(0)
    }

    pub fn as_constant(&self) -> Option<V> {
        (self.degree() == 0).then(|| self.coefficient(&Monomial::default()))
    }

    /// Whether there is no constant, power or product.
    pub fn is_linear(&self) -> bool {
        self.0.keys().all(|monomial| monomial.degree() == 1)
    }

    /// The coefficient of each dataset, if it is linear.
    pub fn as_linear(&self, datasets: usize) -> Option<Vec<V>> {
        self.is_linear().then(|| {
            let mut coefficients = vec![V::zero(); datasets];
            for (monomial, value) in self.terms() {
                monomial.powers().for_each(|(at, _)| coefficients[at.offset()] = value.clone());
            }
            coefficients
        })
    }

    /// The datasets that it depends on.
    pub fn support(&self) -> BTreeSet<Message> {
        self.0.keys().flat_map(Monomial::powers).map(|(dataset, _)| dataset).collect()
    }

    fn add_term(&mut self, ring: &impl Ring<Value = V>, monomial: Monomial, value: &V) {
        let sum = ring.plus(&self.coefficient(&monomial), value);
        if sum.is_zero() {
            self.0.remove(&monomial)
        } else {
            self.0.insert(monomial, sum)
        };
    }

    pub fn plus(mut self, ring: &impl Ring<Value = V>, other: &Self) -> Self {
        other.terms().for_each(|(monomial, value)| self.add_term(ring, monomial.clone(), value));
        self
    }

    pub fn negated(&self, ring: &impl Ring<Value = V>) -> Self {
        self.terms().map(|(monomial, value)| (monomial.clone(), ring.negated(value))).collect()
    }

    pub fn times(&self, ring: &impl Ring<Value = V>, other: &Self) -> Result<Self> {
        let mut product = Self(BTreeMap::new());
        for (monomial, value) in self.terms() {
            for (other_monomial, other_value) in other.terms() {
                product.add_term(
                    ring,
                    monomial.times(other_monomial)?,
                    &ring.times(value, other_value)?,
                );
            }
        }
        Ok(product)
    }
}

impl Polynomial<Element> {
    /// An equal function with every exponent below the field's order q, as x^q = x.
    pub fn reduced(&self, field: &Field) -> Self {
        let lowered = |&(dataset, exponent): &(_, u32)| {
            (dataset, (u64::from(exponent - 1) % (field.order() - 1)) as u32 + 1)
        };
        let mut reduced = Self(BTreeMap::new());
        for (monomial, value) in self.terms() {
            reduced.add_term(field, Monomial(monomial.0.iter().map(lowered).collect()), value);
        }
        reduced
    }

    pub fn evaluate(&self, field: &Field, dataset: impl Fn(Message) -> Element) -> Element {
        let value = |monomial: &Monomial| {
            monomial.powers().fold(1, |product, (k, exponent)| {
                field.mul(product, field.pow(dataset(k), exponent.into()))
            })
        };
        field.dot(self.terms().map(|(monomial, &coefficient)| (coefficient, value(monomial))))
    }
}
