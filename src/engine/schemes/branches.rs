//! Goes through every value of the coins that decide the shape of a scheme's queries.

use super::{Observer, UserCoins};
use crate::engine::catalog::{Message, ServerId};
use crate::engine::protocol::View;
use crate::engine::random::Randomness;

/// One value of the coins of [`UserCoins::Branching`]. A scheme without such coins has one branch.
pub struct Branch {
    /// Its probability is one over this.
    pub one_in: u64,
    /// What each coalition sees.
    pub views: Vec<View>,
}

struct Toss {
    value: u64,
    sides: u64,
}

impl Observer<'_> {
    /// Every branch of a computation of `theta`, with the other secrets drawn from `rest`. The user's code is run
    /// again for each, so which coins it tosses may depend on the earlier ones.
    pub fn branches(
        self,
        theta: Message,
        rest: Randomness,
        coalitions: &[Vec<ServerId>],
    ) -> impl Iterator<Item = Branch> {
        let mut next = Some(Vec::<Toss>::new());
        std::iter::from_fn(move || {
            let mut tosses = next.take()?;
            let mut used = 0;
            let branch = &mut |sides| {
                if used == tosses.len() {
                    tosses.push(Toss { value: 0, sides });
                }
                used += 1;
                tosses[used - 1].value
            };
            let coins = UserCoins::Branching { branch, rest };
            let views = self.secrecy.views(self, theta, coins, coalitions);
            let one_in = tosses.iter().map(|toss| toss.sides).fold(1, u64::saturating_mul);
            // The tosses count up like the digits of a number.
            if let Some(last) = tosses.iter().rposition(|toss| toss.value + 1 < toss.sides) {
                tosses.truncate(last + 1);
                tosses[last].value += 1;
                next = Some(tosses);
            }
            Some(Branch { one_in, views })
        })
    }

    /// Whether a user who wants `theta` can have shown `view` to the first coalition.
    pub fn could_come_from(self, view: &View, theta: Message) -> bool {
        self.could_show(&[self.first_coalition()], view, theta)
    }

    fn could_show(self, watchers: &[Vec<ServerId>; 1], view: &View, theta: Message) -> bool {
        self.branches(theta, self.randomness, watchers)
            .any(|branch| self.could_mistake(view, theta, &branch.views[0]))
    }

    /// What `watchers` see of a query for `theta`, and every θ that could have made that view.
    pub fn possible_wishes(self, watchers: &[ServerId], theta: Message) -> (View, Vec<Message>) {
        let watchers = [watchers.to_vec()];
        let coins = UserCoins::Keyed(self.randomness);
        let view = self.secrecy.views(self, theta, coins, &watchers).swap_remove(0);
        let all = self.problem.listing.all();
        let possible = all.filter(|&other| self.could_show(&watchers, &view, other)).collect();
        (view, possible)
    }
}
