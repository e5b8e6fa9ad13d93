//! The scheme `robust` on one core and 1,024 files of 1 MiB: a server beside a plain pass over the same bytes, and
//! decoding with a liar beside decoding without one.

#![allow(clippy::unwrap_used)]

mod timing;

use privcomp::{Answer, Catalog, Field, Server, Symbols, Tolerance, User};
use rand::rngs::ChaCha20Rng;
use rand::{Rng, SeedableRng};
use timing::{medians, timed};

const FILES: usize = 1024;
const BYTES: usize = 1 << 20;

/// Reads every byte once, and folds each file into a single word.
fn plain_pass(files: &[Vec<u8>]) -> u64 {
    let words = |file: &Vec<u8>| {
        file.as_chunks().0.iter().fold(0, |total, &word| total ^ u64::from_ne_bytes(word))
    };
    files.iter().map(words).fold(0, u64::wrapping_add)
}

/// With one bit changed in the last `count` symbols.
fn spoiled(answer: &Answer, count: usize) -> Answer {
    let mut bytes = answer.to_bytes();
    bytes.iter_mut().rev().take(count).for_each(|symbol| *symbol ^= 1);
    Answer::from_bytes(&bytes).unwrap()
}

fn main() {
    timing::use_one_core();
    let mut rng = ChaCha20Rng::seed_from_u64(1);
    let mut files = vec![vec![0; BYTES]; FILES];
    files.iter_mut().for_each(|file| rng.fill_bytes(file));
    let datasets = files.iter().cloned().map(Symbols::from_bytes).collect();
    let catalog = Catalog::new(Field::new(256).unwrap(), datasets, &[]).unwrap();
    let server = Server::new(&catalog);

    for (servers, colluding, lying) in [(2, 1, 0), (5, 1, 1), (12, 2, 2)] {
        let tolerance = Tolerance { colluding, lying, silent: 0 };
        let user = User::tolerating(catalog.listing(), servers, 700, tolerance).unwrap();
        let queries = user.queries();
        let [plain, answer] = medians(|| {
            [timed(|| plain_pass(&files)).0, timed(|| server.answer(&queries[1]).unwrap()).0]
        });
        let speed = |time: f64| (FILES * BYTES) as f64 / time / 1e9;
        println!(
            "N = {servers}, T = {colluding}, B = {lying}: plain {:.1} GB/s, server {:.1} GB/s, ratio {:.2}",
            speed(plain),
            speed(answer),
            plain / answer
        );
        if lying == 0 {
            continue;
        }
        let answers: Vec<_> = queries.iter().map(|query| server.answer(query).unwrap()).collect();
        let decoding = |first: &Answer| {
            let received: Vec<_> = [first].into_iter().chain(&answers[1..]).map(Some).collect();
            let (time, (message, liars)) = timed(|| user.correct(&received).unwrap());
            assert_eq!(message, Symbols::from_bytes(files[699].clone()));
            assert_eq!(liars.is_empty(), *first == answers[0]);
            time
        };
        let lies = [answers[0].symbols().len(), 1].map(|count| spoiled(&answers[0], count));
        let [honest, everywhere, once] =
            medians(|| [&answers[0], &lies[0], &lies[1]].map(decoding));
        println!(
            "  decoding {:.2} ms; with a lie in every symbol {:.2} times that, and in the last alone {:.2} times",
            honest * 1e3,
            everywhere / honest,
            once / honest
        );
    }
}
