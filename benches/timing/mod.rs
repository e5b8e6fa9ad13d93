//! Times several kinds of work in turn, so that a slow spell of the machine falls on all alike.

use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 7;

pub fn use_one_core() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread();
    pool.build_global().expect("no pool was built before");
}

/// The seconds that `work` takes, and its result.
pub fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let started = Instant::now();
    let result = black_box(work());
    (started.elapsed().as_secs_f64(), result)
}

/// Of each of the times that a round gives.
pub fn medians<const KINDS: usize>(round: impl Fn() -> [f64; KINDS]) -> [f64; KINDS] {
    let rounds: Vec<_> = (0..ROUNDS).map(|_| round()).collect();
    std::array::from_fn(|kind| {
        let mut times: Vec<_> = rounds.iter().map(|round| round[kind]).collect();
        times.sort_by(f64::total_cmp);
        times[ROUNDS / 2]
    })
}
