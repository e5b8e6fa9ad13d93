use proptest::prelude::*;

use super::parse::parse;
use super::{Polynomial, Scope};
use crate::engine::catalog::names::Names;
use crate::engine::construction::MessageSet;
use crate::engine::error::Result;
use crate::engine::field::{Element, Field};
use crate::testing::seeded;

const PRIME: u64 = 101;

fn parsed(names: &[&str], text: &str) -> Result<Polynomial<Element>> {
    let scope = Scope {
        names: Names::new(
            names.iter().map(|name| (!name.is_empty()).then(|| name.to_string())).collect(),
            &["date".into()],
        ),
        meanings: MessageSet::first(names.len()).iter().map(Polynomial::dataset).collect(),
    };
    parse(&Field::new(PRIME).unwrap(), &scope, text)
}

fn coefficients(names: &[&str], text: &str) -> Vec<Element> {
    parsed(names, text).unwrap().as_linear(names.len()).unwrap()
}

#[test]
fn linear_functions_are_read_as_people_type_them() {
    for (text, expected) in [
        ("a+2b", [1, 2]),
        (" 3*a − B ", [3, 100]),
        ("2(a - -b)/4", [51, 51]),
        ("0.5a + 1e1·b", [51, 10]),
        ("0", [0, 0]),
        ("a*b - b*a + b", [0, 1]),
        ("-2^2 a", [97, 0]),
    ] {
        assert_eq!(coefficients(&["", ""], text), expected, "{text}");
    }
    assert_eq!(coefficients(&[""; 6], "2e+3f"), [0, 0, 0, 0, 2, 3]);
}

#[test]
fn column_names_work_with_and_without_quotes() {
    let names = ["Mass (g)", "Mass", "2019", "temp_max"];
    assert_eq!(coefficients(&names, "Mass (g) + 2 Mass - [2019] + 'Temp Max'"), [1, 2, 100, 1]);
}

#[test]
fn what_could_be_a_number_or_a_name_is_refused() {
    let columns = ["mass", "2019", "x", "y", "z"];
    let refusal = |text| parsed(&columns, text).unwrap_err().to_string();
    assert!(refusal("1e-3*mass").contains("an exponent or the message e"));
    assert!(parsed(&["Date"], "date").unwrap_err().to_string().contains("is not a dataset"));
    assert!(refusal("2019*mass").contains("Write [2019] for the name, or 2019e0"));
    assert_eq!(coefficients(&columns, "1*e-3*mass + 2019e0*[2019]"), [98, 2019 % PRIME, 0, 0, 1]);
    assert_eq!(coefficients(&columns[..1], "5e-1*mass"), [51]);
    assert_eq!(coefficients(&["A", "B", "C", "D", "E"], "2e+3a"), [3, 0, 0, 0, 2]);
}

#[test]
fn mistakes_are_named() {
    let deep = format!("{}a{}", "(".repeat(33), ")".repeat(33));
    for (text, complaint) in [
        ("a + z", "'z' is unknown. The names are a and temp_max"),
        ("temp_mx", "Did you mean temp_max?"),
        ("date", "is not a dataset"),
        ("ab", "Write a product with *"),
        ("a +", "missing at its end"),
        ("", "missing at its end"),
        ("(a", "never closed"),
        ("a)", "never opened"),
        ("a 2", "nothing between"),
        ("a/b", "divides by a dataset"),
        ("a/101", "zero in F_101"),
        ("a^b", "exponent"),
        ("a^64*a", "degree is above 64"),
        ("1.2.3a", "not a number"),
        ("1e999999999999a", "not a number"),
        ("0,5a", "decimals with a point"),
        ("(a+b+1)^60", "more than 10000 products"),
        (&deep, "nest more than 32"),
        (&"a+".repeat(1001), "longer than 2000"),
    ] {
        let error = parsed(&["", "temp_max"], text).unwrap_err();
        assert!(error.is_input() && error.to_string().contains(complaint), "{text}: {error}");
    }
}

/// An expression, and its value at a = 5 and b = 17 worked out separately.
fn expression() -> impl Strategy<Value = (String, u64)> {
    let leaf = prop_oneof![
        Just(("a".to_owned(), 5)),
        Just(("b".to_owned(), 17)),
        (0..300_u64).prop_map(|number| (number.to_string(), number % PRIME)),
    ];
    leaf.prop_recursive(4, 16, 2, |inner| {
        (inner.clone(), inner, 0..5).prop_map(|((x, at_x), (y, at_y), operator)| match operator {
            0 => (format!("{x} + {y}"), (at_x + at_y) % PRIME),
            1 => (format!("{x}-({y})"), (at_x + PRIME - at_y) % PRIME),
            2 => (format!("({x})*({y})"), at_x * at_y % PRIME),
            3 => (format!("-({x})({y})"), (PRIME - at_x) * at_y % PRIME),
            _ => (format!("({x})^2"), at_x * at_x % PRIME),
        })
    })
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn an_expanded_expression_keeps_its_value((text, value) in expression()) {
        let polynomial = parsed(&["", ""], &text).unwrap();
        prop_assert_eq!(polynomial.evaluate(&Field::new(PRIME).unwrap(), |k| [5, 17][k.offset()]), value);
    }

    #[test]
    fn any_text_is_either_read_or_refused_with_a_cure(text in "[ab0-9e.+*/^()\\[\\]\"²−é -]{0,24}") {
        prop_assert!(parsed(&["", "é b"], &text).err().is_none_or(|error| error.is_input()));
    }
}
