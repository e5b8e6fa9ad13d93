//! Shares, planted lies, and the way there from the lab.

use super::Driver;
use crate::app::instance::Settings;
use crate::engine::catalog::Tolerance;
use crate::engine::schemes::Scheme;
use crate::testing::settings;

fn allowing_one_liar() -> Driver {
    let tolerance = Tolerance { lying: 1, ..Tolerance::default() };
    Driver::new(Settings { scheme: Scheme::Robust, tolerance, ..settings(4, 2, 4, 4) }, (80, 24))
}

#[test]
fn a_planted_lie_is_found_and_two_are_refused() {
    let mut driver = allowing_one_liar();
    driver.keys("7").shows("finds no fault");
    driver.keys("\n").shows("finds that Server 1 lied").shows("✗");
    driver.keys("→").shows("✓");
    driver.keys("←n\n").shows("gives up");
}

#[test]
fn a_server_lies_then_falls_silent_then_behaves() {
    let mut driver = allowing_one_liar();
    driver.keys("7\n\n").shows("finds that Server 1 was silent");
    driver.keys("\n").shows("finds no fault");
}

#[test]
fn the_page_on_collusion_leads_to_shares_that_two_servers_cannot_read() {
    let mut driver = Driver::example_a(3);
    driver.keys("gprivacy:collusion\n\n").is_at("shares:1");
    let instance = &driver.app.walk.instance;
    assert_eq!((instance.scheme, instance.size.tolerance().colluding), (Scheme::Robust, 2));
}

#[test]
fn its_own_stages() {
    let mut driver = allowing_one_liar();
    let screens =
        ["2→", "→", "→", "4⇥", "6⇥", "7n\n", "→", "8"].map(|keys| driver.keys(keys).screen());
    insta::assert_snapshot!(screens.join("\n\n"));
}

#[test]
fn a_decoder_that_is_fooled_is_said_to_be() {
    let mut driver =
        Driver::new(Settings { scheme: Scheme::Robust, ..settings(2, 2, 4, 4) }, (80, 24));
    driver.keys("7").hides("fooled");
    driver
        .keys("\n")
        .shows("fooled, it thinks that nobody lied")
        .shows("But you planted more faults");
}

#[test]
fn flipping_the_signs_twice_keeps_the_tolerance_and_the_liar() {
    let mut settings =
        Settings { scheme: Scheme::Robust, servers: 4, seed: Some(5), ..Settings::default() };
    settings.tolerance.lying = 1;
    settings.faults = settings
        .faults
        .with(crate::engine::catalog::ServerId::at(1), crate::engine::protocol::Conduct::Lying);
    let mut driver = Driver::new(settings.clone(), (120, 36));
    assert_eq!(driver.keys("7xx").app.walk.instance.settings.flags(), settings.flags());
}
