//! The tree's part in the privacy lab.

use super::renaming::{Relabel, flipping_rule};
use crate::app::scene::Scene;
use crate::app::stages::guide::{ExtraKnowledge, Tells};
use crate::app::stages::sums::TreeParties;
use crate::app::stages::{Chapter, LabGuide};
use crate::engine::construction::QueryTree;
use crate::engine::field::Field;
use crate::engine::protocol::{Flaw, SeenSum, SeenTerm, View};
use crate::engine::schemes::tree::residues;

pub struct TreeLab {
    tree: QueryTree,
    field: Field,
}

impl TreeLab {
    pub fn new(parties: &TreeParties) -> Self {
        Self { tree: *parties.tree(), field: *parties.field() }
    }

    /// The terms in which two views differ by more than chance.
    fn differences(&self, flaw: Flaw, views: &[View; 2]) -> Vec<Vec<bool>> {
        let [own, other] =
            views.each_ref().map(|view| residues(self.tree.layout, Some(flaw), view));
        let mut differing = own.zip(other).map(|(x, y)| x != y);
        let tells = |(x, y): (&SeenSum, &SeenSum)| {
            differing
                .by_ref()
                .take(x.terms.len())
                .map(|differs| differs || x.dropped != y.dropped)
                .collect()
        };
        views[0].iter().zip(&views[1]).map(tells).collect()
    }

    /// Where nearly everything differs, the few terms that settle it: those of block 2 that a server can
    /// trace to block 1.
    fn traceable_terms(&self, flaw: Flaw, view: &View) -> Vec<Vec<bool>> {
        let singles = || view.iter().filter(|sum| sum.terms.len() == 1).map(|sum| sum.terms[0]);
        let is_traceable = |term: &SeenTerm| match flaw {
            Flaw::Collusion => singles()
                .any(|single| (single.message, single.position) == (term.message, term.position)),
            _ => term.position.number() <= self.tree.shape().servers() as u64,
        };
        view.iter()
            .map(|sum| {
                sum.terms.iter().map(|term| sum.terms.len() == 2 && is_traceable(term)).collect()
            })
            .collect()
    }
}

impl LabGuide for TreeLab {
    fn renaming(&self) -> Option<Box<dyn Chapter>> {
        (self.tree.shape().messages() > 1).then(|| Box::new(Relabel::new(self.tree)) as _)
    }

    fn general_rule(&self) -> Option<Scene<'static>> {
        self.tree.layout.has_signs().then(flipping_rule)
    }

    fn audit_method(&self) -> &'static str {
        "First it takes out what your secrets can change: the positions' numbers, and each \
         index's first sign. What is left is the query's form."
    }

    fn smallest_case(&self) -> (Option<u64>, &'static str) {
        (None, if self.tree.layout.has_signs() { "every π and σ" } else { "every π" })
    }

    fn what_the_user_learns(&self) -> Option<ExtraKnowledge> {
        None
    }

    fn tell_tale(&self, flaw: Flaw) -> &'static str {
        match flaw {
            Flaw::NoPermutation => {
                "Without the shuffle π, a server sees your indices. Side information from block 1 \
                 shows by its low index. In block 2, such an index stands with every letter except the \
                 one that you want."
            }
            Flaw::NoSigns if self.field.ignores_signs() => {
                "In this field −x = x, so the sums have no signs for σ to hide, and there is nothing to find."
            }
            Flaw::NoSigns if !self.tree.layout.has_signs() => {
                "This scheme has no signs, so there is nothing to find."
            }
            Flaw::NoSigns => {
                "Without the coins σ, a server sees the signs as you planned them. A sum that \
                 does not alternate must hold the letter that you want."
            }
            Flaw::Unsorted => {
                "Without sorting, the sums arrive in the order in which you planned them. The \
                 very first sum is the letter that you want."
            }
            Flaw::DropGroup2 => {
                "Here you drop the sums that follow once you know the wanted letter. Those sums, \
                 marked ✗, never hold that letter. So a server can rule out every letter in them."
            }
            Flaw::Collusion => {
                "A symbol from one server's block 1 turns up in the other server's block 2, as \
                 side information. That happens for every letter but one: the letter that you \
                 want."
            }
            Flaw::NoMixing => unreachable!("the tree has no matrix, and refuses this flaw"),
        }
    }

    fn tells(&self, flaw: Flaw, views: &[View; 2]) -> Tells {
        views.each_ref().map(|view| match flaw {
            Flaw::Collusion | Flaw::NoPermutation => self.traceable_terms(flaw, view),
            _ => self.differences(flaw, views),
        })
    }
}
