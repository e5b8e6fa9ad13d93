//! Privacy from equal cosets, or a query that rules out some θ.
//!
//! Suppose that every θ gives the servers the same cosets with the same chances. Their sums, in the order written, are
//! then independent of θ. So is whatever π, σ, mixing and sorting make of those sums.

use super::CoinDraw;
use super::coset::{Coset, QuerySpace};
use crate::engine::catalog::{ServerId, coalitions};
use crate::engine::design::{Design, Shuffle, Thetas};
use crate::engine::linear::{Budget, LinearSum, OverBudget};
use crate::engine::protocol::Fraction;

/// For each table. Two cosets that differ share at most half of the larger one.
const DRAWS: usize = 16;
/// Of the sums of one set of servers. With more orders than this, no leak is sought.
const MOST_ORDERS: u64 = 50_000;

pub enum SymbolicPrivacy {
    Holds,
    Fails(RuledOut),
    Undecided,
}

/// Servers that see a query which another θ can never give, in any order of its sums.
pub struct RuledOut {
    pub servers: Vec<ServerId>,
    pub draw: CoinDraw,
    /// A table of that other θ.
    pub other: usize,
}

impl SymbolicPrivacy {
    pub(super) fn new(
        design: &Design,
        thetas: &Thetas,
        colluding: usize,
        mut budget: Budget,
    ) -> Self {
        let mut verdict = Self::Holds;
        for servers in coalitions(&Vec::from_iter(design.server_ids()), colluding) {
            let views = Views::new(design, thetas, servers, &mut budget);
            match views.and_then(|views| views.verdict(&mut budget)) {
                Ok(Self::Holds) => {}
                Ok(Self::Undecided) => verdict = Self::Undecided,
                Ok(leak) => return leak,
                Err(OverBudget) => return Self::Undecided,
            }
        }
        verdict
    }
}

/// What one set of servers can be asked.
struct Views<'a> {
    design: &'a Design,
    thetas: &'a Thetas,
    servers: Vec<ServerId>,
    space: QuerySpace,
    /// Each different coset, with the weight that each θ gives it.
    cosets: Vec<(Coset, Vec<u64>)>,
}

impl<'a> Views<'a> {
    fn new(
        design: &'a Design,
        thetas: &'a Thetas,
        servers: Vec<ServerId>,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let mut space = QuerySpace::new(design.field());
        let mut cosets: Vec<(Coset, Vec<u64>)> = Vec::new();
        'tables: for (table, &theta) in design.tables.iter().zip(&thetas.of_table) {
            let coset = Coset::new(design, table, &servers, &mut space, budget)?;
            for (known, weights) in &mut cosets {
                if known.equals(&coset, budget)? {
                    weights[theta] += table.weight;
                    continue 'tables;
                }
            }
            budget.spend(thetas.count() as u64)?;
            let weight = |own| if own == theta { table.weight } else { 0 };
            cosets.push((coset, (0..thetas.count()).map(weight).collect()));
        }
        Ok(Self { design, thetas, servers, space, cosets })
    }

    fn verdict(mut self, budget: &mut Budget) -> Result<SymbolicPrivacy, OverBudget> {
        let is_even = |weights: &[u64]| {
            let chance =
                |theta: usize| Fraction::new(weights[theta], self.thetas.total_weights[theta]);
            (1..weights.len()).all(|theta| chance(theta) == chance(0))
        };
        if self.cosets.iter().all(|(_, weights)| is_even(weights)) {
            return Ok(SymbolicPrivacy::Holds);
        }
        let design = self.design;
        let is_shuffled = design.shuffle != Shuffle::None && design.length() > 1;
        // A further secret might hide the difference between the cosets.
        if is_shuffled || design.flips_signs() || design.assumptions.mixes {
            return Ok(SymbolicPrivacy::Undecided);
        }
        for draw in (0..design.tables.len()).flat_map(|own| design.witness_draws(own, DRAWS)) {
            let drawn = design.table_at(&draw, budget)?;
            let mut query: Vec<_> =
                self.servers.iter().map(|own| drawn.servers[own.offset()].clone()).collect();
            if let Some(theta) = self.theta_ruled_out_by(&mut query, budget)? {
                let other = self.thetas.first_tables[theta];
                return Ok(SymbolicPrivacy::Fails(RuledOut { servers: self.servers, draw, other }));
            }
        }
        Ok(SymbolicPrivacy::Undecided)
    }

    fn theta_ruled_out_by(
        &mut self,
        query: &mut [Vec<LinearSum>],
        budget: &mut Budget,
    ) -> Result<Option<usize>, OverBudget> {
        let shape: Vec<_> = query.iter().map(Vec::len).collect();
        let orders = shape.iter().flat_map(|&sums| 1..=sums as u64).fold(1, u64::saturating_mul);
        if orders > MOST_ORDERS {
            return Ok(None);
        }
        let mut is_possible = vec![false; self.thetas.count()];
        in_every_order(query, 0, 0, &mut |sums| {
            let vector = self.space.vector(sums.iter().flatten());
            for (coset, weights) in self.cosets.iter_mut().filter(|own| own.0.shape == shape) {
                if coset.has(vector.clone(), budget)? {
                    budget.spend(weights.len() as u64)?;
                    is_possible
                        .iter_mut()
                        .zip(weights)
                        .for_each(|(own, weight)| *own |= *weight > 0);
                }
            }
            Ok(())
        })?;
        Ok(is_possible.iter().position(|own| !own))
    }
}

type Visit<'a> = &'a mut dyn FnMut(&[Vec<LinearSum>]) -> Result<(), OverBudget>;

/// The sums before `row` of `server` keep their places.
fn in_every_order(
    lists: &mut [Vec<LinearSum>],
    server: usize,
    row: usize,
    visit: Visit,
) -> Result<(), OverBudget> {
    let Some(count) = lists.get(server).map(Vec::len) else { return visit(lists) };
    if row == count {
        return in_every_order(lists, server + 1, 0, visit);
    }
    (row..count).try_for_each(|other| {
        lists[server].swap(row, other);
        let visited = in_every_order(lists, server, row + 1, visit);
        lists[server].swap(row, other);
        visited
    })
}
