//! Compares every server's view for every θ.

use super::coset::{Doubt, is_fair};
use super::view::Form;
use super::{Flaw, Observer, Scope, View};
use crate::error::Result;
use crate::format::counted;
use crate::instance::Instance;
use crate::protocol::Progress;
use crate::scheme::{Family, Message, MessageSet, ServerId};

const MOST_TERMS: u128 = 4_000_000;
/// The coefficients that the rank tests may probe in all. Beyond that, only some servers are tested.
const MOST_PROBED: usize = 300_000_000;
const SAMPLE_SUMS: usize = 16;
/// Up to this much data, answers are computed and measured. Beyond it their sums are counted.
const MOST_ANSWERED: u128 = 1 << 22;

/// The values of θ, in groups that cannot be told apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Classes(pub Vec<MessageSet>);

impl Classes {
    /// `observations` has one entry for each θ.
    pub fn of<T: PartialEq>(observations: &[T]) -> Self {
        let mut classes: Vec<(&T, MessageSet)> = Vec::new();
        for (theta, observation) in observations.iter().enumerate() {
            match classes.iter_mut().find(|(seen, _)| *seen == observation) {
                Some((_, class)) => *class = class.with(Message::at(theta)),
                None => classes.push((observation, MessageSet::EMPTY.with(Message::at(theta)))),
            }
        }
        Self(classes.into_iter().map(|(_, class)| class).collect())
    }

    /// The bits of a uniform θ that knowing its class gives away.
    pub fn leaked_bits(&self) -> f64 {
        let all: usize = self.0.iter().map(|class| class.size()).sum();
        self.0
            .iter()
            .map(|class| {
                class.size() as f64 / all as f64 * (all as f64 / class.size() as f64).log2()
            })
            .sum()
    }

    pub fn containing(&self, theta: Message) -> MessageSet {
        self.0.iter().copied().find(|class| class.has(theta)).unwrap_or_default()
    }
}

/// What one server, or two in collusion, can tell.
#[derive(Clone, Debug)]
pub struct Finding {
    pub servers: Vec<ServerId>,
    pub same_form: bool,
    pub same_dropped: bool,
    pub same_length: bool,
    pub classes: Classes,
}

#[derive(Clone, Debug)]
pub struct Audit {
    pub findings: Vec<Finding>,
    /// Whether every sum was looked at.
    pub whole: bool,
    /// What was looked at, in words.
    pub checked: String,
    /// Set if the argument's premise failed. Every θ then counts as leaked.
    pub doubt: Option<Doubt>,
}

impl Audit {
    /// The classes of whoever learns the most.
    pub fn classes(&self) -> &Classes {
        let first = &self.findings[0].classes;
        self.findings.iter().map(|finding| &finding.classes).fold(first, |worst, next| {
            if next.leaked_bits() > worst.leaked_bits() { next } else { worst }
        })
    }

    pub fn is_private(&self) -> bool {
        self.classes().0.len() == 1
    }
}

/// `progress` counts values of θ.
pub fn audit(instance: &Instance, flaw: Option<Flaw>, progress: Progress) -> Result<Audit> {
    flaw.map(|flaw| flaw.check(instance)).transpose()?;
    let shape = instance.shape;
    let sample = Scope::Sample { blocks: shape.depth(), sums: SAMPLE_SUMS };
    let scope = if instance.scheme.family() == Family::Masked {
        Scope::Whole
    } else {
        Scope::within(shape, MOST_TERMS, sample)
    };
    audit_by(Observer::new(instance, flaw, scope), progress)
}

pub(super) fn audit_by(observer: Observer, progress: Progress) -> Result<Audit> {
    let Observer { instance, flaw, scope, masking } = observer;
    let shape = instance.shape;
    let masked = instance.scheme.family() == Family::Masked;
    let mut coalitions = observer.coalitions();
    let probed =
        (shape.messages() * (shape.servers() - 1)).pow(2) * shape.messages() * coalitions.len();
    let every_server = !masked || probed <= MOST_PROBED;
    if !every_server {
        coalitions.drain(2..coalitions.len() - 1);
    }
    let is_loaded = masked
        && !is_fair(&mut (masking.die)(&instance.randomness), instance.listing().field().order());
    let mut doubt = is_loaded.then_some(Doubt::NotUniform);
    let cost = instance.cost(instance.scheme);
    let work = (cost.download + instance.listing().total_symbols()) * shape.messages() as u128;
    let answering = scope == Scope::Whole
        && every_server
        && flaw.is_none()
        && instance.fetched().is_none()
        && work <= MOST_ANSWERED;
    let loaded = answering.then(|| instance.catalog.load()).transpose()?;

    let mut observed = vec![Vec::new(); coalitions.len()];
    let mut sums = 0;
    for theta in shape.all().iter() {
        // Each θ is a computation of its own, with secrets of its own.
        let randomness = instance.randomness.derived(theta.offset() as u64);
        let views = observer.views(theta, &randomness, &coalitions)?;
        let counted = |view: &View| view.iter().filter(|sum| !sum.dropped).count();
        let lengths = match &loaded {
            Some(catalog) => {
                Instance { theta, randomness, catalog: catalog.clone(), ..instance.clone() }
                    .answer_lengths()?
            }
            None => views.iter().map(counted).collect(),
        };
        for ((observations, view), length) in observed.iter_mut().zip(&views).zip(lengths) {
            let (mut form, dropped) = observer.form(theta, view);
            if is_loaded {
                form = Form::Unproved(theta, Doubt::NotUniform);
            }
            if let Form::Unproved(_, why) = form {
                doubt = Some(why);
            }
            observations.push(((form, dropped), length));
            sums += view.len() as u64;
        }
        progress(1);
    }
    let finding = |(servers, seen): (Vec<ServerId>, Vec<((_, _), usize)>)| Finding {
        servers,
        same_form: seen.iter().all(|other| other.0.0 == seen[0].0.0),
        same_dropped: seen.iter().all(|other| other.0.1 == seen[0].0.1),
        same_length: seen.iter().all(|other| other.1 == seen[0].1),
        classes: Classes::of(&seen),
    };
    let lengths = if answering {
        "answers computed and measured"
    } else {
        "answer lengths counted from the sums kept"
    };
    let sums = counted(sums, "sum");
    let checked = match scope {
        _ if !every_server => format!(
            "a sample, as the instance is too large: the first two servers and the last, for every θ, by a rank test; \
             {lengths}. More could leak to the rest"
        ),
        _ if masked => format!(
            "every query, for every θ, by a rank test; the die, by counting its rolls; {lengths}"
        ),
        Scope::Whole => format!("every sum, for every θ ({sums}); {lengths}"),
        Scope::Sample { .. } => format!(
            "a sample, as the instance is too large: the first and last {SAMPLE_SUMS} sums of the first vertex in every block, \
             for every θ ({sums}); {lengths}. More could leak in the rest"
        ),
    };
    Ok(Audit {
        findings: coalitions.into_iter().zip(observed).map(finding).collect(),
        whole: scope == Scope::Whole && every_server,
        checked,
        doubt,
    })
}
