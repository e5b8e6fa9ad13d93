//! Views that lie over a stage and show why it is as it is. They have steps of their own, so a stage's
//! step numbers do not depend on them.

mod cancel;
mod flips;
mod generic;
mod skeleton;
mod sorting;

pub use cancel::CancellationSteps;
pub use flips::Board;

use std::sync::Arc;

use super::TreeParties;
use crate::app::jobs::{Memo, Worker};
use crate::app::scene::{Scene, Stage};
use crate::engine::construction::{MessageSet, SumId, Vertex};
use flips::Flips;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aside {
    /// The paper's Figure 2.
    Skeleton(SumId),
    /// Why SignAssign has Steps 3 and 4.
    Flips(Vertex, Board),
    /// A query before and after it is put into the public order.
    Sorting(SumId),
    Cancellation(SumId),
    /// The paper's generic combinations.
    Generic(Vertex),
}

impl Aside {
    /// Those that have one of their own.
    pub const STAGES: [Stage; 5] =
        [Stage::Indices, Stage::Signs, Stage::Send, Stage::Redundancy, Stage::Answers];

    /// One on which it is offered.
    pub fn sum(self) -> SumId {
        match self {
            Self::Skeleton(sum) | Self::Sorting(sum) | Self::Cancellation(sum) => sum,
            Self::Flips(vertex, _) | Self::Generic(vertex) => {
                vertex.sum(MessageSet::first(vertex.level))
            }
        }
    }

    pub fn clear_board(&mut self) {
        if let Self::Flips(_, board) = self {
            *board = Board::default();
        }
    }

    /// A few words for the hint bar.
    pub fn invitation(self) -> &'static str {
        match self {
            Self::Skeleton(_) => "skeleton",
            Self::Flips(..) => "why Steps 3, 4?",
            Self::Sorting(_) => "sort it",
            Self::Cancellation(_) => "watch it cancel",
            Self::Generic(_) => "the paper's way",
        }
    }
}

pub struct Asides {
    parties: Arc<TreeParties>,
    trials: Memo<Vertex, Arc<generic::Trials>>,
}

/// The reason for every `expect` on an aside.
const APPLIES: &str = "only an aside that applies is shown";

impl Asides {
    pub fn new(parties: Arc<TreeParties>, worker: &Worker) -> Self {
        Self { parties, trials: Memo::new(worker) }
    }

    /// The one that `stage` offers on `sum`, if any applies.
    pub fn offered(&self, stage: Stage, sum: SumId) -> Option<Aside> {
        let candidates: &[Aside] = match stage {
            Stage::Indices => &[Aside::Skeleton(sum)],
            Stage::Signs => &[Aside::Flips(sum.vertex, Board::default())],
            Stage::Send => &[Aside::Cancellation(sum), Aside::Sorting(sum)],
            Stage::Answers => &[Aside::Generic(sum.vertex)],
            _ => &[Aside::Cancellation(sum)],
        };
        candidates.iter().copied().find(|&aside| self.steps(aside).is_some())
    }

    /// `None` if `aside` does not apply to this instance.
    pub fn steps(&self, aside: Aside) -> Option<u128> {
        let parties = &self.parties;
        match aside {
            Aside::Skeleton(_) => Some(1),
            Aside::Sorting(_) => Some(sorting::STEPS),
            Aside::Flips(vertex, _) => Flips::new(parties, vertex, 0).map(|_| Flips::STEPS),
            Aside::Cancellation(sum) => {
                CancellationSteps::new(parties, sum).map(|steps| steps.steps())
            }
            Aside::Generic(vertex) => generic::combining(parties, vertex).map(|_| 1),
        }
    }

    pub fn scene(&self, aside: Aside, step: u128) -> Scene<'_> {
        let parties = &self.parties;
        match aside {
            Aside::Skeleton(sum) => skeleton::scene(parties, sum),
            Aside::Sorting(sum) => sorting::scene(parties, sum, step),
            Aside::Flips(vertex, board) => {
                Flips::new(parties, vertex, step).expect(APPLIES).scene(board)
            }
            Aside::Cancellation(sum) => {
                CancellationSteps::new(parties, sum).expect(APPLIES).scene(step)
            }
            Aside::Generic(vertex) => generic::scene(parties, vertex, &self.trials),
        }
    }

    /// How many indices a board over `vertex` can choose from.
    pub fn flippable(&self, vertex: Vertex) -> usize {
        Flips::new(&self.parties, vertex, 0).expect(APPLIES).slots().len()
    }
}
