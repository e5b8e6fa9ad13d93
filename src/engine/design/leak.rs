//! What servers learn of θ.
//!
//! π and σ are uniform, so a view comes out as any of those that look like it, each as often. Its class of
//! look-alikes is therefore all that it says, and the leak is the mutual information of θ and that class.

use std::collections::{BTreeMap, HashMap};

use super::renaming::renaming;
use super::tell_tale::tell_tale;
use super::view::size;
use super::{Design, TellTale, ViewRenaming};
use crate::engine::catalog::{Message, ServerId, Size};
use crate::engine::linear::{Budget, OverBudget};
use crate::engine::protocol::Fraction;

pub struct Privacy {
    /// The greatest that was found.
    pub leak: Option<Leak>,
    /// The likeliest that was found. An average in bits can hide it.
    pub disclosure: Option<Disclosure>,
    /// Whether every set of servers was examined. If not, a leak is only a lower bound.
    pub is_complete: bool,
    /// For the first sets of servers, in lexicographic order.
    pub examined: Vec<ViewClasses>,
}

pub struct Leak {
    pub servers: Vec<ServerId>,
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
    /// For each table, the first that looks like it, and unless that is itself, how it turns into that one.
    pub first_alike: Vec<(usize, Option<ViewRenaming>)>,
}

/// For each class, by its first table: how likely it is under each θ.
type Chances = BTreeMap<usize, Vec<Fraction>>;

impl Privacy {
    pub(super) fn new(design: &Design, colluding: usize, mut budget: Budget) -> Self {
        let mut privacy =
            Self { leak: None, disclosure: None, is_complete: true, examined: Vec::new() };
        let everything = (design.messages.count() as f64).log2();
        for servers in sets(design.servers(), colluding) {
            let Ok(classes) = ViewClasses::new(design, servers, &mut budget) else {
                return Self { is_complete: false, ..privacy };
            };
            let chances = classes.chances(design);
            let bits = information(&chances).min(everything);
            let is_greatest = privacy.leak.as_ref().is_none_or(|leak| bits > leak.bits + 1e-12);
            if let Some(tell_tale) = is_greatest.then(|| classes.told(design, &chances)).flatten() {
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

    /// `None` is undecided.
    pub fn holds(&self) -> Option<bool> {
        (self.is_complete || self.leak.is_some()).then_some(self.leak.is_none())
    }

    pub fn bits(&self) -> Option<f64> {
        self.is_complete.then(|| self.leak.as_ref().map_or(0.0, |leak| leak.bits))
    }
}

fn is_possible(chance: &&Fraction) -> bool {
    chance.numerator() > 0
}

/// Every `size` of `servers`, in lexicographic order.
fn sets(servers: usize, size: usize) -> impl Iterator<Item = Vec<ServerId>> {
    let next = move |set: &Vec<usize>| {
        let moving = (0..size).rev().find(|&place| set[place] < servers - size + place)?;
        Some(set[..moving].iter().copied().chain(set[moving] + 1..).take(size).collect())
    };
    std::iter::successors(Some((0..size).collect()), next)
        .map(|set: Vec<usize>| set.into_iter().map(ServerId::at).collect())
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
        let mut first_alike = Vec::new();
        'tables: for (number, table) in design.tables.iter().enumerate() {
            let view = design.view(table, &servers);
            budget.spend(EACH_TABLE + size(&view))?;
            let mut invariants: Vec<_> = view.iter().map(|sum| design.invariant(sum)).collect();
            invariants.sort_unstable();
            let candidates = firsts.entry(invariants).or_default();
            for (first, its_view) in candidates.iter() {
                if let Some(renaming) = renaming(design, &view, Vec::as_slice(its_view), budget)? {
                    first_alike.push((*first, Some(renaming)));
                    continue 'tables;
                }
            }
            first_alike.push((number, None));
            candidates.push((number, view));
        }
        Ok(Self { servers, first_alike })
    }

    fn chances(&self, design: &Design) -> Chances {
        let totals: Vec<_> = design.messages.all().map(|want| design.total_weight(want)).collect();
        let mut weights = BTreeMap::new();
        for (table, (first, _)) in design.tables.iter().zip(&self.first_alike) {
            weights.entry(*first).or_insert_with(|| vec![0; totals.len()])[table.want.offset()] +=
                table.weight;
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
    fn told(&self, design: &Design, chances: &Chances) -> Option<TellTale> {
        let extremes = |(&first, chances): (&usize, &Vec<Fraction>)| {
            let by_message = || Message::up_to(chances.len()).zip(chances.iter().copied());
            let likely = by_message().min_by_key(|chance| std::cmp::Reverse(chance.1))?;
            let unlikely = by_message().min_by_key(|chance| chance.1)?;
            let spread = chances.iter().filter(is_possible).count();
            (likely.1 != unlikely.1).then_some((first, spread, [likely, unlikely]))
        };
        let gap = |[likely, unlikely]: &[(Message, Fraction); 2]| {
            likely.1.approximate() - unlikely.1.approximate()
        };
        let differing = chances.iter().filter_map(extremes);
        // Of equals, the odd one out is the one to mend, and else the last.
        let (first, _, odds) =
            differing.max_by(|x, y| gap(&x.2).total_cmp(&gap(&y.2)).then(y.1.cmp(&x.1)))?;
        let example = |want| {
            let alike = design.tables_for(want).find(|&table| self.first_alike[table].0 == first);
            alike.or(design.tables_for(want).next()).expect("every message has a table")
        };
        Some(tell_tale(design, &self.servers, odds.map(|(want, chance)| (example(want), chance))))
    }
}

/// In bits, for a uniform θ.
fn information(chances: &Chances) -> f64 {
    let of_class = |chances: &Vec<Fraction>| {
        let count = chances.len() as f64;
        let mean = chances.iter().map(|chance| chance.approximate()).sum::<f64>() / count;
        let possible = chances.iter().filter(is_possible).map(|chance| chance.approximate());
        possible.map(|chance| chance * (chance / mean).log2()).sum::<f64>() / count
    };
    // Rounding must not make a leak look like none, nor like less.
    chances.values().map(of_class).sum::<f64>().max(f64::MIN_POSITIVE)
}
