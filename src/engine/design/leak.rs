//! What servers learn of θ.
//!
//! π and σ are uniform, so a view comes out as any of those that look like it, each as often. Its class of
//! look-alikes is therefore all that it says, and the leak is the mutual information of θ and that class.

use std::collections::{BTreeMap, HashMap};

use super::renaming::renaming;
use super::tell_tale::tell_tale;
use super::view::size;
use super::{Design, TellTale, ViewRenaming};
use crate::engine::catalog::{Message, ServerId, Size, coalitions};
use crate::engine::information::mutual_information;
use crate::engine::linear::{Budget, OverBudget};
use crate::engine::protocol::Fraction;

/// What any T servers together learn of θ. The paper's Section 2 asks that their view be distributed alike for
/// every θ.
pub struct Privacy {
    /// The greatest leak that was found.
    pub leak: Option<Leak>,
    /// The likeliest disclosure that was found. An average in bits can hide it.
    pub disclosure: Option<Disclosure>,
    /// Whether every set of servers was examined. If not, a leak is only a lower bound.
    pub is_complete: bool,
    /// For the first sets of servers, in lexicographic order.
    pub examined: Vec<ViewClasses>,
}

/// Servers whose view depends on θ.
pub struct Leak {
    pub servers: Vec<ServerId>,
    /// The mutual information of a uniform θ and their view.
    pub bits: f64,
    pub tell_tale: TellTale,
}

/// A view that only one θ can give, so that it names θ for certain.
pub struct Disclosure {
    pub servers: Vec<ServerId>,
    /// The first table that gives it.
    pub table: usize,
    /// How likely it is, when that table's message is wanted.
    pub chance: Fraction,
}

impl Disclosure {
    pub fn depends_on_a_coin(&self) -> bool {
        self.chance < Fraction::new(1_u8, 1_u8)
    }
}

/// Which tables look alike to one set of servers.
pub struct ViewClasses {
    pub servers: Vec<ServerId>,
    /// One for each table.
    pub members: Vec<ClassMember>,
}

/// Where one table stands among those that look like it.
pub struct ClassMember {
    /// The number of the first table that looks like it.
    pub representative: usize,
    /// How it turns into the representative, unless it is that table itself.
    pub renaming: Option<ViewRenaming>,
}

/// For each class, by its first table: how likely it is under each θ.
type Chances = BTreeMap<usize, Vec<Fraction>>;

impl Privacy {
    pub(super) fn new(design: &Design, colluding: usize, mut budget: Budget) -> Self {
        let mut privacy =
            Self { leak: None, disclosure: None, is_complete: true, examined: Vec::new() };
        for servers in coalitions(&Vec::from_iter(design.server_ids()), colluding) {
            let Ok(classes) = ViewClasses::new(design, servers, &mut budget) else {
                return Self { is_complete: false, ..privacy };
            };
            let chances = classes.chances(design);
            let bits = leaked_bits(&chances);
            let is_greatest = privacy.leak.as_ref().is_none_or(|leak| bits > leak.bits + 1e-12);
            if let Some(tell_tale) =
                is_greatest.then(|| classes.tell_tale(design, &chances)).flatten()
            {
                privacy.leak = Some(Leak { servers: classes.servers.clone(), bits, tell_tale });
            }
            let disclosures = classes.disclosures(&chances).chain(privacy.disclosure.take());
            privacy.disclosure = disclosures.max_by_key(|own| own.chance);
            if privacy.examined.len() < Size::MOST_SERVERS {
                privacy.examined.push(classes);
            } else if chances.values().all(|class| class.iter().filter(is_possible).count() == 1) {
                // These servers know θ, and no others can learn more.
                break;
            }
        }
        privacy
    }

    /// Whether the design is private, or `None` if that is undecided.
    pub fn holds(&self) -> Option<bool> {
        (self.is_complete || self.leak.is_some()).then_some(self.leak.is_none())
    }

    /// The greatest leak in bits, or `None` unless every set of servers was examined.
    pub fn bits(&self) -> Option<f64> {
        self.is_complete.then(|| self.leak.as_ref().map_or(0.0, |leak| leak.bits))
    }
}

fn is_possible(chance: &&Fraction) -> bool {
    chance.numerator() > 0
}

impl ViewClasses {
    fn new(
        design: &Design,
        servers: Vec<ServerId>,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        /// A set costs this much besides its sums, so that very many sets of few sums give up in time.
        const EACH_TABLE: u64 = 50;
        let mut firsts = HashMap::<_, Vec<_>>::new();
        let mut members = Vec::new();
        'tables: for (number, table) in design.tables.iter().enumerate() {
            let view = design.view(table, &servers);
            budget.spend(EACH_TABLE + size(&view))?;
            let mut invariants: Vec<_> = view.iter().map(|sum| design.invariant(sum)).collect();
            invariants.sort_unstable();
            let candidates = firsts.entry(invariants).or_default();
            for (first, its_view) in candidates.iter() {
                if let Some(renaming) = renaming(design, &view, Vec::as_slice(its_view), budget)? {
                    members.push(ClassMember { representative: *first, renaming: Some(renaming) });
                    continue 'tables;
                }
            }
            members.push(ClassMember { representative: number, renaming: None });
            candidates.push((number, view));
        }
        Ok(Self { servers, members })
    }

    fn chances(&self, design: &Design) -> Chances {
        let totals: Vec<_> =
            design.messages.all().map(|want| design.linear().total_weight(want)).collect();
        let mut weights = BTreeMap::new();
        for (table, member) in design.tables.iter().zip(&self.members) {
            let class =
                weights.entry(member.representative).or_insert_with(|| vec![0; totals.len()]);
            class[table.want.offset()] += table.weight;
        }
        let shares = |weights: Vec<u64>| {
            weights.into_iter().zip(&totals).map(|(own, &all)| Fraction::new(own, all)).collect()
        };
        weights.into_iter().map(|(first, weights)| (first, shares(weights))).collect()
    }

    /// With one message there is no choice to give away.
    fn disclosures(&self, chances: &Chances) -> impl Iterator<Item = Disclosure> {
        chances.iter().filter(|(_, each)| each.len() > 1).filter_map(|(&table, each)| {
            let mut possible = each.iter().filter(is_possible);
            let chance = *possible.next().filter(|_| possible.next().is_none())?;
            Some(Disclosure { servers: self.servers.clone(), table, chance })
        })
    }

    /// Explains the class whose chance depends most on θ, unless none does. The comparison is exact.
    fn tell_tale(&self, design: &Design, chances: &Chances) -> Option<TellTale> {
        /// The values of θ under which a class is most likely and least likely.
        struct Extremes {
            class: usize,
            /// How many values of θ can give the class.
            possible: usize,
            odds: [(Message, Fraction); 2],
            gap: f64,
        }
        let extremes = |(&class, chances): (&usize, &Vec<Fraction>)| {
            let by_message = || Message::up_to(chances.len()).zip(chances.iter().copied());
            let odds @ [(_, most), (_, least)] = [
                by_message().min_by_key(|&(_, chance)| std::cmp::Reverse(chance))?,
                by_message().min_by_key(|&(_, chance)| chance)?,
            ];
            let possible = chances.iter().filter(is_possible).count();
            let gap = most.approximate() - least.approximate();
            (most != least).then_some(Extremes { class, possible, odds, gap })
        };
        let differing = chances.iter().filter_map(extremes);
        // Of equals, the odd one out is the one to mend, and else the last.
        let Extremes { class, odds, .. } =
            differing.max_by(|x, y| x.gap.total_cmp(&y.gap).then(y.possible.cmp(&x.possible)))?;
        let example = |want| {
            let alike =
                design.tables_for(want).find(|&table| self.members[table].representative == class);
            alike.or(design.tables_for(want).next()).expect("every message has a table")
        };
        Some(tell_tale(design, &self.servers, odds.map(|(want, chance)| (example(want), chance))))
    }
}

/// I(θ; class) in bits, for tables that are known to leak. Rounding must not make such a leak look like none.
fn leaked_bits(chances: &Chances) -> f64 {
    let approximate =
        |class: &Vec<Fraction>| class.iter().map(|chance| chance.approximate()).collect();
    mutual_information(chances.values().map(approximate)).max(f64::MIN_POSITIVE)
}
