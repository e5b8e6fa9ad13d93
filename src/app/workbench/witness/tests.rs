use super::{Criterion, FocusedSum, Judged, headline, report};
use crate::app::scene::typeset::Typesetter;
use crate::engine::catalog::ServerId;
use crate::engine::design::tests::{design, judged};
use crate::engine::linear::SumAt;

/// The verdict's headline and its note, with the reader at `row` of the first server.
fn said(keys: &str, tables: &str, verdict: Criterion, row: usize) -> String {
    let design = design(keys, tables);
    let judged = Judged { design: &design, verdicts: &judged(&design) };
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
    let blurred = said("", "2a: a1; a: b1; b: a1; b: b1", Criterion::Privacy, 0);
    assert!(!blurred.contains("at times") && !blurred.contains("certain"), "{blurred}");
}

#[test]
fn a_missing_symbol_comes_with_what_is_in_its_way() {
    let said = |tables| said("", tables, Criterion::Decoding, 0);
    let stuck = said("a: a1, a2-3b2; b: b1, b2");
    assert!(stuck.starts_with("✗ misses a₂") && stuck.contains("do not give b₂"), "{stuck}");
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
    let page = report(Judged { design: &design, verdicts: &judged(&design) });
    insta::assert_snapshot!(Typesetter::new(false).plain(&page, 100));
}
