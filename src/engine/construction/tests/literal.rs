//! Q-Gen and SignAssign as the paper's pseudocode has them, with every query stored.

use std::collections::{BTreeMap, HashSet};

use super::*;
use crate::engine::catalog::{Message, ServerId};
use crate::engine::construction::{
    Order, QueryTree, SignStep, SumId, SymbolIndex, TreeTerm, Variant, Vertex,
};
use crate::engine::field::Sign;

type Sum = Vec<TreeTerm>;
type Path = Vec<usize>;

#[derive(Clone, Default)]
struct Partitions {
    desired: Vec<Sum>,
    undesired: Vec<Sum>,
}

fn plus(message: Message, index: u64) -> TreeTerm {
    TreeTerm { message, index: SymbolIndex(index), sign: Sign::Plus }
}

fn messages_of(sum: &Sum) -> Vec<Message> {
    sum.iter().map(|term| term.message).collect()
}

fn choices(from: &[Message], size: usize) -> Vec<Vec<Message>> {
    if size == 0 {
        return vec![vec![]];
    }
    let starting_at = |at: usize| {
        choices(&from[at + 1..], size - 1)
            .into_iter()
            .map(move |rest| [vec![from[at]], rest].concat())
    };
    (0..from.len()).flat_map(starting_at).collect()
}

fn exploit_si(side_information: &[Sum], theta: Message, last_index: &mut u64) -> Vec<Sum> {
    let extend = |side: &Sum| {
        *last_index += 1;
        let mut sum = [vec![plus(theta, *last_index)], side.clone()].concat();
        sum.sort_by_key(|term| term.message);
        sum
    };
    side_information.iter().map(extend).collect()
}

fn m_sym(desired: &[Sum], theta: Message, others: &[Message], block: usize) -> Vec<Sum> {
    let term = |chosen: &[Message], message: Message| {
        let mut wanted: Vec<_> =
            chosen.iter().map(|&m| if m == message { theta } else { m }).collect();
        wanted.sort();
        let donor = desired.iter().find(|sum| messages_of(sum) == wanted).unwrap();
        plus(message, donor.iter().find(|term| term.message == theta).unwrap().index.0)
    };
    let sum = |chosen: Vec<Message>| chosen.iter().map(|&message| term(&chosen, message)).collect();
    choices(others, block).into_iter().map(sum).collect()
}

fn q_gen(servers: usize, messages: usize, theta: Message) -> BTreeMap<Path, Partitions> {
    let others: Vec<_> =
        (0..messages).map(Message::at).filter(|&message| message != theta).collect();
    let mut vertices = BTreeMap::new();
    for server in 1..=servers {
        let single = |message: &Message| vec![plus(*message, server as u64)];
        let partitions = Partitions {
            desired: vec![single(&theta)],
            undesired: others.iter().map(single).collect(),
        };
        vertices.insert(vec![server], partitions);
    }
    let mut last_index = servers as u64;
    for block in 2..=messages {
        for server in 1..=servers {
            for (path, parent) in vertices.clone() {
                if path.len() == block - 1 && path[0] != server {
                    let desired = exploit_si(&parent.undesired, theta, &mut last_index);
                    let undesired = m_sym(&desired, theta, &others, block);
                    vertices
                        .insert([vec![server], path].concat(), Partitions { desired, undesired });
                }
            }
        }
    }
    vertices
}

/// Runs SignAssign up to and including `last`.
fn sign_assign(vertices: &mut BTreeMap<Path, Partitions>, theta: Message, last: usize) {
    let delta = |sum: &Sum| sum.iter().position(|term| term.message == theta).unwrap() + 1;
    let mut negative = HashSet::new();
    for sum in vertices.values_mut().flat_map(|vertex| &mut vertex.undesired) {
        for term in sum.iter_mut().skip(1).step_by(2) {
            term.sign = Sign::Minus;
            negative.insert((term.message, term.index));
        }
    }
    for (_, vertex) in vertices.iter_mut().filter(|(path, _)| path.len() > 1) {
        let mut deltas: Vec<_> = vertex.desired.iter().map(delta).collect();
        deltas.sort_by(|x, y| y.cmp(x));
        deltas.dedup();
        for sum in &mut vertex.desired {
            let place = delta(sum);
            let sub_block = deltas.iter().position(|&other| other == place).unwrap() + 1;
            for term in sum {
                if last >= 2 && negative.contains(&(term.message, term.index)) {
                    term.sign = Sign::Minus;
                }
                if last >= 3 && (sub_block + usize::from(theta.number() != 1)) % 2 == 1 {
                    term.sign = -term.sign;
                }
                if last >= 4 && term.message == theta {
                    term.sign = Sign::minus_if(place % 2 == 0);
                }
            }
        }
    }
}

fn assert_same(
    tree: &QueryTree,
    vertices: &BTreeMap<Path, Partitions>,
    terms: impl Fn(SumId) -> Sum,
) {
    let shape = tree.shape();
    assert_eq!(vertices.len(), shape.servers() * shape.vertices(ServerId::FIRST).count());
    for (path, partitions) in vertices {
        let vertex = Vertex::from_path(shape, path).unwrap();
        let closed: Vec<_> = tree
            .sums_in(Order::Construction, vertex.level)
            .map(|set| terms(vertex.sum(set)))
            .collect();
        assert_eq!(
            closed,
            [partitions.desired.clone(), partitions.undesired.clone()].concat(),
            "{tree:?}"
        );
    }
}

#[test]
fn the_closed_form_is_the_papers_algorithm_up_to_4_servers_and_6_messages() {
    for signed in small_trees() {
        let shape = signed.shape();
        let theta = signed.theta;
        let plain = q_gen(shape.servers(), shape.messages(), theta);
        let unsigned = tree(shape.servers(), 1, shape.messages(), theta.number(), Variant::Pir2);
        assert_same(&unsigned, &plain, |sum| unsigned.terms(sum).collect());
        for step in SignStep::ALL {
            let mut vertices = plain.clone();
            sign_assign(&mut vertices, theta, step.number());
            assert_same(&signed, &vertices, |sum| {
                let resigned = |term: TreeTerm| TreeTerm {
                    sign: signed.sign_after(Some(step), sum, term.message),
                    ..term
                };
                signed.terms(sum).map(resigned).collect()
            });
            if step == SignStep::SignDesired {
                assert_same(&signed, &vertices, |sum| signed.terms(sum).collect());
            }
        }
    }
}
