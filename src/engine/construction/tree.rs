//! Q-Gen and SignAssign in [closed form](crate::notes::closed_form).

use super::{Layout, MessageSet, Shape, Subsets, SumId, Vertex};
use crate::engine::catalog::Message;
use crate::engine::field::Sign;

/// The i of the paper's u_m(i): a place in a message before π, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SymbolIndex(pub u64);

/// One term of a sum in the query tree: ± u_message(index), where u_m(i) = σ_i W_m(π(i)) (the paper's Section 4).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TreeTerm {
    pub message: Message,
    pub index: SymbolIndex,
    pub sign: Sign,
}

/// The queries for one θ, before π and σ. Only the user has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct QueryTree {
    pub layout: Layout,
    pub theta: Message,
    /// How many indices the blocks before each level have used up.
    used_before: [u64; Shape::MOST_MESSAGES + 2],
}

impl QueryTree {
    pub fn new(layout: Layout, theta: Message) -> Self {
        let shape = layout.shape;
        let mut used_before = [0; Shape::MOST_MESSAGES + 2];
        for level in shape.levels() {
            let vertices = shape.servers() as u64 * shape.branches(level);
            used_before[level + 1] = used_before[level] + vertices * shape.desired(level) as u64;
        }
        Self { layout, theta, used_before }
    }

    pub fn shape(&self) -> Shape {
        self.layout.shape
    }

    /// The messages other than θ.
    pub fn undesired(&self) -> MessageSet {
        self.shape().all().without(self.theta)
    }

    /// The slots of a vertex that lack θ, in the order in which the paper's `new()` gives them indices (Section 4.1).
    pub fn fresh_slots(&self, level: usize) -> Subsets {
        Subsets::new(self.undesired(), level - 1)
    }

    /// The index of the first fresh slot of `vertex`.
    pub fn first_index(&self, vertex: Vertex) -> SymbolIndex {
        let each = self.shape().desired(vertex.level) as u64;
        SymbolIndex(1 + self.used_before[vertex.level] + vertex.rank(self.shape()) * each)
    }

    /// The index i(S) and the sign ε(S) that `vertex` gives to whichever message joins the set S, which is `slot`. A slot
    /// without θ has a fresh index. One with θ inherits the index of the parent's slot S∖θ (Section 4.1).
    pub fn slot(&self, vertex: Vertex, slot: MessageSet) -> (SymbolIndex, Sign) {
        let (home, fresh) =
            match slot.has(self.theta).then(|| vertex.parent(self.shape())).flatten() {
                Some(parent) => (parent, slot.without(self.theta)),
                None => (vertex, slot),
            };
        let rank = self.fresh_slots(home.level).rank(fresh);
        (SymbolIndex(self.first_index(home).0 + rank as u64), self.slot_sign(vertex.level, slot))
    }

    /// All slots of `vertex` in the public order. In that order both the fresh indices and the
    /// inherited ones simply count up.
    pub fn slots(&self, vertex: Vertex) -> impl Iterator<Item = (SymbolIndex, Sign)> {
        let mut next = [vertex, vertex.parent(self.shape()).unwrap_or(vertex)]
            .map(|home| self.first_index(home).0);
        self.shape().slots(vertex.level).iter().map(move |slot| {
            let counter = &mut next[usize::from(slot.has(self.theta))];
            *counter += 1;
            (SymbolIndex(*counter - 1), self.slot_sign(vertex.level, slot))
        })
    }

    /// ε(S), which is all that SignAssign (Section 4.2) adds to the alternating signs. It is +1 if θ is not in S, and
    /// otherwise −1 to the power min(m, θ) + p(θ, S) + 1 + 1(θ ≠ 1). Here p(θ, S) counts the members of S before θ.
    fn slot_sign(&self, level: usize, slot: MessageSet) -> Sign {
        if !(self.layout.has_signs() && slot.has(self.theta)) {
            return Sign::Plus;
        }
        Sign::alternating(
            level.min(self.theta.number())
                + slot.place(self.theta)
                + 1
                + usize::from(self.theta != Message::FIRST),
        )
    }

    /// The term for the message t in the sum over the set T: (−1)^p(t, T) · ε(T∖t) · u_t(i(T∖t)). Here p(t, T) counts
    /// the members of T before t, and i and ε are those of [`Self::slot`].
    pub fn term(&self, sum: SumId, message: Message) -> TreeTerm {
        let (index, sign) = self.slot(sum.vertex, sum.messages.without(message));
        TreeTerm { message, index, sign: sign * self.layout.place_sign(sum.messages, message) }
    }

    /// The terms of `sum`, in message order.
    pub fn terms(&self, sum: SumId) -> impl Iterator<Item = TreeTerm> {
        sum.messages.iter().map(move |message| self.term(sum, message))
    }

    /// Whether Exploit-SI made the sum (the paper's partition M) and not M-Sym (its partition I).
    pub fn is_desired(&self, sum: SumId) -> bool {
        sum.messages.has(self.theta)
    }

    /// The sum in which `index` is new, and holds a desired symbol. `None` past L.
    pub fn origin(&self, index: SymbolIndex) -> Option<SumId> {
        let shape = self.shape();
        let used = index.0.checked_sub(1)?;
        let level = shape.levels().find(|level| used < self.used_before[level + 1])?;
        let within = used - self.used_before[level];
        let each = shape.desired(level) as u64;
        let slot = self.fresh_slots(level).at((within % each) as usize);
        Some(Vertex::at_rank(shape, level, within / each).sum(slot.with(self.theta)))
    }

    /// For a desired sum past block 1, the parent's sum that it contains, and with which sign.
    pub fn side_information(&self, sum: SumId) -> Option<(SumId, Sign)> {
        let parent = sum.vertex.parent(self.shape()).filter(|_| self.is_desired(sum))?;
        let side = parent.sum(sum.messages.without(self.theta));
        let first = side.messages.lowest()?;
        // The parent's sum starts with a plus, so the sign of that term here is the sign of it all.
        Some((
            side,
            self.slot_sign(sum.vertex.level, sum.messages.without(first))
                * self.layout.place_sign(sum.messages, first),
        ))
    }

    /// The sums that use an undesired `sum` as side information: one at each other server.
    pub fn exploiters(&self, sum: SumId) -> impl Iterator<Item = SumId> {
        let undesired = !self.is_desired(sum);
        let children = sum.vertex.children(self.shape()).filter(move |_| undesired);
        children.map(move |child| child.sum(sum.messages.with(self.theta)))
    }

    /// The desired sum from which M-Sym (Section 4.1) takes the index of the message t in the undesired sum over T: the
    /// one over T∖t ∪ θ.
    pub fn index_donor(&self, sum: SumId, message: Message) -> SumId {
        sum.vertex.sum(sum.messages.without(message).with(self.theta))
    }

    /// Every term that carries `index`, on all servers, its origin first.
    pub fn uses(&self, index: SymbolIndex) -> Vec<(SumId, Message)> {
        let Some(origin) = self.origin(index) else { return Vec::new() };
        let slot = origin.messages.without(self.theta);
        let mut uses = vec![(origin, self.theta)];
        for message in (self.undesired() - slot).iter() {
            let sum = origin.vertex.sum(slot.with(message));
            uses.push((sum, message));
            uses.extend(self.exploiters(sum).map(|exploiter| (exploiter, message)));
        }
        uses
    }
}
