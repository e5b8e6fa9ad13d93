//! The expected download and the largest one. A server sends as many symbols as the rank of its own sums.

use super::coset::{Coset, QuerySpace};
use super::ranks::{least_rank_of_pads, most_rank, rank_beyond};
use super::{CoinDraw, DRAWS_FOR_A_BOUND};
use crate::engine::catalog::ServerId;
use crate::engine::design::{Costliest, Design, Thetas};
use crate::engine::linear::{Budget, LinearSum};

/// The sums have no coins. `None` past the budget.
fn sent(design: &Design, sums: &[LinearSum], budget: &mut Budget) -> Option<usize> {
    rank_beyond(design, [], sums.iter().map(|sum| design.unknowns().form(sum)), budget)
}

/// The largest download of each table. It is decided where some draw reaches an upper bound.
pub fn largest(design: &Design, mut budget: Budget) -> Option<Vec<usize>> {
    let of_table = |table: usize| {
        let lists = design.tables[table].servers.iter();
        let bound: usize = lists
            .map(|sums| most_rank(design, &[], sums.iter(), &mut budget))
            .sum::<Option<_>>()?;
        for draw in design.sample_draws(table).take(DRAWS_FOR_A_BOUND) {
            let drawn = design.table_at(&draw, &mut budget).ok()?;
            let each = drawn.servers.iter().map(|sums| sent(design, sums, &mut budget));
            if each.sum::<Option<usize>>()? == bound {
                return Some(bound);
            }
        }
        None
    };
    (0..design.tables.len()).map(of_table).collect()
}

/// One server's download, added up over all queries of its coset, and the number of those.
fn over_its_coset(
    design: &Design,
    table: usize,
    server: ServerId,
    budget: &mut Budget,
) -> Option<(u64, u64)> {
    // Pads can keep the rank the same, whatever the coins show. Then one query stands for all.
    let sums = design.tables[table].servers[server.offset()].iter();
    let least = least_rank_of_pads(design, sums.clone(), budget)?;
    if least == most_rank(design, &[], sums, budget)? {
        return Some((least as u64, 1));
    }
    let (order, space) = (design.field().order(), &mut QuerySpace::new(design.field()));
    let Coset { directions, .. } =
        Coset::new(design, &design.tables[table], &[server], space, budget).ok()?;
    let count = order
        .checked_pow(directions.len() as u32)
        .filter(|&own| own <= Design::MOST_TABLES as u64)?;
    let mut total = 0;
    for number in 0..count {
        let mut coins = vec![0; design.assumptions.coins.len()];
        for (&(place, _), power) in directions.iter().zip(0..) {
            coins[place] = number / order.pow(power) % order;
        }
        let drawn = design.table_at(&CoinDraw { table, coins }, budget).ok()?;
        total += sent(design, &drawn.servers[server.offset()], budget)? as u64;
    }
    Some((total, count))
}

/// Expectations add up, so each server is tried alone. Its own query has far fewer values than the coins have.
pub fn expected(
    design: &Design,
    thetas: &Thetas,
    length: u64,
    mut budget: Budget,
) -> Option<Costliest> {
    let of_table = |table| {
        let of_server = |server| over_its_coset(design, table, server, &mut budget);
        design.server_ids().map(of_server).collect::<Option<Vec<_>>>()
    };
    let tables: Vec<_> = (0..design.tables.len()).map(of_table).collect::<Option<_>>()?;
    // Each count is a power of the field's order, so all of them divide the largest.
    let draws = tables.iter().flatten().map(|&(_, count)| count).max()?;
    let total = |servers: &Vec<(u64, u64)>| {
        servers.iter().map(|(total, count)| u128::from(total * (draws / count))).sum()
    };
    Some(design.costliest(thetas, length, tables.iter().map(total), draws))
}
