use proptest::prelude::*;
use proptest::sample::select;
use rand::RngExt;
use rand::seq::SliceRandom;

use super::RobustUser;
use crate::engine::catalog::{Catalog, Message, ServerId, Size, Tolerance};
use crate::engine::field::{Element, Field, Symbols};
use crate::engine::protocol::{Computation, Conduct, Faults, Recording};
use crate::engine::random::Randomness;
use crate::engine::schemes::{Scheme, SchemeUser, inner_product};
use crate::testing::{FIELDS, rng, seeded};

/// Three datasets of unequal lengths, and one function of them.
struct Case {
    field: Field,
    catalog: Catalog,
    size: Size,
    wanted: Vec<Element>,
}

impl Case {
    fn new(order: u64, tolerance: Tolerance, runs: usize, length: usize, seed: u64) -> Self {
        let field = Field::new(order).unwrap();
        let mut rng = rng(seed);
        let mut draw = |count| Vec::from_iter((0..count).map(|_| rng.random_range(0..order)));
        let datasets = [length, length / 2, length - 1].map(&mut draw);
        let function = [vec![1], draw(2)].concat();
        let symbol = |at: usize| {
            let term =
                |(dataset, &factor): (&Vec<_>, _)| (factor, dataset.get(at).copied().unwrap_or(0));
            field.dot(datasets.iter().zip(&function).map(term))
        };
        let wanted = (0..length).map(symbol).collect();
        let datasets = datasets.map(|dataset| Symbols::new(field, dataset).unwrap());
        let size =
            Size::new(tolerance.price() + runs, 3, 4).unwrap().tolerating(tolerance).unwrap();
        Self {
            field,
            catalog: Catalog::new(field, datasets.into(), &[function]).unwrap(),
            size,
            wanted,
        }
    }

    fn computation(&self, faults: Faults) -> Computation<'_> {
        let (theta, randomness) = (Message::at(3), Randomness::from_seed(5));
        Computation { catalog: &self.catalog, size: self.size, theta, randomness, faults }
    }

    fn answers(&self, user: &RobustUser) -> Vec<Option<Symbols>> {
        let answer = |server| {
            inner_product::answer(&self.catalog, &user.query(server), 0..user.runs.length as usize)
        };
        self.size.server_ids().map(answer).map(Some).collect()
    }

    fn spoil(&self, answer: &mut Option<Symbols>, offset: usize, by: Element) {
        let mut symbols: Vec<_> = answer.as_ref().unwrap().iter().collect();
        symbols[offset] = self.field.add(symbols[offset], by);
        *answer = Some(Symbols::new(self.field, symbols).unwrap());
    }
}

fn faults(liars: &[usize], silent: &[usize]) -> Faults {
    let with = |conduct| move |faults: Faults, &at: &usize| faults.with(ServerId::at(at), conduct);
    silent
        .iter()
        .fold(liars.iter().fold(Faults::default(), with(Conduct::Lying)), with(Conduct::Silent))
}

proptest! {
    #![proptest_config(seeded(300))]

    /// Each liar spoils one offset, which may lie in any stripe, and may be another liar's too.
    #[test]
    fn faults_within_the_tolerance_are_corrected_and_named(
        (colluding, lying, silent, runs) in (1..4_usize, 0..4_usize, 0..3_usize, 1..4_usize),
        order in select(vec![17, FIELDS[4], FIELDS[6], 256]),
        length in select(vec![1, 2, 7, 30_000]),
        seed in any::<u64>(),
    ) {
        let case = Case::new(order, Tolerance { colluding, lying, silent }, runs, length, seed);
        let computation = case.computation(Faults::default());
        let user = RobustUser::of(computation);
        let mut answers = case.answers(&user);
        let all: Vec<_> = answers.iter().flatten().collect();
        prop_assert!(user.decode(&all).iter().eq(case.wanted.iter().copied()));

        let mut rng = rng(seed);
        let mut servers: Vec<_> = (0..answers.len()).collect();
        servers.shuffle(&mut rng);
        let (liars, others) = servers.split_at(rng.random_range(0..=lying));
        let mute = &others[..rng.random_range(0..=silent + lying - liars.len())];
        for &liar in liars {
            let offset = rng.random_range(0..user.runs.length as usize);
            case.spoil(&mut answers[liar], offset, rng.random_range(1..order));
        }
        mute.iter().for_each(|&server| answers[server] = None);
        let recovery = user.recover(computation, &answers).unwrap();
        prop_assert!(recovery.message.iter().eq(case.wanted.iter().copied()));
        prop_assert_eq!(recovery.faults, faults(liars, mute));
    }
}

#[test]
fn answers_of_several_stripes_decode_where_datasets_end_within_them() {
    for (order, length) in [(256, 550_001), (17, 70_001)] {
        let case = Case::new(order, Tolerance { colluding: 1, lying: 0, silent: 0 }, 2, length, 1);
        let user = RobustUser::of(case.computation(Faults::default()));
        let answers = case.answers(&user);
        let all: Vec<_> = answers.iter().flatten().collect();
        assert!(user.decode(&all).iter().eq(case.wanted.iter().copied()));
    }
}

#[test]
fn more_faults_than_declared_are_refused_wherever_a_spare_answer_can_tell() {
    let outcome = |(lying, silent), liars: &[usize], mute: &[usize]| {
        let case = Case::new(256, Tolerance { colluding: 2, lying, silent }, 2, 100, 1);
        let delivery = Scheme::Robust.definition().compute(
            case.computation(faults(liars, mute)),
            Recording::Off,
            &|_| (),
        );
        delivery
            .map(|delivery| delivery.decoded.iter().eq(case.wanted))
            .map_err(|error| error.to_string())
    };
    assert_eq!(outcome((1, 1), &[0], &[3]), Ok(true));
    assert!(outcome((1, 1), &[0, 1], &[]).unwrap_err().contains("contradict each other"));
    assert!(outcome((1, 1), &[0], &[2, 3]).unwrap_err().contains("Servers 3 and 4 were silent"));
    assert!(outcome((0, 2), &[5], &[]).unwrap_err().contains("contradict each other"));
    assert!(
        outcome((0, 1), &[], &[0, 1]).unwrap_err().contains("more than the 0 lying and 1 silent")
    );
    assert_eq!(outcome((0, 0), &[1], &[]), Ok(false), "with no spare answer a lie goes unnoticed");
}

#[test]
fn liars_at_different_offsets_count_together() {
    let case = Case::new(256, Tolerance { colluding: 1, lying: 1, silent: 0 }, 1, 20_000, 2);
    let computation = case.computation(Faults::default());
    let user = RobustUser::of(computation);
    let mut answers = case.answers(&user);
    case.spoil(&mut answers[0], 0, 1);
    case.spoil(&mut answers[3], 19_999, 1);
    assert!(user.recover(computation, &answers).is_err());
}

/// A client that does not wait must not be led astray by a liar who answers early.
#[test]
fn early_answers_settle_the_message_only_once_enough_agree() {
    let case = Case::new(17, Tolerance { colluding: 1, lying: 1, silent: 0 }, 1, 1, 3);
    let user = RobustUser::of(case.computation(Faults::default()));
    let settles = |answers: &[Option<Symbols>], count: usize| {
        let early: Vec<_> = answers[..count].iter().map(Option::as_ref).collect();
        user.correct(&early, 1).is_some()
    };
    let mut answers = case.answers(&user);
    assert_eq!([2, 3, 4].map(|count| settles(&answers, count)), [false, true, true]);
    case.spoil(&mut answers[0], 0, 1);
    assert_eq!([2, 3, 4].map(|count| settles(&answers, count)), [false, false, true]);
}

#[test]
fn a_query_holds_the_values_of_the_polynomials() {
    let case = Case::new(17, Tolerance { colluding: 2, lying: 0, silent: 0 }, 3, 3, 4);
    let user = RobustUser::of(case.computation(Faults::default()));
    for server in case.size.server_ids() {
        let value = |place| super::polynomial::value(case.field, &user.polynomial(place), server);
        assert_eq!(user.query(server).values, Vec::from_iter((0..9).map(value)));
    }
}
