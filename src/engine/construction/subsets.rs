//! The subsets of one size, in lexicographic order, reached by rank without listing them.

use super::MessageSet;
use crate::engine::catalog::Message;

static PASCAL: [[u32; 32]; 32] = {
    let mut table = [[0; 32]; 32];
    let mut n = 0;
    while n < 32 {
        table[n][0] = 1;
        let mut k = 1;
        while k <= n {
            table[n][k] = table[n - 1][k - 1] + table[n - 1][k];
            k += 1;
        }
        n += 1;
    }
    table
};

/// C(n, k) for n and k below 32.
#[inline]
pub fn binomial(n: usize, k: usize) -> usize {
    PASCAL[n & 31][k & 31] as usize
}

/// All subsets of `universe` with `size` members.
#[derive(Clone, Copy, Debug)]
pub struct Subsets {
    universe: MessageSet,
    size: usize,
}

impl Subsets {
    pub fn new(universe: MessageSet, size: usize) -> Self {
        Self { universe, size }
    }

    pub fn count(self) -> usize {
        binomial(self.universe.size(), self.size)
    }

    /// How many of the subsets come before `set`.
    #[inline]
    pub fn rank(self, set: MessageSet) -> usize {
        self.count() - 1 - self.later_than(set, self.size)
    }

    /// How many subsets with `size` members come after `set`, which is one of them.
    #[inline]
    fn later_than(self, set: MessageSet, size: usize) -> usize {
        // Counting bits is slow without the instruction for it, so the usual universes avoid it.
        let end = self.universe.highest().map_or(0, Message::number);
        let gaps = MessageSet::first(end) - self.universe;
        let few_gaps = gaps.lowest() == gaps.highest();
        let after = |member: Message| match few_gaps {
            true => end - member.number() - usize::from(gaps.after(member) != MessageSet::EMPTY),
            false => self.universe.after(member).size(),
        };
        set.iter().enumerate().map(|(place, member)| binomial(after(member), size - place)).sum()
    }

    pub fn at(self, mut rank: usize) -> MessageSet {
        let mut set = MessageSet::EMPTY;
        let mut missing = self.size;
        let mut left = self.universe.size();
        for candidate in self.universe.iter() {
            if missing == 0 {
                break;
            }
            left -= 1;
            let with_candidate = binomial(left, missing - 1);
            if rank < with_candidate {
                set = set.with(candidate);
                missing -= 1;
            } else {
                rank -= with_candidate;
            }
        }
        set
    }

    pub fn iter(self) -> impl Iterator<Item = MessageSet> {
        self.iter_from(0)
    }

    pub fn iter_from(self, rank: usize) -> impl Iterator<Item = MessageSet> {
        let first = (rank < self.count()).then(|| self.at(rank));
        std::iter::successors(first, move |&set| self.successor(set))
    }

    #[inline]
    fn successor(self, set: MessageSet) -> Option<MessageSet> {
        // Members above the last gap cannot move. The one below it does, and they close up behind it.
        let last_gap = (self.universe - set).highest()?;
        let moved = set.before(last_gap).highest()?;
        let kept = set.before(moved);
        let following = self.universe.after(moved).iter().take(self.size - kept.size());
        Some(kept | following.collect())
    }

    /// For `smaller`, which is one member short, each message that completes it, with its place in
    /// the subset that results and the rank of that. One sweep finds them all.
    #[inline]
    pub fn for_each_completion(
        self,
        smaller: MessageSet,
        mut visit: impl FnMut(Message, usize, usize),
    ) {
        let mut missing = self.size;
        let mut later = self.later_than(smaller, self.size - 1);
        let last = self.count() - 1;
        let mut left = self.universe.size();
        for message in self.universe.iter() {
            left -= 1;
            if smaller.has(message) {
                later = later + binomial(left, missing) - binomial(left, missing - 1);
                missing -= 1;
            } else {
                visit(message, self.size - missing, last - later - binomial(left, missing));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranks_follow_the_alphabetical_order_of_every_subset() {
        let universe = MessageSet::first(8).without(Message::at(2));
        for size in 0..=8 {
            let subsets = Subsets::new(universe, size);
            let mut expected: Vec<_> = (0..256)
                .map(MessageSet)
                .filter(|&set| set.size() == size && set - universe == MessageSet::EMPTY)
                .collect();
            expected.sort_by_key(|set| set.to_string());
            assert_eq!(subsets.iter().collect::<Vec<_>>(), expected);
            for (rank, &set) in expected.iter().enumerate() {
                assert_eq!((subsets.rank(set), subsets.at(rank)), (rank, set));
                for member in set.iter() {
                    let mut found = Vec::new();
                    subsets.for_each_completion(set.without(member), |message, place, at| {
                        found.push((message, place, at))
                    });
                    assert!(found.contains(&(member, set.place(member), rank)));
                    assert_eq!(found.len(), 8 - size);
                }
            }
        }
    }
}
