//! Stage 9, the privacy lab: be a server, audit the scheme, break it, and try to guess θ.

mod audit;
mod flaws;
mod game;
mod relabel;
mod views;

use std::ops::Range;
use std::sync::Arc;

pub use audit::{audit_report, bits, enumeration_verdict, what_the_user_learns};
pub use game::game_scene;

use super::{Chapter, Grain, Link, Main, Memo, Panel, Place, Role, Scene, Stage, Text, Worker};
use crate::error::Result;
use crate::format::value_name;
use crate::instance::{Instance, MaskedParties};
use crate::privacy::{self, Audit, Enumeration, Flaw, Game, Scope};
use crate::scheme::{Family, SumId};
use relabel::Relabel;

/// What follows the relabelling, one step each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exhibit {
    FlippingRule,
    Audit,
    Enumeration,
    UserLearns,
    Flaw(Flaw),
    Game,
}

impl Exhibit {
    fn title(self) -> Text {
        match self {
            Self::FlippingRule => "the general rule for signs".into(),
            Self::Audit => "audit every server and every θ".into(),
            Self::Enumeration => "check it by brute force".into(),
            Self::UserLearns => "what the user learns".into(),
            Self::Flaw(flaw) => Text::from("break it: ") + flaws::title(flaw),
            Self::Game => "guess θ yourself".into(),
        }
    }

    fn name(self) -> String {
        match self {
            Self::FlippingRule => "rule".into(),
            Self::Audit => "audit".into(),
            Self::Enumeration => "count".into(),
            Self::UserLearns => "user".into(),
            Self::Flaw(flaw) => value_name(flaw),
            Self::Game => "game".into(),
        }
    }
}

pub struct Lab {
    instance: Arc<Instance>,
    relabel: Option<Relabel>,
    parties: Option<MaskedParties>,
    exhibits: Vec<Exhibit>,
    audits: Memo<Option<Flaw>, Result<Arc<Audit>>>,
    contrasts: Memo<Flaw, Result<Arc<flaws::Contrast>>>,
    enumeration: Memo<(), Result<Option<Arc<Enumeration>>>>,
}

impl Lab {
    pub fn new(instance: Arc<Instance>, worker: &Worker) -> Result<Self> {
        let masked = instance.scheme.family() == Family::Masked;
        let mut exhibits: Vec<_> =
            instance.layout().has_signs().then_some(Exhibit::FlippingRule).into_iter().collect();
        exhibits.extend([Exhibit::Audit, Exhibit::Enumeration]);
        exhibits.extend(masked.then_some(Exhibit::UserLearns));
        exhibits
            .extend(Flaw::all_for(&instance).into_iter().map(Exhibit::Flaw).chain([Exhibit::Game]));
        Ok(Self {
            relabel: (!masked && instance.shape.messages() > 1).then(|| Relabel::new(&instance)),
            parties: masked.then(|| instance.masked_parties(1)).transpose()?,
            instance,
            exhibits,
            audits: Memo::new(worker),
            contrasts: Memo::new(worker),
            enumeration: Memo::new(worker),
        })
    }

    fn relabel_steps(&self) -> u128 {
        self.relabel.as_ref().map_or(0, Relabel::steps)
    }

    /// The relabelling, if `step` is one of its steps.
    fn relabel_at(&self, step: u128) -> Option<&Relabel> {
        self.relabel.as_ref().filter(|relabel| step < relabel.steps())
    }

    fn is_small(&self) -> bool {
        Scope::within(self.instance.shape, 1000, Scope::Sample { blocks: 0, sums: 0 })
            == Scope::Whole
            && self.instance.listing().total_symbols() <= 1000
    }

    fn audit(&self, flaw: Option<Flaw>) -> Option<Result<Arc<Audit>>> {
        let instance = self.instance.clone();
        self.audits.get(flaw, self.is_small(), move || {
            privacy::audit(&instance, flaw, &|_| ()).map(Arc::new)
        })
    }

    fn exhibit(&self, exhibit: Exhibit) -> Option<Result<Scene<'static>>> {
        let instance = self.instance.clone();
        Some(match exhibit {
            Exhibit::FlippingRule => relabel::flipping_rule(),
            Exhibit::Audit => self.audit(None)?.map(|audit| audit::scene(&instance, &audit)),
            Exhibit::Enumeration => {
                let counted = self.enumeration.get((), false, move || {
                    Ok(privacy::enumerate(&audit::smallest(instance.scheme)?, None)?.map(Arc::new))
                })?;
                counted.map(|counted| {
                    counted.map_or_else(waiting, |counted| {
                        audit::enumeration_scene(self.instance.scheme, &counted)
                    })
                })
            }
            Exhibit::UserLearns => Ok(audit::user_scene(self.parties.as_ref()?)),
            Exhibit::Flaw(flaw) => {
                let contrast = self.contrasts.get(flaw, self.is_small(), move || {
                    flaws::Contrast::find(&instance, flaw).map(Arc::new)
                });
                let audit = self.audit(Some(flaw)).transpose();
                contrast?.and_then(|contrast| {
                    Ok(flaws::scene(&self.instance, flaw, contrast, audit?.as_deref()))
                })
            }
            Exhibit::Game => Ok(game_scene(&instance, &Game::default())),
        })
    }

    /// Adds the list of all that the lab has, and its status line unless the scene has its own.
    fn framed<'a>(&self, mut scene: Scene<'a>, current: Option<Exhibit>) -> Scene<'a> {
        let first =
            self.relabel.as_ref().map(|_| (None, Text::from("be the server: rename a query"), 0));
        let others = self
            .exhibits
            .iter()
            .zip(self.relabel_steps()..)
            .map(|(&exhibit, step)| (Some(exhibit), exhibit.title(), step));
        let entries: Vec<_> = first.into_iter().chain(others).collect();
        let running = entries.iter().position(|entry| entry.0 == current).unwrap_or(0);
        let lines = entries.into_iter().map(|(_, title, step)| {
            (0, title.linked(Link::Place(Place { stage: Stage::Privacy, step })))
        });
        scene.details.push(Panel::new("In this lab").program(lines, running));
        if scene.status.is_empty() {
            Scene { status: self.contents(current), ..scene }
        } else {
            scene
        }
    }

    /// The parts of the lab, with the one that `exhibit` belongs to marked.
    fn contents(&self, exhibit: Option<Exhibit>) -> Text {
        let current = match exhibit {
            None | Some(Exhibit::FlippingRule) => 0,
            Some(Exhibit::Audit | Exhibit::Enumeration | Exhibit::UserLearns) => 1,
            Some(Exhibit::Flaw(_)) => 2,
            Some(Exhibit::Game) => 3,
        };
        let part = |(at, name): (usize, &'static str)| {
            if at == current {
                Text::styled(format!("[{name}]"), Role::Current)
            } else {
                Text::styled(name, Role::Muted)
            }
        };
        let parts = ["be the server", "audit", "break it", "guess"]
            .into_iter()
            .enumerate()
            .skip(usize::from(self.parties.is_some()));
        Text::joined(parts.map(part), "  ›  ") + "    " + Text::key("b") + " skips ahead"
    }
}

fn notice(title: &'static str, text: Text) -> Scene<'static> {
    Scene {
        main: Main::Page(Panel::new("Privacy lab").text("…")),
        note: Panel::new(title).text(text),
        details: Vec::new(),
        status: Text::default(),
    }
}

fn waiting() -> Scene<'static> {
    notice(
        "Working",
        "The queries for every θ are being made and compared. You can keep stepping meanwhile."
            .into(),
    )
}

fn or_notice(scene: Result<Scene<'static>>) -> Scene<'static> {
    scene.unwrap_or_else(|error| notice("This failed", Text::styled(error.to_string(), Role::Bad)))
}

impl Chapter for Lab {
    fn steps(&self) -> u128 {
        self.relabel_steps() + self.exhibits.len() as u128
    }

    fn scene(&self, step: u128) -> Scene<'_> {
        if let Some(relabel) = self.relabel_at(step) {
            return self.framed(relabel.scene(step), None);
        }
        let exhibit = self.exhibits[(step - self.relabel_steps()) as usize];
        self.framed(self.exhibit(exhibit).map_or_else(waiting, or_notice), Some(exhibit))
    }

    fn section(&self, step: u128, grain: Grain) -> Range<u128> {
        match self.relabel_at(step) {
            Some(relabel) if grain == Grain::Block => 0..relabel.steps(),
            Some(relabel) => relabel.vertex_steps(step),
            None => step..step + 1,
        }
    }

    fn named_step(&self, name: &str) -> Option<u128> {
        self.exhibits
            .iter()
            .position(|exhibit| exhibit.name() == name)
            .map(|at| self.relabel_steps() + at as u128)
    }

    fn subject(&self, step: u128) -> Option<SumId> {
        Some(self.relabel_at(step)?.reader(step).0)
    }

    fn step_for(&self, sum: SumId, from: u128) -> Option<u128> {
        Some(self.relabel.as_ref()?.step_for(sum, self.relabel_at(from).map(|_| from)))
    }
}
