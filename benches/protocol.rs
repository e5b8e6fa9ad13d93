//! Answering and decoding on one core, with N = 2, K = 2, M = 4 and two datasets of 256 MiB, beside a
//! plain pass that reads the same bytes and writes as many as an answer has.

#![allow(clippy::unwrap_used)]

use std::hint::black_box;
use std::ops::BitXor;
use std::time::Instant;

use privcomp::{Catalog, Field, Server, Symbols, User};
use rand::rngs::ChaCha20Rng;
use rand::{RngExt, SeedableRng};

const BYTES: usize = 256 << 20;
const ROUNDS: usize = 7;

fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let started = Instant::now();
    let result = black_box(work());
    let elapsed = started.elapsed().as_secs_f64();
    drop(result);
    elapsed
}

/// Like a server, it writes into fresh memory: three quarters of one dataset's size.
fn plain_pass<T: Copy + BitXor<Output = T>>(a: &[T], b: &[T]) -> Vec<T> {
    let quarter = a.len() / 4;
    let mut out = Vec::with_capacity(3 * quarter);
    out.extend(a[..2 * quarter].iter().zip(b).map(|(&x, &y)| x ^ y));
    let ((third_a, last_a), (third_b, last_b)) =
        (a[2 * quarter..].split_at(quarter), b[2 * quarter..].split_at(quarter));
    out.extend(
        third_a
            .iter()
            .zip(third_b)
            .zip(last_a.iter().zip(last_b))
            .map(|((&w, &x), (&y, &z))| w ^ x ^ y ^ z),
    );
    out
}

fn measure<T: Copy + BitXor<Output = T>>(
    field: Field,
    [a, b]: [Vec<T>; 2],
    symbols: impl Fn(Vec<T>) -> Symbols,
) {
    let catalog = Catalog::new(
        field,
        vec![symbols(a.clone()), symbols(b.clone())],
        &[vec![1, 1], vec![1, 2]],
    )
    .unwrap();
    let (server, user) = (Server::new(&catalog), User::new(catalog.listing(), 2, 4).unwrap());
    let queries = user.queries();
    let answers: Vec<_> = queries.iter().map(|query| server.answer(query).unwrap()).collect();
    // Interleaved, so that a slow spell of the machine falls on all three alike.
    let round = |_| {
        [
            seconds(|| plain_pass(&a, &b)),
            seconds(|| server.answer(&queries[0])),
            seconds(|| user.decode(&answers)),
        ]
    };
    let rounds: Vec<_> = (0..ROUNDS).map(round).collect();
    let [plain, answer, decode] = [0, 1, 2].map(|kind| {
        let mut times: Vec<_> = rounds.iter().map(|round| round[kind]).collect();
        times.sort_by(f64::total_cmp);
        times[ROUNDS / 2]
    });
    let speed = |time: f64| 2.0 * BYTES as f64 / time / 1e9;
    println!(
        "{:11} {:>10.2} {:>11.2} {:>12.2} {:>10.0} {:>10.0} {:>21.2}",
        field.to_string(),
        speed(plain),
        speed(answer),
        plain / answer,
        answer * 1e3,
        decode * 1e3,
        decode / (2.0 * answer),
    );
}

fn main() {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap();
    let mut rng = ChaCha20Rng::seed_from_u64(1);
    println!(
        "{:11} {:>10} {:>11} {:>12} {:>10} {:>10} {:>21}",
        "field",
        "plain GB/s",
        "server GB/s",
        "server/plain",
        "answer ms",
        "decode ms",
        "decode / both answers"
    );
    measure(
        Field::new(256).unwrap(),
        [0, 1].map(|_| (0..BYTES / 8).flat_map(|_| rng.random::<u64>().to_le_bytes()).collect()),
        Symbols::from_bytes,
    );
    let field = Field::new((1 << 61) - 1).unwrap();
    measure(
        field,
        [0, 1].map(|_| (0..BYTES / 8).map(|_| rng.random_range(0..field.order())).collect()),
        |words| Symbols::new(field, words).unwrap(),
    );
}
