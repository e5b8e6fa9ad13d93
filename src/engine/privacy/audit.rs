//! Compares every server's view for every θ.

use crate::engine::catalog::{Catalog, Message, ServerId};
use crate::engine::error::Result;
use crate::engine::format::counted;
use crate::engine::protocol::{Computation, Faults, OnProgress};
use crate::engine::schemes::{
    CanonicalView, FailedAssumption, Observer, SchemeDefinition, UserCoins,
};

/// Up to this much data, answers are computed and measured. Beyond it their sums are counted.
const MOST_ANSWERED: u128 = 1 << 22;

/// The values of θ, in groups that cannot be told apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Classes(pub Vec<Vec<Message>>);

impl Classes {
    /// The bits of a uniform θ that knowing its class gives away.
    pub fn leaked_bits(&self) -> f64 {
        let all = self.0.iter().map(Vec::len).sum::<usize>() as f64;
        self.0
            .iter()
            .map(|class| class.len() as f64 / all * (all / class.len() as f64).log2())
            .sum()
    }

    pub fn containing(&self, theta: Message) -> &[Message] {
        self.0.iter().find(|class| class.contains(&theta)).expect("every θ has a class")
    }
}

/// What a server, or several in collusion, gets for one θ.
#[derive(PartialEq)]
struct Observation {
    /// Where nothing is shown about a θ, it counts as told from every other.
    form: std::result::Result<CanonicalView, Message>,
    dropped: Vec<bool>,
    length: u64,
}

/// What one server, or several in collusion, can tell.
#[derive(Clone, Debug)]
pub struct Finding {
    pub servers: Vec<ServerId>,
    pub same_form: bool,
    pub same_dropped: bool,
    pub same_length: bool,
    pub classes: Classes,
}

impl Finding {
    /// `seen` has one entry for each θ.
    fn new(servers: Vec<ServerId>, seen: &[Observation]) -> Self {
        let mut classes: Vec<Vec<Message>> = Vec::new();
        for theta in Message::up_to(seen.len()) {
            match classes.iter_mut().find(|class| seen[class[0].offset()] == seen[theta.offset()]) {
                Some(class) => class.push(theta),
                None => classes.push(vec![theta]),
            }
        }
        Self {
            servers,
            same_form: seen.iter().all(|other| other.form == seen[0].form),
            same_dropped: seen.iter().all(|other| other.dropped == seen[0].dropped),
            same_length: seen.iter().all(|other| other.length == seen[0].length),
            classes: Classes(classes),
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
    /// The classes of whoever learns the most.
    pub(crate) fn classes(&self) -> &Classes {
        let all = self.findings.iter().map(|finding| &finding.classes);
        let worst = all.reduce(
            |worst, next| if next.leaked_bits() > worst.leaked_bits() { next } else { worst },
        );
        worst.expect("there is a server")
    }

    /// How many servers pooled their views.
    pub(crate) fn coalition_size(&self) -> usize {
        self.findings[0].servers.len()
    }

    /// Whether no server can tell any two values of θ apart, in what was looked at.
    pub fn is_private(&self) -> bool {
        self.classes().0.len() == 1
    }

    /// The bits of a uniform θ that the most successful server learns.
    pub fn leaked_bits(&self) -> f64 {
        self.classes().leaked_bits()
    }

    /// Whether everything was looked at. Of a large instance only a sample is, and more could leak.
    pub fn is_exhaustive(&self) -> bool {
        self.whole
    }
}

/// `observer` watches `design` on `catalog`. `progress` counts values of θ.
pub fn audit(
    definition: &dyn SchemeDefinition,
    catalog: &Catalog,
    observer: Observer,
    progress: OnProgress,
) -> Result<Audit> {
    let Observer { secrecy, problem, .. } = observer;
    let coverage = observer.coverage()?;
    let coalitions = observer.coalitions(&coverage.servers);
    let work = (definition.cost(problem).download + problem.listing.total_symbols())
        * problem.size.messages() as u128;
    let answering =
        coverage.is_whole && observer.flaw.is_none() && catalog.has_data() && work <= MOST_ANSWERED;
    let loaded = answering.then(|| catalog.load()).transpose()?;
    let failed_beforehand = secrecy.failed_assumption(observer);

    let mut observed: Vec<_> = coalitions.iter().map(|_| Vec::new()).collect();
    let mut failed_assumption = None;
    let mut sums = 0;
    for theta in problem.listing.all() {
        // Each θ is a computation of its own, with secrets of its own.
        let randomness = observer.randomness.derived(theta.offset() as u64);
        let views = secrecy.views(observer, theta, UserCoins::Keyed(randomness), &coalitions);
        let computed = |catalog| {
            let faults = Faults::default();
            let computation =
                Computation { catalog, size: problem.size, theta, randomness, faults };
            definition.compute(computation, false, &|_| ())
        };
        let delivery = loaded.as_ref().map(computed).transpose()?;
        for ((observations, view), servers) in observed.iter_mut().zip(&views).zip(&coalitions) {
            let length = match &delivery {
                Some(delivery) => servers.iter().map(|server| delivery.sent[server.offset()]).sum(),
                None => view.iter().filter(|sum| !sum.dropped).count() as u64,
            };
            let form =
                failed_beforehand.map_or_else(|| secrecy.canonical(observer, theta, view), Err);
            failed_assumption = failed_assumption.or(form.as_ref().err().copied());
            let dropped = view.iter().map(|sum| sum.dropped).collect();
            observations.push(Observation { form: form.map_err(|_| theta), dropped, length });
            sums += view.len() as u64;
        }
        progress(1);
    }
    let lengths = if answering {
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
