//! The workbench through the real keys.

use std::fs;

use proptest::prelude::*;
use proptest::sample::select;
use ratatui::layout::Size;

use super::Driver;
use crate::app::course::progress::tests::InMemory;
use crate::app::keys::input::{Event, Gesture, Key};
use crate::app::keys::{Action, WORKBENCH};
use crate::app::workbench::editor::Editor;
use crate::engine::design::Design;
use crate::testing::{seeded, settings};

const TWO_THIRDS: &str = "a1, b1 | a2+b1\nm";

fn fresh(progress: &InMemory) -> Driver {
    let mut driver = Driver::with_progress(progress);
    driver.app.open_workbench(Editor::fresh(&driver.app.host));
    driver
}

fn blank() -> Driver {
    fresh(&InMemory::default())
}

impl Driver {
    pub fn design(&self) -> Design {
        self.app.editor.as_ref().unwrap().design().clone()
    }
}

#[test]
fn the_verdicts_follow_every_edit_and_undo() {
    let mut driver = blank();
    driver.shows("misses 2 symbols").shows("no rate yet");
    driver.keys("a1\n").shows("misses b₁").shows("leaks 1 bit").keys("b1\nm");
    driver.shows("✓ decodes").shows("✓ private").shows("rate 1/2, capacity 2/3");
    driver.keys("→a2+b1\nm").shows("✓ rate 2/3, the capacity");
    driver.keys("↑→+").shows("a₂ + b₂").shows("misses a₂").shows("✗ leaks");
    driver.keys("u").shows("✓ rate").keys("U").shows("misses a₂").keys("-x").shows("a₂ − b₁");
    driver.keys("X").shows("−a₂ + b₁").shows("✓ rate").keys("⌫").hides("a₂ +");
    driver.keys("uuuuuuuuuuuu").shows("Nothing to undo");
    assert_eq!(driver.design(), Design::blank());
}

#[test]
fn closing_a_witness_brings_the_selection_back() {
    let mut driver = blank();
    driver.keys(TWO_THIRDS).keys("tb2\nT↑↑");
    let before = driver.buffer();
    assert!(driver.keys("2").buffer() != before && driver.keys("1\x1b").buffer() == before);
}

#[test]
fn a_mistake_stays_in_the_entry_and_changes_nothing() {
    let mut driver = blank();
    driver.keys("a1, c2\n").shows("there is no message c").shows("Sum: a1, c2");
    assert_eq!(driver.design(), Design::blank());
    driver.keys("⌫⌫b2\t").shows("b₂").keys("-a1\n").shows("−a₁");
    driver.app.handle(&Event::Paste("a3\r\nb₃ + a₄\n".into()));
    driver.keys("\n").shows("b₃ + a₄");
    assert_eq!(driver.design().tables[0].servers[1].len(), 3);
}

#[test]
fn settings_reshape_the_design_and_can_be_undone() {
    let mut driver = blank();
    driver.keys(TWO_THIRDS).keys("i+").shows("Server 3").shows("capacity 3/4");
    driver.keys("↓↓\na + b\n").shows("c = a + b").shows("misses 2 symbols");
    driver.keys("↓+").shows("F₁₁").keys("↓\n1\n").shows("past the end").keys("\x1b");
    driver.keys("↑↑\n⌫⌫⌫⌫⌫\n↑-").shows("That deleted 6 terms").hides("b₁").keys("u").shows("b₁");
}

#[test]
fn each_witness_shows_in_the_table() {
    let mut driver = blank();
    driver.keys(TWO_THIRDS).keys("n↑");
    for (name, keys) in [
        ("recipes", "\t\n"),
        ("renaming", "2"),
        ("tight", "3"),
        ("unreached", "→+1"),
        ("tell_tale", "2"),
        ("slack", "⌫m3"),
    ] {
        insta::assert_snapshot!(name, driver.keys(keys).screen());
    }
}

#[test]
fn the_explorer_hands_over_its_table_and_takes_the_user_back() {
    let mut driver = Driver::new(settings(2, 2, 4, 1), (80, 24));
    driver.keys("3→→e").shows("✓ rate 2/3, the capacity").keys("↓↓↓↓↓↓↓↓↓3");
    insta::assert_snapshot!("cancellation", driver.screen());
    driver.keys("\x1b\x1b").is_at("signs:3").shows("Signs");
    driver.keys("xe").shows("rate 8/13").keys("⌫\x1b").shows("Save your changes?");
    driver.keys("n").shows("Signs");
    Driver::new(settings(10, 9, 18, 1), (80, 24)).keys("e").shows("the limit is 250,000");
}

#[test]
fn clicks_select_terms_verdicts_and_settings() {
    let mut driver = blank();
    driver.keys(TWO_THIRDS).click_on("b₂").keys("x").shows("a₁ − b₂");
    driver.click_on("private").shows("learns nothing");
    driver.keys("i").click_on("random ").hides("as written");
    driver.click_on("one π").click_on("one π").shows("no shuffle").shows("✗ leaks");
}

#[test]
fn no_way_out_loses_unsaved_work_without_a_question() {
    for way in ["q", "P", "L"] {
        let mut driver = blank();
        driver
            .keys("a1\n")
            .keys(way)
            .shows("Save your changes?")
            .keys("q ")
            .shows("Save your changes?");
        assert!(!driver.app.is_done());
        driver.keys("\x1b").shows("a₁").shows("(unsaved)");
    }
    let progress = InMemory::default();
    let mut driver = fresh(&progress);
    driver
        .keys("a1+b7\n")
        .press(Key::control('c'))
        .shows("Save your changes?")
        .press(Key::control('c'));
    assert!(driver.app.is_done());
    fresh(&progress).shows("a₁ + b₇").shows("not saved last time").keys("qn");
    fresh(&progress).hides("a₁ + b₇");
}

#[test]
fn saving_asks_before_it_replaces_what_it_did_not_write() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.toml");
    let mut driver = blank();
    let save_as = |driver: &mut Driver, opening: &str| {
        driver.keys(opening).press(Key::control('u'));
        driver.app.handle(&Event::Paste(path.to_str().unwrap().into()));
        driver.keys("\n");
    };
    let stored = || Design::read(&fs::read(&path).unwrap());
    fs::write(&path, "precious").unwrap();
    save_as(driver.keys(TWO_THIRDS), "w");
    driver.shows("Replace it?").keys("n\x1b");
    assert!(stored().is_err());
    save_as(&mut driver, "w");
    driver.keys("y").shows("Saved").hides("(unsaved)").keys("b2\nw\n").shows("Saved");
    assert_eq!(stored().unwrap(), driver.design());
    fs::write(&path, "changed elsewhere").unwrap();
    driver.keys("b3\nqy\n").shows("has changed since");
    assert!(!driver.app.is_done() && driver.keys("y").app.is_done());
    assert_eq!(stored().unwrap(), driver.design());
}

#[test]
fn the_screen_is_saved_as_a_picture_and_the_design_stays_unsaved() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("bench.svg");
    let mut driver = blank();
    driver.keys("a1\nw").press(Key::control('u'));
    driver.keys(path.to_str().unwrap()).keys("\n").shows("Saved").shows("(unsaved)");
    assert!(fs::read_to_string(&path).unwrap().contains("leaks 1 bit"));
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn any_input_leaves_a_design_that_its_own_file_gives_back(
        start in select(&["e", "P5", "P6", "P8", "P9", "", "", ""][..]),
        inputs in proptest::collection::vec(inputs(), 1..50),
    ) {
        let mut driver = if start.is_empty() { blank() } else { Driver::with_progress(&InMemory::default()) };
        driver.keys(start);
        for input in inputs {
            match input {
                Input::Key(key) => _ = driver.press(key),
                Input::Text(keys) => _ = driver.keys(keys),
                Input::Click(x, y) => _ = driver.mouse(Gesture::Click, (x, y)),
                Input::Resize(width, height) => driver.app.size = Size::new(width, height),
            }
            driver.buffer();
            if driver.app.editor.is_none() {
                return Ok(());
            }
        }
        prop_assert_eq!(Design::read(driver.design().to_string().as_bytes()).unwrap(), driver.design());
    }
}

#[derive(Clone, Debug)]
enum Input {
    Key(Key),
    Text(&'static str),
    Click(u16, u16),
    Resize(u16, u16),
}

fn inputs() -> impl Strategy<Value = Input> {
    let stays =
        |action: &Action| !matches!(action, Action::Quit | Action::Puzzles | Action::Lessons);
    let bound = WORKBENCH.bindings().filter(|(_, action)| stays(action));
    let texts = [
        "a1\n",
        "b1+a2|b2\n",
        "a1-a1\n",
        "b3+7a1,b3\n",
        "m\n",
        "i↓+\x1b",
        "i↓-\x1b",
        "i↓↓\nb-a\n",
        "\n温\n\x1b",
    ];
    prop_oneof![
        8 => select(bound.map(|(key, _)| key).collect::<Vec<_>>()).prop_map(Input::Key),
        4 => select(texts.to_vec()).prop_map(Input::Text),
        2 => (0..90_u16, 0..26_u16).prop_map(|(x, y)| Input::Click(x, y)),
        1 => (30..200_u16, 10..50_u16).prop_map(|(width, height)| Input::Resize(width, height)),
    ]
}
