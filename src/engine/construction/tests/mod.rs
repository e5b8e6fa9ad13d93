mod literal;
mod paper;
mod relabel;

use super::{
    Basis, Identity, Layout, MessageSet, Order, QueryTree, Shape, Subsets, SymbolIndex, TreeTerm,
    Variant, Vertex, server_rank, *,
};
use crate::engine::catalog::{LinearFunctions, Message, ServerId};
use crate::engine::field::{Field, Sign};

pub fn tree(
    servers: usize,
    datasets: usize,
    messages: usize,
    theta: usize,
    variant: Variant,
) -> QueryTree {
    let shape = Shape::new(servers, datasets, messages).unwrap();
    QueryTree::new(Layout::new(shape, variant, Field::new(7).unwrap()), Message::at(theta - 1))
}

pub fn set(letters: &str) -> MessageSet {
    letters.chars().filter_map(Message::from_letter).collect()
}

/// `a7-b6+c9`.
pub fn written(terms: impl Iterator<Item = TreeTerm>) -> String {
    let term = |term: TreeTerm| {
        format!(
            "{}{}{}",
            if term.sign == Sign::Plus { '+' } else { '-' },
            term.message,
            term.index.0
        )
    };
    terms.map(term).collect::<String>().trim_start_matches('+').to_owned()
}

fn small_trees() -> impl Iterator<Item = QueryTree> {
    let shapes = (1..=4).flat_map(|servers| (1..=6).map(move |messages| (servers, messages)));
    shapes.flat_map(|(n, m)| (1..=m).map(move |theta| tree(n, 1, m, theta, Variant::Pc)))
}

#[test]
fn every_order_lists_each_sum_once_and_finds_it_again() {
    for tree in small_trees() {
        for order in [Order::Public, Order::SubBlocks, Order::Construction] {
            for level in tree.shape().levels() {
                for (rank, sum) in tree.sums_in(order, level).enumerate() {
                    assert_eq!((sum.size(), tree.rank_of(order, sum)), (level, rank));
                }
            }
        }
    }
}

#[test]
fn an_index_leads_back_to_exactly_the_terms_that_carry_it() {
    for tree in small_trees().filter(|tree| tree.shape().length() <= 256) {
        let shape = tree.shape();
        let mut found = vec![Vec::new(); shape.length() as usize];
        for sum in shape.server_ids().flat_map(|server| shape.server_sums(server)) {
            tree.terms(sum)
                .for_each(|term| found[term.index.0 as usize - 1].push((sum, term.message)));
        }
        for (mut terms, index) in found.into_iter().zip(1..) {
            let mut uses = tree.uses(SymbolIndex(index));
            uses.sort();
            terms.sort();
            assert_eq!(uses, terms);
        }
        assert_eq!(tree.origin(SymbolIndex(shape.length() + 1)), None);
    }
}

#[test]
fn the_last_sum_of_a_vast_instance_has_the_last_index() {
    let tree = tree(10, 9, 18, 7, Variant::Pc);
    let shape = tree.shape();
    let vertex = Vertex { level: 18, server: ServerId::at(9), branch: shape.branches(18) - 1 };
    assert_eq!(tree.term(vertex.sum(shape.all()), tree.theta).index, SymbolIndex(10_u64.pow(18)));
    assert_eq!(Vertex::from_path(shape, &vertex.path(shape)), Some(vertex));
}

#[test]
fn lemma_1_holds_for_every_theta_even_where_the_basis_interleaves() {
    let field = Field::new(101).unwrap();
    let rows = [vec![3, 0, 8], vec![0, 5, 9], vec![2, 7, 4], vec![0, 0, 0]];
    let functions = LinearFunctions::new(field, 3, rows);
    let layout = Layout::new(Shape::new(2, 3, 7).unwrap(), Variant::Pc, field);
    assert!(Basis::of_lemma(&functions, Message::at(6)).is_none());
    for theta in MessageSet::first(6).iter() {
        let basis = Basis::of_lemma(&functions, theta).unwrap();
        let group_2 = layout.shape.all().without(theta) - basis.members;
        for target in (1..=4).flat_map(|level| Subsets::new(group_2, level).iter()) {
            assert!(Identity { basis: &basis, target }.holds(layout), "θ = {theta}, {target}");
        }
    }
}

#[test]
fn signs_lower_the_rank_of_example_a_from_13_to_12() {
    for (order, without_signs) in [(2, 12), (3, 13), (5, 13), (7, 13)] {
        let field = Field::new(order).unwrap();
        let functions = LinearFunctions::new(field, 2, [vec![1, 1], vec![1, 2 % order]]);
        let layout = |variant| Layout::new(Shape::new(2, 2, 4).unwrap(), variant, field);
        let ranks =
            [Variant::Pc, Variant::Pir2].map(|variant| server_rank(layout(variant), &functions));
        assert_eq!(ranks, [12, without_signs]);
        let identity = Identity { basis: &Basis::of_datasets(&functions), target: set("cd") };
        assert!(identity.holds(layout(Variant::Pc)));
        assert_eq!(identity.holds(layout(Variant::Pir2)), order == 2);
    }
}
