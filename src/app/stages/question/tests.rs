use super::*;

fn verdict(expected: &Expected, typed: &str) -> String {
    match expected.judge(typed) {
        Judgement::Right => "right".into(),
        Judgement::Wrong(why) => why.to_string(),
        Judgement::Unreadable(_) => "unreadable".into(),
    }
}

#[test]
fn a_sum_is_accepted_as_people_type_it_and_slips_are_named() {
    let terms = parse_sum("a7-b6+c9").unwrap();
    for (typed, expected) in [
        ("a7-b6+c9", "right"),
        ("c_9 + a_7 − b_6", "right"),
        ("-B6 + A7 + C9", "right"),
        ("+a₇ − b₆ + c₉", "right"),
        ("$a_{7}-b(6)+c_{9}$", "right"),
        ("a7 - b6", "A missing term: the sum also holds c."),
        ("a7 - b6 + c9 + d1", "An extra term: the sum has no d."),
        ("a7 - b6 + c9 + c9", "An extra term: each letter appears only once."),
        ("a6 - b7 + c9", "The indices are right, but swapped between a and b."),
        ("a6 - b6 + c9", "An index slip: look again at a."),
        ("-(b6 - a7 - c9)", "right"),
        ("a7 - b6 + c9 = 4", "right"),
        ("a7 + b6 + c9", "A sign slip: look again at b."),
        ("a - b + c", "unreadable"),
        ("é7", "unreadable"),
        ("+-+", "unreadable"),
    ] {
        assert_eq!(verdict(&Expected::Sum(terms.clone()), typed), expected, "{typed}");
    }
    let signs = Expected::Signs(terms);
    assert_eq!(
        ["+ − +", "+++", "+-"].map(|typed| verdict(&signs, typed)),
        ["right", "A sign slip: look again at b.", "unreadable"]
    );
}

#[test]
fn values_are_equal_in_the_field_and_fractions_as_numbers() {
    let value = Expected::Value(Field::new(7).unwrap(), 5, "5".into());
    assert_eq!(
        ["5", "−2", "12", "five", "c3 = 5", "2 - 4", "1/2", "x"]
            .map(|typed| verdict(&value, typed)),
        ["right", "right", "right", "right", "right", "right", "unreadable", "unreadable"]
    );
    assert!(verdict(&value, "2").contains("sign"));
    let rate = Expected::Words(vec!["2/3".into(), "Two thirds".into()], None);
    assert_eq!(
        ["16 / 24", "two THIRDS.", "3/2", "0/0"].map(|typed| verdict(&rate, typed)),
        ["right", "right", "Not quite.", "unreadable"]
    );
}

#[test]
fn a_number_is_read_in_any_usual_form() {
    for (answer, typed, expected) in [
        ("8/15", "0.533", "right"),
        ("8/15", ".53", "right"),
        ("2/3", "0.66", "right"),
        ("2/3", "66.7%", "right"),
        ("7", "±7", "right"),
        ("2/3", "0.67", "right"),
        ("2/3", "0.68", "Not quite."),
        ("8/15", "0.5", "Not quite."),
        ("8", "2^3", "right"),
        ("4/7", "1/(1+1/2+1/4)", "right"),
        ("12", "Twelve", "right"),
        ("12", "15 - 3 = 12", "right"),
        ("1000", "1,000", "right"),
        ("2/3", "0,67", "right"),
        ("2/3", "0,667", "right"),
        ("2/3", "two-thirds", "right"),
        ("2/3", r"$\frac{2}{3}$", "right"),
        ("54", "5,4", "Not quite."),
        ("54", "5 4", "unreadable"),
        ("4/8", "half", "right"),
        ("4/8", "a half", "right"),
        ("4/8", "½", "right"),
        ("4/8", "4 over 8", "right"),
        ("4/8", "4 out of 8.", "right"),
        ("26", "26 symbols", "right"),
        ("26", "26 thousand", "unreadable"),
        ("54", "54 mod 101", "right"),
        ("54", "-47 (mod 101)", "right"),
        ("8", "2³", "right"),
        ("1,024", "1 024", "right"),
        ("1,024", "1.024", "right"),
        ("1,024", "1.02", "Not quite."),
        ("2", "9", "Not quite."),
        ("12", "a dozen", "unreadable"),
        ("12", "9^99^99", "unreadable"),
        ("12", &"(".repeat(4000), "unreadable"),
    ] {
        assert_eq!(
            verdict(&Expected::Words(vec![answer.into()], None), typed),
            expected,
            "{typed}"
        );
    }
}

#[test]
fn a_choice_is_made_by_its_number_or_its_words() {
    let choice = Expected::choice(vec!["yes".into(), "no".into()], &["no".into()]).unwrap();
    assert_eq!(
        ["2", "No", "1", "3", "never"].map(|typed| verdict(&choice, typed)),
        ["right", "right", "Not that one.", "unreadable", "unreadable"]
    );
}

#[test]
fn a_choice_may_have_a_full_stop_or_its_list_in_another_order() {
    let choices = ["none", "only c", "c and d"].map(String::from);
    let choice = Expected::choice(choices.to_vec(), &choices[2..]).unwrap();
    for typed in ["d and c", "C and D.", "c, d", "3.", "(3)"] {
        assert_eq!(verdict(&choice, typed), "right", "{typed}");
    }
    assert_eq!(verdict(&choice, "Only c."), "Not that one.");
}

#[test]
fn elements_of_a_field_are_compared_in_it() {
    let field = Field::new(7).unwrap();
    let factor = Expected::Words(vec!["2".into()], Some(field));
    assert_eq!(
        ["-5", "9", "2 mod 7", "5"].map(|typed| verdict(&factor, typed)),
        ["right", "right", "right", "Not quite."]
    );
    let value = Expected::Value(Field::new(101).unwrap(), 54, "54".into());
    assert_eq!(["5,4", "54 mod 101"].map(|typed| verdict(&value, typed)), ["unreadable", "right"]);
}

#[test]
fn a_question_and_a_design_read_a_sum_alike() {
    for (typed, meant) in [
        ("-(a1+b1)", "-a1 - b1"),
        ("$a1+b1$", "a1 + b1"),
        ("a[1]", "a1"),
        ("a(1) - (b_{2} - c3)", "a1 - b2 + c3"),
    ] {
        assert_eq!(crate::engine::linear::LinearSum::parse(typed).unwrap().to_string(), meant);
        assert_eq!(verdict(&Expected::Sum(parse_sum(meant).unwrap()), typed), "right");
    }
    assert_eq!(
        crate::engine::linear::LinearSum::parse("2(a1 - 3b1)").unwrap().to_string(),
        "2a1 - 6b1"
    );
    assert!(
        crate::engine::linear::LinearSum::parse(&format!(
            "{}a1{}",
            "(".repeat(999),
            ")".repeat(999)
        ))
        .is_err()
    );
    assert_ne!(verdict(&Expected::Sum(parse_sum("a1").unwrap()), "2a1"), "right");
}
