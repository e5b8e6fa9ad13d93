//! The tables and identities that the paper prints.

use super::{set, written, *};
use crate::engine::catalog::{LinearFunctions, Message, ServerId};
use crate::engine::construction::{
    Basis, Identity, Order, QueryTree, SignStep, SumId, SymbolIndex, TreeTerm, Variant, Vertex,
};
use crate::engine::field::{Element, Field, Sign, matrix};

/// A server's sums in `order`, with `|` between blocks.
fn column(
    tree: &QueryTree,
    server: usize,
    order: Order,
    terms: impl Fn(SumId) -> String,
) -> String {
    let block = |vertex: Vertex| {
        tree.sums_in(order, vertex.level)
            .map(|set| terms(vertex.sum(set)))
            .collect::<Vec<_>>()
            .join(" ")
    };
    tree.shape().vertices(ServerId::at(server)).map(block).collect::<Vec<_>>().join(" | ")
}

#[test]
fn example_a_under_pir2() {
    // The paper writes these two tables with the desired symbol first.
    let tables = [
        (
            1,
            [
                "a1 b1 c1 d1 | a3+b2 a4+c2 a5+d2 b4+c3 b5+d3 c5+d4 | a9+b7+c6 a10+b8+d6 a11+c8+d7 \
                 b11+c10+d9 | a15+b14+c13+d12",
                "a2 b2 c2 d2 | a6+b1 a7+c1 a8+d1 b7+c6 b8+d6 c8+d7 | a12+b4+c3 a13+b5+d3 a14+c5+d4 \
                 b14+c13+d12 | a16+b11+c10+d9",
            ],
        ),
        (
            3,
            [
                "c1 a1 b1 d1 | c3+a2 c4+b2 c5+d2 a4+b3 a5+d3 b5+d4 | c9+a7+b6 c10+a8+d6 c11+b8+d7 \
                 a11+b10+d9 | c15+a14+b13+d12",
                "c2 a2 b2 d2 | c6+a1 c7+b1 c8+d1 a7+b6 a8+d6 b8+d7 | c12+a4+b3 c13+a5+d3 c14+b5+d4 \
                 a14+b13+d12 | c16+a11+b10+d9",
            ],
        ),
    ];
    for (theta, columns) in tables {
        let tree = tree(2, 2, 4, theta, Variant::Pir2);
        let desired_first = |sum| {
            let mut terms: Vec<_> = tree.terms(sum).collect();
            terms.sort_by_key(|term| term.message != tree.theta);
            written(terms.into_iter())
        };
        assert_eq!(
            [0, 1].map(|server| column(&tree, server, Order::Construction, desired_first)),
            columns
        );
    }
}

#[test]
fn example_a_after_step_2() {
    let tree = tree(2, 2, 4, 3, Variant::Pc);
    let after_step_2 = |sum| {
        let sign = |term: TreeTerm| tree.sign_after(Some(SignStep::Propagate), sum, term.message);
        written(tree.terms(sum).map(|term| TreeTerm { sign: sign(term), ..term }))
    };
    assert_eq!(
        [0, 1].map(|server| column(&tree, server, Order::SubBlocks, after_step_2)),
        [
            "c1 a1 b1 d1 | a2+c3 b2+c4 c5+d2 a4-b3 a5-d3 b5-d4 | a7-b6+c9 a8+c10-d6 b8+c11-d7 \
             a11-b10+d9 | a14-b13+c15+d12",
            "c2 a2 b2 d2 | a1+c6 b1+c7 c8+d1 a7-b6 a8-d6 b8-d7 | a4-b3+c12 a5+c13-d3 b5+c14-d4 \
             a14-b13+d12 | a11-b10+c16+d9",
        ]
    );
}

#[test]
fn example_a_in_its_final_form() {
    let tables = [
        [
            "a1 b1 c1 d1 | a3-b2 a4-c2 a5-d2 b4-c3 b5-d3 c5-d4 | a9-b7+c6 a10-b8+d6 a11-c8+d7 \
             b11-c10+d9 | a15-b14+c13-d12",
            "a2 b2 c2 d2 | a6-b1 a7-c1 a8-d1 b7-c6 b8-d6 c8-d7 | a12-b4+c3 a13-b5+d3 a14-c5+d4 \
             b14-c13+d12 | a16-b11+c10-d9",
        ],
        [
            "b1 a1 c1 d1 | a2-b3 b4-c2 b5-d2 a4-c3 a5-d3 c5-d4 | a7-b9-c6 a8-b10-d6 b11-c8+d7 \
             a11-c10+d9 | a14-b15-c13+d12",
            "b2 a2 c2 d2 | a1-b6 b7-c1 b8-d1 a7-c6 a8-d6 c8-d7 | a4-b12-c3 a5-b13-d3 b14-c5+d4 \
             a14-c13+d12 | a11-b16-c10+d9",
        ],
        [
            "c1 a1 b1 d1 | a2-c3 b2-c4 c5-d2 a4-b3 a5-d3 b5-d4 | a7-b6+c9 -a8-c10+d6 -b8-c11+d7 \
             a11-b10+d9 | a14-b13+c15+d12",
            "c2 a2 b2 d2 | a1-c6 b1-c7 c8-d1 a7-b6 a8-d6 b8-d7 | a4-b3+c12 -a5-c13+d3 -b5-c14+d4 \
             a14-b13+d12 | a11-b10+c16+d9",
        ],
        [
            "d1 a1 b1 c1 | a2-d3 b2-d4 c2-d5 a4-b3 a5-c3 b5-c4 | a7-b6+d9 a8-c6+d10 b8-c7+d11 \
             a11-b10+c9 | a14-b13+c12-d15",
            "d2 a2 b2 c2 | a1-d6 b1-d7 c1-d8 a7-b6 a8-c6 b8-c7 | a4-b3+d12 a5-c3+d13 b5-c4+d14 \
             a14-b13+c12 | a11-b10+c9-d16",
        ],
    ];
    let sub_blocks = [
        "1(1) 1(1) 1(1) 2(0) 2(0) 2(0) | 1(1) 1(1) 1(1) 2(0) | 1(1)",
        "1(2) 2(1) 2(1) 3(0) 3(0) 3(0) | 1(2) 1(2) 2(1) 3(0) | 1(2)",
        "1(2) 1(2) 2(1) 3(0) 3(0) 3(0) | 1(3) 2(2) 2(2) 3(0) | 1(3)",
        "1(2) 1(2) 1(2) 2(0) 2(0) 2(0) | 1(3) 1(3) 1(3) 2(0) | 1(4)",
    ];
    for ((columns, labels), theta) in tables.into_iter().zip(sub_blocks).zip(1..) {
        let tree = tree(2, 2, 4, theta, Variant::Pc);
        assert_eq!(
            [0, 1].map(|n| column(&tree, n, Order::SubBlocks, |sum| written(tree.terms(sum)))),
            columns
        );
        let label = |sum: SumId| {
            let order::SubBlock { number, delta } = tree.sub_block(sum.messages);
            format!("{number}({delta})")
        };
        assert_eq!(column(&tree, 0, Order::SubBlocks, label).split_once(" | ").unwrap().1, labels);
    }
}

#[test]
fn figure_1() {
    let tree = tree(3, 2, 4, 1, Variant::Pir2);
    let shape = tree.shape();
    let mut vertices: Vec<_> =
        shape.server_ids().flat_map(|server| shape.vertices(server)).collect();
    vertices.sort();
    let line = |vertex: &Vertex| {
        let path: Vec<_> = vertex.path(shape).iter().map(usize::to_string).collect();
        let sums = tree
            .sums_in(Order::Construction, vertex.level)
            .map(|set| written(tree.terms(vertex.sum(set))));
        format!("{}: {}", path.join(","), sums.collect::<Vec<_>>().join(" "))
    };
    assert_eq!(
        vertices.iter().map(line).collect::<Vec<_>>(),
        include_str!("figure_1.txt").lines().collect::<Vec<_>>()
    );
}

#[test]
fn the_signs_of_example_4() {
    let tree = tree(2, 2, 6, 4, Variant::Pc);
    let vertex = Vertex { level: 4, server: ServerId::FIRST, branch: 0 };
    // The paper's j_1, j_2, … are the parent's fresh indices; 0 stands for its `*`.
    let first = tree.first_index(vertex.parent(tree.shape()).unwrap()).0;
    let relabel = |term: TreeTerm| {
        let j = if term.message == tree.theta { 0 } else { term.index.0 - first + 1 };
        TreeTerm { index: SymbolIndex(j), ..term }
    };
    let sums = tree
        .sums_in(Order::SubBlocks, 4)
        .take(10)
        .map(|set| written(tree.terms(vertex.sum(set)).map(relabel)));
    assert_eq!(
        sums.collect::<Vec<_>>(),
        [
            "a5-b2+c1-d0",
            "-a6+b3+d0-e1",
            "-a7+b4+d0-f1",
            "-a8+c3+d0-e2",
            "-a9+c4+d0-f2",
            "-b8+c6+d0-e5",
            "-b9+c7+d0-f5",
            "a10-d0-e4+f3",
            "b10-d0-e7+f6",
            "c10-d0-e9+f8",
        ]
    );
}

/// Coefficients with no pattern, over a field so large that a wrong minor cannot match by chance.
fn generic(datasets: usize, messages: usize) -> LinearFunctions {
    let field = Field::new(Field::MERSENNE_61).unwrap();
    let row = |message: usize| {
        (0..datasets).map(|k| field.pow(37, ((message * 5 + k) as u64).pow(3))).collect()
    };
    LinearFunctions::new(field, datasets, (datasets..messages).map(row))
}

/// Checks coefficients written as the sum, a sign, and the rows and columns of the determinant.
fn assert_minors(identity: Identity, expected: &[&str]) {
    let field = Field::new(Field::MERSENNE_61).unwrap();
    for entry in expected {
        let [sum, sign, rows, columns] = entry.split(' ').collect::<Vec<_>>()[..] else {
            panic!("{entry}")
        };
        let row = |r| {
            set(columns).iter().map(|i| identity.basis.coordinate(i, r)).collect::<Vec<Element>>()
        };
        let determinant = matrix::determinant(&field, set(rows).iter().map(row).collect());
        assert_ne!(determinant, 0);
        let signed = field.signed(Sign::minus_if(sign == "-"), determinant);
        assert_eq!(identity.coefficient(identity.minor(set(sum))), signed, "{entry}");
    }
    assert!(identity.holds(tree(2, 1, 8, 1, Variant::Pc).layout));
}

#[test]
fn the_identity_of_example_a() {
    let identity = Identity { basis: &Basis::of_datasets(&generic(2, 4)), target: set("cd") };
    assert_minors(identity, &["bd + b c", "bc - b d", "ab - ab cd", "ac - a d", "ad + a c"]);
}

#[test]
fn the_identity_of_example_1() {
    let basis = Basis::of_lemma(&generic(3, 6), Message::FIRST).unwrap();
    let identity = Identity { basis: &basis, target: set("def") };
    assert_eq!(identity.size(), 9);
    assert_minors(
        identity,
        &[
            "bcd - bc ef",
            "bce + bc df",
            "bcf - bc de",
            "bde + b f",
            "bdf - b e",
            "bef + b d",
            "cde + c f",
            "cdf - c e",
            "cef + c d",
        ],
    );
}

#[test]
fn the_identity_of_example_2() {
    let basis = Basis::of_lemma(&generic(4, 8), Message::FIRST).unwrap();
    let identity = Identity { basis: &basis, target: set("efh") };
    assert_eq!(identity.size(), 19);
    // The paper misprints the third as h(u_{3,4,6}), and the last with u_7 for u_8.
    assert_minors(
        identity,
        &["cde - cd fh", "cdf + cd eh", "cdh - cd ef", "bcd + bcd efh", "def + d h"],
    );
}

#[test]
fn the_identity_of_example_3() {
    let basis = Basis::of_lemma(&generic(3, 6), Message::at(4)).unwrap();
    assert_eq!(basis.members, set("ab"));
    let identity = Identity { basis: &basis, target: set("cf") };
    assert_minors(identity, &["ab - ab cf", "ac - a f", "af + a c", "bc - b f", "bf + b c"]);
}
