use num_bigint::BigUint;
use num_rational::Ratio;
use proptest::prelude::*;

use super::*;
use crate::engine::catalog::{JointOutcome, Message, Source, Tolerance};
use crate::testing::seeded;

fn tolerating(colluding: usize, lying: usize, silent: usize) -> ThreatModel {
    ThreatModel::Tolerating(Tolerance { colluding, lying, silent })
}

#[test]
fn each_model_has_its_published_capacity_or_only_a_bound() {
    use FunctionClass::{Linear, None, Nonlinear};
    for (model, servers, datasets, functions, figure, is_capacity, arxiv) in [
        (ThreatModel::PAPER, 3, 2, Linear, "3/4", true, "1710.11098"),
        (tolerating(2, 0, 0), 3, 2, None, "3/5", true, "1605.00635"),
        (tolerating(2, 0, 0), 3, 3, None, "9/19", true, "1605.00635"),
        (tolerating(2, 0, 0), 3, 2, Linear, "3/5", false, "1605.00635"),
        (tolerating(3, 0, 0), 3, 1000, None, "1/1000", true, "1605.00635"),
        (tolerating(1, 0, 1), 4, 2, None, "3/4", true, "1605.00635"),
        (tolerating(2, 0, 1), 4, 2, None, "3/5", true, "1605.00635"),
        (tolerating(2, 1, 0), 6, 2, None, "4/9", true, "1706.01442"),
        (tolerating(2, 1, 0), 6, 2, Linear, "4/9", false, "1706.01442"),
        (tolerating(2, 1, 1), 7, 2, None, "4/9", false, "1706.01442"),
        (ThreatModel::Symmetric, 2, 2, None, "1/2", true, "1606.08828"),
        (ThreatModel::Symmetric, 3, 9, Nonlinear, "2/3", true, "1606.08828"),
        (ThreatModel::Symmetric, 1, 2, None, "0/1", true, "1606.08828"),
        (ThreatModel::Symmetric, 3, 1, None, "1/1", true, "1606.08828"),
        (ThreatModel::Symmetric, 3, 1, Nonlinear, "1/1", false, "1606.08828"),
    ] {
        let ceiling = Scenario { model, servers, datasets, functions }.ceiling();
        assert_eq!(
            (&*ceiling.figure.to_string(), ceiling.is_capacity(), model.citation().arxiv),
            (figure, is_capacity, arxiv),
            "{model:?}"
        );
    }
}

#[test]
fn a_figure_too_long_to_write_still_counts_every_dataset() {
    let [exact, rounded] = [256, 257].map(|datasets| tolerating(63, 0, 0).published(64, datasets));
    assert!(matches!((&exact, &rounded), (Figure::Exact(_), Figure::Approximate(_))));
    let sum: f64 = (0..257).map(|power| (63.0_f64 / 64.0).powi(power)).sum();
    assert!((rounded.approximate() * sum - 1.0).abs() < 1e-12);
}

#[test]
fn a_scheme_for_a_weaker_model_falls_short() {
    let shortfall = |model, datasets, other| {
        Scenario { model, servers: 6, datasets, functions: FunctionClass::None }.shortfall_of(other)
    };
    let (paper, everything) = (ThreatModel::PAPER, ThreatModel::OF_DOWNLOADING_EVERYTHING);
    assert_eq!(shortfall(tolerating(2, 1, 0), 2, paper), Some(Shortfall::Collusion(2)));
    assert_eq!(shortfall(tolerating(2, 1, 0), 1, paper), Some(Shortfall::Lying));
    assert_eq!(shortfall(tolerating(2, 1, 0), 2, everything), Some(Shortfall::Lying));
    assert_eq!(shortfall(tolerating(1, 0, 1), 2, paper), Some(Shortfall::Silence));
    assert_eq!(shortfall(ThreatModel::Symmetric, 2, everything), Some(Shortfall::Symmetry));
    assert_eq!(shortfall(tolerating(2, 0, 1), 2, everything), None);
    assert_eq!(shortfall(paper, 2, ThreatModel::Symmetric), None);
}

/// Four messages of three values each. An outcome's number, in base 3, is its symbols.
fn source(weights: &std::collections::BTreeMap<u8, u32>) -> Source {
    let total = f64::from(weights.values().sum::<u32>());
    let mut cumulative = 0.0;
    let outcome = |(&number, &weight): (&u8, &u32)| {
        let probability = f64::from(weight) / total;
        cumulative += probability;
        JointOutcome {
            symbols: [1, 3, 9, 27].map(|unit| number / unit % 3).into(),
            probability,
            cumulative,
        }
    };
    Source {
        names: vec![String::new(); 4],
        alphabets: vec![["0", "1", "2"].map(String::from).into(); 4],
        outcomes: weights.iter().map(outcome).collect(),
        notes: Vec::new(),
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_papers_model_has_theorem_1(servers in 1..70_usize, datasets in 1..30_usize) {
        let power = |exponent: usize| BigUint::from(servers).pow(exponent as u32);
        let summed = Ratio::new(power(datasets - 1), (0..datasets).map(power).sum());
        prop_assert_eq!(ThreatModel::PAPER.published(servers, datasets), Figure::Exact(summed));
    }

    #[test]
    fn no_order_of_the_messages_gives_a_larger_download(
        weights in proptest::collection::btree_map(0..81_u8, 1..4_u32, 2..12),
        servers in 1..5_usize,
    ) {
        let source = source(&weights);
        let download = |order: [Message; 4]| {
            let gain = |at: usize| source.entropy_of(&order[..=at]) - source.entropy_of(&order[..at]);
            least_download((0..4).map(gain), servers as f64)
        };
        // Orders that repeat a message are among these, and never do better.
        let orders = (0..256).map(|number| [1, 4, 16, 64].map(|unit| Message::at(number / unit % 4)));
        let largest = orders.map(download).fold(0.0, f64::max);
        prop_assert!((Gain::least_download(&gains(&source, servers), servers) - largest).abs() < 1e-8);
    }
}
