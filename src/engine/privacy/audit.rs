//! Compares the distribution of every server's view, and of its answer's length, across all θ.

use std::collections::{BTreeMap, BTreeSet};

use num_rational::Ratio;

use crate::engine::catalog::{Catalog, Message, ServerId};
use crate::engine::error::{Error, ErrorKind, Result};
use crate::engine::format::{counted, grouped};
use crate::engine::information::{entropy, mutual_information};
use crate::engine::protocol::{Computation, Faults, OnProgress, Recording};
use crate::engine::schemes::{CanonicalView, FailedAssumption, Observer, SchemeDefinition};

/// Up to this much data, answers are computed and measured. Beyond it their sums are counted.
const MOST_ANSWERED: u128 = 1 << 22;
/// The values of the coins that decide the shape of the queries, for one θ.
const MOST_BRANCHES: u64 = 1 << 16;

/// The values of θ, in groups that cannot be told apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Classes(pub Vec<Vec<Message>>);

impl Classes {
    /// The bits of a uniform θ that knowing its class gives away. θ settles the class, so I(θ; class) = H(class).
    pub fn leaked_bits(&self) -> f64 {
        let all = self.0.iter().map(Vec::len).sum::<usize>() as f64;
        entropy(self.0.iter().map(|class| class.len() as f64 / all))
    }

    pub fn containing(&self, theta: Message) -> &[Message] {
        self.0.iter().find(|class| class.contains(&theta)).expect("every θ has a class")
    }
}

/// What a server, or several in collusion, gets in one computation.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Observation {
    /// Where nothing is shown about a θ, it counts as told from every other.
    form: std::result::Result<CanonicalView, Message>,
    dropped: Vec<bool>,
    /// The symbols in the answers.
    length: u128,
}

/// The probability of each value that is possible.
type Distribution<T> = BTreeMap<T, Ratio<u128>>;

/// The distribution of one `part` of an observation.
fn marginal<'a, T: Ord>(
    seen: &'a Distribution<Observation>,
    part: impl Fn(&'a Observation) -> T,
) -> Distribution<T> {
    let mut marginal = Distribution::new();
    for (observation, probability) in seen {
        *marginal.entry(part(observation)).or_default() += probability;
    }
    marginal
}

/// Whether one `part` of an observation has the same distribution for every θ.
fn is_alike<'a, T: Ord>(
    seen: &'a [Distribution<Observation>],
    part: fn(&'a Observation) -> T,
) -> bool {
    let first = marginal(&seen[0], part);
    seen.iter().all(|other| marginal(other, part) == first)
}

/// I(θ; observation) in bits, for a uniform θ.
fn information(seen: &[Distribution<Observation>]) -> f64 {
    let chance = |own: &Ratio<u128>| *own.numer() as f64 / *own.denom() as f64;
    let possible: BTreeSet<_> = seen.iter().flat_map(Distribution::keys).collect();
    let chances =
        |observation| seen.iter().map(|own| own.get(observation).map_or(0.0, chance)).collect();
    mutual_information(possible.into_iter().map(chances))
}

/// What one server, or several in collusion, can tell.
#[derive(Clone, Debug)]
pub struct Finding {
    pub servers: Vec<ServerId>,
    pub same_form: bool,
    pub same_dropped: bool,
    pub same_length: bool,
    pub classes: Classes,
    /// The mutual information of a uniform θ and what these servers see.
    pub leaked_bits: f64,
}

impl Finding {
    /// `seen` has one entry for each θ.
    fn new(servers: Vec<ServerId>, seen: &[Distribution<Observation>]) -> Self {
        let mut classes: Vec<Vec<Message>> = Vec::new();
        for theta in Message::up_to(seen.len()) {
            match classes.iter_mut().find(|class| seen[class[0].offset()] == seen[theta.offset()]) {
                Some(class) => class.push(theta),
                None => classes.push(vec![theta]),
            }
        }
        // Where each θ has one observation, the observation shows θ's class exactly.
        let shows_class = classes.len() == 1 || seen.iter().all(|own| own.len() == 1);
        let classes = Classes(classes);
        Self {
            servers,
            same_form: is_alike(seen, |own| &own.form),
            same_dropped: is_alike(seen, |own| &own.dropped),
            same_length: is_alike(seen, |own| own.length),
            leaked_bits: if shows_class { classes.leaked_bits() } else { information(seen) },
            classes,
        }
    }
}

/// What the servers can learn about θ, as found by [`audit`](crate::audit).
#[derive(Clone, Debug)]
pub struct Audit {
    pub(crate) findings: Vec<Finding>,
    whole: bool,
    /// What was looked at, in words.
    pub(crate) checked: String,
    /// Set if the argument's premise failed. Every θ then counts as leaked.
    pub(crate) failed_assumption: Option<FailedAssumption>,
}

impl Audit {
    /// The finding of whoever learns the most.
    fn worst(&self) -> &Finding {
        let worst = self
            .findings
            .iter()
            .reduce(|worst, next| if next.leaked_bits > worst.leaked_bits { next } else { worst });
        worst.expect("there is a server")
    }

    /// The classes of whoever learns the most.
    pub(crate) fn classes(&self) -> &Classes {
        &self.worst().classes
    }

    /// How many servers pooled their views.
    pub(crate) fn coalition_size(&self) -> usize {
        self.findings[0].servers.len()
    }

    /// Whether no server can tell any two values of θ apart, in what was looked at.
    pub fn is_private(&self) -> bool {
        self.findings.iter().all(|finding| finding.classes.0.len() == 1)
    }

    /// The bits of a uniform θ that the most successful server learns.
    pub fn leaked_bits(&self) -> f64 {
        self.worst().leaked_bits
    }

    /// Whether everything was looked at. Of a large instance only a sample is, and more could leak.
    pub fn is_exhaustive(&self) -> bool {
        self.whole
    }
}

/// `observer` watches the scheme `definition` on `catalog`. `progress` counts values of θ.
pub fn audit(
    definition: &dyn SchemeDefinition,
    catalog: &Catalog,
    observer: Observer,
    progress: OnProgress,
) -> Result<Audit> {
    let Observer { secrecy, problem, .. } = observer;
    let coverage = observer.coverage()?;
    let coalitions = observer.coalitions(&coverage.servers);
    let cost = definition.cost(problem);
    let work = (cost.download + problem.listing.total_symbols()) * problem.size.messages() as u128;
    let answering =
        coverage.is_whole && observer.flaw.is_none() && catalog.has_data() && work <= MOST_ANSWERED;
    let loaded = answering.then(|| catalog.load()).transpose()?;
    let failed_beforehand = secrecy.failed_assumption(observer);

    let mut observed: Vec<_> = coalitions.iter().map(|_| Vec::new()).collect();
    let mut failed_assumption = None;
    let mut sums = 0;
    let mut has_branches = false;
    for theta in problem.listing.all() {
        // Each θ is a computation of its own, with secrets of its own.
        let randomness = observer.randomness.derived(theta.offset() as u64);
        let computed = |catalog| {
            let faults = Faults::default();
            let computation =
                Computation { catalog, size: problem.size, theta, randomness, faults };
            definition.compute(computation, Recording::Off, &|_| ())
        };
        let mut seen: Vec<_> = coalitions.iter().map(|_| Distribution::new()).collect();
        for branch in observer.branches(theta, randomness, &coalitions) {
            check_branches(branch.one_in)?;
            has_branches |= branch.one_in > 1;
            // A whole computation tosses its own coins, so it cannot be made to take one of several branches.
            let delivery = loaded.as_ref().filter(|_| !has_branches).map(computed).transpose()?;
            for ((seen, view), servers) in seen.iter_mut().zip(&branch.views).zip(&coalitions) {
                let length = match &delivery {
                    Some(delivery) => servers
                        .iter()
                        .map(|server| u128::from(delivery.sent[server.offset()]))
                        .sum(),
                    None => {
                        view.iter().filter(|sum| !sum.dropped).count() as u128
                            * u128::from(cost.runs.length)
                    }
                };
                let form =
                    failed_beforehand.map_or_else(|| secrecy.canonical(observer, theta, view), Err);
                failed_assumption = failed_assumption.or(form.as_ref().err().copied());
                let dropped = view.iter().map(|sum| sum.dropped).collect();
                let observation = Observation { form: form.map_err(|_| theta), dropped, length };
                *seen.entry(observation).or_default() += Ratio::new(1, branch.one_in.into());
                sums += view.len() as u64;
            }
        }
        observed.iter_mut().zip(seen).for_each(|(all, own)| all.push(own));
        progress(1);
    }
    let lengths = if has_branches {
        "answer lengths counted from the sums kept, for every value of the coins that decide them"
    } else if answering {
        "answers computed and measured"
    } else {
        "answer lengths counted from the sums kept"
    };
    let mut checked =
        format!("{}, for every θ ({}); {lengths}", coverage.words, counted(sums, "sum"));
    if !coverage.is_whole {
        checked = format!(
            "a sample, as the instance is too large: {checked}. More could leak in the rest"
        );
    }
    let findings = coalitions
        .into_iter()
        .zip(&observed)
        .map(|(servers, seen)| Finding::new(servers, seen))
        .collect();
    Ok(Audit { findings, whole: coverage.is_whole, checked, failed_assumption })
}

/// Refuses a branch whose probability, one in `one_in`, shows that there may be too many to go through.
fn check_branches(one_in: u64) -> Result<()> {
    if one_in <= MOST_BRANCHES {
        return Ok(());
    }
    let cause = format!(
        "the coins that shape the queries have more than {} values",
        grouped(MOST_BRANCHES)
    );
    Err(Error::new(ErrorKind::TooLarge, cause, "Choose fewer servers or messages"))
}
