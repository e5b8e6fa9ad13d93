//! The key C: what stands side by side, what is lit, and what is said of it.

use super::Driver;
use crate::app::instance::Settings;
use crate::app::print::tests::of_every_scheme;
use crate::app::scene::{Role, Spot};
use crate::app::stages::tests::words;
use crate::engine::catalog::Tolerance;
use crate::engine::field::Field;
use crate::engine::schemes::Scheme;
use crate::testing::settings;

impl Driver {
    /// Both cells of every row, with what is lit in braces.
    fn sides(&self) -> Vec<[String; 2]> {
        let cells = self.app.with_grid(|grid, _| {
            let written = |row, column| {
                let cell = (grid.cell)(Spot { row, column });
                let spans =
                    (cell.text + cell.value).spans.into_iter().map(|span| match span.role {
                        Role::Changed => format!("{{{}}}", span.text),
                        _ => span.text.replace('\u{a0}', ""),
                    });
                spans.collect()
            };
            (0..grid.rows).map(|row| [0, 1].map(|column| written(row, column))).collect()
        });
        cells.unwrap()
    }

    #[track_caller]
    fn notes(&mut self, text: &str) -> &mut Self {
        let note = words(&self.app.scene().note);
        assert!(note.contains(text), "{note}");
        self
    }
}

#[test]
fn the_key_goes_through_both_contrasts_and_the_view_follows_each_step() {
    let mut driver = Driver::example_a(3);
    driver.keys("2C").shows("if you want c").shows("if you want a").shows("Server 1's sums");
    driver.keys("→").is_at("indices:2").keys("↓n").shows("Server 2's sums");
    driver.keys("t").shows("if you want d").keys("tt").shows("if you want b");
    driver.keys("C").shows("without signs").keys("x").shows("without signs");
    assert!(driver.app.reopening_flags().ends_with(&["--compare", "signs"].map(String::from)));
    driver.keys("C").hides("Side by side").keys("C↓\x1b").hides("Side by side");
    assert!(!driver.app.reopening_flags().contains(&"--compare".into()));
}

#[test]
fn rows_have_the_same_letters_and_only_what_differs_is_lit() {
    let mut driver = Driver::example_a(3);
    let rows = driver.keys("3C").sides();
    assert_eq!(rows[2], ["c₁✗", "c₁✗"]);
    assert_eq!(rows[4], ["a{₄}−b{₃}", "a{₃}−b{₂}"]);
    let letters = |sum: &String| sum.replace(|own: char| !own.is_ascii_alphabetic(), "");
    assert!(rows.iter().all(|[left, right]| letters(left) == letters(right)));
    let left: String = rows.iter().map(|row| row[0].as_str()).collect();
    let signs = left.matches("{+").count() + left.matches("{−").count();
    let indices = left.matches('{').count() - signs;
    assert!(indices > 0 && signs > 0);
    driver.notes(&format!("differ in {indices} indices and {signs} signs"));
    driver.notes("Both sides drop the same 3 sums");
    driver.keys("2").notes("in no sign").keys("4").notes("positions").shows("What Server 1 sees");
}

#[test]
fn signs_let_more_sums_be_dropped_unless_the_field_ignores_them() {
    let mut driver = Driver::example_a(3);
    driver.keys("5CC").notes("in no index").notes("drops 3 sums, and the right side 2");
    let dropped_once: Vec<_> =
        driver.sides().into_iter().filter(|row| row[0].contains("{✗}")).collect();
    assert_eq!(dropped_once, [["c₅{−}d₂{✗}", "c₅{+}d₂"]]);
    driver.keys("8").notes("the download and the rate");
    assert_eq!(driver.sides()[4..], [["{24}", "{26}"], ["{2/3}", "{8/13}"]]);
    let mut driver =
        Driver::new(Settings { field: Field::new(256).ok(), ..settings(2, 2, 4, 3) }, (80, 24));
    driver.keys("5CC").notes("Both sides drop the same 3 sums");
}

#[test]
fn a_server_cannot_tell_and_one_colluder_too_many_can_at_every_stage_of_every_scheme() {
    for settings in of_every_scheme(3) {
        let mut driver = Driver::new(settings, (80, 24));
        driver.keys("C");
        for _ in 0..driver.app.walk.stages().count() {
            for keys in ["\t", "⇥n↓"] {
                driver.keys(keys).notes(" cannot tell").notes("Servers 1 and 2 together can tell");
                driver.shows("if you want a").assert_note_is_whole();
            }
        }
    }
    let tolerance = Tolerance { colluding: 2, ..Tolerance::default() };
    Driver::new(Settings { scheme: Scheme::Robust, tolerance, ..settings(4, 2, 4, 3) }, (80, 24))
        .keys("4C")
        .notes(
            "Servers 1 and 2 together cannot tell c from a. Servers 1, 2 and 3 together can tell",
        );
}

#[test]
fn without_a_tree_the_coefficients_are_those_that_are_sent() {
    for scheme in [Scheme::Robust, Scheme::Symmetric] {
        let mut driver = Driver::new(Settings { scheme, ..settings(3, 2, 3, 3) }, (80, 24));
        let sent = driver.keys("4⇥").sides();
        let compared = driver.keys("Cn").is_at("send:1").sides();
        let each = compared.len() / 3;
        for (row, sent) in sent[..each].iter().enumerate() {
            let digit = |cell: &str| cell.chars().find(char::is_ascii_digit).unwrap();
            let own = [row, each + row].map(|row| digit(&compared[row][0]));
            assert_eq!(own, sent.each_ref().map(|cell| digit(cell)));
        }
        driver.notes("Server 1 gets the same");
        driver.keys("n").notes("differ in 2 of Server 2's").keys("C").hides("Side by side");
    }
}

#[test]
fn a_vast_query_is_compared_by_a_sample_and_says_so() {
    let mut driver = Driver::new(settings(10, 9, 18, 18), (120, 36));
    driver.keys("4g50%\nC").notes("64 sums from around here").notes("by a sample of the sums");
}

#[test]
fn it_says_why_there_is_nothing_to_compare_and_gives_no_answer_away() {
    Driver::new(settings(2, 1, 1, 1), (80, 24))
        .keys("2C")
        .shows("only one θ")
        .hides("Side by side");
    let mut driver = Driver::example_a(3);
    driver.keys("8pC2").shows("Side by side").hides("Your answer");
    driver.keys("p").shows("Your answer").hides("Side by side");
    Driver::example_a(3).keys("2CL1").hides("Side by side");
}
