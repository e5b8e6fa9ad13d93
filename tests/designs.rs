//! Designs of format 2 through the real program: `gallery`, `check` and `run --design`.

#![cfg(feature = "cli")]
#![allow(clippy::unwrap_used)]

mod common;

use common::{Folder, run};
use serde_json::json;

/// With the gallery's file under its own name.
fn folder_with(names: &[&str]) -> Folder {
    let folder = Folder::new();
    for name in names {
        folder.write(&format!("{name}.toml"), run(&format!("gallery {name}")).succeeded().out);
    }
    folder
}

#[test]
fn the_gallery_lists_its_schemes_and_refuses_another_name() {
    assert!(run("gallery").succeeded().out.contains("shortest-messages"));
    run("gallery chor").failed(2, &["no scheme 'chor'", "two-servers"]);
}

#[test]
fn the_json_has_every_verdict_and_the_model() {
    let folder = folder_with(&["leaky", "colluding", "side-information", "symmetric"]);
    let checked = |name| folder.run(&format!("check {name}.toml --format json")).json();
    let leaky = checked("leaky");
    assert!((leaky["epsilon"].as_f64().unwrap() - 3_f64.ln()).abs() < 1e-12);
    assert_eq!(leaky["maximal_leakage"]["gain"], "5/4");
    assert_eq!(leaky["odds"]["chances"], json!(["3/8", "1/8"]));
    assert_eq!(
        [&leaky["worst_download"], &leaky["extra_symbols"], &leaky["stored"]],
        [&json!(2), &json!(1), &json!(true)]
    );
    let side = checked("side-information");
    assert_eq!([&side["capacity"], &side["cited_capacity"]], [&json!(null), &json!("1/2")]);
    assert_eq!(
        side["tables"][0]["known_parts"][0][0],
        json!({"message": "b", "index": 1, "factor": 6})
    );
    assert!(side["model_note"].as_str().unwrap().contains("has some messages already"));
    assert_eq!(checked("symmetric")["tables"][10]["coins"], json!({"r": 0, "s": 1}));
    assert_eq!(checked("colluding")["colluding"], 2);
}

#[test]
fn a_verdict_that_differs_from_the_expected_one_fails_the_check() {
    let folder = folder_with(&["colluding", "leaky"]);
    let overridden = folder.run("check colluding.toml --colluding 3 --format json");
    assert!(overridden.out.contains(r#""epsilon":"inf""#));
    assert_eq!(overridden.status, Some(1));
    assert!(overridden.errors.contains("private is false, and true was expected"));
    folder.run("check colluding.toml leaky.toml").succeeded();
    folder.write("wrong.toml", folder.text("leaky.toml").replace("\"4/5\"", "\"5/6\""));
    assert_eq!(folder.run("check colluding.toml wrong.toml").status, Some(1));
    assert_eq!(folder.run("check absent.toml wrong.toml").status, Some(2));
}

#[test]
fn a_design_is_typeset_with_its_words_as_text() {
    let folder = folder_with(&["short"]);
    folder.write(
        "named.toml",
        folder.text("short.toml").replace("Example A in", r"50% \\input{x} <b>*in*"),
    );
    let latex = folder.run("check named.toml --format latex").succeeded().out;
    assert!(
        latex.contains("$a_{2}-b_{1}+2b_{2}$")
            && latex.contains("rate achieved")
            && !latex.contains(r"\input"),
        "{latex}"
    );
    let markdown = folder.run("check named.toml --format markdown").succeeded().out;
    assert!(
        markdown.contains("| Server") && markdown.contains("2/3") && !markdown.contains("<b>"),
        "{markdown}"
    );
}

#[test]
fn every_scheme_of_the_gallery_runs_on_random_data() {
    for number in 1..=14 {
        let folder = folder_with(&[&number.to_string()]);
        let report =
            folder.run(&format!("run --design {number}.toml --length 1001 --format json")).json();
        assert_eq!(
            [&report["correct"], &report["verdicts"]["decodable"]],
            [true, true],
            "{number}"
        );
    }
}

#[test]
fn a_design_with_no_field_computes_on_a_table_and_is_judged_there() {
    let folder = folder_with(&["short"]);
    folder.write("days.csv", "day,high,low\nmon,1.5,-2\ntue,3.25,0.5\nwed,7,1\n");
    let report = folder
        .run("run --design short.toml --table days.csv --theta d -o d.csv --format json")
        .json();
    assert_eq!(folder.text("d.csv"), "day,a + 2b\nmon,-2.50\ntue,4.25\nwed,9.00\n");
    assert_eq!([&report["field"], &report["rate"]], ["2305843009213693951", "2/3"]);
    assert_eq!(report["verdicts"]["private"], true);
    folder.run("run --design short.toml --table days.csv --theta low -o low.csv").succeeded();
    assert_eq!(folder.text("low.csv"), "day,low\nmon,-2.0\ntue,0.5\nwed,1.0\n");
    folder.write("swapped.csv", "b,a\n1,2\n");
    folder.run("run --design short.toml --table swapped.csv --theta 4").failed(2, &["letter"]);
}

#[test]
fn files_are_cut_into_the_parts_that_a_design_stores() {
    let folder = folder_with(&["coded-storage", "two-at-once"]);
    let contents = [1001_u64, 70_003, 5].map(|length| {
        String::from_iter((0..length).map(|at| char::from(33 + (at * at % 89) as u8)))
    });
    ["x", "y", "z"]
        .iter()
        .zip(&contents)
        .for_each(|(name, content)| _ = folder.write(name, content));
    for (name, content) in ["x", "y"].iter().zip(&contents) {
        let report = folder
            .run(&format!(
                "run --design coded-storage.toml --file x --file y --theta {name} -o out"
            ))
            .succeeded();
        assert!(report.out.contains("✓ stored") && folder.text("out") == *content);
    }
    for (theta, content) in [("b", &contents[0]), ("c,d", &contents[1])] {
        folder
            .run(&format!(
                "run --design coded-storage.toml --file x --file y --theta {theta} -o out"
            ))
            .succeeded();
        assert_eq!(folder.text("out"), *content);
    }
    let all = "--file x --file y --file z";
    folder
        .run(&format!("run --design coded-storage.toml {all}"))
        .failed(2, &["3 datasets", "Give 4"]);
    folder
        .run(&format!("run --design two-at-once.toml {all}"))
        .failed(2, &["Remove its field line"]);
    folder.write("open.toml", folder.text("two-at-once.toml").replace("field = 5", ""));
    folder.run(&format!("run --design open.toml {all} --theta z,x -o got.txt")).succeeded();
    assert_eq!(
        [folder.text("got-a.txt"), folder.text("got-c.txt")],
        [&contents[0][..], &contents[2]]
    );
}

#[test]
fn a_run_says_what_is_wrong_with_its_design() {
    let folder = folder_with(&["leaky", "coded-storage", "symmetric"]);
    assert!(folder.run("run --design leaky.toml").succeeded().errors.contains("not private"));
    let large = folder.text("symmetric.toml").replace("field = 3", "field = 1000003");
    let proved = folder.write("large.toml", &large).run("run --design large.toml").succeeded();
    assert!(proved.errors.is_empty() && proved.out.contains("✓ private"), "{}", proved.out);
    let fickle = "format = 2\nfield = 1000003\ncoins = ['r']\n[[table]]\nwant = 'a'\nservers = [['(r) a1']]\n\
        [[table]]\nwant = 'b'\nservers = [['b1']]";
    let lucky =
        folder.write("fickle.toml", fickle).run("run --design fickle.toml --seed 1").succeeded();
    assert!(
        lucky.errors.contains("another draw")
            && lucky.errors.contains("undecided whether the design is private")
    );
    folder.write(
        "lacking.toml",
        folder.text("coded-storage.toml").replace(r#"[["a", "c"], ["b""#, r#"[["a"], ["b""#),
    );
    folder.run("run --design lacking.toml").failed(2, &["server 1 cannot answer"]);
    folder.write("short.toml", folder.text("leaky.toml").replace("shuffle", "length = 2\nshuffle"));
    folder.run("run --design short.toml").failed(2, &["does not decode a"]);
    folder.run("run --design leaky.toml -N 3").failed(2, &["--design", "--servers"]);
    folder.run("run --design leaky.toml -o leaky.toml").failed(2, &["leaky.toml"]);
}

#[test]
fn coins_with_too_many_values_are_judged_as_letters() {
    let folder = folder_with(&["star-product"]);
    let file = folder.text("star-product.toml");
    let checked = |text: String, flags: &str| {
        let (unexpecting, _) = text.split_once("[expect]").unwrap();
        folder.write("own.toml", unexpecting).run(&format!("check own.toml {flags}")).succeeded()
    };
    let verdicts = |text, flags: &str| {
        let report = checked(text, &format!("{flags} --format json")).json();
        json!(
            ["symbolic", "decodable", "private", "stored", "rate", "worst_rate"]
                .map(|name| &report[name])
        )
    };
    let in_field = |order: &str| file.replace("datasets", &format!("field = {order}\ndatasets"));
    assert_eq!(verdicts(in_field("5"), ""), json!([false, true, true, true, "5/12", "2/5"]));
    assert_eq!(verdicts(file.clone(), ""), json!([true, true, true, true, "49/120", "2/5"]));
    for order in ["256", "2305843009213693951"] {
        assert_eq!(verdicts(in_field(order), ""), json!([true, true, true, true, null, "2/5"]));
    }
    assert_eq!(verdicts(file.clone(), "--colluding 3")[2], false);
    let slipped = file.replacen("(a1 + 3b1)", "(a1 + 5b1)", 1);
    assert_eq!(verdicts(slipped.clone(), ""), json!([true, false, false, false, "49/120", "2/5"]));
    for (text, flags, words) in [
        (file.clone(), "", "a₁ = A₁(1) + A₃(1) + A₄(1) − 3·A₅(1)"),
        (
            file.clone(),
            "--colluding 3",
            "No value of the coins gives that query when you want c and d",
        ),
        (slipped, "", "Server 4 stores a + 3b and c + 3d"),
        (file.clone(), "--format markdown", "rate at the worst download"),
    ] {
        let out = checked(text, flags).out.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(out.contains(words), "{words}\n{out}");
    }
    folder.write("x", "one file").write("y", "and a longer one");
    folder.run("run --design star-product.toml --file x --file y --theta y -o out").succeeded();
    assert_eq!(folder.text("out"), "and a longer one");
    // 3 times 3 is 9 in a prime field, but not among bytes.
    folder.write("nine.toml", file.replace("(p + 3q)(a1 + 3b1)", "(p + 3q) a1 + (3p + 9q) b1"));
    assert!(folder.run("check nine.toml").succeeded().out.contains("✓ stored"));
    folder
        .run("run --design nine.toml --file x --file y --seed 1")
        .failed(2, &["in GF(2^8)", "Add field = 256"]);
}

#[test]
fn brackets_are_multiplied_out_in_the_field() {
    let decodes = |field: u32, second: &str| {
        let text = format!(
            "format = 2\nfield = {field}\n[[table]]\nwant = 'a'\nservers = [['a1 + 3b1'], ['{second}']]"
        );
        Folder::new().write("d.toml", text).run("check d.toml --format json").json()["decodable"]
            == true
    };
    assert!(
        !decodes(256, "3(a1 + 3b1)") && !decodes(256, "200(a1 + 3b1)") && decodes(256, "3a1 + 9b1")
    );
    assert!(
        !decodes(256, "(3)(a1 + 3b1)") && !decodes(11, "3(a1 + 3b1)") && decodes(11, "3a1 + 5b1")
    );
    let function = "format = 2\nfield = 256\nfunctions = ['3(a + 3b)']\n[[table]]\nwant = 'c'\nservers = [['3a1 + 5b1']]";
    assert_eq!(
        Folder::new().write("d.toml", function).run("check d.toml --format json").json()["decodable"],
        true
    );
}

#[test]
fn a_user_may_know_parts_of_the_wanted_file() {
    let table = |want, knows| {
        format!("[[table]]\nwant = {want}\nknows = {knows}\nservers = [['b1', 'd1']]\n")
    };
    let cache = format!(
        "format = 2\ndatasets = 4\n{}{}",
        table("['a', 'b']", "['a', 'c']"),
        table("['c', 'd']", "['a', 'c']")
    );
    let folder = Folder::new();
    let report = folder.write("d.toml", &cache).run("check d.toml --format json").json();
    assert_eq!(
        json!(["decodable", "private", "rate", "extra_symbols"].map(|name| &report[name])),
        json!([true, true, "1/1", 1])
    );
    assert_eq!(folder.run("run --design d.toml --length 9 --format json").json()["correct"], true);
    for (wrong, complaint) in [
        ("['a', 'b']", "a and b would be both wanted and known"),
        ("['a1']", ": 'a1' names no message"),
    ] {
        folder
            .write("d.toml", cache.replacen("['a', 'c']", wrong, 1))
            .run("check d.toml")
            .failed(2, &[complaint]);
    }
    let noisy = cache.replace("datasets", "pads = ['z']\nstores = [['a + 2z']]\ndatasets");
    folder
        .write("d.toml", noisy)
        .run("check d.toml")
        .failed(2, &["line 3", "the pad z", "add a dataset"]);
}

#[test]
fn the_library_gives_plain_values_for_decoding_and_the_worst_download_or_refuses() {
    let judge = |text: &str| text.parse::<privcomp::WrittenDesign>().unwrap().judge();
    let verdicts = judge(include_str!("../assets/gallery/star-product.toml")).unwrap();
    assert_eq!((verdicts.decodable, verdicts.worst_download), (true, 5));
    // It decodes unless r is 12,345, which neither a recipe nor a few draws can show.
    let rare = "format = 2\nfield = '2^61-1'\ncoins = ['r']\n[[table]]\nwant = 'a'\nservers = [['(r - 12345) a1']]";
    assert_eq!(judge(rare).unwrap_err().kind(), privcomp::ErrorKind::TooLarge);
}

#[test]
fn a_scheme_keeps_its_number_in_the_gallery() {
    for (number, name) in [(9, "limited-storage"), (13, "short"), (14, "star-product")] {
        let [numbered, named] = [number.to_string(), name.into()]
            .map(|which| common::run(&format!("gallery {which}")).succeeded().out);
        assert_eq!(numbered, named);
    }
}
