//! Coins kept as letters, against trying every value of them.

use std::collections::BTreeMap;
use std::sync::Arc;

use rand::RngExt;
use rand::rngs::ChaCha20Rng;
use rand::seq::{IndexedRandom, SliceRandom};

use super::random_models::random_design;
use crate::engine::catalog::Message;
use crate::engine::choice::Choice;
use crate::engine::design::{
    Assumptions, Design, Finding, Messages, Shuffle, SymbolicDecoding, SymbolicExtra,
    SymbolicVerdicts, VerdictName, Verdicts,
};
use crate::engine::field::{Field, Sign};
use crate::engine::linear::{Budget, Coin, LinearSum, LinearTerm, SumTable, amount};

/// Random multiples of the coins, which are the same for every θ, and a few fixed terms that are not.
fn masked_design(rng: &mut ChaCha20Rng) -> Design {
    let order = *[2, 3].choose(rng).unwrap();
    let coins = ["r", "s", "t"].map(|letter| Coin::lettered(letter).unwrap());
    let term =
        |coin, message, factor| LinearTerm { sign: Sign::Plus, factor, coin, message, index: 1 };
    let mask = |rng: &mut ChaCha20Rng| {
        let pairs = Message::up_to(2).flat_map(|message| coins.map(|coin| (message, coin)));
        LinearSum {
            terms: pairs
                .map(|(message, coin)| term(Some(coin), message, rng.random_range(0..order)))
                .collect(),
        }
    };
    let masks = [mask(rng), mask(rng)];
    let pattern: Vec<Vec<_>> = (0..rng.random_range(2..=3))
        .map(|_| (0..rng.random_range(1..=2)).map(|_| masks.choose(rng).unwrap().clone()).collect())
        .collect();
    let table = |want| {
        let mut servers = pattern.clone();
        servers[0][0].terms.push(term(None, want, 1));
        if rng.random_bool(0.3) {
            servers[1].shuffle(rng);
        }
        Arc::new(SumTable::new(want, servers))
    };
    let tables = Message::up_to(2).map(table).collect();
    let colluding = rng.random_range(1..=2);
    Design {
        shuffle: Shuffle::None,
        signs: rng.random_bool(0.2),
        assumptions: Assumptions { coins: coins.into(), colluding, ..Assumptions::default() },
        ..Design::new(Messages::new(Field::new(order).unwrap(), 2, Vec::new()).unwrap(), tables)
    }
}

#[test]
fn whatever_letters_decide_is_what_trying_every_value_finds() {
    let mut rng = crate::testing::rng(33);
    let mut decided = BTreeMap::<_, usize>::new();
    for turn in 0..400 {
        let design = if turn % 2 == 0 { masked_design(&mut rng) } else { random_design(&mut rng) };
        let truth = Verdicts::of(&design, Budget::FULL).unwrap().findings();
        let symbolic =
            SymbolicVerdicts::new(&design, design.assumptions.colluding, Budget::FULL).unwrap();
        for &name in VerdictName::ALL {
            let found = symbolic.findings().named(name);
            assert!(
                found == Finding::Unknown || found == truth.named(name),
                "{name}: {found:?}\n{design:?}"
            );
            if found != Finding::Unknown && !design.assumptions.coins.is_empty() {
                let is_negative =
                    [Finding::Truth(false), Finding::Exact(amount(0_u64))].contains(&found);
                *decided.entry((name, is_negative)).or_default() += 1;
            }
        }
        if let SymbolicExtra::Found { symbols, .. } = symbolic.extra {
            assert!(Some(symbols) <= truth.extra_symbols, "{design:?}");
        }
        if let SymbolicDecoding::Fails { draw, .. } = &symbolic.decoding {
            let all = Verdicts::of(&design, Budget::FULL).unwrap();
            assert!(
                !all.decodings[design.number_with_coins(draw.table, &draw.coins)]
                    .missing
                    .is_empty()
            );
        }
    }
    use VerdictName::*;
    let both_ways = [Decodable, Private, Stored, ExtraSymbols]
        .into_iter()
        .flat_map(|name| [(name, false), (name, true)]);
    for kind in both_ways.chain([Rate, WorstDownload, WorstRate].map(|name| (name, false))) {
        assert!(decided.get(&kind) >= Some(&5), "{kind:?} in {decided:?}");
    }
}

#[test]
fn nothing_is_claimed_past_the_budget() {
    let design = masked_design(&mut crate::testing::rng(34));
    let mut spent = Budget::FRAME;
    spent.spend(Budget::FRAME.steps()).unwrap();
    let found = SymbolicVerdicts::new(&design, 1, spent).unwrap().findings();
    assert_eq!(
        (found.decodable, found.private, found.rate, found.worst_download, found.extra_symbols),
        (None, None, None, None, None)
    );
}
