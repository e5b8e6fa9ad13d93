//! The paper's privacy proof: the renaming of indices and signs that turns one θ's query into another's.

use super::{MessageSet, QueryTree, SumId, SymbolIndex, TreeTerm, Vertex};
use crate::engine::catalog::{Message, ServerId};
use crate::engine::field::Sign;

/// The choice of π and σ that turns a server's query in one tree into its query in another. As π and σ are uniform, the
/// two are then equally likely (the paper's Section 6.2).
#[derive(Clone, Copy)]
pub struct Relabelling {
    pub from: QueryTree,
    pub to: QueryTree,
}

impl Relabelling {
    /// Where `index` is used at `server`: in its own vertex, or as side information in a child.
    pub fn slot_of(&self, server: ServerId, index: SymbolIndex) -> Option<(Vertex, MessageSet)> {
        let origin = self.from.origin(index)?;
        if origin.vertex.server == server {
            return Some((origin.vertex, origin.messages.without(self.from.theta)));
        }
        Some((origin.vertex.child(self.from.shape(), server)?, origin.messages))
    }

    /// The new name of `index` at `server`, and the factor on its σ. `None` if that server never sees it.
    pub fn image(&self, server: ServerId, index: SymbolIndex) -> Option<(SymbolIndex, Sign)> {
        let (vertex, slot) = self.slot_of(server, index)?;
        let (_, sign) = self.from.slot(vertex, slot);
        let (image, wanted_sign) = self.to.slot(vertex, slot);
        Some((image, sign * wanted_sign))
    }

    /// Renames a term by its index alone, as a choice of π and σ would.
    pub fn apply(&self, server: ServerId, term: TreeTerm) -> Option<TreeTerm> {
        self.image(server, term.index).map(|(index, flip)| TreeTerm {
            index,
            sign: term.sign * flip,
            ..term
        })
    }
}

/// The rule of the proof in Section 6.2: in an odd sub-block flip what is right of θ, in an even one what is left.
pub fn flipped_by_rule(tree: &QueryTree, sum: SumId, message: Message) -> bool {
    let odd = tree.sub_block(sum.messages).number % 2 == 1;
    tree.is_desired(sum) && if odd { message > tree.theta } else { message < tree.theta }
}
