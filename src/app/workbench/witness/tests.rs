use super::{Criterion, FocusedSum, Judged, headline, report, ruling_report, trial_page};
use crate::app::scene::typeset::Typesetter;
use crate::app::workbench::gallery::{GALLERY, find};
use crate::engine::catalog::ServerId;
use crate::engine::design::tests::random_models::random_design;
use crate::engine::design::tests::{design, judged};
use crate::engine::design::{Design, Ruling, SymbolicVerdicts, Trial};
use crate::engine::linear::{Budget, SumAt};
use crate::engine::random::Randomness;

/// The verdict's headline and its note, with the reader at `row` of the first server.
fn said(keys: &str, tables: &str, verdict: Criterion, row: usize) -> String {
    let design = design(keys, tables);
    let verdicts = judged(&design);
    let judged = Judged::new(&design, &verdicts);
    let focus = FocusedSum { table: 0, at: SumAt { server: ServerId::FIRST, row } };
    let note = Typesetter::new(false).plain(&judged.witness(verdict, focus).note, 400);
    format!("{}\n{note}", headline(judged, verdict))
}

#[test]
fn every_kind_of_tell_tale_is_put_in_words() {
    let plain = "shuffle = 'none'\nsigns = false";
    let cases = [
        ("", "a: a1; b: b1", "a lone symbol of b once. When you want a, that never happens"),
        (plain, "a: a1; b: a2", "When you want b, Server 1 is asked for a₂ once"),
        ("signs = false", "a: a1+b2; b: a1-b2", "the signs and factors of a₁ − b₂ once"),
        ("", "a: b1, a2+b1; b: b1, a2+b3", "When you want a, Server 1 sees b₁ twice"),
        ("", "a: a1+b2; b: a1+b1", "a₁ and b₁ in a₁ + b₁, with the same index"),
        ("", "a: a1, a2+b1; b: a1, a2-b1", "the lone a₁ and b₁ in a₂ − b₁ have opposite signs"),
        (
            plain,
            "2a: a1; a: b1; b: a1; b: b1",
            "asked for b₁ with chance 1/2. When you want a, the chance is 1/3",
        ),
    ];
    for (keys, tables, expected) in cases {
        let said = said(keys, tables, Criterion::Privacy, 0);
        assert!(said.starts_with("✗ leaks") && said.contains(expected), "{said}");
    }
}

#[test]
fn a_tiny_leak_is_not_passed_off_as_harmless_if_one_query_names_the_choice() {
    let rare = said("", "1000000a: a1, b1 |; a: a1 |; b: a1, b1 |", Criterion::Privacy, 0);
    assert!(rare.starts_with("✗ leaks under 0.0001 bits, at times all"), "{rare}");
    assert!(rare.contains("for certain. With chance 1/1000001 when you want a"), "{rare}");
    let several = said("", "a: a1 |; a: a1, a2 |; 2a: b1 |; b: b1 |", Criterion::Privacy, 0);
    assert!(several.contains("With chance 1/2 when you want a"), "{several}");
    let always = said("", "a: a1 |; a: a1, a2 |; b: b1 |; b: b1, b2 |", Criterion::Privacy, 0);
    assert!(always.starts_with("✗ leaks 1 bit\n"), "{always}");
    let blurred = said("", "2a: a1; a: b1; b: a1; b: b1", Criterion::Privacy, 0);
    assert!(!blurred.contains("at times") && !blurred.contains("certain"), "{blurred}");
}

#[test]
fn a_table_is_called_by_its_number_in_the_file() {
    let design = design("", "a: a1; a: a1; b: b1; b: a1");
    let page = Typesetter::new(false).plain(&report(Judged::new(&design, &judged(&design))), 100);
    assert!(page.contains("When you want b (table 4):\nNothing gives b₁."), "{page}");
}

#[test]
fn a_missing_symbol_comes_with_what_is_in_its_way() {
    let said = |tables| said("", tables, Criterion::Decoding, 0);
    let stuck = said("a: a1, a2-3b2; b: b1, b2");
    assert!(stuck.starts_with("✗ misses a₂") && stuck.contains("do not give 3b₂"), "{stuck}");
    assert!(said("a: 7a1; b: b1").contains("the factor of a₁ comes to 0"));
    assert!(said("a: a1, b1, a2+b1; b: b1, b2").contains("a₂ = (a₂ + b₁) − b₁"));
}

#[test]
fn a_redundant_sum_is_shown_cancelling() {
    let tables = "a: a1+b2, b1-b2, c1; b: a1; c: a1";
    insta::assert_snapshot!(said("functions = ['a + b']", tables, Criterion::Rate, 2));
}

#[test]
fn only_a_scheme_is_said_to_be_at_the_capacity() {
    let said = |tables| said("", tables, Criterion::Rate, 0);
    assert!(said("a: a1, b1 | a2+b1; b: a1, b1 | a1+b2").starts_with("✓ rate 2/3, the capacity"));
    assert!(said("a: a1, b1 | a2+b1; b: a1, b1 | b2").starts_with("rate 2/3, capacity 2/3"));
}

#[test]
fn the_report_has_a_witness_for_each_verdict() {
    let design = design("", "a: a1, b1, a1+b1 | a2+b1; b: a1, b1, a1+b1 | a1+b2");
    let page = report(Judged::new(&design, &judged(&design)));
    insta::assert_snapshot!(Typesetter::new(false).plain(&page, 100));
}

/// The report on a scheme of the gallery, after some changes to its file.
fn report_on(name: &str, changes: &[(&str, &str)]) -> String {
    let text =
        changes.iter().fold(GALLERY[find(name).unwrap()].file.to_owned(), |text, (old, new)| {
            text.replacen(old, new, 1)
        });
    let design = Design::read(text.as_bytes()).unwrap();
    let ruling = Ruling::of(&design, Budget::FULL).unwrap();
    Typesetter::new(false).plain(&ruling_report(&design, &ruling), 1000)
}

#[test]
fn each_verdict_of_a_wider_model_has_its_witness() {
    let cases: [(_, &[_], &[_]); 14] = [
        (
            "coded-storage",
            &[],
            &[
                "✓ stored",
                "Server 3 stores a + b and c + d.",
                "= (a + b)₉ + (c + d)₃",
                "✓ rate 3/5, the capacity",
                "k = 2",
            ],
        ),
        (
            "coded-storage",
            &[("\"a7 + c1", "\"a7 + d1")],
            &[
                "✗ not stored at Server 1",
                "No combination of that gives d₁.",
                "rate 3/5, capacity 3/5",
            ],
        ),
        (
            "side-information",
            &[],
            &[
                "When you want a (knowing b)",
                "a₁ = (a₁ + b₁) − b₁",
                "rate 1/2, cited capacity 1/2",
                "knows no capacity",
            ],
        ),
        (
            "side-information",
            &[("datasets", "hide = 'both'\ndatasets")],
            &["✗ leaks 1.58 bits", " and know "],
        ),
        (
            "symmetric",
            &[],
            &[
                "✓ you learn nothing more",
                "✓ rate 1/2, the capacity with symmetric privacy",
                "a (r = 0, s = 1)",
                "with chance 1/9, a query like b₁ + z₁",
            ],
        ),
        (
            "symmetric",
            &[("b1 + z1", "b1"), ("b1 + z1", "b1")],
            &["✗ you learn 1 more symbol", "b₁, from Server 1"],
        ),
        (
            "symmetric",
            &[("field = 3", "field = 256")],
            &["kept as letters", "✓ you learn nothing more", "✓ rate 1/2, the capacity"],
        ),
        (
            "symmetric",
            &[("field = 3", "field = 256"), ("b1 + z1", "b1"), ("b1 + z1", "b1")],
            &["✗ you learn 1 more symbol", "(r = 0, s = 1)", "b₁, from Server 1"],
        ),
        (
            "symmetric",
            &[("field = 3", "field = 256"), ("(r + 1) a1", "(r) a1 + (s + 1) b1 - (s) b1")],
            &[
                "✗ does not always decode",
                "20 random draws of the coins, 20 failed",
                "rate 1/2, capacity 1/2",
            ],
        ),
        ("star-product", &[], &["those are 2 files of 2 symbols each"]),
        ("leaky", &[], &["3/8 + 3/8 + 3/8 + 1/8 = 5/4", "ln 3 = 1.0986", "The worst is 2 symbols"]),
        (
            "colluding",
            &[],
            &["✓ private for T = 2", "Any 2 servers may collude.", "the same linear relations"],
        ),
        (
            "short",
            &[("a1 - b2", "a1 - b1")],
            &["the factors of b in a₁ − b₁ follow linearly from those of a in a₁ − b₁"],
        ),
        (
            "short",
            &[("mix = true", "mix = true\npads = ['z']"), ("a1 - b2", "a1 - b2 + z1")],
            &["sees the pads of a₁ − b₂ + z₁"],
        ),
    ];
    for (name, changes, expected) in cases {
        let report = report_on(name, changes);
        expected.iter().for_each(|words| assert!(report.contains(words), "{words}\n{report}"));
    }
}

#[test]
fn a_design_of_any_model_can_be_put_in_words_wherever_the_reader_looks() {
    let mut rng = crate::testing::rng(32);
    for seed in 0..150 {
        let design = random_design(&mut rng);
        let ruling = Ruling::of(&design, Budget::FULL).unwrap();
        let judged = Judged::new(&design, ruling.exhaustive().unwrap());
        let trial =
            Trial::new(&design, &design.tables[0].want, &Randomness::from_seed(seed)).unwrap();
        let mut pages = vec![report(judged), trial_page(&design, &ruling, &trial)];
        let symbolic =
            Ruling::Symbolic(SymbolicVerdicts::new(&design, 1, Budget::FULL).unwrap().into());
        pages.extend([ruling_report(&design, &symbolic), trial_page(&design, &symbolic, &trial)]);
        for (criterion, row) in Criterion::ALL.into_iter().flat_map(|own| [(own, 0), (own, 2)]) {
            let focus = FocusedSum {
                table: judged.typical_table(1),
                at: SumAt { server: ServerId::FIRST, row },
            };
            let witness = judged.witness(criterion, focus);
            assert!(judged.written_table(witness.table) < design.tables.len());
            pages.push(witness.note);
        }
        assert!(
            pages.iter().all(|page| !Typesetter::new(false).plain(page, 80).trim().is_empty()),
            "{design}"
        );
    }
}
