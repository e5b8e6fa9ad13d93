//! SignAssign one step at a time, as the paper states it. The protocol itself uses the closed form
//! in `tree`, and the tests hold the two together.

use super::{QueryTree, SumId};
use crate::engine::catalog::Message;
use crate::engine::field::Sign;

/// One of the four steps of SignAssign, in the paper's Section 4.2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SignStep {
    /// Step 1: the terms of a sum without θ alternate, starting with a plus.
    Alternate = 1,
    /// Step 2: a symbol keeps its minus wherever else it appears.
    Propagate,
    /// Step 3: a sum with θ in the sub-block S is multiplied by (−1)^(S + 1(θ ≠ 1)).
    FlipSubBlocks,
    /// Step 4: the desired symbol gets the sign (−1)^(Δ − 1), where Δ is its place in the sum.
    SignDesired,
}

impl SignStep {
    pub const ALL: [Self; 4] =
        [Self::Alternate, Self::Propagate, Self::FlipSubBlocks, Self::SignDesired];

    pub fn number(self) -> usize {
        self as usize
    }

    pub fn previous(self) -> Option<Self> {
        Self::ALL.into_iter().rfind(|&step| step < self)
    }
}

impl QueryTree {
    /// The exponent of Step 3's factor: S + 1(θ ≠ 1).
    pub fn flip_exponent(&self, sum: SumId) -> usize {
        self.sub_block(sum.messages).number + usize::from(self.theta != Message::FIRST)
    }

    /// The sign of one term once `done` and the steps before it have run.
    pub fn sign_after(&self, done: Option<SignStep>, sum: SumId, message: Message) -> Sign {
        let Some(done) = done.filter(|_| sum.vertex.level > 1) else { return Sign::Plus };
        let alternating = Sign::alternating(sum.messages.place(message));
        if !self.is_desired(sum) {
            return alternating;
        }
        let before = self.sign_after(done.previous(), sum, message);
        match done {
            SignStep::Propagate if message != self.theta => {
                Sign::alternating(sum.messages.without(self.theta).place(message))
            }
            SignStep::FlipSubBlocks => before * Sign::alternating(self.flip_exponent(sum)),
            SignStep::SignDesired if message == self.theta => alternating,
            _ => before,
        }
    }
}
