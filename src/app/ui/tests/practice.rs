//! Rounds of practice.

use super::Driver;

#[test]
fn a_missed_question_comes_back_and_the_round_then_goes_on() {
    let mut driver = Driver::example_a(3);
    driver.keys("2pa9\n→→→").is_at("indices:4").keys("→").is_at("indices:1").shows("You missed");
    driver.keys("c1\n→").is_at("indices:5").keys("→→→→→").is_at("indices:10");
    Driver::example_a(3).keys("2pc1\n→→→→").is_at("indices:5");
    Driver::example_a(3).keys("2⇥pa9\n→").is_at("indices:30").keys("→").is_at("signs:1");
}

#[test]
fn the_next_round_asks_what_the_last_one_missed() {
    Driver::example_a(3).keys("2pa9\n\x1b→p→→→→").is_at("indices:1");
}

#[test]
fn the_last_question_is_followed_by_the_offer_of_a_new_round() {
    let mut driver = Driver::example_a(3);
    driver.keys("7⇥p→").shows("That was the last question").keys("p").is_at("indices:1");
    driver.keys("d1\n").shows("✓ Right").shows("1 right").hides("skipped");
}
