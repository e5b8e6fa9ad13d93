//! Reading and writing designs.

use crate::engine::design::Design;
use crate::engine::design::tests::{design, summary};
use crate::engine::linear::LinearSum;

const FORMAT_1: &str = include_str!("format_1.toml");

#[test]
fn a_file_of_format_1_keeps_its_meaning_and_survives_writing() {
    let design = Design::read(FORMAT_1.as_bytes()).unwrap();
    assert_eq!(summary(&design, 1), "true 2/3 0.9183");
    assert_eq!((design.tables.len(), design.tables[3].weight, design.length()), (4, 3, 2));
    assert_eq!(Design::read(design.to_string().as_bytes()).unwrap(), design);
}

#[test]
fn a_name_stays_text_when_it_is_written() {
    let named = design(r#"functions = ['say "\ # [x] = a + b']"#, "a: a1; b: b1; c: c1");
    assert_eq!(Design::read(named.to_string().as_bytes()).unwrap(), named);
}

#[test]
fn sums_are_read_as_people_write_them() {
    let written = [
        "-a2+2c13",
        " − a₂ + 2·c₁₃",
        "-A_2 + 2*c_{13}",
        "–a(2) + 2 c[13]",
        "-1a2\u{a0}+\u{a0}2c 13",
    ];
    for text in written {
        assert_eq!(LinearSum::parse(text).unwrap().to_string(), "-a2 + 2c13", "{text}");
    }
    assert_eq!(LinearSum::parse("+a1 + -b2").unwrap().to_string(), "a1 - b2");
    for text in ["", "a", "a1+", "a1 b2", "a0", "a1 2", "a1²", "ab1", "--a1", "3", "é1", "a65537"]
    {
        assert!(LinearSum::parse(text).is_err(), "{text}");
    }
}

#[test]
fn a_mistake_names_its_line_and_its_sum() {
    let cases = [
        ("a2 + b1", "a2 + z1", "line 12: in the sum 'a2 + z1': there is no message z"),
        ("a2 + b1", "a3 + b1", "line 12: in the sum 'a3 + b1': a3 lies past the end"),
        ("a2 + b1", "a2 b1", "line 12: in the sum 'a2 b1': 'a2 b1' is not a term"),
        (", [\"a2 + b1\"]", "", "line 16: this table has 2 servers, and the first has 1"),
        ("format = 1", "format = 2", "line 2: the design has format 2"),
        ("format = 1", "", "does not name its format"),
        ("field = 7", "field = 6", "line 3: the field's order 6 is not a prime"),
        ("a + b\"", "a * b\"", "line 5: the function 'total = a * b': it multiplies"),
        ("\"shared\"", "\"some\"", "line 7: there is no shuffle 'some'"),
        ("weight = 3", "weight = 0", "line 24: the weight 0"),
        ("want = \"b\"", "want = \"a\"", "there is no table for b"),
        ("want = \"b\"", "want = \"q\"", "line 15: "),
        ("signs =", "sings =", "line 8: unknown field `sings`"),
    ];
    for (old, new, expected) in cases {
        let error =
            Design::read(FORMAT_1.replacen(old, new, 1).as_bytes()).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_design_past_a_limit_is_refused() {
    let sum = vec!["a1"; 250_001].join("+");
    let text = format!("format = 1\ndatasets = 1\n[[table]]\nwant = 'a'\nservers = [['{sum}']]");
    let error = Design::read(text.as_bytes()).unwrap_err().to_string();
    assert!(error.contains("250,001 terms, and the limit is 250,000"), "{error}");
}
