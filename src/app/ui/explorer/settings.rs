//! Changing the instance, from the form or from any step.

use super::App;
use crate::app::instance::form::{Item, SettingsForm};
use crate::app::instance::{Mistake, Setting, Settings};
use crate::app::keys::{Action, Direction};
use crate::app::scene::{Link, Text, say};
use crate::app::shell::{Overlay, PromptPurpose};
use crate::app::stages::Walkthrough;
use crate::engine::error::Error;
use crate::engine::schemes::Scheme;

impl App {
    /// Whether the form had a use for `action`.
    pub fn act_in_form(&mut self, action: Action) -> bool {
        match (action, self.form.item()) {
            (Action::Select(direction), _) => {
                self.form.selected = direction.cycle(self.form.selected, self.form.items().len());
            }
            (Action::Page(direction), _) => {
                self.form.selected =
                    if direction == Direction::Forward { self.form.items().len() - 1 } else { 0 }
            }
            (Action::Open, Item::Preset | Item::Setting(Setting::Scheme)) => {
                self.adjust(Direction::Forward)
            }
            (Action::Open, Item::Setting(setting))
            | (Action::Adjust(_), Item::Setting(setting @ Setting::Functions)) => {
                // A number is quicker to type anew, and a list of functions to correct.
                let start = if setting == Setting::Functions {
                    self.form.text(setting).to_owned()
                } else {
                    String::new()
                };
                let [before, working] =
                    [&self.form, &self.working_form].map(|form| Box::new(form.clone()));
                self.ask(PromptPurpose::Setting { setting, before, working }, &start);
            }
            (Action::Adjust(direction), _) => self.adjust(direction),
            _ => return false,
        }
        true
    }

    fn adjust(&mut self, direction: Direction) {
        let was_own = !self.form.is_borrowed();
        match self.form.adjust(direction, &self.walk.instance) {
            Ok(()) => {
                self.apply_form();
                if was_own && self.form.is_borrowed() {
                    let back = if direction == Direction::Forward {
                        Direction::Back
                    } else {
                        Direction::Forward
                    };
                    self.shell.notice = Some(say!(
                        "Your settings are kept: {back}.",
                        back = Text::hint(&[Action::Adjust(back)], "go back to them")
                    ));
                }
            }
            Err(error) => self.shell.complain(error),
        }
    }

    /// Switches to the form's instance if there is one, and otherwise notes what is wrong.
    pub fn apply_form(&mut self) {
        self.form.mistake = self.switch_to(self.form.clone()).err();
    }

    pub(super) fn switch_to(&mut self, form: SettingsForm) -> Result<(), Mistake> {
        let walk = Setting::Scheme.blame(Walkthrough::new(form.build()?, &self.host.worker))?;
        self.replace_walk(walk);
        self.working_form = form;
        Ok(())
    }

    /// Keeps whatever of the selection and the open pages still means the same.
    pub fn replace_walk(&mut self, walk: Walkthrough) {
        let same_tree = walk.instance.size == self.walk.instance.size
            && walk.stories.is_some() == self.walk.stories.is_some();
        let flaw = self.game.flaw.filter(|&flaw| walk.instance.flaws().any(|other| other == flaw));
        let is_another_game = (walk.instance.size, walk.instance.scheme, flaw)
            != (self.walk.instance.size, self.walk.instance.scheme, self.game.flaw);
        if is_another_game {
            self.game = self.game.with_flaw(flaw);
        }
        self.flipped_from.take_if(|_| walk.instance.scheme != self.walk.instance.scheme);
        self.drop_question();
        self.walk = walk;
        self.leave_track();
        self.cursor = self
            .cursor
            .filter(|_| same_tree)
            .map(|cursor| super::TableCursor { term: None, ..cursor });
        self.refresh_asides(same_tree);
        self.refresh_comparison();
        if !same_tree {
            self.trail.clear();
            self.shell.layers.retain(|layer| {
                !matches!(
                    layer.overlay,
                    Overlay::Story(Link::Sum(_) | Link::Term(..)) | Overlay::Tree(_)
                )
            });
        }
    }

    /// Changes the instance in use, even while the form holds a mistake elsewhere.
    pub(super) fn retune_by(&mut self, change: impl Fn(&mut SettingsForm)) {
        let mut working = self.working_form.clone();
        change(&mut working);
        match self.switch_to(working) {
            Ok(()) => {
                change(&mut self.form);
                self.form.mistake = self.form.build().err();
            }
            Err(mistake) => self.shell.complain(Error::from(mistake)),
        }
    }

    fn retune(&mut self, setting: Setting, text: String) {
        self.retune_by(|form| form.set(setting, &text));
    }

    pub fn take_the_tours_instance(&mut self) {
        self.form.replace(&Settings::of_the_tour());
        self.apply_form();
    }

    pub fn next_theta(&mut self, direction: Direction) {
        let instance = &self.walk.instance;
        self.retune(
            Setting::Theta,
            instance.listing().written_theta(instance.size.cycle(instance.theta, direction.sign())),
        );
    }

    pub fn flip_signs(&mut self) {
        let from = self.walk.instance.scheme;
        let (scheme, notice) = match (from, self.flipped_from) {
            (Scheme::Pc, None | Some(Scheme::Pir2)) => (
                Scheme::Pir2,
                say!(
                    "Now pir2: the same sums without signs. Press {key} to put them back.",
                    key = Text::key(Action::FlipSigns)
                ),
            ),
            (Scheme::Pc, Some(earlier)) => (earlier, say!("Now {earlier} again.", earlier)),
            _ => (Scheme::Pc, say!("Now pc, with signs.")),
        };
        self.shell.notice = Some(notice);
        self.retune(Setting::Scheme, scheme.to_string());
        self.flipped_from = Some(from).filter(|_| self.walk.instance.scheme != from);
    }
}
