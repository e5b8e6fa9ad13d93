use super::{Driver, *};
use crate::app::instance::{Sample, Settings};
use crate::app::scene::Stage;
use crate::engine::choice::Choice;
use crate::engine::schemes::Scheme;
use crate::testing::settings;

#[test]
fn every_stage_of_example_a() {
    for place in [
        "setup:1",
        "indices:21",
        "signs:25",
        "send:11",
        "redundancy:5",
        "answers:16",
        "decode:18",
        "rate:1",
        "rate:3",
        "privacy:11",
        "privacy:rule",
        "privacy:audit",
        "privacy:no-signs",
        "privacy:game",
        "bound:4",
        "bound:result",
    ] {
        let mut driver = Driver::example_a(3);
        driver.keys(&format!("g{place}\n"));
        let wide = driver.screen();
        driver.app.size = Size::new(80, 24);
        insta::assert_snapshot!(place.replace(':', "_"), format!("{wide}\n\n{}", driver.screen()));
    }
}

/// The last step of each stage that has no random game in it.
#[test]
fn every_stage_of_every_other_scheme() {
    for &scheme in Scheme::ALL.iter().filter(|&&scheme| scheme != Scheme::Pc) {
        let base = match scheme {
            Scheme::Correlated => Sample::Bits.settings().unwrap(),
            _ => settings(3, 2, 3, 3),
        };
        let mut driver = Driver::new(Settings { scheme, seed: Some(7), ..base }, (80, 24));
        let mut screens = Vec::new();
        loop {
            let stage = driver.app.place().stage;
            let keys = if stage == Stage::Privacy { "gprivacy:audit\n" } else { "⇥" };
            screens.push(driver.keys(keys).screen());
            if stage == Stage::Bound {
                break;
            }
            driver.keys("\t");
        }
        insta::assert_snapshot!(format!("scheme_{scheme}"), screens.join("\n\n"));
    }
}

#[test]
fn the_story_of_a_dropped_sum() {
    let mut driver = Driver::example_a(3);
    driver.app.size = Size::new(100, 68);
    insta::assert_snapshot!(driver.keys("gredundancy:5\n\n").screen());
}

#[test]
fn the_cancellation_of_example_a() {
    let mut driver = Driver::example_a(1);
    driver.app.size = Size::new(80, 24);
    let screens = ["gredundancy:5\nc", "→→", "→→→", "x", "x→", "→→", "⇥"]
        .map(|keys| driver.keys(keys).screen());
    insta::assert_snapshot!(screens.join("\n\n"));
}

#[test]
fn the_tree_of_figure_1() {
    insta::assert_snapshot!(
        Driver::new(settings(3, 2, 4, 1), (100, 24)).keys("2gQ(1,3,2)\nv").screen()
    );
}

#[test]
fn a_table_is_decoded_in_its_own_units() {
    let cafe = Settings { seed: Some(7), ..Sample::Cafe.settings().unwrap() };
    insta::assert_snapshot!(Driver::new(cafe, (120, 36)).keys("7⇥").screen());
}
