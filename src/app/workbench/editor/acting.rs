//! What each action does to the workbench.

use std::collections::BTreeSet;

use super::cursor::Cursor;
use super::edits::{EditedDesign, Flipped};
use super::settings::DesignSetting;
use super::{Arrangement, Editor, Pane, Surroundings};
use crate::app::keys::{Action, Direction, Mode};
use crate::app::scene::{Spot, Text, say};
use crate::app::shell::{Overlay, PromptPurpose, Shell};
use crate::app::workbench::witness::{Criterion, sum_text};
use crate::engine::design::Design;
use crate::engine::error::{Error, Result};

/// The actions that show each verdict's witness.
pub const VERDICT_KEYS: [Action; 3] = [Action::Verdict(0), Action::Verdict(1), Action::Verdict(2)];

impl Editor {
    /// Whether `action` leads out: back to the explorer, or on from a solved puzzle.
    pub fn is_left_by(&self, action: Action) -> bool {
        self.pane == Pane::Guide
            && (action == Action::Close && self.has_way_back
                || action == Action::Open && self.is_solved())
    }

    pub fn act(&mut self, action: Action, around: &mut Surroundings) -> Result<()> {
        let shell = &mut *around.shell;
        let is_taken = match self.mode() {
            _ if !shell.layers.is_empty() => false,
            Mode::Verdicts => self.act_on_verdicts(action),
            Mode::Settings => self.act_on_settings(action, shell)?,
            _ => {
                action == Action::Select(Direction::Back)
                    && self.step_up_to_verdicts(around.abreast)
            }
        };
        match action {
            _ if is_taken || self.move_cursor(action, around.page_height, around.abreast) => {}
            Action::Open => self.open_selection(shell)?,
            Action::FlipTerm => self.edit(EditedDesign::flip_term)?,
            Action::NegateSum => self.edit(EditedDesign::negate_sum)?,
            Action::FlipTermWithCopies => self.flip_with_copies(Flipped::Term, shell)?,
            Action::NegateSumWithCopies => self.flip_with_copies(Flipped::Sum, shell)?,
            Action::Adjust(direction) => self.edit(|draft| draft.nudge_index(direction))?,
            Action::Delete => self.edit(EditedDesign::delete)?,
            Action::AddTable => self.edit(EditedDesign::add_table)?,
            Action::RemoveTable => self.edit(EditedDesign::remove_table)?,
            Action::Mirror => match self.draft.other_wants().len() {
                _ if self.draft.want().only().is_none() => shell.ask(PromptPurpose::Mirror, ""),
                0 => {
                    let cure =
                        format!("Add one in the settings, with {}", Text::key(Action::Settings));
                    return Err(Error::input("there is no other message", cure));
                }
                1 => self.mirror("", shell)?,
                _ => shell.ask(PromptPurpose::Mirror, ""),
            },
            Action::History(direction) => {
                shell.notice = self.travel(direction, &mut around.host.journal)
            }
            Action::NextVerdict(direction) => self.next_verdict(direction),
            Action::Verdict(place) => self.choose(Criterion::ALL[place]),
            Action::Settings => self.toggle_settings()?,
            Action::Hint => self.next_hint()?,
            Action::Solution => self.open_solution(shell)?,
            Action::Run => {
                self.runs += 1;
                shell.layers.clear();
                shell.open(Overlay::Run { seed: self.runs });
            }
            Action::Save => self.offer_to_save(None, around),
            Action::Close => self.show(Pane::Guide),
            _ => {}
        }
        Ok(())
    }

    /// The copies may be out of sight, so the notice says what else has changed.
    fn flip_with_copies(&mut self, flipped: Flipped, shell: &mut Shell) -> Result<()> {
        let copies = self.draft.copies();
        self.edit(|draft| draft.flip_with_copies(flipped))?;
        let table = &self.design().tables[self.draft.cursor.table];
        shell.notice = Some(match copies[..] {
            [] => "This sum has no copy as side information, so nothing else changed.".into(),
            [only] => say!(
                "{server}'s copy changed too: {sum}.",
                server = only.server,
                sum = sum_text(table.sum(only), &table.want)
            ),
            _ => say!("The {count} copies of this sum changed too.", count = copies.len()),
        });
        Ok(())
    }

    /// Whether `action` is one that moves the selection.
    fn move_cursor(&mut self, action: Action, page_height: usize, abreast: usize) -> bool {
        let cursor = self.draft.cursor;
        let design = &self.draft.design;
        self.go(match action {
            Action::Select(direction) => cursor.vertical(design, direction, abreast),
            Action::Sideways(direction) => cursor.horizontal(design, direction),
            Action::Page(direction) => {
                (0..page_height).fold(cursor, |at, _| at.vertical(design, direction, abreast))
            }
            Action::Edge(Direction::Back) => Cursor { row: 0, ..cursor },
            Action::Edge(Direction::Forward) => Cursor { row: usize::MAX, ..cursor },
            Action::Server(direction) => {
                Cursor { server: direction.cycle(cursor.server, design.servers()), ..cursor }
            }
            Action::Table(direction) => {
                Cursor { table: direction.cycle(cursor.table, design.tables.len()), ..cursor }
            }
            _ => return false,
        });
        true
    }

    /// Opens the selected sum or setting, to be changed.
    pub fn open_selection(&mut self, shell: &mut Shell) -> Result<()> {
        match self.selected_setting() {
            None => {
                let sum = self.draft.cursor.sum(self.design());
                let written = sum.map(|sum| sum.factored(self.design().field()));
                shell.ask(PromptPurpose::Sum, &written.unwrap_or_default());
            }
            Some(setting) if setting.is_typed() => {
                let list = setting.list(&self.draft);
                let purpose = PromptPurpose::DesignSetting {
                    label: setting.label(),
                    is_list: list.is_some(),
                };
                shell.ask(purpose, &list.unwrap_or_default());
            }
            Some(DesignSetting::More) => self.shows_every_setting = true,
            Some(setting) => self.turn(shell, |draft| setting.adjust(draft, Direction::Forward))?,
        }
        Ok(())
    }

    pub(super) fn go(&mut self, cursor: Cursor) {
        self.before_witness = None;
        self.draft.cursor = cursor.within(self.design());
    }

    fn act_on_verdicts(&mut self, action: Action) -> bool {
        let Pane::Witness(verdict) = self.pane else { return false };
        match action {
            Action::Sideways(direction) => {
                let criteria = self.criteria();
                let at = criteria
                    .iter()
                    .position(|&own| own == verdict)
                    .expect("an open witness has a tab");
                self.pane = Pane::Witness(criteria[direction.cycle(at, criteria.len())]);
            }
            Action::Open => {
                self.go_to_witness(verdict);
                // The person asked to go there, so closing the note must not lead back.
                self.before_witness = None;
            }
            Action::Select(direction) => self.on_verdicts = direction == Direction::Back,
            Action::NextVerdict(_) => return false,
            _ => {
                self.on_verdicts = false;
                return false;
            }
        }
        true
    }

    /// The verdicts stand above the top row. Returns whether the selection was in that row.
    fn step_up_to_verdicts(&mut self, abreast: usize) -> bool {
        let cursor = self.draft.cursor;
        let is_at_the_top = cursor.row == 0 && cursor.table < abreast;
        if is_at_the_top {
            if !matches!(self.pane, Pane::Witness(_)) {
                self.pane = Pane::Witness(Criterion::Decoding);
            }
            self.on_verdicts = true;
        }
        is_at_the_top
    }

    /// The table is the stop before the first verdict and after the last.
    fn next_verdict(&mut self, direction: Direction) {
        let criteria = self.criteria();
        let at = criteria.iter().position(|&own| self.pane == Pane::Witness(own));
        let next = criteria.get(direction.cycle(at.unwrap_or(criteria.len()), criteria.len() + 1));
        self.pane = next.map_or(Pane::Guide, |&verdict| Pane::Witness(verdict));
        self.on_verdicts = next.is_some();
    }

    /// Goes to a verdict's witness, or closes it if the selection is there already.
    fn choose(&mut self, verdict: Criterion) {
        let before = (self.pane, self.draft.cursor);
        self.go_to_witness(verdict);
        if before == (self.pane, self.draft.cursor) {
            self.show(Pane::Guide);
        }
    }

    fn go_to_witness(&mut self, verdict: Criterion) {
        self.show(Pane::Witness(verdict));
        if let Some(culprit) = self.witness().and_then(|witness| self.culprit(&witness)) {
            let before = self.before_witness.unwrap_or(self.draft.cursor);
            self.go(culprit);
            self.before_witness = Some(before);
        }
    }

    pub(super) fn settings_offered(&self) -> Vec<DesignSetting> {
        DesignSetting::offered(self.design(), self.puzzle.as_ref(), self.shows_every_setting)
    }

    fn toggle_settings(&mut self) -> Result<()> {
        if self.settings_offered().is_empty() {
            return Err(Error::input("this puzzle has no setting to change", "Work on the sums"));
        }
        self.show(if self.mode() == Mode::Settings { Pane::Guide } else { Pane::Settings(0) });
        Ok(())
    }

    pub(super) fn selected_setting(&self) -> Option<DesignSetting> {
        let Pane::Settings(selected) = self.pane else { return None };
        let settings_offered = self.settings_offered();
        settings_offered.get(selected).or(settings_offered.last()).copied()
    }

    fn act_on_settings(&mut self, action: Action, shell: &mut Shell) -> Result<bool> {
        let (Pane::Settings(selected), Some(setting)) = (self.pane, self.selected_setting()) else {
            return Ok(false);
        };
        match action {
            Action::Select(direction) => {
                self.pane =
                    Pane::Settings(direction.cycle(selected, self.settings_offered().len()));
            }
            Action::Adjust(_) | Action::Sideways(_) if setting == DesignSetting::More => {
                self.shows_every_setting = true
            }
            Action::Adjust(direction) | Action::Sideways(direction) => {
                self.turn(shell, |draft| setting.adjust(draft, direction))?;
            }
            Action::FlipTerm
            | Action::NegateSum
            | Action::FlipTermWithCopies
            | Action::NegateSumWithCopies
            | Action::Delete => {}
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// An edit of a setting, which says so if terms went with it.
    pub(super) fn turn(
        &mut self,
        shell: &mut Shell,
        change: impl FnOnce(&mut EditedDesign) -> Result<()>,
    ) -> Result<()> {
        let before = self.design().terms().count();
        // The list must not fold up under the selection, when a change brings back the paper's model.
        self.shows_every_setting |= !self.design().has_the_papers_model();
        self.edit(|draft| {
            let model = |design: &Design| {
                let wishes = BTreeSet::from_iter(
                    design.tables.iter().map(|own| (own.want.clone(), own.knows.clone())),
                );
                (design.servers(), design.messages.datasets(), design.assumptions.clone(), wishes)
            };
            let earlier = model(&draft.design);
            change(draft)?;
            // A cited capacity is for the model that its source has.
            let is_changed = model(&draft.design) != earlier;
            draft.design.description.capacity.take_if(|_| is_changed);
            Ok(())
        })?;
        if let lost @ 1.. = before.saturating_sub(self.design().terms().count()) {
            let undo = Text::key(Action::UNDO);
            shell.notice = Some(say!("That deleted {lost} term(s). {undo} undoes.", lost, undo));
        }
        Ok(())
    }

    fn next_hint(&mut self) -> Result<()> {
        if self.puzzle.as_ref().is_none_or(|puzzle| puzzle.hints.is_empty()) {
            return Err(Error::input(
                "there is no hint here",
                format!(
                    "Press {} to see what is wrong",
                    Text::joined(VERDICT_KEYS.map(Text::key), ", ")
                ),
            ));
        }
        // Coming back from a witness, the last hint is shown again.
        self.hints += usize::from(self.pane == Pane::Guide || self.hints == 0);
        self.show(Pane::Guide);
        Ok(())
    }

    pub(super) fn may_see_solution(&self) -> bool {
        let has_read = self.puzzle.as_ref().is_some_and(|puzzle| self.hints >= puzzle.hints.len());
        has_read || self.was_ever_solved || self.is_solved()
    }

    fn open_solution(&self, shell: &mut Shell) -> Result<()> {
        match &self.puzzle {
            None => Err(Error::input(
                "only a puzzle has a solution",
                format!("{} lists them", Text::key(Action::Puzzles)),
            )),
            Some(_) if self.may_see_solution() => {
                shell.toggle(Overlay::Solution);
                Ok(())
            }
            Some(_) => Err(Error::input(
                "the solution comes after the hints",
                format!("{} gives the next", Text::key(Action::Hint)),
            )),
        }
    }

    /// Selects a term. Returns whether it is to be opened: it was selected already, or it is the place for a new sum.
    pub fn select(&mut self, arrangement: &Arrangement, spot: Spot, term: usize) -> bool {
        let Some(place) = arrangement.cursor_at(spot) else { return false };
        self.lead = None;
        let clicked = Cursor { term, ..place }.within(self.design());
        let was_selected = clicked == self.draft.cursor && self.is_on_table();
        self.go(clicked);
        self.show(if self.mode() == Mode::Settings { Pane::Guide } else { self.pane });
        was_selected || clicked.sum(self.design()).is_none()
    }

    /// Selects the setting at `place` in the list. Returns whether it was selected already.
    pub fn select_setting(&mut self, place: usize) -> bool {
        std::mem::replace(&mut self.pane, Pane::Settings(place)) == Pane::Settings(place)
    }

    pub(super) fn is_on_table(&self) -> bool {
        matches!(self.mode(), Mode::Blank | Mode::Sum)
    }
}
