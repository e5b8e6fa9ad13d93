//! How the sums and vertices of a query tree are written.

use crate::app::scene::notation::{Piece, brief, digit_count, subscripted, written};
use crate::app::scene::{Link, Role, Stage, Text};
use crate::engine::catalog::Message;
use crate::engine::construction::{QueryTree, Shape, SumId, TreeTerm, Vertex};
use crate::engine::field::Sign;

/// `Q(1,2)`.
pub fn vertex_name(shape: Shape, vertex: Vertex) -> String {
    let path: Vec<_> = vertex.path(shape).iter().map(usize::to_string).collect();
    format!("Q({})", path.join(","))
}

/// Writes the sums of one query tree.
#[derive(Clone, Copy)]
pub struct Notation<'a>(pub &'a QueryTree);

impl Notation<'_> {
    pub fn piece(self, sum: SumId, term: TreeTerm) -> Piece {
        Piece {
            sign: term.sign,
            sign_changed: false,
            symbol: subscripted(&term.message.to_string(), term.index.0),
            role: if term.message == self.0.theta { Role::Desired } else { Role::Plain },
            link: Some(Link::Term(sum, term.message, term.index)),
        }
    }

    pub fn pieces(self, sum: SumId) -> impl Iterator<Item = Piece> {
        self.0.terms(sum).map(move |term| self.piece(sum, term))
    }

    /// A sum inside a sentence, leading to its story.
    pub fn sum(self, sum: SumId) -> Text {
        brief(self.pieces(sum)).linked(Link::Sum(sum))
    }

    /// In Indices the sums have no signs yet.
    pub fn sum_in(self, stage: Stage, sum: SumId) -> Text {
        match stage {
            Stage::Indices => {
                brief(self.pieces(sum).map(|piece| Piece { sign: Sign::Plus, ..piece }))
            }
            _ => self.sum(sum),
        }
    }

    /// In brackets, unless it is one symbol.
    pub fn bracketed(self, sum: SumId) -> Text {
        if sum.vertex.level == 1 { self.sum(sum) } else { Text::from("(") + self.sum(sum) + ")" }
    }

    /// One symbol of a sum, without its sign.
    pub fn symbol(self, sum: SumId, message: Message) -> Text {
        written([Piece { sign: Sign::Plus, ..self.piece(sum, self.0.term(sum, message)) }], None)
    }

    /// θ's letter.
    pub fn desired(self) -> Text {
        Text::styled(self.0.theta.to_string(), Role::Desired)
    }

    /// The width of the widest symbol in a block.
    pub fn symbol_width(self, level: usize) -> usize {
        let shape = self.0.shape();
        let last =
            Vertex::at_rank(shape, level, shape.servers() as u64 * shape.branches(level) - 1);
        1 + digit_count(self.0.first_index(last).0 + shape.desired(level) as u64 - 1)
    }

    /// `Block 3 · Server 1`.
    pub fn whereabouts(self, vertex: Vertex) -> Text {
        format!("Block {} · {}", vertex.level, vertex.server).into()
    }
}
