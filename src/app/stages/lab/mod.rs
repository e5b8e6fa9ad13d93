//! Stage 9, the privacy lab: be a server, audit the scheme, break it, and try to guess θ.

mod audit;
mod flaws;
mod game;
mod views;

pub use audit::{audit_report, enumeration_verdict};
pub use game::game_scene;

use std::ops::Range;
use std::sync::Arc;

use super::guide::ExtraKnowledge;
use super::{Activity, Chapter, LabGuide};
use crate::app::instance::Instance;
use crate::app::jobs::{Memo, Worker};
use crate::app::keys::{Action, Direction, JumpSize};
use crate::app::scene::{Link, Main, Panel, Place, Role, Scene, Stage, Text};
use crate::engine::construction::SumId;
use crate::engine::error::Result;
use crate::engine::privacy::{Audit, Enumeration, Game};
use crate::engine::protocol::Flaw;

/// What follows the relabelling, one step each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exhibit {
    GeneralRule,
    Audit,
    Enumeration,
    UserLearns,
    Flaw(Flaw),
    Game,
}

impl Exhibit {
    fn title(self, instance: &Instance) -> Text {
        match self {
            Self::GeneralRule => "the general rule for signs".into(),
            Self::Audit => "audit every server and every θ".into(),
            Self::Enumeration => "check it by brute force".into(),
            Self::UserLearns => "what the user learns".into(),
            Self::Flaw(flaw) => Text::from("break it: ") + flaws::title(instance, flaw),
            Self::Game => "guess θ yourself".into(),
        }
    }

    fn name(self) -> String {
        match self {
            Self::GeneralRule => "rule".into(),
            Self::Audit => "audit".into(),
            Self::Enumeration => "count".into(),
            Self::UserLearns => "user".into(),
            Self::Flaw(flaw) => flaw.to_string(),
            Self::Game => "game".into(),
        }
    }
}

pub struct Lab {
    instance: Arc<Instance>,
    guide: Arc<dyn LabGuide>,
    renaming: Option<Box<dyn Chapter>>,
    exhibits: Vec<Exhibit>,
    audits: Memo<Option<Flaw>, Result<Arc<Audit>>>,
    contrasts: Memo<Flaw, Result<Arc<flaws::FlawContrast>>>,
    enumeration: Memo<(), Result<Arc<Enumeration>>>,
}

impl Lab {
    pub fn new(instance: Arc<Instance>, guide: Arc<dyn LabGuide>, worker: &Worker) -> Self {
        let mut exhibits: Vec<_> =
            guide.general_rule().map(|_| Exhibit::GeneralRule).into_iter().collect();
        exhibits.extend([Exhibit::Audit, Exhibit::Enumeration]);
        exhibits.extend(guide.what_the_user_learns().map(|_| Exhibit::UserLearns));
        exhibits.extend(instance.flaws().map(Exhibit::Flaw).chain([Exhibit::Game]));
        Self {
            renaming: guide.renaming(),
            instance,
            guide,
            exhibits,
            audits: Memo::new(worker),
            contrasts: Memo::new(worker),
            enumeration: Memo::new(worker),
        }
    }

    fn renaming_steps(&self) -> u128 {
        self.renaming.as_ref().map_or(0, |renaming| renaming.steps())
    }

    /// The renaming, if `step` is one of its steps.
    fn renaming_at(&self, step: u128) -> Option<&dyn Chapter> {
        self.renaming.as_deref().filter(|renaming| step < renaming.steps())
    }

    fn exhibit_at(&self, step: u128) -> Option<Exhibit> {
        Some(self.exhibits[step.checked_sub(self.renaming_steps())? as usize])
    }

    fn is_small(&self) -> bool {
        let instance = &self.instance;
        instance.scheme.definition().terms(instance.problem()) * instance.size.messages() as u128
            <= 1000
            && instance.listing().total_symbols() <= 1000
    }

    fn audit(&self, flaw: Option<Flaw>) -> Option<Result<Arc<Audit>>> {
        let instance = self.instance.clone();
        self.audits.get(flaw, self.is_small(), move || instance.audit(flaw, &|_| ()).map(Arc::new))
    }

    /// `None` while it is being worked out.
    fn exhibit(&self, exhibit: Exhibit) -> Option<Result<Scene<'static>>> {
        let instance = self.instance.clone();
        let guide = self.guide.clone();
        Some(match exhibit {
            Exhibit::GeneralRule => Ok(guide.general_rule().expect("it is listed")),
            Exhibit::Audit => {
                self.audit(None)?.map(|audit| audit::scene(&instance, guide.audit_method(), &audit))
            }
            Exhibit::Enumeration => {
                let (order, randomness) = guide.smallest_case();
                let counted = self.enumeration.get((), false, move || {
                    let counted = audit::smallest(instance.scheme, order)?.enumerate(None)?;
                    Ok(Arc::new(counted.expect("the smallest instance has few cases")))
                })?;
                counted.map(|counted| audit::enumeration_scene(randomness, &counted))
            }
            Exhibit::UserLearns => {
                let ExtraKnowledge { panel, note, .. } =
                    guide.what_the_user_learns().expect("it is listed");
                Ok(Scene {
                    main: Main::Page(panel),
                    note,
                    details: Vec::new(),
                    status: Text::default(),
                })
            }
            Exhibit::Flaw(flaw) => {
                let contrast = self.contrasts.get(flaw, self.is_small(), move || {
                    flaws::FlawContrast::find(&instance, &*guide, flaw).map(Arc::new)
                });
                let audit = self.audit(Some(flaw)).transpose();
                contrast?.and_then(|contrast| {
                    Ok(flaws::scene(
                        &self.instance,
                        &*self.guide,
                        flaw,
                        contrast,
                        audit?.as_deref(),
                    ))
                })
            }
            Exhibit::Game => Ok(game_scene(&instance, &*guide, &Game::default())),
        })
    }

    /// Adds the list of all that the lab has, and its status line unless the scene has its own.
    fn framed<'a>(&self, mut scene: Scene<'a>, current: Option<Exhibit>) -> Scene<'a> {
        let first =
            self.renaming.as_ref().map(|_| (None, Text::from("be the server: rename a query"), 0));
        let others = self
            .exhibits
            .iter()
            .zip(self.renaming_steps()..)
            .map(|(&exhibit, step)| (Some(exhibit), exhibit.title(&self.instance), step));
        let entries: Vec<_> = first.into_iter().chain(others).collect();
        let running =
            entries.iter().position(|entry| entry.0 == current).expect("every exhibit is listed");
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
            None | Some(Exhibit::GeneralRule) => 0,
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
            .skip(usize::from(self.renaming.is_none() && self.exhibits[0] != Exhibit::GeneralRule));
        Text::joined(parts.map(part), "  ›  ")
            + "    "
            + Text::key(Action::Advance(JumpSize::Block, Direction::Forward))
            + " skips ahead"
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
        self.renaming_steps() + self.exhibits.len() as u128
    }

    fn scene(&self, step: u128) -> Scene<'_> {
        let exhibit = self.exhibit_at(step);
        let scene = match exhibit {
            Some(exhibit) => self.exhibit(exhibit).map_or_else(waiting, or_notice),
            None => self.renaming_at(step).expect("the exhibits follow the renaming").scene(step),
        };
        self.framed(scene, exhibit)
    }

    fn activity(&self, step: u128) -> Activity {
        if self.exhibit_at(step) == Some(Exhibit::Game) {
            Activity::Guessing
        } else {
            Activity::Watching
        }
    }

    fn section(&self, step: u128, jump: JumpSize) -> Range<u128> {
        self.renaming_at(step).map_or(step..step + 1, |renaming| renaming.section(step, jump))
    }

    fn named_step(&self, name: &str) -> Option<u128> {
        self.exhibits
            .iter()
            .position(|exhibit| exhibit.name() == name)
            .map(|at| self.renaming_steps() + at as u128)
    }

    fn subject(&self, step: u128) -> Option<SumId> {
        self.renaming_at(step)?.subject(step)
    }

    fn step_for(&self, sum: SumId, from: u128) -> Option<u128> {
        self.renaming.as_ref()?.step_for(sum, from)
    }
}
