//! The paper's tables: as they are, in disguise, and with one sign wrong.

use std::sync::Arc;

use rand::RngExt;
use rand::seq::SliceRandom;

use super::{design, judged, summary};
use crate::app::instance::Settings;
use crate::app::workbench::design::Design;
use crate::engine::field::{Field, Sign};
use crate::engine::schemes::Scheme;
use crate::testing::{rng, settings};

fn tables(scheme: Scheme, order: u64, (n, k, m): (usize, usize, usize)) -> Design {
    let settings = Settings { scheme, field: Field::new(order).ok(), ..settings(n, k, m, 1) };
    Design::of_instance(&settings.build().unwrap()).unwrap()
}

#[test]
fn example_a_has_the_rates_of_the_paper() {
    let example = |scheme, order| summary(&tables(scheme, order, (2, 2, 4)), 1);
    assert_eq!(example(Scheme::Pc, 7), "true 2/3 0.0000");
    assert_eq!(example(Scheme::Pir2, 7), "true 8/13 0.0000");
    assert_eq!(example(Scheme::Pir2, 2), "true 2/3 0.0000");
    assert_eq!(example(Scheme::Pir1, 7), "true 8/15 0.0000");
    assert_eq!(summary(&tables(Scheme::Pc, 7, (2, 2, 4)), 2), "true 2/3 2.0000");
    let without_sigma = Design { signs: false, ..tables(Scheme::Pc, 7, (2, 2, 4)) };
    assert_eq!(judged(&without_sigma).privacy.holds(), Some(false));
}

#[test]
fn renamed_indices_and_shuffled_rows_change_no_verdict() {
    let mut rng = rng(3);
    for (size, order) in [((1, 2, 3), 7), ((2, 3, 5), 7), ((3, 2, 4), 256), ((4, 2, 3), 3)] {
        let mut design = tables(Scheme::Pc, order, size);
        let length = design.length();
        for table in design.tables.iter_mut().map(Arc::make_mut) {
            let mut names: Vec<_> = (1..=length).map(|at| (at, rng.random::<bool>())).collect();
            names.shuffle(&mut rng);
            for sums in &mut table.servers {
                sums.shuffle(&mut rng);
                for term in sums.iter_mut().flat_map(|sum| &mut sum.0) {
                    let (index, flips) = names[term.index as usize - 1];
                    term.index = index;
                    term.sign = term.sign * Sign::minus_if(flips);
                }
            }
        }
        let verdicts = judged(&Design::read(design.to_string().as_bytes()).unwrap());
        assert!(verdicts.is_a_scheme(), "{size:?}");
        assert_eq!(verdicts.rate().as_ref(), Some(verdicts.upper_bound()));
        assert!(verdicts.chain.is_some() && verdicts.notable_step().is_none());
    }
}

/// σ hides the sign of a term whose index its server sees nowhere else. Every other sign can be compared.
#[test]
fn one_flipped_sign_leaks_exactly_if_its_index_comes_again() {
    let paper = tables(Scheme::Pc, 7, (2, 2, 4));
    for (number, table) in paper.tables.iter().enumerate() {
        for (at, sum) in table.sums() {
            for (place, term) in sum.0.iter().enumerate() {
                let mut design = paper.clone();
                let sums =
                    &mut Arc::make_mut(&mut design.tables[number]).servers[at.server.offset()];
                sums[at.row].0[place].sign = -term.sign;
                let terms = sums.iter().flat_map(|sum| &sum.0);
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
