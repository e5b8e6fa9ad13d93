//! Every figure about the best rate says what it is: the capacity, an upper bound, achieved, or not known.

#![cfg(feature = "cli")]
#![allow(clippy::unwrap_used)]

mod common;

use common::{Folder, run};
use serde_json::{Value, json};

/// With every run of spaces and line ends made one space.
fn prose(arguments: &str) -> String {
    run(arguments).succeeded().out.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn standing(report: &Value) -> Value {
    json!([report["capacity"], report["upper_bound"], report["rate_counts"]])
}

#[test]
fn a_linear_source_has_theorem_1s_capacity_and_others_may_have_only_a_bound() {
    let folder = Folder::new();
    let three: String =
        (0..8).map(|n| format!("{},{},{},1/8\n", n / 4, n / 2 % 2, n % 2)).collect();
    folder
        .write("xor.csv", "a,b,c,probability\n0,0,0,1/4\n0,1,1,1/4\n1,0,1,1/4\n1,1,0,1/4\n")
        .write("and.csv", "a,b,c,probability\n0,0,0,1/4\n0,1,0,1/4\n1,0,0,1/4\n1,1,1,1/4\n")
        .write("three.csv", format!("a,b,c,probability\n{three}"));
    for (file, exact, decimal, credit) in [
        ("xor.csv", "2/3", "0.6667", "Theorem 1 for 2 uniform datasets"),
        ("three.csv", "4/7", "0.5714", "earlier result"),
    ] {
        let text = folder.run(&format!("capacity --source {file}")).succeeded().out;
        assert!(text.contains(&format!("{exact}, by ")) && text.contains(credit), "{text}");
        let report = folder.run(&format!("capacity --source {file} --format json")).json();
        assert_eq!(standing(&report), json!([decimal, decimal, "entropy"]));
    }
    let product = folder.run("capacity -N 3 --source and.csv --format json").json();
    assert_eq!(standing(&product), json!(["0.6085", "0.6085", "entropy"]));
    assert_eq!(
        standing(&run("capacity --sample coins --format json").json()),
        json!([null, "0.5714", "entropy"])
    );
    assert_eq!(format!("{:.4}", product["source"]["achievable_rate"].as_f64().unwrap()), "0.5409");
}

#[test]
fn the_converse_reports_the_ranks_of_the_real_answers() {
    let last = json!({"before": 16, "after": 0, "each": [0, 0], "swapped": []});
    let first = json!({"before": 24, "after": 8, "each": [8, 8], "swapped": [8, 8]});
    assert_eq!(run("bound --format json").json(), json!({"download": 24, "steps": [first, last]}));
    let three = run("bound -N 3 -K 3 -M 3 --format json").json();
    assert_eq!(
        [0, 1, 2].map(|k| three["steps"][k]["before"].clone()),
        [39, 36, 27].map(|rank| json!(rank))
    );
    assert_eq!(run("bound --scheme pir2 --format json").json()["steps"][0]["after"], 10);
    assert!(prose("bound --sample bits").contains("at least 1.0000 + 0.4690/2 = 1.2345"));
    assert!(prose("bound -N 10 -K 9 -M 18").contains("1,111,111,110,000,000,000"));
    assert!(run("bound -f a*b --scheme pir2 --format json").json()["steps"].is_null());
}

#[test]
fn for_products_theorem_1_is_called_an_upper_bound_everywhere() {
    let product = "-N 3 -f a*b -f a*b+a --field 2 --scheme nonlinear";
    for command in ["run", "capacity", "handout --stage setup", "handout --stage rate"] {
        let text = prose(&format!("{command} {product}"));
        assert!(text.contains("upper bound") && text.contains("open"), "{command}: {text}");
        assert!(!text.contains("capacity is 3/4"), "{command}: {text}");
    }
    assert!(prose(&format!("run {product}")).contains("2/3 achieved, counting symbols"));
    assert!(
        prose(&format!("capacity {product}"))
            .contains("no function has more entropy than a dataset")
    );
    for command in ["run", "capacity"] {
        let open = run(&format!("{command} {product} --format json")).json();
        assert_eq!(standing(&open), json!([null, "3/4", "symbols"]));
        let linear = run(&format!("{command} -N 3 --scheme nonlinear --format json")).json();
        assert_eq!(standing(&linear), json!(["3/4", "3/4", "symbols"]));
    }
}

#[test]
fn with_one_product_pir2_reaches_the_bound_so_that_is_the_capacity() {
    let product = "-N 3 -f a*b --field 2 --theta 3";
    let report = run(&format!("run {product} --scheme pir2 --format json")).json();
    assert_eq!(
        json!([report["correct"], report["rate"], report["capacity"]]),
        json!([true, "3/4", "3/4"])
    );
    assert_eq!(
        run(&format!("audit {product} --scheme pir2 --format json")).json()["private"],
        true
    );
    let text = prose(&format!("run {product} --scheme nonlinear"));
    assert!(text.contains("3/4: an upper bound that pir2 reaches with one function"), "{text}");
    assert!(text.contains("Theorem 2 If no function has more entropy than a dataset"), "{text}");
}

#[test]
fn the_unsigned_trees_beat_theorem_2_on_products_and_the_lesson_says_so() {
    for (scheme, rate) in [("pir2", "27/38"), ("pir1", "27/40")] {
        let report =
            run(&format!("run -N 3 -f a*b -f a^2+3b --theta 3 --scheme {scheme} --format json"))
                .json();
        assert_eq!(json!([report["correct"], report["rate"]]), json!([true, rate]));
        assert!(prose("handout --lesson paper-converse").contains(rate));
    }
    run("run -f a*b").failed(2, &["not linear", "nonlinear", "pir2"]);
}

#[test]
fn rate_credits_the_earlier_paper_and_says_what_pir2_counts() {
    let text = prose("handout -M 6 --stage rate");
    assert!(text.contains("earlier paper") && !text.contains("paper proves"), "{text}");
    assert!(text.contains("drop sums in block 1, which gives 32/59"), "{text}");
    assert!(text.contains("of rank 55. Sending only 55 would give 32/55"), "{text}");
}

#[test]
fn rate_states_what_its_comparisons_take_for_granted() {
    for (flags, words) in [
        ("--scheme nonlinear", "messages of 1 symbol, padded to a multiple of that length"),
        ("--scheme symmetric", "no private scheme does better with symmetric privacy"),
        ("--sample cafe", "does better without compressing the data"),
        ("-M 2", "no sum is redundant"),
        ("-f a+1 -f a+b+1 --scheme pir2", "linear, except for constants"),
    ] {
        assert!(prose(&format!("handout --stage rate {flags}")).contains(words), "{flags}");
        assert!(!prose("handout --stage rate").contains(words));
    }
}

#[test]
fn what_needs_no_tree_is_not_held_to_its_length() {
    let capacity =
        |flags| run(&format!("capacity {flags} --format json")).json()["capacity"].clone();
    assert_eq!(capacity("-N 64 -K 9"), format!("{}/{}", 1_u64 << 48, ((1_u64 << 54) - 1) / 63));
    assert!(
        capacity("-N 64 -K 26")
            .as_str()
            .unwrap()
            .starts_with("1427247692705959881058285969449495136382746624/")
    );
    let report = run("run --scheme nonlinear -N 64 -M 11 --format json").json();
    assert_eq!(json!([report["correct"], report["rate"]]), json!([true, "63/64"]));
    assert_eq!(run("audit --scheme symmetric -N 7 -M 23 --format json").json()["private"], true);
    assert_eq!([capacity("--sample coins -N 1"), capacity("-N 1 -K 4 -M 30")], ["0.5000", "1/4"]);
    run("capacity -N 0").failed(2, &["N = 0"]);
    let wide =
        run("run --scheme nonlinear -K 27 -f w27-a -f 2*w28 --theta w29 --format json").json();
    assert_eq!(json!([wide["correct"], wide["theta"]]), json!([true, 29]));
    run("run -M 27").failed(2, &["M = 27", "1 to 26"]);
    run("run -N 64 -M 11").failed(2, &["N^M", "nonlinear"]);
}

#[test]
fn a_message_that_repeats_another_is_pointed_out() {
    for command in ["run", "capacity"] {
        assert!(
            run(&format!("{command} --field 2")).succeeded().errors.contains("d is the same as a")
        );
        assert_eq!(run(&format!("{command} --field 3")).succeeded().errors, "");
    }
    assert!(prose("handout --field 2 --stage setup").contains("d is the same as a"));
}

#[test]
fn a_stage_that_the_scheme_lacks_is_an_error() {
    run("handout --stage compress").failed(2, &["no stage Compress"]);
    run("handout --sample bits --stage signs").failed(2, &["no stage Signs"]);
    assert!(prose("handout --sample bits --stage 3").contains("3 Compress"));
    let folder = Folder::new();
    folder.write(
        "old.toml",
        "format = 1\ntitle = 'Old'\n[[page]]\nat = 'compress:2'\nsay = 'It is {sum}.'\n",
    );
    assert!(folder.run("handout --lesson old.toml").succeeded().out.contains("It is "));
}
