//! The stage Result: what it lists, and what `w` saves there.

use std::sync::Arc;

use super::Driver;
use crate::app::data::{DataTable, Missing, TableOptions};
use crate::app::instance::{Input, Settings};
use crate::app::print::tests::of_every_scheme;
use crate::engine::catalog::Tolerance;
use crate::engine::protocol::{Conduct, Faults};
use crate::engine::schemes::Scheme;
use crate::hosts::native::disk::DiskFiles;
use crate::testing::settings;

fn at_result(settings: Settings) -> Driver {
    let mut driver = Driver::new(settings, (80, 24));
    driver.keys("7⇥→").is_at("result:1");
    driver
}

/// What `w` writes under `name`, if anything.
fn saved(driver: &mut Driver, name: &str) -> Option<Vec<u8>> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    driver.keys(&format!("w{}{}\n", "⌫".repeat(20), path.display()));
    std::fs::read(path).ok()
}

/// Whether a line of the screen starts with these words.
fn has_row(driver: &Driver, words: &str) -> bool {
    let spaced = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    driver.screen().lines().any(|line| spaced(line).contains(&format!("│ {words} ")))
}

fn of_files(folder: &tempfile::TempDir, files: [(&str, &[u8]); 2]) -> Settings {
    let paths = files.map(|(name, content)| {
        let path = folder.path().join(name);
        std::fs::write(&path, content).unwrap();
        path
    });
    let input = Input::Files(Arc::new(DiskFiles::open(&paths).unwrap()));
    Settings { input, seed: Some(7), ..Settings::default() }
}

#[test]
fn every_scheme_ends_on_its_result_and_the_released_places_stay() {
    for settings in of_every_scheme(3) {
        let mut driver = at_result(settings);
        driver.shows("What you wanted").shows("✓ true").assert_note_is_whole();
        driver.keys("→").is_at("rate:1").keys("←").is_at("result:1").keys("8").is_at("rate:1");
    }
    Driver::example_a(3)
        .keys("gdecode:last\n")
        .is_at("decode:22")
        .keys("gresult\n")
        .is_at("result:1");
}

#[test]
fn every_row_of_a_table_is_listed_with_its_label_and_saved_as_text() {
    let line = |row: usize| match row {
        50 => "gap,,1\n".to_owned(),
        100 => "=SUM(A1),100.5,1\n".to_owned(),
        _ => format!("shop {row},{row}.5,1\n"),
    };
    let csv = "shop,takings,costs\n".to_owned() + &(1..=100).map(line).collect::<String>();
    let options = TableOptions { missing: Missing::Skip, ..TableOptions::default() };
    let mut driver = at_result(Settings {
        input: Input::Table(Arc::new(DataTable::read(csv.as_bytes(), &options).unwrap())),
        functions: vec!["profit = takings - costs".into()],
        theta: "profit".into(),
        seed: Some(7),
        ..Settings::default()
    });
    driver.shows("99 rows").shows("of 100");
    for row in (1..100).filter(|&row| row != 50) {
        driver.keys(&format!("g{row}\n"));
        let words = format!("{row} shop {row} {}.5", row - 1);
        assert!(has_row(&driver, &words), "{}", driver.screen());
    }
    assert!(has_row(driver.keys("g50%\n"), "50 gap skipped"));
    assert!(has_row(driver.keys("⇥"), "100 =SUM(A1) 99.5") && !has_row(&driver, "101"));
    driver
        .keys("g101\n")
        .shows("Choose from 1 to 100")
        .keys("\x1bw")
        .shows("result.csv")
        .keys("\x1b");
    let file = String::from_utf8(saved(&mut driver, "profit.csv").unwrap()).unwrap();
    let lines: Vec<_> = file.lines().collect();
    assert_eq!(
        [0, 1, 50, 100].map(|at| lines[at]),
        ["shop,profit", "shop 1,0.5", "gap,", "'=SUM(A1),99.5"]
    );
    assert_eq!(lines.len(), 101);
}

#[test]
fn a_file_is_shown_as_text_or_as_bytes_and_saved_whole() {
    let folder = tempfile::tempdir().unwrap();
    let poem = "Grüße *aus* {Köln}\n\nthe \x1b[31m end of a line that is long enough\n".as_bytes();
    let binary: Vec<u8> = (0..=255).collect();
    let mut driver = at_result(of_files(&folder, [("poem.md", poem), ("all", &binary)]));
    assert!(has_row(&driver, "1 Grüße *aus* {Köln}"), "{}", driver.screen());
    driver.hides("\x1b").keys("w").shows("result.md").keys("\x1b");
    assert_eq!(saved(&mut driver, "copy.md").unwrap(), poem);
    driver.keys("⇥tg70\n").shows("4041 4243").shows("@ABC");
    assert_eq!(saved(&mut driver, "copy").unwrap(), binary);
    let mut driver = at_result(of_files(&folder, [("empty", b""), ("all", &binary)]));
    assert_eq!(saved(driver.shows("is empty").keys("⇥↓"), "copy").unwrap(), b"");
}

#[test]
fn a_file_too_long_to_decode_at_once_is_decoded_where_it_is_in_view() {
    let folder = tempfile::tempdir().unwrap();
    let long = "é and so on\n".repeat(3_000_000) + "The end";
    let mut driver = at_result(of_files(&folder, [("long.txt", long.as_bytes()), ("b", b"b")]));
    driver.shows("comes into view").shows("é and so on¶é").keys("⇥").shows("The end").hides("✗");
}

#[test]
fn any_of_a_quintillion_symbols_is_decoded_and_saving_them_is_refused() {
    let mut driver = at_result(settings(10, 9, 18, 18));
    for number in [1, 123_456_789_012_345_678, 1_000_000_000_000_000_000_u64] {
        let instance = &driver.app.walk.instance;
        let truth = instance.catalog.symbol(instance.theta, number - 1);
        driver.keys(&format!("g{number}\n")).hides("✗");
        let words = format!("{} {truth}", crate::engine::format::grouped(number));
        assert!(has_row(&driver, &words), "{}", driver.screen());
    }
    assert_eq!(saved(&mut driver, "all.csv"), None);
    driver.shows("5,000,000");
}

#[test]
fn too_many_faults_give_no_result_or_a_wrong_one_and_neither_is_saved() {
    // The longer message is decoded only where it is in view.
    for length in [40, 1 << 40] {
        let with = |lying, liars: &[usize]| {
            at_result(Settings {
                scheme: Scheme::Robust,
                tolerance: Tolerance { lying, ..Tolerance::default() },
                faults: Faults::default().with_only(liars, Conduct::Lying).unwrap(),
                field: crate::engine::field::Field::new(65_537).ok(),
                length: Some(length),
                ..settings(4, 2, 4, 3)
            })
        };
        with(1, &[2]).shows("What you wanted").hides("✗").hides("fooled");
        assert_eq!(saved(with(1, &[2, 3]).shows("There is no result"), "c.csv"), None);
        assert_eq!(saved(with(0, &[2]).shows("✗ wrong").shows("fooled"), "c.csv"), None);
    }
}
