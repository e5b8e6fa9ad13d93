//! For a tiny instance: every value of the user's randomness, and the exact distribution of each
//! view. It shares no reasoning with the audit, which argues about what is left up to π and σ.

use std::collections::HashMap;

use crate::engine::catalog::Message;
use crate::engine::information::mutual_information;
use crate::engine::protocol::View;
use crate::engine::random::Sampler;
use crate::engine::schemes::{Observer, SchemeDefinition, UserCoins};

const MOST_CASES: u64 = 5000;
/// With more terms than this in its queries, no scheme has so few cases.
const MOST_TERMS: u128 = 1000;

/// The exact distribution of what the servers see, counted over all of the user's randomness.
#[derive(Clone, Debug)]
pub struct Enumeration {
    /// The values of the randomness, all equally likely.
    pub cases: u64,
    /// Whether every server's distribution is the same for every θ.
    pub identical: bool,
    /// The mutual information of a uniform θ and the view, for the server that learns the most.
    pub leaked_bits: f64,
    /// The first server's views in order, with how many cases give each one under each θ.
    pub counts: Vec<(View, Vec<u64>)>,
}

/// Runs the user for every θ and every value of its randomness. `None` if there are too many cases.
pub fn enumerate(definition: &dyn SchemeDefinition, observer: Observer) -> Option<Enumeration> {
    let size = observer.problem.size;
    if definition.terms(observer.problem) > MOST_TERMS {
        return None;
    }
    let coalitions = observer.coalitions(&size.server_ids().collect::<Vec<_>>());
    let views = |theta, sampler: Sampler| {
        observer.secrecy.views(observer, theta, UserCoins::Sampled(sampler), &coalitions)
    };
    let mut cases = 1_u64;
    views(Message::FIRST, &mut |sides| {
        cases = cases.saturating_mul(sides);
        0
    });
    if cases > MOST_CASES || coalitions.len() > Observer::MOST_COALITIONS {
        return None;
    }

    let mut tallies: Vec<HashMap<View, Vec<u64>>> = vec![HashMap::new(); coalitions.len()];
    for (theta, case) in
        Message::up_to(size.messages()).flat_map(|theta| (0..cases).map(move |case| (theta, case)))
    {
        // The rolls are the digits of the case's number, each in the base of its own die.
        let mut rest = case;
        let mut sampler = |sides| {
            let digit = rest % sides;
            rest /= sides;
            digit
        };
        for (tally, view) in tallies.iter_mut().zip(views(theta, &mut sampler)) {
            tally.entry(view).or_insert_with(|| vec![0; size.messages()])[theta.offset()] += 1;
        }
    }
    let information = |tally: &HashMap<View, Vec<u64>>| {
        let chances =
            |counts: &Vec<u64>| counts.iter().map(|&count| count as f64 / cases as f64).collect();
        mutual_information(tally.values().map(chances))
    };
    let identical = tallies
        .iter()
        .flat_map(HashMap::values)
        .all(|counts| counts.iter().all(|&count| count == counts[0]));
    let leaked_bits = tallies.iter().map(information).fold(0.0, f64::max);
    let mut counts: Vec<_> = tallies.swap_remove(0).into_iter().collect();
    counts.sort();
    Some(Enumeration { cases, identical, leaked_bits, counts })
}
