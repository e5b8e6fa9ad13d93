//! For a tiny instance: every value of the user's randomness, and the exact distribution of each
//! view. It shares no reasoning with the audit, which argues about what is left up to π and σ.

use std::collections::HashMap;
use std::sync::Arc;

use super::{Flaw, Observer, Scope, View};
use crate::error::Result;
use crate::field::Sign;
use crate::instance::Instance;
use crate::protocol::Secret;
use crate::scheme::{Family, Message};

const MOST_CASES: u64 = 5000;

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

/// The digits of `number`, lowest first, where each has a base of its own.
fn digits(mut number: u64, bases: impl Iterator<Item = u64>) -> Vec<u64> {
    let digit = |base| {
        let digit = number % base;
        number /= base;
        digit
    };
    bases.map(digit).collect()
}

/// `None` if there are too many cases.
pub fn enumerate(instance: &Instance, flaw: Option<Flaw>) -> Result<Option<Enumeration>> {
    enumerate_by(Observer::new(instance, flaw, Scope::Whole))
}

pub(super) fn enumerate_by(observer: Observer) -> Result<Option<Enumeration>> {
    let Observer { instance, masking, .. } = observer;
    let (layout, shape) = (instance.layout(), instance.shape);
    let coalitions = observer.coalitions();
    let masked = instance.scheme.family() == Family::Masked;
    let length = if masked { 0 } else { shape.length().min(64) };
    // A permutation is one choice among L, one among L − 1, and so on. The signs follow.
    let bases: Vec<u64> = match masked {
        true => {
            let mut sides = Vec::new();
            (masking.sent)(instance, Message::FIRST, &coalitions[0], &mut |asked| {
                sides.push(asked);
                0
            });
            sides
        }
        false => {
            let choices = (0..Secret::permutations(layout)).flat_map(|_| (1..=length).rev());
            choices.chain((0..length).map(|_| 1 + u64::from(layout.has_signs()))).collect()
        }
    };
    let Some(cases) = bases
        .iter()
        .try_fold(1_u64, |cases, &base| cases.checked_mul(base))
        .filter(|&cases| cases <= MOST_CASES)
    else {
        return Ok(None);
    };
    let views = |theta: Message, digits: &[u64]| {
        if masked {
            let view = |servers: &Vec<_>| {
                let mut rolls = digits.iter().copied();
                masking.view(instance, theta, servers, &mut |_| {
                    rolls.next().expect("every θ rolls as often")
                })
            };
            return Ok(coalitions.iter().map(view).collect());
        }
        let (choices, signs) = digits.split_at(digits.len() - length as usize);
        let permutation = |choices: &[u64]| {
            let mut left: Vec<u32> = (0..length as u32).collect();
            choices.iter().map(|&choice| left.remove(choice as usize)).collect()
        };
        let permutations = choices.chunks(length as usize).map(permutation).collect();
        let secret = Secret::Tables {
            permutations,
            signs: signs.iter().map(|&bit| Sign::minus_if(bit == 1)).collect(),
        };
        observer.views_with(theta, Arc::new(secret), &coalitions)
    };

    let mut tallies: Vec<HashMap<View, Vec<u64>>> = vec![HashMap::new(); coalitions.len()];
    for (theta, case) in
        shape.all().iter().flat_map(|theta| (0..cases).map(move |case| (theta, case)))
    {
        for (tally, view) in
            tallies.iter_mut().zip(views(theta, &digits(case, bases.iter().copied()))?)
        {
            tally.entry(view).or_insert_with(|| vec![0; shape.messages()])[theta.offset()] += 1;
        }
    }
    let information = |tally: &HashMap<View, Vec<u64>>| {
        let share = |count: u64, counts: &[u64]| {
            count as f64
                * (count as f64 * counts.len() as f64 / counts.iter().sum::<u64>() as f64).log2()
        };
        let total: f64 = tally
            .values()
            .flat_map(|counts| {
                counts.iter().filter(|&&count| count > 0).map(move |&count| share(count, counts))
            })
            .sum();
        total / (cases * shape.messages() as u64) as f64
    };
    let identical = tallies
        .iter()
        .flat_map(HashMap::values)
        .all(|counts| counts.iter().all(|&count| count == counts[0]));
    let leaked_bits = tallies.iter().map(information).fold(0.0, f64::max);
    let mut counts: Vec<_> = tallies.swap_remove(0).into_iter().collect();
    counts.sort();
    Ok(Some(Enumeration { cases, identical, leaked_bits, counts }))
}
