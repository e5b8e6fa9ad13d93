//! Where the tour stops in a table of sums.

use super::TreeIllustrator;
use super::moment::Moment;
use crate::app::stages::picture::Phase;
use crate::app::stages::sums::TreeParties;
use crate::app::stages::sums::visit_order::VisitOrder;
use crate::engine::catalog::ServerId;
use crate::engine::construction::{Order, SumId, Vertex};
use crate::engine::field::Sign;

/// The blocks that get a stop of their own. One more stop stands for all later ones.
const MOST_BLOCKS_SHOWN: usize = 4;

/// How far into a stage the search for a good example goes.
const MOST_TRIED: u128 = 64;

#[derive(Clone, Copy)]
pub enum Stop {
    Names,
    FirstSymbol(SumId),
    OtherLetters(SumId),
    Trick,
    Lookalikes(SumId),
    /// With the block's first sum.
    Block(SumId),
    WholePlan,
    Signs,
    Shuffle,
    /// With a sum whose wanted symbol has its sign flipped, if there is one.
    Coins(SumId),
    Sorting,
    Ask,
    WhatAServerSees,
    Drop(SumId),
    LongerDrop(SumId),
    AllDrops,
    SideAnswer(SumId),
    Answer,
    AllAnswers,
    Rebuild(SumId),
    Cancel,
    AllDecoded,
}

/// A sum that shows the trick plainly, if there is one: it has side information, both are answered, and its wanted
/// symbol is no padding.
pub fn sum_to_follow(parties: &TreeParties, desired: &VisitOrder) -> SumId {
    let (tree, layout) = (parties.tree(), parties.layout());
    let flaws = |sum: &SumId| {
        let side = tree.side_information(*sum).map(|(side, _)| side);
        let start = parties.user.runs.start(parties.user.recipe(*sum).position);
        let is_padding = start >= parties.listing().entry(tree.theta).length;
        (
            sum.vertex.level.abs_diff(2),
            side.into_iter().chain([*sum]).any(|own| layout.is_dropped(own)),
            is_padding,
        )
    };
    (0..MOST_TRIED)
        .map_while(|turn| desired.at(turn))
        .min_by_key(flaws)
        .expect("some sum holds a wanted symbol")
}

impl TreeIllustrator {
    pub(super) fn side_of_followed(&self) -> Option<SumId> {
        Some(self.parties.tree().side_information(self.followed)?.0)
    }

    pub(super) fn plan_stops(&self) -> Vec<Stop> {
        let (tree, layout) = (self.parties.tree(), self.parties.layout());
        let shape = tree.shape();
        let sum = |server, level, rank| {
            Vertex { level, server, branch: 0 }.sum(tree.sum_at(Order::SubBlocks, level, rank))
        };
        let last_server = ServerId::at(shape.servers() - 1);
        let has_trick = self.side_of_followed().is_some();
        // A server that leaves out the wanted letter would seem to know what is wanted.
        let first_dropped = (0..2)
            .map_while(|turn| self.dropped.at(turn))
            .min_by_key(|&sum| (sum.vertex, tree.is_desired(sum)));
        let lookalike = (has_trick && shape.messages() > 2)
            .then(|| sum(ServerId::FIRST, 2, shape.sums(2).count() - 1));
        let blocks = (3..=shape.depth().min(MOST_BLOCKS_SHOWN))
            .map(|level| Stop::Block(sum(ServerId::FIRST, level, 0)));
        // An index that equals the followed position would be mistaken for it.
        let followed = self.parties.user.recipe(self.followed).position.number();
        let is_flipped = |sum: &SumId| {
            let recipe = self.parties.user.recipe(*sum);
            recipe.sigma == Sign::Minus && recipe.index.0 != followed
        };
        let flipped = (0..MOST_TRIED).map_while(|turn| self.desired.at(turn)).find(is_flipped);
        let longer_dropped = (0..MOST_TRIED)
            .map_while(|turn| self.dropped.at(turn))
            .find(|sum| sum.vertex.level == 2);
        let plan = [
            Some(Stop::Names),
            Some(Stop::FirstSymbol(sum(ServerId::FIRST, 1, 0))),
            (shape.messages() > 1)
                .then(|| Stop::OtherLetters(sum(last_server, 1, shape.messages() - 1))),
            has_trick.then_some(Stop::Trick),
            lookalike.map(Stop::Lookalikes),
        ];
        let rest = [
            Some(Stop::WholePlan),
            (layout.has_signs() && has_trick).then_some(Stop::Signs),
            Some(Stop::Shuffle),
            (layout.has_signs() && !self.parties.field().ignores_signs())
                .then(|| Stop::Coins(flipped.unwrap_or(self.followed))),
            Some(Stop::Sorting),
            Some(Stop::Ask),
            Some(Stop::WhatAServerSees),
            first_dropped.map(Stop::Drop),
            longer_dropped
                .filter(|_| layout.has_signs() && shape.datasets() == 2)
                .map(Stop::LongerDrop),
            Some(Stop::AllDrops).filter(|_| self.codes.is_none()),
            self.side_of_followed().filter(|&side| !layout.is_dropped(side)).map(Stop::SideAnswer),
            (!layout.is_dropped(self.followed)).then_some(Stop::Answer),
            Some(Stop::AllAnswers),
            first_dropped.map(Stop::Rebuild),
            Some(Stop::Cancel),
            Some(Stop::AllDecoded),
        ];
        plan.into_iter().flatten().chain(blocks).chain(rest.into_iter().flatten()).collect()
    }

    pub(super) fn moment_of(&self, stop: Stop) -> Moment {
        let followed = Some(self.followed);
        let (phase, sum) = match stop {
            Stop::FirstSymbol(sum)
            | Stop::OtherLetters(sum)
            | Stop::Lookalikes(sum)
            | Stop::Block(sum) => (Phase::Plan, Some(sum)),
            Stop::Trick | Stop::Signs => (Phase::Plan, followed),
            Stop::Names => (Phase::Want, None),
            Stop::Coins(sum) => (Phase::Disguise, Some(sum)),
            Stop::WholePlan => (Phase::Plan, None),
            Stop::Shuffle => (Phase::Disguise, followed),
            Stop::Sorting => (Phase::Disguise, None),
            Stop::Ask | Stop::WhatAServerSees => (Phase::Ask, None),
            Stop::Drop(sum) | Stop::LongerDrop(sum) => (Phase::Drop, Some(sum)),
            Stop::AllDrops => (Phase::Drop, None),
            Stop::SideAnswer(sum) => (Phase::Answer, Some(sum)),
            Stop::Answer => (Phase::Answer, followed),
            Stop::AllAnswers => (Phase::Answer, None),
            Stop::Rebuild(sum) => (Phase::Rebuild, Some(sum)),
            Stop::Cancel => (Phase::Decode, followed),
            Stop::AllDecoded => (Phase::Decode, None),
        };
        Moment {
            is_signing: matches!(stop, Stop::Signs),
            ..Moment::new(self.parties.tree(), phase, sum)
        }
    }
}
