//! Bounds on the rank of some sums, which hold at every value of the coins.

use crate::engine::design::Design;
use crate::engine::field::span::{RowSpace, Sparse};
use crate::engine::linear::{Budget, LinearSum};

/// `form` times the multiplier at `place`, among columns for each unknown times each multiplier.
pub fn times(design: &Design, place: usize, form: Sparse) -> Sparse {
    let multipliers = design.multipliers().count();
    form.into_iter().map(|(column, entry)| (column * multipliers + place, entry)).collect()
}

/// A linear relation among such rows holds among their sums at every value of the coins.
pub fn row_with_coins(design: &Design, sum: &LinearSum) -> Sparse {
    let part = |(place, coin)| times(design, place, design.unknowns().form(&sum.part(coin)));
    design.multipliers().enumerate().flat_map(part).collect()
}

/// How much `rows` add to the rank of `given`. `None` past the budget.
pub fn rank_beyond(
    design: &Design,
    given: impl IntoIterator<Item = Sparse>,
    rows: impl Iterator<Item = Sparse>,
    budget: &mut Budget,
) -> Option<usize> {
    let mut span = RowSpace::new(design.field());
    let mut add = |row| {
        let is_new = span.extend(row);
        budget.spend(span.take_work()).ok().map(|()| usize::from(is_new))
    };
    given.into_iter().try_for_each(|row| add(row).map(drop))?;
    rows.map(add).sum()
}

/// No value of the coins lets `sums` add more to the rank of `given`.
pub fn most_rank<'a>(
    design: &Design,
    given: &[Sparse],
    sums: impl Iterator<Item = &'a LinearSum> + Clone,
    budget: &mut Budget,
) -> Option<usize> {
    let multiples = (0..design.multipliers().count())
        .flat_map(|place| given.iter().map(move |form| times(design, place, form.clone())));
    let whole = sums.clone().map(|sum| row_with_coins(design, sum));
    let parts = sums
        .flat_map(|sum| design.multipliers().map(|coin| design.unknowns().form(&sum.part(coin))));
    let by_relations = rank_beyond(design, multiples, whole, budget)?;
    Some(by_relations.min(rank_beyond(design, given.iter().cloned(), parts, budget)?))
}

/// No value of the coins gives the pads of `sums` a lower rank. Only sums whose pads have no coins are counted.
pub fn least_rank_of_pads<'a>(
    design: &Design,
    sums: impl Iterator<Item = &'a LinearSum>,
    budget: &mut Budget,
) -> Option<usize> {
    let pads = sums.map(|sum| LinearSum {
        terms: sum.terms.iter().filter(|term| design.is_pad(term.message)).copied().collect(),
    });
    let fixed = pads.filter(|sum| sum.terms.iter().all(|term| term.coin.is_none()));
    rank_beyond(design, [], fixed.map(|sum| design.unknowns().form(&sum)), budget)
}
