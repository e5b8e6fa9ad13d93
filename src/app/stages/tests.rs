use super::{Walkthrough, *};
use crate::app::instance::{Sample, Settings};
use crate::app::jobs::Worker;
use crate::app::keys::{Direction, JumpSize};
use crate::app::scene::typeset::Typesetter;
use crate::app::scene::{Link, Panel, Place, Stage, say};
use crate::engine::field::Field;
use crate::engine::schemes::Scheme;
use crate::testing::settings;

pub fn walk(settings: Settings) -> Walkthrough {
    Walkthrough::new(settings.build().unwrap(), &Worker::default()).unwrap()
}

pub fn words(panel: &Panel) -> String {
    Typesetter::new(false).plain(panel, 10_000)
}

pub fn places(walk: &Walkthrough) -> impl Iterator<Item = Place> {
    std::iter::successors(Some(Place::default()), |&place| {
        walk.advance(place, JumpSize::Step, Direction::Forward)
    })
}

fn assorted() -> impl Iterator<Item = Walkthrough> {
    let over = |order, settings| Settings { field: Field::new(order).ok(), ..settings };
    [
        settings(2, 2, 4, 3),
        settings(1, 2, 4, 4),
        settings(2, 1, 1, 1),
        settings(3, 1, 3, 2),
        settings(2, 3, 3, 1),
        over(2, settings(2, 2, 5, 4)),
        over(256, settings(2, 3, 6, 5)),
        Settings { functions: vec!["0".into(), "b".into(), "b".into()], ..settings(2, 2, 5, 3) },
        Settings { scheme: Scheme::Pir1, ..settings(3, 2, 3, 2) },
        Settings { scheme: Scheme::Pir2, ..settings(2, 2, 4, 4) },
        Settings {
            scheme: Scheme::Pir2,
            functions: vec!["a*b + 1".into(), "3".into()],
            ..settings(3, 2, 4, 3)
        },
        Settings {
            scheme: Scheme::Pir2,
            functions: vec!["a*b".into()],
            ..over(2, settings(2, 2, 4, 1))
        },
        Settings { scheme: Scheme::Pir1, functions: vec!["a^2".into()], ..settings(1, 2, 3, 3) },
        Settings { scheme: Scheme::Nonlinear, ..over(2, settings(7, 2, 23, 23)) },
        Settings { scheme: Scheme::Symmetric, ..settings(2, 28, 30, 29) },
        Settings { seed: Some(1), ..Sample::Cafe.settings().unwrap() },
        Settings {
            scheme: Scheme::Nonlinear,
            functions: vec!["a*b + 1".into()],
            ..settings(4, 2, 3, 3)
        },
        Settings { scheme: Scheme::Symmetric, seed: Some(1), ..Sample::Cafe.settings().unwrap() },
        Settings { servers: 3, seed: Some(1), ..Sample::Sky.settings().unwrap() },
        Settings { servers: 1, seed: Some(1), ..Sample::Bits.settings().unwrap() },
        Settings { servers: 3, seed: Some(1), ..Sample::Coins.settings().unwrap() },
    ]
    .into_iter()
    .map(walk)
}

#[test]
fn every_step_says_something_and_every_decoded_symbol_is_true() {
    for walk in assorted() {
        let mut decoded = 0;
        for place in places(&walk) {
            let note = words(&walk.scene(place).note);
            assert!(note.len() > 30 && !note.contains("✗ wrong"), "{place}");
            if place.stage == Stage::Decode {
                assert!(note.contains('✓') && !note.contains('✗'), "{note}");
                decoded += u64::from(note.contains("✓ true"));
            }
        }
        let decompresses =
            walk.instance.source().is_some() && walk.instance.scheme != Scheme::Correlated;
        assert_eq!(
            decoded,
            walk.instance.cost(walk.instance.scheme).runs.positions + u64::from(decompresses)
        );
    }
}

#[test]
fn every_link_in_every_story_leads_somewhere() {
    for walk in assorted() {
        let Some(parties) = &walk.stories else { continue };
        for sum in parties.tree().shape().server_sums(crate::engine::catalog::ServerId::FIRST) {
            let story = walk.story(Link::Sum(sum)).unwrap();
            assert_eq!(
                words(&story).contains("Lemma 1"),
                parties.is_linear()
                    && parties.layout().is_redundant_in_pc(sum)
                    && parties.layout().shares_positions()
            );
            assert!(
                walk.instance.scheme != Scheme::Pc || !words(&story).contains('✗'),
                "{}",
                words(&story)
            );
            let mut setter = Typesetter::new(false);
            let ids: Vec<_> = setter
                .blocks(&story.blocks, 100)
                .concat()
                .iter()
                .filter_map(|glyph| glyph.link)
                .collect();
            for link in ids.chunk_by(|x, y| x == y).map(|run| setter.link(run[0])) {
                match link {
                    Link::Sum(other) | Link::Term(other, ..) => {
                        assert_eq!(other.messages.size(), other.vertex.level)
                    }
                    Link::Place(place) => {
                        assert_eq!(walk.chapter(place.stage).subject(place.step), Some(sum))
                    }
                    Link::Vertex(vertex) => assert_eq!(vertex, sum.vertex),
                    other => panic!("a story leads to {other:?}"),
                }
            }
        }
    }
}

#[test]
fn under_pc_every_cancellation_ends_with_nothing_left_over() {
    let mut watched = 0;
    for walk in assorted() {
        let Some((parties, asides)) = walk.stories.as_ref().zip(walk.asides.as_ref()) else {
            continue;
        };
        for sum in parties.tree().shape().server_sums(crate::engine::catalog::ServerId::FIRST) {
            let Some(steps) = asides.steps(sums::Aside::Cancellation(sum)) else { continue };
            let titles: String = (0..steps)
                .map(|step| {
                    words(
                        &Panel::default()
                            .section(asides.scene(sums::Aside::Cancellation(sum), step).note),
                    )
                })
                .collect();
            if walk.instance.scheme == Scheme::Pc {
                assert!(
                    !titles.contains("does not cancel") && !titles.contains("by luck"),
                    "{titles}"
                );
                watched += 1;
            }
        }
    }
    assert!(watched > 20);
}

#[test]
fn a_stage_says_that_it_asks_exactly_if_it_has_a_question() {
    for walk in assorted() {
        for chapter in walk.stages().map(|stage| walk.chapter(stage)) {
            assert_eq!(
                chapter.asks(),
                (0..chapter.steps()).any(|step| chapter.question(step).is_some())
            );
        }
    }
}

#[test]
fn only_a_run_with_a_seed_is_said_to_have_one() {
    for seed in [Some(1), None] {
        let walk = walk(Settings { seed, ..Settings::default() });
        let limits = words(&walk.scene(walk.open_at("privacy:audit").unwrap()).details[0]);
        assert_eq!(limits.contains("came from a seed"), seed.is_some());
    }
}

#[test]
fn a_count_of_one_takes_the_singular() {
    let said =
        |count: u64| words(&Panel::default().text(say!("{count} more row(s), in file(s)", count)));
    assert_eq!([1, 21].map(said), ["1 more row, in file(s)\n", "21 more rows, in file(s)\n"]);
}

#[test]
fn a_lone_server_is_never_said_to_have_side_information() {
    let walk = walk(settings(1, 2, 4, 1));
    let decoding = places(&walk).filter(|place| place.stage == Stage::Decode);
    assert!(
        decoding
            .map(|place| words(&walk.scene(place).note))
            .all(|note| !note.contains("side information"))
    );
}

#[test]
fn example_a_has_the_steps_that_its_counts_imply() {
    let walk = walk(settings(2, 2, 4, 3));
    let steps: Vec<_> = walk.stages().take(7).map(|stage| walk.chapter(stage).steps()).collect();
    assert_eq!(steps, [1, 30, 8 + 8 + 14 + 14, 30, 6, 24, 6 + 16]);
    let stops = |jump| {
        let next = |&place: &Place| {
            walk.advance(place, jump, Direction::Forward)
                .filter(|next| next.stage == Stage::Indices)
        };
        std::iter::successors(Some(Place::start_of(Stage::Indices)), next)
            .map(|place| place.step + 1)
            .collect::<Vec<_>>()
    };
    assert_eq!(stops(JumpSize::Block), [1, 9, 21, 29]);
    assert_eq!(
        stops(JumpSize::SubBlock),
        [1, 2, 5, 6, 9, 11, 12, 15, 17, 18, 21, 22, 24, 25, 26, 28, 29, 30]
    );
}

#[test]
fn goto_finds_steps_blocks_vertices_and_symbols() {
    let walk = walk(settings(2, 2, 4, 3));
    let find = |text| {
        walk.find(text, Place::start_of(Stage::Indices))
            .map(|found| found.place.to_string())
            .map_err(|error| error.to_string())
    };
    for (text, place) in [
        ("21", "indices:21"),
        ("c9", "indices:21"),
        ("C_9", "indices:21"),
        ("c₉", "indices:21"),
        ("Block 3", "indices:21"),
        ("Q(1,2,1)", "indices:21"),
        ("100%", "indices:30"),
        ("signs:last", "signs:44"),
        ("rate", "rate:1"),
    ] {
        assert_eq!(find(text), Ok(place.into()));
    }
    for (text, complaint) in [
        ("31", "no step 31"),
        ("c17", "from 1 to 16"),
        ("a9", "Try c9"),
        ("block 5", "no block 5"),
        ("1,1", "no such vertex"),
        ("é", "not a place"),
    ] {
        assert!(find(text).unwrap_err().contains(complaint), "{text}");
    }
}

#[test]
fn vast_instances_decode_real_symbols_and_admit_what_they_do_not_rebuild() {
    for (shape, too_long) in [((10, 9, 18), "block 9"), ((2, 13, 26), "block 13")] {
        let walk = walk(settings(shape.0, shape.1, shape.2, shape.2));
        let note = |text| {
            words(&walk.scene(walk.find(text, Place::start_of(Stage::Decode)).unwrap().place).note)
        };
        assert!(note("100%").contains("✓ true"));
        assert!(note("block 3").contains('✓'));
        let refusal = note(too_long);
        assert!(
            refusal.contains("not rebuilt here")
                && refusal.contains("more")
                && !refusal.contains('✓'),
            "{refusal}"
        );
        // The desired symbol of that very sum is not shown either.
        let sum = walk
            .chapter(Stage::Decode)
            .subject(walk.find(too_long, Place::start_of(Stage::Decode)).unwrap().place.step)
            .unwrap();
        let parties = walk.stories.as_ref().unwrap();
        assert_eq!(parties.decoded(&parties.user.recipe(sum), 0), Err(sums::Unknown::TooLong));
    }
}
