//! From keys and clicks to changes of the workbench.

use super::cursor::Cursor;
use super::edits::Draft;
use super::keys::{Action, COMMANDS, Mode};
use super::knobs::Knob;
use super::{Bench, Cover, Exit, Pane, Purpose, Surroundings};
use crate::error::{Error, Result};
use crate::explorer::input::Key;
use crate::explorer::keymap;
use crate::puzzle::PUZZLES;
use crate::scene::{Direction, Spot, Text, say};
use crate::witness::Verdict;

impl Bench {
    pub fn press(&mut self, key: Key, around: &mut Surroundings) -> Option<Exit> {
        self.notice = None;
        let action = keymap::action(COMMANDS, key);
        let start_of_sum =
            self.question.is_none().then(|| self.start_of_sum(key.typed(), action.is_some()));
        if let Some(start) = start_of_sum.flatten() {
            let asked = self.ask(Purpose::Sum, &start);
            return self.report(asked);
        }
        let done = match (action, self.mode()) {
            (Some(Action::Redraw), _) => Ok(Some(Exit::Redraw)),
            (Some(Action::Suspend), _) => Ok(Some(Exit::Suspend)),
            _ if self.question.is_some() => self.answer(key, around),
            (_, Mode::Typing) => self.type_key(key, action, around),
            (Some(action), _) => self.act(action, around),
            (None, _) => Ok(None),
        };
        self.report(done)
    }

    pub(super) fn report(&mut self, done: Result<Option<Exit>>) -> Option<Exit> {
        done.map_err(|error| self.notice = Some(Text::complaint(error))).ok().flatten()
    }

    pub(super) fn act(
        &mut self,
        action: Action,
        around: &mut Surroundings,
    ) -> Result<Option<Exit>> {
        let is_taken = match self.mode() {
            Mode::Reading => self.act_on_cover(action, around),
            Mode::Verdicts => self.act_on_verdicts(action),
            Mode::Settings => self.act_on_settings(action)?,
            Mode::Blank | Mode::Sum | Mode::Typing => false,
        };
        let cursor = self.draft.cursor;
        let design = &self.draft.design;
        match action {
            _ if is_taken => {}
            Action::Open if self.is_solved() && self.pane == Pane::Guide => {
                return self.go_on(around);
            }
            Action::Open => {
                let text = cursor.sum(design).map(ToString::to_string).unwrap_or_default();
                return self.ask(Purpose::Sum, &text);
            }
            Action::Vertical(direction) => self.go(cursor.vertical(design, direction)),
            Action::Horizontal(direction) => self.go(cursor.horizontal(design, direction)),
            Action::Page(direction) => {
                self.go(
                    (0..around.page_height).fold(cursor, |at, _| at.vertical(design, direction))
                );
            }
            Action::Edge(Direction::Back) => self.go(Cursor { row: 0, ..cursor }),
            Action::Edge(Direction::Forward) => self.go(Cursor { row: usize::MAX, ..cursor }),
            Action::Server(direction) => {
                self.go(Cursor {
                    server: direction.cycle(cursor.server, design.servers()),
                    ..cursor
                });
            }
            Action::Table(direction) => {
                self.go(Cursor {
                    table: direction.cycle(cursor.table, design.tables.len()),
                    ..cursor
                });
            }
            Action::FlipTerm => self.edit(Draft::flip_term)?,
            Action::NegateSum => self.edit(Draft::negate_sum)?,
            Action::Nudge(direction) => self.edit(|draft| draft.nudge_index(direction))?,
            Action::Delete => self.edit(Draft::delete)?,
            Action::AddTable => self.edit(Draft::add_table)?,
            Action::RemoveTable => self.edit(Draft::remove_table)?,
            Action::Mirror => match self.draft.other_messages().len() {
                0 => {
                    let cure = format!("Add one in the settings, with {}", Action::Settings.key());
                    return Err(Error::input("there is no other message", cure));
                }
                1 => self.mirror("")?,
                _ => return self.ask(Purpose::Mirror, ""),
            },
            Action::History(direction) => self.travel(direction, &mut around.host.journal),
            Action::NextVerdict(direction) => self.next_verdict(direction),
            Action::Show(verdict) => self.choose(verdict),
            Action::Settings => self.toggle_settings()?,
            Action::Hint => self.next_hint()?,
            Action::Solution => self.open_solution()?,
            Action::Run => {
                self.runs += 1;
                self.toggle(Cover::Run(self.runs));
            }
            Action::Zoom => self.toggle(Cover::Note),
            Action::Help => self.toggle(Cover::Help),
            Action::Glossary => self.toggle(Cover::Glossary),
            Action::Save => return self.offer_to_save(None, around),
            Action::Close if self.pane != Pane::Guide => self.show(Pane::Guide),
            Action::Close if self.has_way_back => return Ok(self.leave(Exit::Explorer, around)),
            Action::Close => {}
            Action::Puzzles => return Ok(self.leave(Exit::Puzzles, around)),
            Action::Lessons => return Ok(self.leave(Exit::Lessons, around)),
            Action::Quit => return Ok(self.leave(Exit::Quit, around)),
            Action::Redraw | Action::Suspend => unreachable!("those work in every mode"),
        }
        Ok(None)
    }

    fn go(&mut self, cursor: Cursor) {
        self.before_witness = None;
        self.draft.cursor = cursor.within(self.design());
    }

    fn go_on(&mut self, around: &mut Surroundings) -> Result<Option<Exit>> {
        let number = self.puzzle.as_ref().and_then(|puzzle| puzzle.number());
        let next = number.map(|number| number + 1).filter(|&next| next < PUZZLES.len());
        Ok(self.leave(next.map_or(Exit::Puzzles, Exit::Puzzle), around))
    }

    fn toggle(&mut self, cover: Cover) {
        self.cover = Some(cover).filter(|_| self.cover != Some(cover));
        self.top = 0;
    }

    /// Whether the cover took `action`. It takes every edit, as the table is out of sight.
    fn act_on_cover(&mut self, action: Action, around: &Surroundings) -> bool {
        let lines = match action {
            Action::Vertical(direction) => direction.sign(),
            Action::Page(direction) => direction.sign() * around.page_height as isize,
            Action::Edge(direction) => direction.sign() * isize::MAX,
            Action::Run | Action::Zoom | Action::Help | Action::Glossary | Action::Solution => {
                return false;
            }
            Action::Puzzles | Action::Lessons | Action::Quit => return false,
            Action::Close | Action::Open => return self.cover.take().is_some(),
            Action::Show(_) | Action::Hint | Action::Settings => {
                return self.cover.take().is_none();
            }
            _ => 0,
        };
        self.top = self.top.min(around.last_top).saturating_add_signed(lines).min(around.last_top);
        true
    }

    fn act_on_verdicts(&mut self, action: Action) -> bool {
        let Pane::Witness(verdict) = self.pane else { return false };
        match action {
            Action::Horizontal(direction) => {
                self.pane = Pane::Witness(Verdict::ALL[direction.cycle(verdict as usize, 3)]);
            }
            Action::Open => self.go_to_witness(verdict),
            Action::Vertical(_) => self.on_verdicts = false,
            Action::NextVerdict(_) => return false,
            _ => {
                self.on_verdicts = false;
                return false;
            }
        }
        true
    }

    /// The table is the stop before the first verdict and after the last.
    fn next_verdict(&mut self, direction: Direction) {
        let at = if let Pane::Witness(verdict) = self.pane { verdict as usize } else { 3 };
        let next = Verdict::ALL.get(direction.cycle(at, 4));
        self.pane = next.map_or(Pane::Guide, |&verdict| Pane::Witness(verdict));
        self.on_verdicts = next.is_some();
    }

    /// Goes to a verdict's witness, or closes it if the selection is there already.
    pub fn choose(&mut self, verdict: Verdict) {
        let before = (self.pane, self.draft.cursor);
        self.go_to_witness(verdict);
        if before == (self.pane, self.draft.cursor) {
            self.show(Pane::Guide);
        }
    }

    fn go_to_witness(&mut self, verdict: Verdict) {
        self.show(Pane::Witness(verdict));
        if let Some(culprit) = self.witness().and_then(|witness| self.culprit(&witness)) {
            let before = self.before_witness.unwrap_or(self.draft.cursor);
            self.go(culprit);
            self.before_witness = Some(before);
        }
    }

    pub(super) fn knobs(&self) -> Vec<Knob> {
        Knob::offered(self.design(), self.puzzle.as_ref())
    }

    fn toggle_settings(&mut self) -> Result<()> {
        if self.knobs().is_empty() {
            return Err(Error::input("this puzzle has no setting to change", "Work on the sums"));
        }
        self.show(if self.mode() == Mode::Settings { Pane::Guide } else { Pane::Settings(0) });
        Ok(())
    }

    fn act_on_settings(&mut self, action: Action) -> Result<bool> {
        let knobs = self.knobs();
        let Pane::Settings(selected) = self.pane else { return Ok(false) };
        let Some(&knob) = knobs.get(selected).or(knobs.last()) else { return Ok(false) };
        match action {
            Action::Vertical(direction) => {
                self.pane = Pane::Settings(direction.cycle(selected, knobs.len()));
            }
            Action::Open if knob == Knob::Functions => {
                self.ask(Purpose::Knob(knob), &self.design().messages.formulas.join("; "))?;
            }
            Action::Open if knob.is_typed() => drop(self.ask(Purpose::Knob(knob), "")?),
            Action::Open => self.turn(|draft| knob.adjust(draft, Direction::Forward))?,
            Action::Nudge(direction) | Action::Horizontal(direction) => {
                self.turn(|draft| knob.adjust(draft, direction))?;
            }
            Action::FlipTerm | Action::NegateSum | Action::Delete => {}
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// An edit of a setting, which says so if terms went with it.
    pub(super) fn turn(&mut self, change: impl FnOnce(&mut Draft) -> Result<()>) -> Result<()> {
        let before = self.design().terms().count();
        self.edit(change)?;
        if let lost @ 1.. = before.saturating_sub(self.design().terms().count()) {
            let undo = Action::History(Direction::Back).key();
            self.notice = Some(say!("That deleted {lost} term(s). {undo} undoes.", lost, undo));
        }
        Ok(())
    }

    fn next_hint(&mut self) -> Result<()> {
        if self.puzzle.as_ref().is_none_or(|puzzle| puzzle.hints.is_empty()) {
            return Err(Error::input(
                "there is no hint here",
                format!(
                    "Press {} to see what is wrong",
                    Text::joined(Verdict::ALL.map(|own| Action::Show(own).key()), ", ")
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

    fn open_solution(&mut self) -> Result<()> {
        match &self.puzzle {
            None => Err(Error::input(
                "only a puzzle has a solution",
                format!("{} lists them", Action::Puzzles.key()),
            )),
            Some(_) if self.may_see_solution() => {
                self.toggle(Cover::Solution);
                Ok(())
            }
            Some(_) => Err(Error::input(
                "the solution comes after the hints",
                format!("{} gives the next", Action::Hint.key()),
            )),
        }
    }

    /// A second click on a term opens its sum.
    pub fn click(&mut self, spot: Spot, term: usize) {
        self.lead = None;
        let clicked = Cursor { term, ..self.cursor_at(spot) }.within(self.design());
        let is_second = clicked == self.draft.cursor && self.is_on_table();
        self.go(clicked);
        self.show(if self.mode() == Mode::Settings { Pane::Guide } else { self.pane });
        if is_second {
            let text = clicked.sum(self.design()).map(ToString::to_string).unwrap_or_default();
            self.prompt = Some((Purpose::Sum, text.into()));
        }
    }

    pub(super) fn is_on_table(&self) -> bool {
        matches!(self.mode(), Mode::Blank | Mode::Sum)
    }
}
