//! The paper's tables: as they are, in disguise, and with one sign wrong.

use std::sync::Arc;

use rand::RngExt;
use rand::seq::SliceRandom;

use super::{design, judged, summary};
use crate::engine::catalog::LinearFunctions;
use crate::engine::construction::{Layout, Shape, Variant};
use crate::engine::design::Design;
use crate::engine::field::{Field, Sign};
use crate::testing::rng;

/// Function j has the coefficients 1, j, j², ….
fn tables(variant: Variant, order: u64, (n, k, m): (usize, usize, usize)) -> Design {
    let field = Field::new(order).unwrap();
    let row = |j: u64| (0..k as u32).map(|power| j.pow(power) % order).collect();
    let functions = LinearFunctions::new(field, k, (1..=(m - k) as u64).map(row));
    Design::of_tree(Layout::new(Shape::new(n, k, m).unwrap(), variant, field), &functions).unwrap()
}

#[test]
fn example_a_has_the_rates_of_the_paper() {
    let example = |variant, order| summary(&tables(variant, order, (2, 2, 4)), 1);
    assert_eq!(example(Variant::Pc, 7), "true 2/3 0.0000");
    assert_eq!(example(Variant::Pir2, 7), "true 8/13 0.0000");
    assert_eq!(example(Variant::Pir2, 2), "true 2/3 0.0000");
    assert_eq!(example(Variant::Pir1, 7), "true 8/15 0.0000");
    assert_eq!(summary(&tables(Variant::Pc, 7, (2, 2, 4)), 2), "true 2/3 2.0000");
    let without_sigma = Design { signs: false, ..tables(Variant::Pc, 7, (2, 2, 4)) };
    assert_eq!(judged(&without_sigma).privacy.holds(), Some(false));
}

#[test]
fn renamed_indices_and_shuffled_rows_change_no_verdict() {
    let mut rng = rng(3);
    for (size, order) in [((1, 2, 3), 7), ((2, 3, 5), 7), ((3, 2, 4), 256), ((4, 2, 3), 3)] {
        let mut design = tables(Variant::Pc, order, size);
        let length = design.length();
        for table in design.tables.iter_mut().map(Arc::make_mut) {
            let mut names: Vec<_> = (1..=length).map(|at| (at, rng.random::<bool>())).collect();
            names.shuffle(&mut rng);
            for sums in &mut table.servers {
                sums.shuffle(&mut rng);
                for term in sums.iter_mut().flat_map(|sum| &mut sum.terms) {
                    let (index, flips) = names[term.index as usize - 1];
                    term.index = index;
                    term.sign = term.sign * Sign::minus_if(flips);
                }
            }
        }
        let verdicts = judged(&design);
        assert!(verdicts.findings().is_a_scheme(), "{size:?}");
        assert_eq!(verdicts.rate().as_ref(), verdicts.upper_bound());
        assert!(verdicts.converse.is_some() && verdicts.notable_step().is_none());
    }
}

/// σ hides the sign of a term whose index its server sees nowhere else. Every other sign can be compared.
#[test]
fn one_flipped_sign_leaks_exactly_if_its_index_comes_again() {
    let paper = tables(Variant::Pc, 7, (2, 2, 4));
    for (number, table) in paper.tables.iter().enumerate() {
        for (at, sum) in table.sums() {
            for (place, term) in sum.terms.iter().enumerate() {
                let mut design = paper.clone();
                let sums =
                    &mut Arc::make_mut(&mut design.tables[number]).servers[at.server.offset()];
                sums[at.row].terms[place].sign = -term.sign;
                let terms = sums.iter().flat_map(|sum| &sum.terms);
                let is_alone = terms.filter(|other| other.index == term.index).count() == 1;
                assert_eq!(judged(&design).privacy.holds(), Some(is_alone), "{sum} in {number}");
            }
        }
    }
}

/// With factors other than ±1, and the luck of F₇, two symbols are enough for Example A.
#[test]
fn a_scheme_unlike_the_papers_is_recognised() {
    let short = design(
        "functions = ['a + b', 'a + 2b']",
        "a: a1+2a2, b1+2b2 | 2a1+3b1+a2-b2; b: a1+2a2, b1+2b2 | a1-b1+2a2+3b2;
        c: a1+2a2, b1+2b2 | 2a1+3b1-a2+b2; d: a1+2a2, b1+2b2 | -a1+b1+2a2+3b2",
    );
    assert_eq!(summary(&short, 1), "true 2/3 0.0000");
}
