//! Recipes that work whatever the coins show, or a draw that does not decode.

use super::CoinDraw;
use super::ranks::{row_with_coins, times};
use crate::engine::design::Design;
use crate::engine::field::span::RowSpace;
use crate::engine::linear::{Budget, Combination, Decoding, OverBudget};

/// For each table. A fault that one draw in a hundred has is then all but certain to show.
const MOST_DRAWS: usize = 1024;

pub enum SymbolicDecoding {
    /// For each table, a recipe for each wanted symbol.
    Holds(Vec<Vec<FixedRecipe>>),
    Fails {
        draw: CoinDraw,
        /// Numbered as in [`Decoding::missing`].
        missing: Vec<u64>,
        /// How many of [`Self::SAMPLES`] random draws of that table fail. `None` past the budget.
        failures: Option<usize>,
    },
    Undecided,
}

/// Answers in whose combination every coin cancels, but for its multiples of known symbols.
pub struct FixedRecipe {
    pub sums: Combination,
    /// Whether symbols that the user had already must be taken away too.
    pub needs_known: bool,
}

impl SymbolicDecoding {
    pub const SAMPLES: usize = 20;

    pub(super) fn new(design: &Design, length: u64, mut budget: Budget) -> Self {
        Self::within(design, length, &mut budget).unwrap_or(Self::Undecided)
    }

    fn within(design: &Design, length: u64, budget: &mut Budget) -> Result<Self, OverBudget> {
        let mut all = Vec::new();
        for table in 0..design.tables.len() {
            let recipes = fixed_recipes(design, table, length, budget)?;
            if recipes.is_none()
                && let Some(failure) = failing_draw(design, table, length, budget)?
            {
                return Ok(failure);
            }
            all.push(recipes);
        }
        Ok(all.into_iter().collect::<Option<_>>().map_or(Self::Undecided, Self::Holds))
    }
}

fn fixed_recipes(
    design: &Design,
    table: usize,
    length: u64,
    budget: &mut Budget,
) -> Result<Option<Vec<FixedRecipe>>, OverBudget> {
    let (table, unknowns) = (&design.tables[table], design.unknowns());
    let mut span = RowSpace::new(design.field());
    for (&message, index) in
        table.knows.iter().flat_map(|own| (1..=length).map(move |at| (own, at)))
    {
        for place in 0..design.multipliers().count() {
            span.extend(times(design, place, unknowns.symbol_form(message, index)));
        }
        budget.spend(span.take_work())?;
    }
    let known = span.count();
    let mut places = Vec::new();
    for (at, sum) in table.sums() {
        span.extend(row_with_coins(design, sum));
        places.push(at);
        budget.spend(span.take_work())?;
    }
    let mut recipes = Vec::new();
    for number in 1..=table.want.symbols(length) {
        let (message, index) = table.want.symbol(number, length);
        let wanted = times(design, 0, unknowns.symbol_form(message, index));
        let is_given = span.holds(wanted.clone());
        budget.spend(span.take_work())?;
        let Some(mut factors) = span.combination(wanted).filter(|_| is_given) else {
            return Ok(None);
        };
        budget.spend(factors.len() as u64)?;
        let sums = factors.split_off(&known).into_iter().map(|(row, by)| (places[row - known], by));
        recipes.push(FixedRecipe { sums: sums.collect(), needs_known: !factors.is_empty() });
    }
    Ok(Some(recipes))
}

fn failing_draw(
    design: &Design,
    table: usize,
    length: u64,
    budget: &mut Budget,
) -> Result<Option<SymbolicDecoding>, OverBudget> {
    let mut missing_at = |draw: &CoinDraw| -> Result<_, OverBudget> {
        let drawn = design.table_at(draw, budget)?;
        Ok(Decoding::new(design.unknowns(), &drawn, length, budget)?.missing)
    };
    for draw in design.witness_draws(table, MOST_DRAWS) {
        let missing = missing_at(&draw)?;
        if !missing.is_empty() {
            let samples = design.sample_draws(table).take(SymbolicDecoding::SAMPLES);
            let failures = samples.map(|own| Some(usize::from(!missing_at(&own).ok()?.is_empty())));
            return Ok(Some(SymbolicDecoding::Fails { draw, missing, failures: failures.sum() }));
        }
    }
    Ok(None)
}
