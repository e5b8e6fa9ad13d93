use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::sample::select;

use super::{Input, Instance, Sample, Settings};
use crate::app::data::Dialect;
use crate::engine::catalog::{Catalog, Message, ServerId, Source};
use crate::engine::field::{Element, Field, Symbols};
use crate::engine::protocol::{Delivery, Fraction, Recording};
use crate::engine::schemes::masked::{MaskedServer, MaskedUser};
use crate::engine::schemes::{Scheme, SchemeUser};
use crate::testing::{FIELDS, seeded};

fn run(settings: Settings) -> (Instance, Delivery) {
    let mut instance = settings.build().unwrap();
    instance.catalog = instance.catalog.load().unwrap();
    let outcome = instance.compute(Recording::Off, &|_| ()).unwrap();
    (instance, outcome)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn theorem_2_computes_any_polynomial_at_its_rate(
        (servers, theta, length, seed) in (2..7_usize, 3..=5_usize, 1..200_u64, any::<u64>()),
        order in select(&FIELDS[..]),
        scheme in select(&[Scheme::Nonlinear, Scheme::Symmetric][..]),
    ) {
        let field = Field::new(order).unwrap();
        let functions = ["a*b", "a^2 + b + 1", "0"].map(String::from).into();
        let settings = Settings { servers, functions, scheme, theta: theta.to_string(), ..Settings::default() };
        let (instance, outcome) =
            run(Settings { field: Some(field), length: Some(length), seed: Some(seed), ..settings });
        let [a, b] = instance.catalog.stored() else { panic!() };
        let wanted = |(a, b)| [field.mul(a, b), field.add(field.mul(a, a), field.add(b, 1)), 0][theta - 3];
        let expected = a.iter().zip(b.iter()).map(wanted);
        prop_assert!(outcome.decoded.iter().eq(expected));
        let padded = length.next_multiple_of(servers as u64 - 1);
        prop_assert_eq!(Fraction::new(padded, outcome.downloaded()), Fraction::new(servers as u64 - 1, servers as u64));
    }

    #[test]
    fn the_unsigned_trees_compute_any_polynomial(
        (servers, theta, length, seed) in (1..4_usize, 1..=5_usize, 1..3000_u64, any::<u64>()),
        order in select(&FIELDS[..]),
        scheme in select(&[Scheme::Pir1, Scheme::Pir2][..]),
    ) {
        let field = Field::new(order).unwrap();
        let functions = ["a*b", "a^2 + b + 1", "1"].map(String::from).into();
        let settings = Settings { servers, functions, scheme, theta: theta.to_string(), ..Settings::default() };
        let (instance, outcome) =
            run(Settings { field: Some(field), length: Some(length), seed: Some(seed), ..settings });
        let [a, b] = instance.catalog.stored() else { panic!() };
        let messages = |(a, b)| [a, b, field.mul(a, b), field.add(field.mul(a, a), field.add(b, 1)), 1];
        prop_assert!(outcome.decoded.iter().eq(a.iter().zip(b.iter()).map(|pair| messages(pair)[theta - 1])));
        let asked = [5, 31, 121][servers - 1];
        let sent = servers as u64 * if scheme == Scheme::Pir2 { asked - 3 } else { asked };
        prop_assert_eq!(outcome.downloaded(), sent * length.div_ceil((servers as u64).pow(5)));
    }

    #[test]
    fn any_source_is_decoded(
        weights in proptest::collection::vec(0..4_u32, 6),
        (servers, theta, length, seed) in (1..5_usize, 1..=2_usize, 1..400_u64, any::<u64>()),
        scheme in select(&[Scheme::Correlated, Scheme::Nonlinear, Scheme::Symmetric][..]),
    ) {
        let total: u32 = weights.iter().sum();
        prop_assume!(weights.iter().filter(|&&weight| weight > 0).count() > 1);
        prop_assume!(servers > 1 || scheme == Scheme::Correlated);
        let row = |(at, weight)| format!("{},{},{weight}/{total}\n", at / 2, at % 2);
        let text = "x,y,probability\n".to_owned() + &weights.iter().enumerate().map(row).collect::<String>();
        let input = Input::Source(Source::read(text.as_bytes(), &Dialect::default()).unwrap().into());
        let settings = Settings { servers, scheme, input, theta: theta.to_string(), ..Settings::default() };
        let (instance, outcome) = run(Settings { length: Some(length), seed: Some(seed), ..settings });
        prop_assert_eq!(&outcome.decoded, &instance.catalog.stored()[theta - 1]);
    }
}

#[test]
fn at_a_million_symbols_the_measured_rate_is_within_a_hundredth_of_the_papers() {
    for (sample, scheme, servers, theta, expected) in [
        (Sample::Bits, Scheme::Correlated, 2, "1", 0.8100),
        (Sample::Bits, Scheme::Correlated, 3, "2", 0.8648),
        (Sample::Sky, Scheme::Correlated, 2, "sky", 0.4068),
        (Sample::Sky, Scheme::Correlated, 3, "umbrella", 0.4233),
        (Sample::Coins, Scheme::Nonlinear, 3, "first", 0.4444),
    ] {
        let (instance, outcome) = run(Settings {
            servers,
            scheme,
            theta: theta.into(),
            seed: Some(1),
            ..sample.settings().unwrap()
        });
        let source = instance.source().unwrap();
        assert!(
            instance.catalog.is_message(instance.theta, &outcome.decoded)
                && outcome.decoded.len() >= 1_000_000
        );
        let target = match scheme {
            Scheme::Correlated => instance.ceiling().figure.approximate(),
            _ => source.general_bound(servers),
        };
        assert!((target - expected).abs() < 5e-5, "{sample:?}: {target}");
        let measured = instance.rate(outcome.downloaded().into()).approximate();
        assert!((measured / target - 1.0).abs() < 0.01, "{sample:?}: {measured}");
    }
}

/// Over F_3 with N = 3: what the user sees for every value of the unwanted message and of the pad.
fn views_by_unwanted_message(padded: bool) -> Vec<BTreeMap<Vec<Element>, usize>> {
    let field = Field::new(3).unwrap();
    let symbols = |elements: &[Element]| Symbols::new(field, elements.to_vec()).unwrap();
    let views = |unwanted: u64| {
        let catalog = Catalog::new(
            field,
            vec![symbols(&[2, 1]), symbols(&[unwanted / 3, unwanted % 3])],
            &[],
        )
        .unwrap();
        let mut mask = [1, 0, 2, 1].into_iter();
        let user = MaskedUser::sampling(catalog.listing(), 3, Message::FIRST, &mut |_| {
            mask.next().unwrap()
        });
        let mut views = BTreeMap::new();
        for pad in (0..3).map(|pad| symbols(&[pad])) {
            let server = MaskedServer { catalog: &catalog, pad: padded.then_some(&pad) };
            let answers: Vec<_> =
                (0..3).map(|n| server.answer(&user.query(ServerId::at(n)))).collect();
            assert_eq!(user.decode(&answers.iter().collect::<Vec<_>>()), symbols(&[2, 1]));
            *views.entry(answers.iter().flat_map(Symbols::iter).collect()).or_default() += 1;
        }
        views
    };
    (0..9).map(views).collect()
}

#[test]
fn only_with_common_randomness_is_the_users_view_independent_of_the_other_messages() {
    let distinct = |padded| {
        views_by_unwanted_message(padded)
            .into_iter()
            .collect::<std::collections::BTreeSet<_>>()
            .len()
    };
    assert_eq!((distinct(true), distinct(false)), (1, 3));
}
