//! The views that show why the scheme works, and why none does better.

use super::Driver;
use crate::app::instance::Settings;
use crate::app::stages::tests::words;
use crate::engine::schemes::Scheme;
use crate::testing::settings;

fn small_screen(settings: Settings) -> Driver {
    Driver::new(settings, (80, 24))
}

fn example_a() -> Settings {
    Settings { seed: Some(7), ..Settings::default() }
}

#[test]
fn example_a_cancels_with_signs_and_leaves_two_symbols_without() {
    let mut driver = small_screen(example_a());
    driver.keys("gredundancy:5\n").shows("c watch it cancel");
    driver.keys("c→→→→→").shows("Nothing is left").shows("−2 × (b₄ − c₃)");
    driver.keys("x").shows("It does not cancel").shows("2a₂ + 4b₃");
    driver.keys("x").shows("Nothing is left");
    driver.keys("\x1b").is_at("redundancy:5").hides("left over");
}

#[test]
fn both_cases_of_the_lemma_are_shown_and_every_note_fits() {
    let mut driver = small_screen(example_a());
    driver.keys("gredundancy:5\nc");
    let screens: String =
        (0..14).map(|_| driver.assert_note_is_whole().keys("→").screen()).collect();
    assert_eq!(screens.matches("· a repeated row").count(), 2);
    assert_eq!(screens.matches("· a determinant, expanded").count(), 2);
    assert_eq!(screens.matches("· one entry of v").count(), 4);
}

#[test]
fn group_2_moves_with_theta_and_the_dropped_sums_do_not() {
    let mut driver = Driver::example_a(1);
    driver.keys("gredundancy:5\nc⇥");
    let rows = |driver: &Driver, mark: &str| -> Vec<_> {
        let table = |line: &str| line.split("││").next().unwrap().to_owned();
        let screen = driver.screen();
        let marked = screen.lines().map(table).enumerate().filter(|(_, line)| line.contains(mark));
        marked.filter(|(_, line)| line.starts_with('│')).map(|(row, _)| row).collect()
    };
    let (group, dropped) = (rows(&driver, "follows"), rows(&driver, "✗"));
    driver.keys("tt").shows("θ=3");
    assert!(!group.is_empty() && !dropped.is_empty());
    assert_ne!(rows(&driver, "follows"), group);
    assert_eq!(rows(&driver, "✗"), dropped);
}

#[test]
fn a_vast_identity_is_shown_a_column_at_a_time() {
    let mut driver = small_screen(settings(2, 13, 26, 26));
    driver.keys("5⇥c").shows("follow from");
    driver.keys("→").shows("left over").keys("⇥←←").shows("a repeated row");
}

#[test]
fn where_there_is_no_aside_the_key_says_where_to_find_one() {
    small_screen(example_a()).keys("8c").shows("Nothing to show here").is_at("rate:1");
    let masked = Settings { scheme: Scheme::Nonlinear, ..example_a() };
    small_screen(masked).keys("6c").shows("Nothing to show here");
}

#[test]
fn the_skeleton_stands_still_while_the_indices_change() {
    let mut driver = Driver::new(settings(3, 2, 4, 1), (120, 70));
    driver.keys("2c");
    let mut columns = || {
        let screen = driver.keys("t").screen();
        let rows = screen.lines().filter_map(|line| Some(line.split_at(line.find("(i")? - 1)));
        let trimmed =
            |side: &str| side.split('│').find(|cell| !cell.is_empty()).unwrap().trim().to_owned();
        rows.map(|(own, blanks)| (trimmed(own), trimmed(blanks))).collect::<(Vec<_>, Vec<_>)>()
    };
    let (indices, skeleton) = columns();
    assert_eq!(skeleton.len(), 4 + 2 * 6 + 4 * 4 + 8);
    for (other_indices, other_skeleton) in [columns(), columns(), columns()] {
        assert_ne!(other_indices, indices);
        assert_eq!(other_skeleton, skeleton);
    }
}

#[test]
fn flips_meet_a_leak_without_steps_3_and_4_and_succeed_with_them() {
    let mut driver = small_screen(Settings { theta: "3".into(), ..example_a() });
    driver.keys("3c").shows("Steps 1 and 2 only").shows("≠").assert_note_is_whole();
    driver.keys("\n").shows("wrong either way: a leak").assert_note_is_whole();
    driver.keys("→").shows("all four steps").hides("The two agree");
    // In this order of flips every choice of the six signs comes up once.
    let mut selected = 0;
    let solved = (1..64_u32).any(|turn| {
        let wanted = turn.trailing_zeros() as usize;
        driver.keys(&"↓".repeat((wanted + 6 - std::mem::replace(&mut selected, wanted)) % 6));
        driver.keys("\n").screen().contains("The two agree")
    });
    assert!(solved);
    driver.hides("≠").keys("x").is_at("signs:1").shows("No signs");
}

#[test]
fn generic_combinations_are_run_beside_our_rule() {
    let mut driver = small_screen(example_a());
    driver
        .keys("6bc")
        .shows("5 random combinations of its 6 sums")
        .shows("of 1,000 draws fail")
        .shows("16.32%");
    driver.shows("works").assert_note_is_whole();
    small_screen(settings(2, 13, 26, 1)).keys("6⇥c").shows("too large to run");
}

#[test]
fn the_converse_is_tight_for_pc_and_slack_for_pir2() {
    let mut driver = small_screen(example_a());
    driver.keys("0").shows("Correctness").shows("Privacy");
    for line in
        ["24 = 24", "24 = 16 + 8", "8 = (8 + 8) / 2", "8 + 8 = 8 + 8", "8 + 8 = 16", "16 = 16 + 0"]
    {
        driver.keys("→").shows(line).shows("tight").assert_note_is_whole();
    }
    driver.keys("→").shows("16 + 16/2 = 24").shows("meets the bound");
    driver.keys("x").shows("downloads 26").shows("download at step 6").hides("meets the bound");
    driver.keys("←←").shows("10 + 10 > 16").shows("slack");
}

#[test]
fn each_factor_has_the_rule_for_its_sign() {
    let mut driver = Driver::new(example_a(), (240, 36));
    driver.keys("gredundancy:5\nc");
    let rules = [0; 5].map(|_| words(&driver.keys("→").app.scene().details[0]));
    assert!(
        rules[0].contains("1 + 0 + 2, which is odd")
            && rules[1].contains("1 + 0 + 1, which is even")
    );
    assert!(rules[4].contains("1 + 1 + 1 + 2, which is odd"));
}

#[test]
fn in_send_each_sum_stands_beside_its_own_disguise_and_sorting_comes_after() {
    let mut driver = Driver::example_a(3);
    let row_of = |driver: &Driver, sum: &str| {
        let screen = driver.screen();
        let table = screen.split_once("What you mean").unwrap().1;
        let (row, line) = table.lines().enumerate().find(|(_, line)| line.contains(sum)).unwrap();
        let letter = line.split_once('[').unwrap().0.chars().next_back().unwrap();
        (row, letter)
    };
    driver.keys("4→→→→→→→").shows("In disguise");
    let [a, c] = ["a₁ ", "c₁ "].map(|sum| row_of(driver.keys("gsend:4\n"), sum));
    assert!(c.0 < a.0 && (a.1, c.1) == ('a', 'c'));
    driver.keys("gsend:2\nc").shows("Before sorting").keys("→").shows("What Server 1 sees");
    let [a, c] = ["a₁ ", "c₁ "].map(|sum| row_of(&driver, sum));
    assert!(a.0 < c.0 && (a.1, c.1) == ('a', 'c'));
}

#[test]
fn servers_are_shown_to_hold_the_datasets_alone() {
    Driver::example_a(3)
        .keys("a")
        .shows("holds a and b")
        .keys("L2")
        .shows("can work out from them");
}
