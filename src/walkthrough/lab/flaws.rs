//! Break it: one safeguard off, and the tell-tale that a server then sees.

use std::sync::Arc;

use super::{audit, views};
use crate::error::Result;
use crate::instance::Instance;
use crate::privacy::{Audit, Flaw, Observer, Scope, SeenSum, View};
use crate::scheme::{Family, Message};
use crate::walkthrough::notation::letters;
use crate::walkthrough::{Main, Panel, Role, Scene, Spot, Text, say};

/// The view for the instance's θ, beside one for another θ that can be told from it if any can.
pub struct Contrast {
    thetas: [Message; 2],
    views: [View; 2],
    /// For each view and sum, which terms give θ away.
    tells: [Vec<Vec<bool>>; 2],
}

impl Contrast {
    pub fn find(instance: &Instance, flaw: Flaw) -> Result<Self> {
        let observer = Observer::new(instance, Some(flaw), Scope::for_screen(instance));
        let view = |theta: Message| {
            observer.first_view(theta, &instance.randomness.derived(theta.offset() as u64))
        };
        let own = view(instance.theta)?;
        // Going all the way round ends at θ itself, so the neighbour is the fallback.
        let mut other = instance.shape.cycle(instance.theta, 1);
        for candidate in (1..instance.shape.messages() as isize)
            .map(|steps| instance.shape.cycle(instance.theta, steps))
        {
            if !observer.admits(&observer.form(candidate, &view(candidate)?), &own) {
                other = candidate;
                break;
            }
        }
        let views = [own, view(other)?];
        let tells = [0, 1].map(|side| match flaw {
            Flaw::Collusion | Flaw::NoPermutation => echoes(instance, flaw, &views[side]),
            _ => differences(&observer, &views),
        });
        Ok(Self { thetas: [instance.theta, other], views, tells })
    }
}

/// The terms in which two views differ by more than chance.
fn differences(observer: &Observer, views: &[View; 2]) -> Vec<Vec<bool>> {
    let mut differing = observer
        .residues(&views[0])
        .into_iter()
        .zip(observer.residues(&views[1]))
        .map(|(x, y)| x != y);
    let tells = |(x, y): (&SeenSum, &SeenSum)| {
        differing
            .by_ref()
            .take(x.terms.len())
            .map(|differs| differs || x.dropped != y.dropped)
            .collect()
    };
    views[0].iter().zip(&views[1]).map(tells).collect()
}

/// Where nearly everything differs, the few terms that settle it: those of block 2 that a server can
/// trace to block 1, or the coefficient in which two masks differ.
fn echoes(instance: &Instance, flaw: Flaw, view: &View) -> Vec<Vec<bool>> {
    let singles: Vec<_> = view
        .iter()
        .filter_map(|sum| {
            if let [term] = sum.terms[..] { Some((term.message, term.position)) } else { None }
        })
        .collect();
    let tell = |sum: &SeenSum, at: usize| match sum.terms[at] {
        _ if !sum.coefficients.is_empty() => {
            view.iter().any(|other| other.coefficients[at] != sum.coefficients[at])
        }
        _ if sum.terms.len() != 2 => false,
        term if flaw == Flaw::Collusion => singles.contains(&(term.message, term.position)),
        term => term.position.number() <= instance.shape.servers() as u64,
    };
    view.iter().map(|sum| (0..sum.terms.len()).map(|at| tell(sum, at)).collect()).collect()
}

pub fn title(flaw: Flaw) -> &'static str {
    match flaw {
        Flaw::NoPermutation => "no shuffle π",
        Flaw::NoSigns => "no signs σ",
        Flaw::Unsorted => "sums not sorted",
        Flaw::DropGroup2 => "dropping Group 2",
        Flaw::Collusion => "two servers collude",
    }
}

/// What a server should look for.
pub fn tell_tale(instance: &Instance, flaw: Flaw) -> &'static str {
    match flaw {
        Flaw::NoPermutation => {
            "Without π, positions are indices, so side information shows by its low number. Block 2 has some for every letter but one: the one you want."
        }
        Flaw::NoSigns if instance.listing().field().ignores_signs() => {
            "In this field −x = x, so the sums have no signs for σ to hide, and there is nothing to find."
        }
        Flaw::NoSigns if !instance.layout().has_signs() => {
            "This scheme has no signs, so there is nothing to find."
        }
        Flaw::NoSigns => {
            "Without σ, the signs are SignAssign's own. Where they fail to alternate, they point at the place of the letter you want."
        }
        Flaw::Unsorted => {
            "In the order of construction, each vertex starts with the sums that hold the letter you want. The very first sum is that letter."
        }
        Flaw::DropGroup2 => {
            "Lemma 1's Group 2 never holds the letter you want, so the sums marked ✗ rule some letters out."
        }
        Flaw::Collusion if instance.scheme.family() == Family::Masked => {
            "The two queries differ in a single coefficient, and it belongs to the letter you want."
        }
        Flaw::Collusion => {
            "What one server sent in block 1 turns up in the other's block 2, as side information. That happens for every letter but one: the one you want."
        }
    }
}

/// `audit` is `None` while it is still running.
pub fn scene(
    instance: &Instance,
    flaw: Flaw,
    contrast: Arc<Contrast>,
    audit: Option<&Audit>,
) -> Scene<'static> {
    let first_tell = contrast.tells[0].iter().position(|sum| sum.contains(&true));
    let (story, outcome) = match audit {
        None => (tell_tale(instance, flaw), say!("Counting the bits…").tinted(Role::Muted)),
        Some(audit) if audit.is_private() => (
            match flaw {
                Flaw::NoSigns if instance.listing().field().ignores_signs() => {
                    tell_tale(instance, flaw)
                }
                _ => "On this instance, switching this off changes nothing that depends on θ.",
            },
            say!("It leaks {leak}.", leak = audit::leak(instance, audit)),
        ),
        Some(audit) => (
            tell_tale(instance, flaw),
            say!(
                "Still possible: {possible}. That leaks {leak}.",
                possible =
                    Text::styled(letters(audit.classes().containing(instance.theta)), Role::Strong),
                leak = audit::leak(instance, audit),
            ),
        ),
    };
    let mut details = Vec::new();
    if let Some(audit) = audit {
        details.push(Panel::new("Values of θ that look alike").text(audit::classes(audit)).then(match (first_tell, audit.is_private()) {
            (Some(_), _) => say!("The {marked} terms are the tell-tale: no choice of your remaining secrets explains them away.", marked = Text::styled("marked", Role::Changed)),
            (None, true) => say!("The two views differ only by chance."),
            (None, false) => say!("The tell-tale lies beyond the sums shown."),
        }));
    }
    let headings = contrast.thetas.map(|theta| say!("if you want {theta}", theta)).into();
    let part = if Scope::for_screen(instance) == Scope::Whole { "" } else { ": a sample" };
    let shared = contrast.clone();
    let cell = move |Spot { row, column }| {
        views::cell(&shared.views[column][row as usize], |term| {
            shared.tells[column][row as usize][term]
        })
    };
    let grid = views::grid(
        say!("What is received{part}", part = part),
        headings,
        &contrast.views[0],
        first_tell.unwrap_or(0),
        cell,
    );
    let note = Panel::new(say!("Break it: {flaw}", flaw = title(flaw))).text(story).text(outcome);
    Scene { main: Main::Grid(grid), note, details, status: Text::default() }
}
