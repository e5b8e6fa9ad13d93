//! Reading and writing designs.

use crate::engine::design::tests::{design, random_models::random_design, summary};
use crate::engine::design::{Design, Verdicts};
use crate::engine::linear::{Budget, LinearSum};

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
fn a_shared_bracket_of_coins_is_written_once_and_reads_back_the_same() {
    let cases = [
        (7, "(p + 3q + 1)(a1 + 3b1 - c2) + (r) d1 + z1"),
        (7, "(-p + q)(a1 - 2b1)"),
        (7, "(2p + 2q) a1 + (3p + 3q) b1"),
        (7, "(p + q) a1 + (p - q) b1 + (p) c1 + (q) d1"),
        (7, "(0p) a1 + (0p) b1 + a2 + 2b2"),
        (256, "(3p + 9q + 157)(a1 + 9e1) + (r + 8s)(b1 + 200f1)"),
    ];
    for (order, text) in cases {
        let field = crate::engine::field::Field::new(order).unwrap();
        assert_eq!(LinearSum::parse_in(text, field).unwrap().factored(field), text);
    }
    let long: Vec<_> = (1..=6000).map(|index| format!("(r + 1) a{index}")).collect();
    let long = LinearSum::parse(&long.join(" + ")).unwrap();
    assert_eq!(LinearSum::parse(&long.factored(Design::blank().field())).unwrap(), long);
}

#[test]
fn a_mistake_names_its_line_and_its_sum() {
    let cases = [
        ("a2 + b1", "a2 + z1", "line 12: in the sum 'a2 + z1': there is no message z"),
        ("a2 + b1", "a3 + b1", "line 12: in the sum 'a3 + b1': a3 lies past the end"),
        ("a2 + b1", "a2 b1", "line 12: in the sum 'a2 b1': 'a2 b1' is not a term"),
        (", [\"a2 + b1\"]", "", "line 16: this table has 2 servers, and the first has 1"),
        ("format = 1", "format = 3", "line 2: the design has format 3"),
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

const FORMAT_2: &str = include_str!("format_2.toml");

fn surprises(text: &str) -> Vec<String> {
    let design = Design::read(text.as_bytes()).unwrap();
    Verdicts::of(&design, Budget::FULL)
        .unwrap()
        .findings()
        .surprises(&design)
        .iter()
        .map(ToString::to_string)
        .collect()
}

#[test]
fn the_samples_of_format_2_have_the_verdicts_that_they_expect() {
    for text in [
        FORMAT_2,
        include_str!("samples/limited-storage-leaks.toml"),
        include_str!("samples/rare-disclosure.toml"),
        include_str!("samples/short-three-datasets.toml"),
    ] {
        assert_eq!(surprises(text), [""; 0], "{text}");
    }
}

#[test]
fn each_assumption_changes_a_verdict() {
    let colluding = include_str!("../../../../assets/gallery/colluding.toml");
    let side = include_str!("../../../../assets/gallery/side-information.toml");
    let symmetric = include_str!("../../../../assets/gallery/symmetric.toml");
    let coded = include_str!("../../../../assets/gallery/coded-storage.toml");
    let leaky = include_str!("../../../../assets/gallery/leaky.toml");
    let leak = |text: &str, bits| text.replace("private = true", &format!("leaked_bits = {bits}"));
    let cases = [
        (leak(colluding, "1.0").replace("mix = true", ""), None),
        (
            leak(colluding, "1.0").replace("colluding = 2", "colluding = 3"),
            Some("capacity is 1/2, and 3/5 was expected"),
        ),
        (leak(side, "1.5850").replace("datasets = 4", "datasets = 4\nhide = 'both'"), None),
        (
            side.replacen("knows = [\"b\"]", "", 1),
            Some("decodable is false, and true was expected"),
        ),
        (
            symmetric.replace(" + z1", "").replace("rate = \"1/2\"", ""),
            Some("extra_symbols is 1, and 0 was expected"),
        ),
        (
            coded.replace("\"c + d\"]]", "\"c + 2d\"]]"),
            Some("stored is false, and true was expected"),
        ),
        (leaky.replace("1.0986", "1.1"), None),
        (leaky.replace("1.0986", "1.0987"), Some("epsilon is 1.0986, and 1.0987 was expected")),
        (leaky.replace("1.0986", "1.100"), Some("epsilon is 1.0986, and 1.100 was expected")),
    ];
    for (text, expected) in cases {
        assert_eq!(surprises(&text).first().map(String::as_str), expected, "{text}");
    }
}

#[test]
fn a_design_of_any_model_survives_writing_and_only_the_papers_has_format_1() {
    let mut rng = crate::testing::rng(31);
    for _ in 0..200 {
        let design = random_design(&mut rng);
        let text = design.to_string();
        assert_eq!(text.starts_with("format = 1"), design.has_the_papers_model());
        let read = Design::read(text.as_bytes()).unwrap();
        assert_eq!(read.to_string(), text);
        assert!(read.terms().eq(design.terms()), "{text}");
    }
    let plain = Design::read(FORMAT_1.replace("format = 1", "format = 2").as_bytes()).unwrap();
    assert!(plain.to_string().starts_with("format = 1"));
}

#[test]
fn a_mistake_in_format_2_names_its_line() {
    let cases = [
        ("format = 2", "format = 1", "line 3: the key title belongs to format 2"),
        ("\"1/5\"", "\"a fifth\"", "line 6: 'a fifth' is not a fraction"),
        ("[\"c\"]]\nsigns", "[\"b\"]]\nsigns", "line 9: b is in the shuffle's groups twice"),
        ("colluding = 2", "colluding = 3", "line 12: 3 cannot collude"),
        ("\"both\"", "\"all\"", "line 13: 'all' is nothing to hide"),
        (
            "\"a + b\"",
            "\"a + c\"",
            "line 14: the stored function 'a + c' does not lie within one group",
        ),
        (", [\"c\"]]\npads", "]\npads", "line 14: stores has 1 list, for 2 servers"),
        ("pads = [\"z\"]", "pads = [\"c\"]", "line 15: c is a message"),
        (
            "coins = [\"r\"]",
            "coins = [\"s\"]",
            "line 22: in the sum '(r + 1) c1 + z1': there is no coin r",
        ),
        (
            "knows = [\"c\"]",
            "knows = [\"a\", \"b\"]",
            "line 20: a and b would be both wanted and known",
        ),
        ("stored = true", "stord = true", "line 31: there is no verdict 'stord'"),
        ("decodable = true", "decodable = 1", "line 29: "),
    ];
    for (old, new, expected) in cases {
        let error =
            Design::read(FORMAT_2.replacen(old, new, 1).as_bytes()).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn too_many_coins_leave_the_verdicts_undecided() {
    let design = Design::read(FORMAT_2.replace("field = 3", "field = 1000003").as_bytes()).unwrap();
    let error = Verdicts::of(&design, Budget::FULL).err().unwrap().to_string();
    assert!(error.contains("undecided") && error.contains("limit of 4,096 tables"), "{error}");
}
