//! Tables and files, from the command line to the output file.

#![cfg(feature = "cli")]
#![allow(clippy::unwrap_used)]

mod common;

use common::Folder;
use rand::rngs::ChaCha20Rng;
use rand::{Rng, SeedableRng};

const DAYS: &str = "date,high,low,sky\n2024-01-01,12.8,5.0,rain\n2024-01-02,-1.1,-3.25,=snow\n2024-01-03,0,0.1,sun\n";

fn with_days() -> Folder {
    let folder = Folder::new();
    folder.write("days.csv", DAYS);
    folder
}

#[test]
fn a_function_of_a_table_is_exact() {
    let folder = with_days();
    let finished = folder
        .run("run --table days.csv -f 'mean = 0.5*high + 0.5*low' --theta mean --output mean.csv")
        .succeeded();
    assert_eq!(
        folder.text("mean.csv"),
        "date,sky,mean\n2024-01-01,rain,8.900\n2024-01-02,'=snow,-2.175\n2024-01-03,sun,0.050\n"
    );
    assert!(
        finished.errors.contains("date, sky") && finished.errors.contains("dearer than fetching"),
        "{}",
        finished.errors
    );
    assert!(
        finished.out.contains("3 symbols, padded to 8")
            && finished.out.contains("0.2500 with padding")
            && finished.out.contains("14 bytes")
    );
}

#[test]
fn a_polynomial_of_a_table_is_exact() {
    let folder = with_days();
    folder
        .run(
            "run --table days.csv -N 3 --scheme symmetric -f 'x = high*low + 1.8 low + 32' \
        --theta x -o out.csv",
        )
        .succeeded();
    let values: Vec<f64> = folder
        .text("out.csv")
        .lines()
        .skip(1)
        .map(|line| line.rsplit(',').next().unwrap().parse().unwrap())
        .collect();
    assert_eq!(values, [105.0, 29.725, 32.18]);
}

#[test]
fn the_name_of_a_column_that_was_left_out_is_not_taken_for_a_letter() {
    let folder = Folder::new();
    folder.write("abc.csv", "a,b,c\nx,1,10\ny,2,20\n");
    for flags in ["-f a+b", "--theta a", "--columns c,b -f 2A"] {
        folder.run(&format!("run --table abc.csv {flags}")).failed(2, &["is not a dataset"]);
    }
    folder.run("run --table abc.csv -f 's = b+c' --theta s -o out.csv").succeeded();
    assert_eq!(folder.text("out.csv"), "a,s\nx,11\ny,22\n");
}

#[test]
fn a_file_can_be_asked_for_by_the_path_that_it_was_given_as() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("old")).unwrap();
    folder.write("old/notes", "then").write("notes", "now");
    for (theta, content) in [("notes", "now"), ("old/notes", "then"), ("2", "now")] {
        folder
            .run(&format!("run --file old/notes --file notes --theta {theta} -o out"))
            .succeeded();
        assert_eq!(folder.text("out"), content);
    }
}

#[test]
fn rounding_is_never_silent() {
    let folder = with_days();
    let finished = folder
        .run("run --table days.csv --columns high -f 'third = high/3' --theta third -o out.csv")
        .succeeded();
    assert!(
        folder
            .text("out.csv")
            .starts_with("date,low,sky,third\n2024-01-01,5.0,rain,4.2666666666667\n")
    );
    assert!(finished.errors.contains("13 places"));
}

#[test]
fn a_result_that_could_wrap_round_is_refused() {
    let folder = with_days();
    folder
        .run("run --table days.csv --field 251")
        .failed(2, &["column 'high'", "wrap round in F_251", "above 256"]);
    folder
        .run("run --table days.csv -f '1e17 high'")
        .failed(2, &["function '1e17 high'", "wrap round"]);
    folder.run("run --table days.csv --columns high --field 257 -o out.csv").succeeded();
    assert!(folder.text("out.csv").contains("rain,12.8\n"));
}

#[test]
fn an_output_never_replaces_an_input_and_a_refusal_writes_nothing() {
    let folder = with_days();
    folder.run("run --table days.csv --output ./days.csv").failed(2, &["would overwrite days.csv"]);
    folder.run("run --file days.csv --transcript days.csv").failed(2, &["would overwrite"]);
    folder.run("run --output x --transcript x").failed(2, &["would overwrite"]);
    folder.run("run --output absent/x").failed(2, &["cannot write absent/x"]);
    folder.run("run --table days.csv --theta 9 --output x").failed(2, &["θ = 9"]);
    assert_eq!(
        (folder.text("days.csv").as_str(), std::fs::read_dir(folder.root()).unwrap().count()),
        (DAYS, 1)
    );
}

#[test]
fn files_of_any_length_come_back_byte_for_byte() {
    let folder = Folder::new();
    let mut rng = ChaCha20Rng::seed_from_u64(1);
    let files = [0, 1, 70_001, 2_500_003].map(|length| {
        let mut bytes = vec![0; length];
        // Zeros at the end must survive the removal of padding.
        rng.fill_bytes(&mut bytes[..length * 9 / 10]);
        folder.write(&format!("f{length}"), &bytes);
        bytes
    });
    let fetch = |flags: &str| {
        folder
            .run(&format!("run --file f0 --file f1 --file f70001 --file f2500003 -o out {flags}"))
            .succeeded();
        std::fs::read(folder.path("out")).unwrap()
    };
    for file in &files {
        assert!(&fetch(&format!("-N 3 --theta f{}", file.len())) == file);
    }
    let both: Vec<_> = files[3]
        .iter()
        .zip(files[2].iter().chain(std::iter::repeat(&0)))
        .map(|(x, y)| x ^ y)
        .collect();
    assert!(fetch("-f 'c + d' --theta 5") == both);
    folder.run("run --file f0 -o out").succeeded();
    assert_eq!(folder.text("out"), "");
}
