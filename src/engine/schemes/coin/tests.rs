//! Lengths that depend on a coin, in a whole computation, the library and the audit.

use std::collections::BTreeSet;

use super::*;
use crate::Answer;
use crate::Query;
use crate::Server;
use crate::User;
use crate::audit;
use crate::capacity;
use crate::engine::catalog::Catalog;
use crate::engine::privacy::{Game, enumerate};
use crate::engine::schemes::{Effort, Scheme};

/// Two datasets of 12 symbols, and a + b, a + 2b and so on.
fn catalog(messages: u64) -> Catalog {
    let field = Field::new(101).unwrap();
    let datasets = [1, 40].map(|first| Symbols::new(field, (first..first + 12).collect()).unwrap());
    let functions = Vec::from_iter((1..messages - 1).map(|factor| vec![1, factor]));
    Catalog::new(field, datasets.into(), &functions).unwrap()
}

fn problem(catalog: &Catalog, servers: usize) -> Problem<'_> {
    let listing = catalog.listing();
    Problem { listing, size: Size::new(servers, 2, listing.messages()).unwrap() }
}

fn observer(scheme: Scheme, problem: Problem) -> Observer {
    scheme.observer(problem, None, Effort::Thorough, Randomness::from_seed(1)).unwrap()
}

fn user(catalog: &Catalog, theta: usize, seed: u8) -> User {
    User::with_generator(catalog.listing(), 3, theta, Scheme::Coin, |key| key.fill(seed)).unwrap()
}

#[test]
fn a_whole_computation_is_right_whichever_server_is_spared() {
    let catalog = catalog(3);
    let size = problem(&catalog, 3).size;
    let mut downloads = BTreeSet::new();
    for seed in 0..90 {
        let (theta, randomness) = (Message::at(seed as usize % 3), Randomness::from_seed(seed));
        let computation =
            Computation { catalog: &catalog, size, theta, randomness, faults: Faults::default() };
        let delivery =
            Scheme::Coin.definition().compute(computation, Recording::Off, &|_| ()).unwrap();
        assert!(catalog.is_message(theta, &delivery.decoded));
        downloads.insert(delivery.sent);
    }
    assert_eq!(downloads, [vec![0, 6, 6], vec![6, 6, 6]].into());
}

#[test]
fn the_rate_is_taken_over_the_expected_download_and_is_that_of_retrieval() {
    for (servers, messages) in [(2, 2), (3, 3), (4, 2), (2, 5)] {
        let catalog = catalog(messages);
        let problem = problem(&catalog, servers);
        let cost = Coin::Fair.cost(problem);
        assert_eq!(cost.rate(), capacity(servers, messages as usize).unwrap());

        let (observer, all) =
            (observer(Scheme::Coin, problem), [problem.size.server_ids().collect()]);
        let shares = observer.branches(Message::FIRST, observer.randomness, &all).map(|branch| {
            let symbols = branch.views[0].len() as u128 * u128::from(cost.runs.length);
            Ratio::new(symbols, branch.one_in.into())
        });
        assert_eq!(cost.expected_download, Some(shares.sum()));
    }
}

#[test]
fn the_library_carries_queries_and_answers_of_every_length_as_bytes() {
    let catalog = catalog(3);
    let mut lengths = BTreeSet::new();
    for seed in 0..90 {
        let theta = Message::at(usize::from(seed) % 3);
        let user = user(&catalog, theta.number(), seed);
        let mut ask = |query: &Query| {
            let bytes = query.to_bytes();
            let cut = Query::from_bytes(&bytes[..bytes.len() - 1], catalog.listing());
            assert_eq!(cut.unwrap_err().kind(), ErrorKind::Malformed);
            let query = Query::from_bytes(&bytes, catalog.listing()).unwrap();
            let answer = Server::new(&catalog).answer(&query).unwrap();
            lengths.insert((bytes.len(), answer.symbols().len()));
            Answer::from_bytes(&answer.to_bytes()).unwrap()
        };
        let answers = Vec::from_iter(user.queries().iter().map(&mut ask));
        assert!(catalog.is_message(theta, &user.decode(&answers).unwrap()));
        let (message, liars) = user.correct(&Vec::from_iter(answers.iter().map(Some))).unwrap();
        assert!(catalog.is_message(theta, &message) && liars.is_empty());
    }
    assert_eq!(lengths, [(48, 0), (49, 6), (50, 6), (51, 6)].into());
}

#[test]
fn each_answer_is_held_to_the_length_that_its_own_query_asks_for() {
    let catalog = catalog(2);
    let answers = |seed| {
        let queries = user(&catalog, 1, seed).queries();
        Vec::from_iter(queries.iter().map(|query| Server::new(&catalog).answer(query).unwrap()))
    };
    let seed = (0..50).find(|&seed| answers(seed)[0].symbols().is_empty()).unwrap();
    let (user, mut answers) = (user(&catalog, 1, seed), answers(seed));
    assert!(user.decode(&answers).is_ok());
    answers.swap(0, 1);
    let refusal = user.decode(&answers).unwrap_err();
    assert!(refusal.to_string().contains("of 0, 6 and 6 symbols"), "{refusal}");
}

#[test]
fn the_audit_passes_lengths_that_vary_alike_for_every_theta() {
    for (servers, messages) in [(2, 2), (3, 3), (2, 5)] {
        let report = audit(&catalog(messages), servers, Scheme::Coin, None).unwrap();
        assert!(report.is_private() && report.is_exhaustive() && report.leaked_bits() == 0.0);
        let colluding = audit(&catalog(messages), servers, Scheme::Coin, Some(Flaw::Collusion));
        assert!((colluding.unwrap().leaked_bits() - (messages as f64).log2()).abs() < 1e-9);
    }
}

#[test]
fn the_audit_fails_lengths_that_are_possible_for_every_theta_but_not_as_likely() {
    let catalog = catalog(2);
    let report = audit(&catalog, 2, Scheme::LeakyCoin, None).unwrap();
    assert!(!report.is_private());
    assert_eq!(Vec::from_iter(report.findings.iter().map(|own| own.same_length)), [false, true]);

    // Server 1 is spared 3/4 of the time for a, and 1/2 of the time for b.
    let entropy = |p: f64| -p * p.log2() - (1.0 - p) * (1.0 - p).log2();
    let expected = entropy(5.0 / 8.0) - (entropy(0.75) + entropy(0.5)) / 2.0;
    let counted =
        enumerate(&Coin::Leaky, observer(Scheme::LeakyCoin, problem(&catalog, 2))).unwrap();
    for bits in [report.leaked_bits(), counted.leaked_bits] {
        assert!((bits - expected).abs() < 1e-9, "{bits} for {expected}");
    }
}

#[test]
fn too_many_values_of_the_coins_are_refused_at_once() {
    assert_eq!(audit(&catalog(20), 9, Scheme::Coin, None).unwrap_err().kind(), ErrorKind::TooLarge);
}

#[test]
fn in_the_game_any_query_could_have_come_from_any_theta() {
    let catalog = catalog(3);
    let mut game = Game::default();
    for _ in 0..20 {
        game.guess(observer(Scheme::Coin, problem(&catalog, 2)), Message::FIRST).unwrap();
        assert_eq!(game.last.as_ref().unwrap().possible.len(), 3);
    }
}
