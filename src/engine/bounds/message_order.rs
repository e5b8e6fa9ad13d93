//! The order of dependent messages that makes the converse strongest. By Chen, Wang and Jafar, in any order every
//! scheme downloads at least H(w₁) + H(w₂ | w₁)/N + H(w₃ | w₁, w₂)/N² + ….

use super::least_download;
use crate::engine::catalog::{Message, Source};

/// Entropies that differ by less than this many bits count as equal.
pub(super) const ROUNDING: f64 = 1e-9;

/// Every order is tried for so many messages, and for more while 2^M times the outcomes is within `MOST_WORK`.
const ALWAYS_SEARCHED: usize = 5;
const MOST_WORK: f64 = 65_536.0;

/// A message, with the entropy that it adds to the messages before it: H(w_k | w₁ … w_(k−1)).
#[derive(Clone, Copy, Debug)]
pub struct Gain {
    pub message: Message,
    pub entropy: f64,
}

impl Gain {
    /// The converse's bound for messages that add `gains` in turn, in the unit of their entropies.
    pub fn least_download(gains: &[Self], servers: usize) -> f64 {
        least_download(gains.iter().map(|gain| gain.entropy), servers as f64)
    }
}

/// Messages in turn, each with the entropy that it adds to those before it, until they settle the outcome.
/// The order gives the largest sum, unless the source is too large to search.
pub fn gains(source: &Source, servers: usize) -> Vec<Gain> {
    let greedy = greedy_gains(source);
    let messages = source.names.len();
    let work = (messages as f64).exp2() * source.outcomes.len() as f64;
    if messages > ALWAYS_SEARCHED && work > MOST_WORK {
        return greedy;
    }
    let best = best_gains(source, servers);
    match Gain::least_download(&best, servers) > Gain::least_download(&greedy, servers) + ROUNDING {
        true => best,
        false => greedy,
    }
}

/// Each step takes the message that adds the most entropy.
fn greedy_gains(source: &Source) -> Vec<Gain> {
    let mut unknown: Vec<_> = Message::up_to(source.names.len()).collect();
    let mut known = Vec::new();
    let mut held = 0.0;
    let mut gains = Vec::new();
    while held < source.joint_entropy() - ROUNDING {
        let together = |&next: &Message| source.entropy_of(&[&known[..], &[next]].concat());
        let (place, entropy) = (unknown.iter().map(together).enumerate().rev())
            .max_by(|x, y| x.1.total_cmp(&y.1))
            .expect("all messages together settle the outcome");
        gains.push(Gain { message: unknown[place], entropy: entropy - held });
        known.push(unknown.remove(place));
        held = entropy;
    }
    gains
}

/// What is still to download depends only on the set of messages that are known, so there are 2^M cases and
/// not M!. A set is a mask of bits.
fn best_gains(source: &Source, servers: usize) -> Vec<Gain> {
    let messages = || Message::up_to(source.names.len());
    let bit = |message: Message| 1_usize << message.offset();
    let sets = 0..1_usize << source.names.len();
    let members = |set| Vec::from_iter(messages().filter(|&message| set & bit(message) != 0));
    let entropies: Vec<_> = sets.clone().map(|set| source.entropy_of(&members(set))).collect();
    let gain = |known: usize, next| entropies[known | bit(next)] - entropies[known];

    // For each set that leaves the outcome unsettled: the best next message, and the download from there on.
    let mut best: Vec<Option<(Message, f64)>> = vec![None; sets.len()];
    for known in sets.rev() {
        let download = |next| {
            let later = best[known | bit(next)].map_or(0.0, |(_, later)| later);
            (next, gain(known, next) + later / servers as f64)
        };
        let informative = messages().filter(|&next| gain(known, next) > ROUNDING);
        best[known] = informative.map(download).max_by(|x, y| x.1.total_cmp(&y.1));
    }
    let mut gains = Vec::new();
    let mut known = 0;
    while let Some((next, _)) = best[known] {
        gains.push(Gain { message: next, entropy: gain(known, next) });
        known |= bit(next);
    }
    gains
}
