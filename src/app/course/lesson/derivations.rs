//! The rules that the lessons derive, each worked out as its lesson says and held against the real scheme.

use super::Lesson;
use crate::app::instance::Settings;
use crate::app::stages::Judgement;
use crate::app::stages::tests::walk;
use crate::engine::catalog::{Message, ServerId};
use crate::engine::construction::{Basis, MessageSet, Vertex};
use crate::engine::field::{Field, Sign};
use crate::testing::settings;

#[test]
fn the_count_of_partners_gives_the_signs_up_to_one_sign_for_a_block() {
    for (theta, level) in (1..=6).flat_map(|theta| (2..=6).map(move |level| (theta, level))) {
        let walk = walk(settings(2, 2, 6, theta));
        let tree = walk.stories.as_ref().unwrap().tree();
        let vertex = Vertex { level, server: ServerId::FIRST, branch: 0 };
        let mut differences = Vec::new();
        for letters in tree.shape().sums(level).iter() {
            for term in tree.terms(vertex.sum(letters)) {
                let alternating = Sign::alternating(letters.place(term.message));
                let partners = letters.without(term.message);
                if !partners.has(tree.theta) {
                    assert_eq!(term.sign, alternating);
                    continue;
                }
                let derived = alternating * Sign::alternating(partners.place(tree.theta));
                differences.push(derived * term.sign);
                // Step 3: the side information is negated if θ is in an odd place.
                let in_side = Sign::alternating(letters.without(tree.theta).place(term.message));
                assert_eq!(derived, in_side * Sign::alternating(letters.place(tree.theta) + 1));
            }
        }
        differences.dedup();
        assert_eq!(differences.len(), 1);
        let last_place = theta.min(level);
        assert_eq!(differences[0], Sign::minus_if(last_place > 1 && last_place % 2 == 1));
    }
}

#[test]
fn no_two_copies_at_a_server_have_an_index_in_common() {
    for theta in 1..=4 {
        let walk = walk(settings(3, 2, 4, theta));
        let tree = walk.stories.as_ref().unwrap().tree();
        let mut owners = std::collections::HashMap::new();
        for level in tree.shape().levels() {
            for branch in 0..1 << (level - 1) {
                let vertex = Vertex { level, server: ServerId::FIRST, branch };
                for letters in tree.shape().sums(level).iter() {
                    for own in letters.iter() {
                        let index = tree.slot(vertex, letters.without(own)).0.0;
                        assert_eq!(*owners.entry(index).or_insert(vertex), vertex);
                    }
                }
            }
        }
        assert_eq!(owners.len(), 1 + 2 * 4 + 4 * 6 + 8 * 4);
    }
}

#[test]
fn multiplying_the_brackets_gives_every_factor_with_its_sign() {
    let field = Field::new(101).unwrap();
    for (datasets, messages) in [(1, 3), (2, 5), (3, 6), (4, 8)] {
        let walk = walk(Settings { field: Some(field), ..settings(2, datasets, messages, 1) });
        let parties = walk.stories.as_ref().unwrap();
        let shape = parties.tree().shape();
        for target in shape.levels().flat_map(|level| shape.redundant(level).iter()) {
            let identity = parties.identity(target).unwrap();
            let mut products = vec![(MessageSet::EMPTY, 1)];
            for function in target.iter() {
                let weight = |own| (own, field.neg(identity.basis.coordinate(function, own)));
                let bracket = || Message::up_to(datasets).map(weight).chain([(function, 1)]);
                let times_bracket = |&(name, factor): &(MessageSet, _)| {
                    bracket().filter(move |&(own, _)| !name.has(own)).map(move |(own, weight)| {
                        let swaps = Sign::alternating(name.after(own).size());
                        (name.with(own), field.signed(swaps, field.mul(factor, weight)))
                    })
                };
                products = products.iter().flat_map(times_bracket).collect();
            }
            for minor in identity.minors() {
                let own = products.iter().filter(|(name, _)| *name == minor.sum);
                let total = own.fold(0, |total, &(_, factor)| field.add(total, factor));
                assert_eq!(field.neg(total), identity.coefficient(minor));
            }
        }
    }
}

/// What `placeholders` come to, for an instance given as the keys of a lesson.
fn filled(instance: &str, placeholders: &str) -> String {
    let text =
        format!("format = 4\ntitle = ''\n[instance]\n{instance}\n[[page]]\nsay = '{placeholders}'");
    Lesson::read("test", text.as_bytes()).unwrap().pages[0].paragraphs[0].to_string()
}

#[test]
fn the_answers_are_the_largest_powers_and_meet_the_converse_line_by_line() {
    for (servers, datasets, messages) in [(2_u32, 2, 4), (3, 2, 4), (2, 3, 5), (3, 3, 3)] {
        let instance = format!("servers = {servers}\ndatasets = {datasets}\nmessages = {messages}");
        let number = |name: &str| filled(&instance, name).parse::<u32>().unwrap();
        let powers = |from| (from..messages).map(|power| servers.pow(power)).sum::<u32>();
        assert_eq!(number("{sums 3}"), servers * number("{sums 2}") + 1);
        assert_eq!([number("{asked}"), number("{answered}")], [0, messages - datasets].map(powers));
        let own = number("{entropy a given a at 2}");
        assert_eq!(number("{download}"), number("{L}") + own);
        assert_eq!(number("{entropy b given a}"), servers * own);
        assert_eq!(number("{entropy b given a at 2}"), own);
    }
}

#[test]
fn group_2_never_holds_the_wanted_message_and_so_moves_with_it() {
    let walk = walk(settings(2, 2, 4, 1));
    let functions = walk.instance.listing().linear().unwrap();
    let group_2 = |theta| {
        let basis = Basis::of_lemma(functions, theta).unwrap();
        (MessageSet::first(4).without(theta) - basis.members).to_string()
    };
    assert_eq!(Vec::from_iter(Message::up_to(4).map(group_2)), ["cd", "cd", "bd", "bc"]);
}

#[test]
fn a_whole_identity_is_judged_in_order() {
    let text = "format = 4\ntitle = ''\n[[page]]\nsay = ''\nquestion = { ask = '', answer = '{factors cd}' }";
    let question = Lesson::read("test", text.as_bytes()).unwrap().pages.remove(0).question.unwrap();
    let judge = |typed| question.expected.judge(typed);
    assert_eq!([judge("-1,-1,1,-2,1"), judge("6 6 +1 5 1")], [Judgement::Right, Judgement::Right]);
    assert!(matches!(judge("-1, 1, -1, -2, 1"), Judgement::Wrong(_)));
    assert!(matches!(judge("-1, -1"), Judgement::Unreadable(_)));
}

#[test]
fn a_mistake_in_the_keys_of_format_4_names_its_line() {
    for (format, keys, complaint) in [
        (3, "board = 'A'", "format 3 has no such key"),
        (4, "board = '| a |'", "the board has no title"),
        (4, "board = 'A'\npicture = true", "a page has one figure"),
        (4, "explanation = ''", "this page has no answer to explain"),
        (4, "fresh = []", "the page has 0 fresh instances"),
        (4, "fresh = [{}, { theta = 9 }]", "θ = 9 is out of range"),
        (4, "about = 'ab'\nat = 'redundancy'", "no step here is about that sum"),
        (4, "board = '{factor ab in ac}'", "'{factor ab in ac}': that names nothing"),
        (4, "board = '{term a abcd}'", "'{term a abcd}': that names nothing"),
        (4, "board = '{entry a 17}'", "'{entry a 17}': that names nothing"),
    ] {
        let text = format!("format = {format}\ntitle = ''\n[[page]]\nsay = ''\n{keys}");
        let error = Lesson::read("test", text.as_bytes()).err().unwrap();
        assert!(error.to_string().starts_with(&format!("line 5: {complaint}")), "{error}");
    }
}
