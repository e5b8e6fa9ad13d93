//! Answering and decoding on one core, with N = 2, K = 2, M = 4 and two datasets of 256 MiB, beside a
//! plain pass that reads the same bytes and writes as many as an answer has.

#![allow(clippy::unwrap_used)]

mod timing;

use std::ops::BitXor;

use privcomp::{Catalog, Field, Server, Symbols, User};
use rand::rngs::ChaCha20Rng;
use rand::{RngExt, SeedableRng};
use timing::{medians, timed};

const BYTES: usize = 256 << 20;

/// Writes three quarters of one dataset's size, into the memory of `out` if it has any.
fn plain_pass<T: Copy + BitXor<Output = T>>(a: &[T], b: &[T], mut out: Vec<T>) -> Vec<T> {
    let quarter = a.len() / 4;
    out.clear();
    out.reserve(3 * quarter);
    out.extend(a[..2 * quarter].iter().zip(b).map(|(&x, &y)| x ^ y));
    let (third_a, last_a) = a[2 * quarter..].split_at(quarter);
    let (third_b, last_b) = b[2 * quarter..].split_at(quarter);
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
    [a, b]: &[Vec<T>; 2],
    symbols: impl Fn(Vec<T>) -> Symbols,
) {
    // Example A's functions, and two whose coefficients save no product.
    for (name, functions) in
        [("a+b, a+2b", [vec![1, 1], vec![1, 2]]), ("3a+5b, 7a+9b", [vec![3, 5], vec![7, 9]])]
    {
        let catalog =
            Catalog::new(field, vec![symbols(a.clone()), symbols(b.clone())], &functions).unwrap();
        let server = Server::new(&catalog);
        let user = User::new(catalog.listing(), 2, 4).unwrap();
        let queries = user.queries();
        let round = || {
            let (plain_fresh, out) = timed(|| plain_pass(a, b, Vec::new()));
            let plain = timed(|| plain_pass(a, b, out)).0;
            let (both_fresh, [first, second]) =
                timed(|| [0, 1].map(|at| server.answer(&queries[at]).unwrap()));
            let (answer, first) = timed(|| server.answer_reusing(&queries[0], first).unwrap());
            let answers = [first, second];
            [plain, answer, plain_fresh, both_fresh, timed(|| user.decode(&answers).unwrap()).0]
        };
        let [plain, answer, plain_fresh, both_fresh, decode] = medians(round);
        let speed = |time: f64| 2.0 * BYTES as f64 / time / 1e9;
        println!(
            "{field}, {name}: plain {:.1} GB/s, server {:.1} GB/s, ratio {:.2}. Into fresh memory: \
             ratio {:.2}, both answers {:.0} ms, decoding {:.0} ms",
            speed(plain),
            speed(answer),
            plain / answer,
            2.0 * plain_fresh / both_fresh,
            both_fresh * 1e3,
            decode * 1e3,
        );
    }
}

fn main() {
    timing::use_one_core();
    let mut rng = ChaCha20Rng::seed_from_u64(1);
    measure(
        Field::new(256).unwrap(),
        &[0, 1].map(|_| (0..BYTES / 8).flat_map(|_| rng.random::<u64>().to_le_bytes()).collect()),
        Symbols::from_bytes,
    );
    let field = Field::new((1 << 61) - 1).unwrap();
    measure(
        field,
        &[0, 1].map(|_| (0..BYTES / 8).map(|_| rng.random_range(0..field.order())).collect()),
        |words| Symbols::new(field, words).unwrap(),
    );
}
