//! No key, link, signal or second window destroys a design without a question.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::sample::select;

use super::Driver;
use crate::app::course::progress::tests::InMemory;
use crate::app::workbench::editor::{self, DesignOrigin, Editor};
use crate::app::workbench::puzzle::{PUZZLES, Puzzle};
use crate::engine::design::Design;
use crate::testing::{seeded, settings};

fn opened(
    progress: &InMemory,
    open: impl FnOnce(&crate::app::shell::Host) -> editor::Opening,
) -> Driver {
    let mut driver = Driver::with_progress(progress);
    driver.app.open_workbench(open(&driver.app.host));
    driver.app.keep_progress();
    driver
}

fn fresh(progress: &InMemory) -> Driver {
    opened(progress, Editor::fresh)
}

fn linked(progress: &InMemory, puzzle: Option<usize>, design: &Design) -> Driver {
    opened(progress, |host| {
        let mut opening = match puzzle {
            Some(number) => Editor::of_puzzle(PUZZLES[number].open().unwrap(), host),
            None => Editor::fresh(host),
        };
        opening.editor.follow_link(design.clone(), host).unwrap();
        opening
    })
}

fn on_file(progress: &InMemory, name: &str, design: &Design) -> Driver {
    let origin = DesignOrigin { name: name.into(), content: Some(design.to_string().into()) };
    opened(progress, |host| Editor::of_file(design.clone(), origin, host))
}

fn typed(keys: &str) -> Design {
    fresh(&InMemory::default()).keys(keys).design()
}

#[test]
fn a_second_window_that_starts_afresh_leaves_the_first_ones_design() {
    let progress = InMemory::default();
    let mut first = fresh(&progress);
    first.keys("a1+b7\n");
    fresh(&progress).keys("u").shows("stays kept").keys("b5\n").app.close_window();
    fresh(&progress).shows("b₅").shows("2 unsaved designs").keys("u").shows("a₁ + b₇");
}

#[test]
fn a_friends_link_leaves_ones_own_work_and_solves_nothing() {
    let progress = InMemory::default();
    fresh(&progress).keys("a1+b7\n").app.close_window();
    Driver::with_progress(&progress).keys("P2→a2-3b1\n").app.close_window();
    let own = progress.texts();
    let solution = PUZZLES[1].open().unwrap().solutions[0].clone();
    linked(&progress, None, &solution).keys("uU").app.close_window();
    linked(&progress, Some(1), &solution).keys("uU").shows("Solved").app.close_window();
    assert_eq!(progress.texts(), own);
    let changed = linked(&progress, Some(1), &solution).keys("⇥a1\nt⇥a1\n").design();
    linked(&progress, Some(1), &changed).shows("Solved");
    assert!(progress.record().solved.is_empty());
    let begun = Driver::with_progress(&InMemory::default()).keys("P2→a2+b1\n").design();
    linked(&progress, Some(1), &begun).keys("m");
    assert_eq!(progress.record().solved["two-servers"], 2);
}

#[test]
fn a_design_too_large_for_a_link_is_kept() {
    let progress = InMemory::default();
    let large = Design::of_instance(&settings(3, 2, 5, 1).build().unwrap()).unwrap();
    assert!(large.terms().count() > 5000);
    let edited = on_file(&progress, "large.toml", &large).keys("x").design();
    assert_eq!(on_file(&progress, "large.toml", &large).design(), edited);
}

#[test]
fn changes_to_a_file_come_back_only_over_the_same_version() {
    let progress = InMemory::default();
    let stored = typed("a1\n");
    on_file(&progress, "mine.toml", &stored).keys("↓b7\n").app.close_window();
    on_file(&progress, "other/mine.toml", &typed("a2\n")).hides("b₇").shows("another version");
    on_file(&progress, "yours.toml", &stored).hides("b₇").hides("another version");
    on_file(&progress, "./mine.toml", &stored).shows("b₇").shows("not saved").keys("u").hides("b₇");
}

#[test]
fn after_a_reload_undo_leads_to_where_the_edits_began() {
    let progress = InMemory::default();
    let mut driver = Driver::with_progress(&progress);
    let copy = driver.keys("e").design();
    let edited = driver.keys("x").design();
    driver.app.close_window();
    assert_eq!(linked(&progress, None, &edited).keys("uu").design(), copy);
    let mut again = Driver::with_progress(&progress);
    assert_eq!(again.keys("e").shows("your unsaved changes").design(), copy);
    assert_eq!(again.keys("U").design(), edited);
}

#[test]
fn what_was_undone_saved_or_discarded_does_not_come_back() {
    let folder = tempfile::tempdir().unwrap();
    let save = format!("w{}{}\n", "⌫".repeat(20), folder.path().join("d.toml").display());
    for keys in ["u", &save, "qn"] {
        let progress = InMemory::default();
        fresh(&progress).keys("a1\n").keys(keys);
        assert_eq!(progress.texts(), [""; 0], "{keys}");
    }
    let progress = InMemory::default();
    fresh(&progress).keys("a1\n").app.close_window();
    fresh(&progress).keys("↓b1\nqn");
    assert_eq!(progress.texts(), [""; 0]);
}

#[test]
fn a_sum_may_begin_with_a_key_that_also_acts() {
    let start = "a1, b1 | a2+b1\nm";
    for (keys, expected) in [
        ("2a3\n", "a1, b1, 2a3 | a2+b1\n"),
        ("12a3\n", "a1, b1, 12a3 | a2+b1\n"),
        ("5*a3\n", "a1, b1, 5a3 | a2+b1\n"),
        ("↑n-a3\n", "a1, b1 | -a3\n"),
        ("↑n-2a3\n", "a1, b1 | -2a3\n"),
    ] {
        let mut driver = fresh(&InMemory::default());
        driver.keys(start).keys("tb2\nT⇥").keys(&keys.replace("↑n", "n↑↑"));
        assert_eq!(driver.design().tables[0], typed(expected).tables[0], "{keys}");
    }
}

#[test]
fn puzzles_of_one_title_have_their_own_progress() {
    let text = include_str!("../../../../assets/puzzles/two-servers.toml");
    let easier = text.replace("beat = \"1/2\"", "beat = \"3/5\"");
    let [one, moved, other] = [("a", text), ("b", text), ("a", &easier)]
        .map(|(name, text)| Puzzle::read(name, text.as_bytes()).unwrap());
    assert!(one.key() == moved.key() && one.key() != other.key());
    assert!(one.is_known_as("file: Two servers"));
}

#[derive(Clone, Debug)]
enum Deed {
    Keys(&'static str),
    Undo(&'static str),
    Discard,
    Reload,
    /// The window ends in good order, as after a signal that can be caught, and another opens.
    Close(Opening),
    Kill(Opening),
}

#[derive(Clone, Copy, Debug)]
enum Opening {
    Bare,
    Link,
    File,
    Copy,
    Puzzle,
}

fn deeds() -> impl Strategy<Value = Deed> {
    use Opening::*;
    let opening = || select(&[Bare, Bare, Link, File, Copy, Puzzle][..]);
    prop_oneof![
        5 => select(&["a1\n", "b2\n", "↑x", "↑⌫", "m\n\x1b", "↑+"][..]).prop_map(Deed::Keys),
        5 => select(&["u", "u", "U"][..]).prop_map(Deed::Undo),
        1 => Just(Deed::Discard),
        1 => Just(Deed::Reload),
        2 => opening().prop_map(Deed::Close),
        2 => opening().prop_map(Deed::Kill),
    ]
}

fn open(progress: &InMemory, opening: Opening) -> Driver {
    let pressed = |keys| {
        let mut driver = Driver::keeping(progress.clone(), settings(2, 2, 2, 1), (80, 24));
        driver.keys(keys);
        driver
    };
    match opening {
        Opening::Bare => fresh(progress),
        Opening::Link => linked(progress, None, &typed("b1+a9\n")),
        Opening::File => on_file(progress, "mine.toml", &typed("a8\n")),
        Opening::Copy => pressed("e"),
        Opening::Puzzle => pressed("P2"),
    }
}

/// The design on screen, if nothing but the progress has it.
fn unsaved(driver: &Driver) -> Option<String> {
    let editor = driver.app.editor.as_ref()?;
    editor.is_changed().then(|| editor.design().to_string())
}

proptest! {
    #![proptest_config(seeded(150))]

    /// A design stays kept until it is discarded, or until it is edited while no other window shows it.
    #[test]
    fn no_sequence_of_edits_links_windows_and_kills_loses_a_design(
        deeds in proptest::collection::vec((0..3_usize, deeds()), 1..40),
    ) {
        let progress = InMemory::default();
        let mut windows = [(); 3].map(|()| fresh(&progress));
        let mut owed = BTreeSet::new();
        let mut discarded = BTreeSet::new();
        for (at, deed) in deeds {
            let window = &mut windows[at];
            let before = unsaved(window);
            match deed {
                Deed::Keys(keys) => {
                    window.keys(keys);
                    before.iter().for_each(|text| _ = owed.remove(text));
                }
                Deed::Undo(key) => {
                    if !window.keys(key).screen().contains("stays kept") {
                        before.iter().for_each(|text| _ = owed.remove(text));
                    }
                }
                Deed::Discard => {
                    if window.keys("q").screen().contains("Save your changes?") {
                        window.keys("n");
                        before.iter().for_each(|text| _ = owed.remove(text));
                        discarded.extend(before);
                    }
                    window.app.close_window();
                    *window = fresh(&progress);
                }
                Deed::Reload if window.app.editor.is_some() => {
                    let puzzle = window.app.editor.as_ref().unwrap().puzzle.as_ref().and_then(Puzzle::number);
                    window.app.close_window();
                    *window = linked(&progress, puzzle, &window.design());
                }
                Deed::Reload => {}
                Deed::Close(opening) => {
                    window.app.close_window();
                    *window = open(&progress, opening);
                }
                Deed::Kill(opening) => *window = open(&progress, opening),
            }
            if window.app.editor.is_none() || window.app.shell.prompt.is_some() {
                // Esc has left the workbench, or has asked whether to.
                window.app.close_window();
                *window = fresh(&progress);
            }
            owed.extend(windows.iter().filter_map(unsaved).filter(|text| !discarded.contains(text)));
            let kept = BTreeSet::from_iter(progress.texts());
            prop_assert!(owed.is_subset(&kept), "lost: {:?}", owed.difference(&kept));
        }
    }
}
