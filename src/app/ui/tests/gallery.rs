//! The gallery, and the workbench beyond the paper's model.

use proptest::prelude::*;
use proptest::sample::select;

use super::Driver;
use crate::app::course::progress::tests::InMemory;
use crate::app::workbench::gallery::{GALLERY, find};
use crate::engine::design::Design;
use crate::testing::seeded;

fn opened(name: &str) -> Driver {
    let mut driver = Driver::example_a(1);
    driver.app.open_published(find(name).unwrap());
    driver
}

impl Driver {
    /// Replaces the text of the setting with this `label`.
    #[track_caller]
    fn set(&mut self, label: &str, text: &str) -> &mut Self {
        self.keys("i");
        if self.screen().contains("more…") {
            self.click_on("more…").keys("\n↑");
        }
        self.click_on(label).keys("\n").keys(&"⌫".repeat(40)).keys(text).keys("\n\x1b")
    }
}

#[test]
fn a_scheme_opens_from_the_list_and_leads_back_to_it() {
    let mut driver = Driver::with_progress(&InMemory::default());
    driver.keys("G").click_on("Servers that collude");
    driver.shows("✓ private for T = 2").shows("Any two of the three servers");
    assert_eq!(driver.app.reopening_flags(), ["gallery", "colluding"]);
    driver.keys("\x1b").shows("Published schemes").keys("↓\n").shows("Secret shares");
    driver.keys("G1").shows("Two servers and a random subset");
}

#[test]
fn every_scheme_shows_its_verdicts_and_a_run_on_the_picture() {
    for scheme in GALLERY.iter() {
        let mut driver = opened(scheme.name);
        driver.shows("✓ decodes").shows(scheme.title()).shows("Source: ").hides("≠");
        for key in ["1", "2", "3", "4", "5"] {
            driver.keys(key).hides(scheme.title());
        }
        driver.keys(" ").shows("came out right").shows("╭ You").shows("thinks you want");
    }
}

#[test]
fn a_change_shows_which_published_verdicts_no_longer_hold() {
    let mut driver = opened("colluding");
    driver.set("colluding T", "3").shows("✗ leaks 1 bit").shows("≠ private is false");
    driver.keys("u").shows("✓ private for T = 2").hides("≠");
    let mut driver = opened("coded-storage");
    driver
        .shows("✓ stored")
        .keys("d1\n")
        .shows("✗ not stored at Server 1")
        .keys("4")
        .shows("No combination");
    opened("two-at-once").shows("cited capacity 4/5").set("colluding T", "2").hides("cited");
}

#[test]
fn a_server_guesses_from_its_query_on_the_picture() {
    let mut driver = opened("leaky");
    let screens: Vec<_> = (0..8).map(|_| driver.keys(" ").screen()).collect();
    assert!(screens.iter().any(|screen| screen.contains("a 75% b 25%")), "{}", screens[0]);
    // Only Servers 1 and 3 together can tell a from b.
    let mut driver = Driver::example_a(1);
    driver.keys("Ei+\x1b").set("colluding T", "2").keys("a1, b1 || a2 + b1\nm ");
    let boxes = driver.shows("a, for certain").screen();
    assert!(boxes.find("╭ Server 3").unwrap() < boxes.find("╭ Server 2").unwrap(), "{boxes}");
    opened("capacity").keys(" ").shows("a ⅓ b ⅓ c ⅓");
}

#[test]
fn a_wider_model_can_be_entered_by_keys_alone() {
    let mut driver = Driver::example_a(1);
    driver.keys("Ei").hides("servers store").keys("\x1b");
    driver.set("field", "3").set("servers' pads", "z").set("your coins", "r s");
    driver.keys("\n(r)a1 + (s)b1 + z1 | (r+1)a1 + (s)b1 + z1\nm");
    driver.shows("(r + 1)a₁ + (s)b₁ + z₁").shows("✓ you learn nothing more").shows("✓ rate 1/2");
    // A bracket moves and flips as one term.
    driver.keys("↑→→→x").shows("(−r − 1)a₁").keys("→+").shows("(s)b₂");
    assert!(driver.design().to_string().starts_with("format = 2"));

    let mut driver = Driver::example_a(1);
    driver
        .keys("E")
        .set("datasets", "4")
        .set("this table wants", "ab")
        .keys("a1, b1, c1, d1\nmcd\n");
    driver.keys("tO").set("servers store", "a, b, c, d |");
    let wants = Vec::from_iter(driver.design().wants().iter().map(|want| want.letters()));
    assert_eq!(wants, ["a,b", "b", "c", "c,d"]);
}

#[test]
fn a_puzzle_keeps_the_papers_model() {
    let mut driver = Driver::example_a(1);
    let text =
        driver.keys("P1").design().to_string().replace("format = 1", "format = 2\npads = ['z']");
    let puzzle = driver.app.editor.as_ref().unwrap().puzzle.as_ref().unwrap();
    let error = puzzle.admit(&Design::read(text.as_bytes()).unwrap()).unwrap_err();
    assert!(error.to_string().contains("fixes the model"), "{error}");
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn no_keys_break_a_published_scheme(
        name in select(vec!["symmetric", "coded-storage", "side-information", "short", "two-servers"]),
        keys in proptest::collection::vec(select(vec![
            "↑", "↓", "→", "←", "\n", "\x1b", "x", "y", "+", "-", "⌫", "o", "O", "t", "m", "m\n", "u", "1", "2", "3", "4", "5", " ", "z",
            "\t", "i", "i↓-", "i↓+", "i-", "i+", "i↑\n", "i↑↑↑\n", "i↑↑↑↑↑↑↑\nc\n", "i↑↑↑↑↑↑↑↑\nb\n", "a1+z2\n", "\n⌫⌫⌫\n",
        ]), 0..30),
    ) {
        let mut driver = opened(name);
        for key in keys {
            driver.keys(key).screen();
        }
        let text = driver.app.editor.as_ref().map_or(Design::blank(), |editor| editor.design().clone()).to_string();
        prop_assert_eq!(Design::read(text.as_bytes()).unwrap().to_string(), text);
    }
}

#[test]
fn long_sums_wrap_so_that_more_servers_are_in_view() {
    let mut driver = opened("colluding");
    driver.app.size = (80, 24).into();
    driver.shows("Server 3").hides("of 3");
    let mut driver = opened("star-product");
    driver.app.size = (120, 36).into();
    driver.shows("Server 4").keys("1").shows("The coins cancel in these recipes");
}

#[test]
fn an_arrow_down_leads_to_the_table_below_and_not_to_the_one_beside() {
    let mut driver = opened("two-servers");
    driver.app.size = (80, 24).into();
    driver.keys("↓↓\n").shows("Sum: a1 + b1").keys("\x1b↑↑\n").shows("Sum: a1 ").hides("Sum: a1 +");
}

#[test]
fn the_arrows_and_enter_answer_the_question_of_saving() {
    let mut driver = Driver::with_progress(&InMemory::default());
    driver.keys("G4↓\n+b2\n\x1b").shows("Save your changes?").shows("▶Esc stay");
    driver.keys("\n").hides("Save your changes?").shows("(unsaved)");
    driver.keys("\x1b→→").shows("▶n discard").keys("\n").shows("Published schemes");
}

#[test]
fn a_bracket_of_coins_is_multiplied_out_anew_in_the_field_of_bytes() {
    let mut driver = opened("star-product");
    driver.keys("→→\n").shows("Sum: (p + q + 1)(a1 + b1)").keys("\x1b");
    driver.set("field", "256").shows("GF(2⁸)").shows("✓ stored");
}

#[test]
fn the_arrows_reach_the_reason_for_a_verdict_and_come_back() {
    let mut driver = opened("leaky");
    driver.keys("↑↑→").shows("can tell").keys("↓\n").shows("Sum: ");
}

#[test]
fn closing_a_witness_leaves_the_selection_where_enter_took_it() {
    let mut driver = Driver::with_progress(&InMemory::default());
    driver.keys("P1↑↑→\n\x1b\n").shows("Sum: b1");
}
