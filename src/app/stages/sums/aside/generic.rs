//! The paper's generic combinations, run on one vertex's real answers, beside our rule.

use std::sync::Arc;

use crate::app::jobs::Memo;
use crate::app::scene::notation::{element, field_name, scaled, signed_terms};
use crate::app::scene::{Main, Panel, Role, Scene, Text, say, texts};
use crate::app::stages::sums::{TreeParties, vertex_name};
use crate::engine::construction::{Combining, MessageSet, Vertex};
use crate::engine::field::Element;
use crate::engine::field::matrix::Matrix;
use crate::engine::random::RandomStream;

const DRAWS: usize = 1000;
/// For a larger vertex only the chance is given.
const MOST_SUMS: usize = 70;

/// `None` unless the vertex leaves sums out by linear identities.
pub fn combining(parties: &TreeParties, vertex: Vertex) -> Option<Combining<'_>> {
    let basis = parties.identity(MessageSet::EMPTY)?.basis;
    let layout = parties.layout();
    // A vertex that leaves nothing out has nothing to combine, so the deepest that does stands in.
    let level = (1..=vertex.level).rev().find(|&level| layout.dropped(level) > 0)?;
    Some(Combining { layout, basis, level })
}

pub struct Trials {
    /// The first draw, and its answers.
    example: (Matrix, Vec<Element>),
    example_works: bool,
    failures: usize,
    rule_works: bool,
}

impl Trials {
    fn run(parties: &TreeParties, vertex: Vertex) -> Self {
        let combining = combining(parties, vertex).expect(super::APPLIES);
        let field = parties.field();
        let sums = parties.tree().shape().sums(vertex.level);
        let truth: Vec<_> = sums.iter().map(|sum| parties.true_value(vertex.sum(sum))).collect();
        let identities = combining.identities();
        let answers = |combinations: &Matrix| -> Vec<_> {
            combinations.iter().map(|row| field.dot_slices(row, &truth)).collect()
        };
        let works = |combinations: &Matrix| {
            combining.solve(&identities, combinations, &answers(combinations)).as_ref()
                == Some(&truth)
        };
        let mut sampler = parties.instance.randomness.sampler(RandomStream::Combinations);
        let mut draw = || combining.drawn(|| sampler(field.order()));
        let first = draw();
        let example_works = works(&first);
        Self {
            failures: usize::from(!example_works) + (1..DRAWS).filter(|_| !works(&draw())).count(),
            rule_works: works(&combining.selection()),
            example: (first.clone(), answers(&first)),
            example_works,
        }
    }

    fn example(&self, parties: &TreeParties, vertex: Vertex, mut panel: Panel) -> Panel {
        const MOST_ROWS: usize = 5;
        let most_terms = match vertex.level {
            1 => 8,
            2 => 5,
            _ => 2,
        };
        let (combinations, answers) = &self.example;
        let sums = parties.tree().shape().sums(vertex.level);
        for (factors, &answer) in combinations.iter().zip(answers).take(MOST_ROWS) {
            let used = || sums.iter().zip(factors).filter(|(_, factor)| **factor != 0);
            let term = |(sum, &factor)| {
                scaled(parties.field(), factor, "", parties.write().bracketed(vertex.sum(sum)))
            };
            let more = if used().count() > most_terms { " + …" } else { "" };
            let line = signed_terms(used().take(most_terms).map(term)) + more + " = ";
            panel = panel
                .item("  ", line + Text::styled(element(parties.listing(), answer), Role::Strong));
        }
        let more = if combinations.len() > MOST_ROWS { "… " } else { "" };
        panel.text(
            Text::from(more)
                + match self.example_works {
                    true => Text::styled(
                        "✓ With the identities, this draw gives back every sum.",
                        Role::Good,
                    ),
                    false => Text::styled(
                        "✗ Unlucky: this draw and the identities do not fix every sum.",
                        Role::Bad,
                    ),
                },
        )
    }
}

fn percent(chance: f64) -> String {
    match 100.0 * chance {
        percent @ 0.01.. => format!("{percent:.2}%"),
        _ => "under 0.01%".into(),
    }
}

pub fn scene(
    parties: &Arc<TreeParties>,
    vertex: Vertex,
    memo: &Memo<Vertex, Arc<Trials>>,
) -> Scene<'static> {
    let combining = combining(parties, vertex).expect(super::APPLIES);
    let vertex = if combining.level == vertex.level {
        vertex
    } else {
        Vertex { level: combining.level, branch: 0, ..vertex }
    };
    let shared = parties.clone();
    let is_run = combining.sums() <= MOST_SUMS;
    let run = move || Arc::new(Trials::run(&shared, vertex));
    let trials = is_run.then(|| memo.get(vertex, combining.sums() <= 6, run)).flatten();
    let mut panel = Panel::new(say!(
        "{name}: {sent} random combination(s) of its {sums} sums",
        name = vertex_name(parties.tree().shape(), vertex),
        sent = combining.sent(),
        sums = combining.sums()
    ));
    let [theirs, ours] = match &trials {
        Some(trials) => {
            panel = trials.example(parties, vertex, panel).gap();
            let ours = if trials.rule_works {
                Text::styled("works", Role::Good)
            } else {
                Text::styled("fails", Role::Bad)
            };
            [
                say!("{failures} of {draws} draws fail", failures = trials.failures, draws = DRAWS),
                ours,
            ]
        }
        None if is_run => ["…", "…"].map(Text::from),
        None => ["too large to run"; 2].map(Text::from),
    };
    let header = texts![
        say!("over {field}", field = field_name(*parties.field())),
        "run here",
        "chance of failing"
    ];
    let rows = [
        texts!["random combinations", theirs, percent(combining.chance_of_failing())],
        texts!["our rule: leave sums out", ours, "0, by the identity"],
    ];
    let note = Panel::new("The paper's way: generic combinations").text(
        "The paper drops no sum. A server sends just as few answers, but each answer is a random \
         mix of all the sums. You then solve for the sums. In a small field that often fails, and \
         the mix must be drawn again. Leaving sums out needs no luck.",
    );
    Scene {
        main: Main::Page(panel.table(header, rows)),
        note,
        details: Vec::new(),
        status: Text::default(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::instance::Settings;
    use crate::app::stages::tests::walk;
    use crate::engine::catalog::ServerId;
    use crate::engine::field::Field;
    use crate::testing::{FIELDS, settings};

    #[test]
    fn random_combinations_fail_as_often_as_the_formula_says_and_our_rule_does_not() {
        for (order, level) in
            FIELDS.into_iter().flat_map(|order| [(order, 1), (order, 2), (order, 3)])
        {
            let walk = walk(Settings { field: Field::new(order).ok(), ..settings(2, 2, 5, 4) });
            let parties = walk.stories.as_ref().unwrap();
            let vertex = Vertex { level, ..Vertex::root(ServerId::FIRST) };
            let trials = Trials::run(parties, vertex);
            let expected = combining(parties, vertex).unwrap().chance_of_failing() * DRAWS as f64;
            assert!(trials.rule_works);
            assert!(
                (trials.failures as f64 - expected).abs() <= 4.0 * expected.sqrt(),
                "F{order}: {}",
                trials.failures
            );
            assert!(order != 2 || trials.failures > DRAWS / 2);
        }
    }
}
