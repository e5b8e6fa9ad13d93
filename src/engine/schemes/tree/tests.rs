use std::collections::HashSet;

use proptest::prelude::*;
use rand::RngExt;

use super::exchange::exchange;
use super::{QueryEntries, TreeSecret, TreeServer, TreeUser, value_in};
use crate::engine::catalog::{Catalog, Message};
use crate::engine::construction::tests::tree;
use crate::engine::construction::{
    Basis, Identity, Layout, QueryTree, Shape, SymbolIndex, Variant,
};
use crate::engine::field::{Element, Field, Sign, Symbols};
use crate::engine::protocol::{Fraction, Position};
use crate::engine::random::Randomness;
use crate::engine::schemes::SchemeUser;
use crate::testing::{FIELDS, rng, seeded};

struct Case {
    catalog: Catalog,
    user: TreeUser,
    /// W_θ, worked out here one element at a time.
    expected: Vec<Element>,
}

fn case(shape: Shape, variant: Variant, order: u64, run: u64, seed: u64) -> Case {
    let field = Field::new(order).unwrap();
    let mut rng = rng(seed);
    let longest = shape.length() * run;
    let mut datasets: Vec<Vec<Element>> = Vec::new();
    for k in 0..shape.datasets() {
        let length = if k == 0 || rng.random() { longest } else { rng.random_range(0..=longest) };
        datasets.push((0..length).map(|_| rng.random_range(0..order)).collect());
    }
    let mut rows: Vec<Vec<Element>> = Vec::new();
    for _ in shape.function_messages().iter() {
        rows.push(match (rng.random_range(0..6), rows.last()) {
            (0, _) => vec![0; shape.datasets()],
            (1, Some(repeated)) => repeated.clone(),
            _ => datasets
                .iter()
                .map(|_| if rng.random_ratio(1, 4) { 0 } else { rng.random_range(0..order) })
                .collect(),
        });
    }
    let stored =
        datasets.iter().map(|dataset| Symbols::new(field, dataset.clone()).unwrap()).collect();
    let catalog = Catalog::new(field, stored, &rows).unwrap();
    let tree = QueryTree::new(
        Layout::new(shape, variant, field),
        Message::at(rng.random_range(0..shape.messages())),
    );
    let user = TreeUser::shuffling(catalog.listing(), tree, &Randomness::from_seed(seed));
    let symbol = |at: usize| {
        let terms = catalog.listing().linear().unwrap().row(tree.theta).iter().zip(&datasets);
        terms.fold(0, |sum, (&factor, dataset)| {
            field.add(sum, field.mul(factor, dataset.get(at).copied().unwrap_or(0)))
        })
    };
    let expected = (0..catalog.listing().entry(tree.theta).length as usize).map(symbol).collect();
    Case { catalog, user, expected }
}

fn answers(case: &Case) -> Vec<Symbols> {
    case.user
        .queries()
        .iter()
        .map(|query| TreeServer::new(&case.catalog).answer(query, None))
        .collect()
}

fn decoded(case: &Case, answers: &[Symbols]) -> Symbols {
    case.user.decode(&answers.iter().collect::<Vec<_>>())
}

fn shapes() -> impl Strategy<Value = Shape> {
    let sizes = (1..=4_usize).prop_flat_map(|n| (Just(n), 1..=[6_usize, 7, 5, 4][n - 1]));
    sizes.prop_flat_map(|(n, m)| (1..=m).prop_map(move |k| Shape::new(n, k, m).unwrap()))
}

fn cases() -> impl Strategy<Value = (Shape, Variant, u64, u64, u64)> {
    let schemes =
        proptest::sample::select(&[Variant::Pc, Variant::Pc, Variant::Pir2, Variant::Pir1][..]);
    let runs = proptest::sample::select(&[1_u64, 1, 3, 70][..]);
    (shapes(), schemes, proptest::sample::select(&FIELDS[..]), runs, any::<u64>())
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_message_is_decoded_and_the_download_is_the_formulas((shape, variant, order, run, seed) in cases()) {
        let case = case(shape, variant, order, run, seed);
        let answers = answers(&case);
        prop_assert_eq!(&decoded(&case, &answers).iter().collect::<Vec<_>>(), &case.expected);
        let streamed = exchange(&case.user, &case.catalog, &|_| ());
        prop_assert_eq!(&streamed.decoded.iter().collect::<Vec<_>>(), &case.expected);

        let other = TreeServer::new(&case.catalog).answer(&case.user.queries()[0], answers.last().cloned());
        prop_assert_eq!(&other, &answers[0]);

        let received: usize = answers.iter().map(Symbols::len).sum();
        prop_assert_eq!(streamed.downloaded(), received as u64);
        let n = shape.servers() as u64;
        let m = shape.messages() as u32;
        let download = |k: u32| run * if n == 1 { k.into() } else { n * (n.pow(m) - n.pow(m - k)) / (n - 1) };
        if variant == Variant::Pc || variant == Variant::Pir2 && order.is_multiple_of(2) {
            prop_assert_eq!(streamed.downloaded(), download(shape.datasets() as u32));
            prop_assert_eq!(Fraction::new(shape.length() * run, streamed.downloaded()), shape.capacity());
        } else if variant == Variant::Pir1 {
            prop_assert_eq!(streamed.downloaded(), download(m));
        }
    }

    #[test]
    fn one_sum_at_a_time_agrees_with_the_whole_run((shape, variant, order, run, seed) in cases()) {
        let case = case(shape, variant, order, run, seed);
        let user = &case.user;
        let field = case.catalog.listing().field();
        let offset = seed % run;
        let layout = user.layout();
        let answers = answers(&case);
        let queries = user.queries();
        let basis = Basis::of_datasets(case.catalog.listing().linear().unwrap());
        for (server, (query, answer)) in shape.server_ids().zip(queries.iter().zip(&answers)) {
            for sum in shape.server_sums(server) {
                prop_assert_eq!(query.seen(sum), user.seen(sum));
                let sent = |sum| value_in(answer, layout, user.runs, sum, offset);
                let by_minors = || {
                    let identity = Identity { basis: &basis, target: sum.messages };
                    field.dot(identity.terms().map(|(set, factor)| (factor, sent(sum.vertex.sum(set)).unwrap())))
                };
                let alone = TreeServer::new(&case.catalog).answer_sum(user.runs, &query.seen(sum), offset);
                prop_assert_eq!(sent(sum).unwrap_or_else(by_minors), alone);
            }
        }
    }
}

#[test]
fn runs_of_several_stripes_are_decoded() {
    for order in [256, Field::MERSENNE_61] {
        let case = case(Shape::new(2, 2, 4).unwrap(), Variant::Pc, order, 131_101, 5);
        assert_eq!(case.user.runs.stripe_count(), 3);
        assert_eq!(decoded(&case, &answers(&case)).iter().collect::<Vec<_>>(), case.expected);
        let streamed = exchange(&case.user, &case.catalog, &|_| ());
        assert!(case.catalog.is_message(case.user.tree.theta, &streamed.decoded));
    }
}

#[test]
fn a_query_is_a_list_of_distinct_positions() {
    let case = case(Shape::new(3, 2, 4).unwrap(), Variant::Pc, 7, 1, 9);
    for query in case.user.queries() {
        let distinct: HashSet<_> = query.entries.iter().map(|entry| entry.position()).collect();
        assert_eq!((query.entries.len(), distinct.len()), (81 - 16, 81 - 16));
    }
}

#[test]
fn a_wrong_answer_is_noticed_by_the_direct_check() {
    let case = case(Shape::new(2, 2, 2).unwrap(), Variant::Pc, 256, 1, 3);
    let mut answers = answers(&case);
    answers[0] = Symbols::from_bytes(answers[0].iter().map(|symbol| symbol as u8 ^ 1).collect());
    assert!(!case.catalog.is_message(case.user.tree.theta, &decoded(&case, &answers)));
}

#[test]
fn a_keyed_permutation_reaches_every_position_once() {
    let layout = tree(5, 2, 7, 1, Variant::Pc).layout;
    let secret = TreeSecret::at_once(layout, &Randomness::from_seed(1));
    assert!(secret.is_keyed());
    let mut positions: Vec<_> =
        (1..=78_125).map(|i| secret.position(Message::FIRST, SymbolIndex(i)).offset()).collect();
    assert!(!positions.is_sorted());
    positions.sort_unstable();
    assert!(positions.into_iter().eq(0..78_125));
}

#[test]
fn pi_and_sigma_are_uniform_and_independent() {
    const DRAWS: u64 = 384 * 100;
    let layout = tree(2, 2, 2, 1, Variant::Pc).layout;
    let mut counts = std::collections::HashMap::<Vec<(Position, Sign)>, f64>::new();
    for seed in 0..DRAWS {
        let secret = TreeSecret::shuffled(layout, &Randomness::from_seed(seed));
        let drawn =
            (1..=4).map(SymbolIndex).map(|i| (secret.position(Message::FIRST, i), secret.sign(i)));
        *counts.entry(drawn.collect()).or_default() += 1.0;
    }
    assert_eq!(counts.len(), 384);
    // With 383 degrees of freedom, χ² lies in this range 99.9% of the time.
    let chi_squared: f64 = counts.values().map(|count| (count - 100.0).powi(2) / 100.0).sum();
    assert!((298.0..481.0).contains(&chi_squared), "{chi_squared}");
}
