//! A lecture given with PageDown and PageUp alone.

use std::collections::BTreeSet;

use super::Driver;
use crate::app::instance::Settings;
use crate::app::scene::{Place, Stage};
use crate::app::ui::layout::arrange;
use crate::engine::schemes::Scheme;
use crate::testing::settings;

fn projecting(settings: Settings, place: &str) -> Driver {
    let mut driver = Driver::new(settings, (80, 24));
    driver.keys(&format!("2g{place}\nf"));
    driver
}

/// Clicks until `is_there`, and fails at a click that changes nothing on the screen.
#[track_caller]
fn click_until(driver: &mut Driver, click: &str, mut is_there: impl FnMut(&Driver) -> bool) {
    for _ in 0..400 {
        if is_there(driver) {
            return;
        }
        let before = driver.buffer();
        assert!(driver.keys(click).buffer() != before, "stuck at\n{}", driver.screen());
    }
    panic!("going round in circles at\n{}", driver.screen());
}

#[test]
fn a_clicker_goes_from_the_first_step_to_the_last_and_back() {
    for scheme in [Scheme::Pc, Scheme::Symmetric, Scheme::Robust] {
        let mut driver = projecting(Settings { scheme, ..settings(2, 2, 3, 3) }, "setup");
        let last = driver.app.walk.clamp(Place { stage: Stage::Bound, step: Place::LAST });
        click_until(&mut driver, "⇟", |driver| driver.app.place() == last);
        click_until(&mut driver, "⇞", |driver| driver.app.place().stage == Stage::Setup);
    }
}

#[test]
fn a_clicker_leaves_whatever_lies_over_the_scene() {
    let overlays = ["?", "/", "L", "P", "v", "z", "\n", "c"].map(|keys| ("redundancy:5", keys));
    for (place, keys) in overlays.into_iter().chain([("indices:9", "c"), ("signs:19", "c")]) {
        for click in ["⇟", "⇞"] {
            let mut driver = projecting(settings(2, 2, 4, 3), place);
            assert!(driver.keys(keys).app.shell.overlay().is_some());
            click_until(&mut driver, click, |driver| driver.app.shell.overlay().is_none());
            driver.is_at(place);
        }
    }
}

#[test]
fn a_clicker_goes_on_after_the_end_of_a_lesson() {
    let mut driver = Driver::new(settings(2, 2, 4, 1), (80, 24));
    click_until(driver.keys("L1f"), "⇟", |driver| driver.app.on_track().is_none());
    assert!(driver.app.shell.overlay().is_none());
}

#[test]
fn a_clicker_reaches_every_row_of_a_table_that_no_step_goes_through() {
    let mut driver = projecting(settings(3, 2, 4, 1), "bound:2");
    let rows = driver.app.with_grid(|grid, _| grid.rows).unwrap();
    assert!(rows > 24);
    let mut seen = BTreeSet::new();
    click_until(&mut driver, "⇟", |driver| {
        seen.extend(arrange(&driver.app, driver.app.size).table.rows_shown);
        driver.app.with_grid(|_, _| ()).is_none()
    });
    assert_eq!(seen.len() as u128, rows);
}

#[test]
fn the_projector_passes_over_steps_that_change_nothing() {
    let idle_steps = |is_projecting| {
        let mut driver = Driver::example_a(3);
        driver.keys("3").app.is_projecting = is_projecting;
        let mut count = 0;
        click_until(&mut driver, "→", |driver| {
            count += usize::from(driver.screen().contains("(no change)"));
            driver.app.place().stage > Stage::Signs
        });
        count
    };
    assert!(idle_steps(false) > 10);
    assert_eq!(idle_steps(true), 0);
}
