//! The paper's proof of privacy.

use super::tree;
use crate::engine::catalog::ServerId;
use crate::engine::construction::{Relabelling, SymbolIndex, Variant, flipped_by_rule};
use crate::engine::field::Sign;

#[test]
fn the_relabellings_of_example_a_are_the_papers() {
    // Each is what the paper lists on the left and on the right of its arrow. A minus flips σ.
    let maps: [(usize, usize, &[i64], &[u64]); 6] = [
        (2, 0, &[3, 2, 7, 9, 10, 8, 15, 14, -6, -12, -13], &[2, 3, 9, 7, 8, 10, 14, 15, 6, 12, 13]),
        (2, 1, &[6, 1, 12, 4, 13, 5, 16, 11, -3, -9, -10], &[1, 6, 4, 12, 5, 13, 11, 16, 3, 9, 10]),
        (
            3,
            0,
            &[3, 4, 2, 7, 6, 9, 10, 11, -8, 14, 13, 15, -12],
            &[2, 3, 4, 9, 7, 6, 8, 10, 11, 15, 14, 13, 12],
        ),
        (
            3,
            1,
            &[7, 6, 1, 4, 3, 12, 14, 13, -5, 11, 10, 16, -9],
            &[6, 1, 7, 12, 4, 3, 13, 5, 14, 16, 11, 10, 9],
        ),
        (
            4,
            0,
            &[3, 4, 5, 2, 6, 7, 8, 9, 10, 11, 14, 13, 12, 15],
            &[2, 3, 4, 5, 8, 10, 11, 6, 7, 9, 15, 14, 13, 12],
        ),
        (
            4,
            1,
            &[6, 7, 8, 1, 3, 4, 5, 12, 13, 14, 11, 10, 9, 16],
            &[1, 6, 7, 8, 5, 13, 14, 3, 4, 12, 16, 11, 10, 9],
        ),
    ];
    for (theta, server, left, right) in maps {
        let relabelling = Relabelling {
            from: tree(2, 2, 4, theta, Variant::Pc),
            to: tree(2, 2, 4, 1, Variant::Pc),
        };
        let changed = (1..=16).filter_map(|index| {
            let (image, sign) = relabelling.image(ServerId::at(server), SymbolIndex(index))?;
            (image.0 != index || sign == Sign::Minus)
                .then_some((i64::from(sign.as_integer()) * index as i64, image.0))
        });
        let mut expected: Vec<_> = left.iter().copied().zip(right.iter().copied()).collect();
        expected.sort_by_key(|pair| pair.0.abs());
        assert_eq!(changed.collect::<Vec<_>>(), expected, "θ = {theta}, server {server}");
    }
}

#[test]
fn relabelling_turns_any_query_into_that_for_theta_1_by_the_papers_flipping_rule() {
    for (servers, theta) in (2..=3).flat_map(|servers| (2..=6).map(move |theta| (servers, theta))) {
        let from = tree(servers, 2, 6, theta, Variant::Pc);
        let to = tree(servers, 2, 6, 1, Variant::Pc);
        for sum in from.shape().server_ids().flat_map(|server| from.shape().server_sums(server)) {
            for term in from.terms(sum) {
                let renamed = Relabelling { from, to }.apply(sum.vertex.server, term).unwrap();
                assert_eq!(renamed, to.term(sum, term.message));
                assert_eq!(renamed.sign != term.sign, flipped_by_rule(&from, sum, term.message));
            }
        }
    }
}
