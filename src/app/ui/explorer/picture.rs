//! The picture in place of a stage's tables, the tour, and the motion on the wires.

use std::time::Duration;

use super::App;
use crate::app::keys::{Action, Direction, JumpSize};
use crate::app::scene::{Block, Main, Panel, Picture, Place, Scene, Stage, Text, say};
use crate::app::shell::MenuEntry;
use crate::app::stages::picture::TourStop;
use crate::engine::construction::SumId;
use crate::engine::error::{Error, Result};

/// Together these stay well under a quarter of a second.
const MOTION_FRAMES: u8 = 6;
const MOTION_FRAME: Duration = Duration::from_millis(30);

const STEPS_IN_A_STOP: u32 = 8;

/// What the explorer shows of the place that it is at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presentation {
    Tables,
    Picture,
    /// With the stop, counted from 0. The tour has its own places.
    Tour(usize),
}

impl App {
    /// The stop of the tour that is on screen, counted from 0.
    pub fn tour_stop(&self) -> Option<usize> {
        let Presentation::Tour(stop) = self.presentation else { return None };
        // Another scheme or θ may have a shorter tour.
        Some(stop.min(self.walk.tour().phases().len() - 1))
    }

    /// Whether the picture stands in for the stage's own figure. It would give away the answer to a question.
    pub fn shows_picture(&self) -> bool {
        let is_chosen = self.presentation != Presentation::Tables
            && self.quiz.as_ref().is_none_or(|quiz| quiz.is_settled());
        let opens_lecture =
            self.is_projecting && self.place().stage == Stage::Setup && self.on_track().is_none();
        is_chosen || opens_lecture
    }

    /// The protocol at the current step.
    pub fn picture(&self) -> Picture {
        self.walk.picture(self.place(), self.game.flaw)
    }

    /// The map of the current step, for a stage that goes through the protocol.
    pub fn map_panel(&self) -> Option<Panel> {
        let is_in_protocol = (Stage::Indices..=Stage::Decode).contains(&self.place().stage);
        let is_covered = self.aside().is_some()
            || self.contrast.is_some()
            || self.quiz.as_ref().is_some_and(|quiz| !quiz.is_settled());
        (is_in_protocol && !is_covered)
            .then(|| Panel::new("The map").with(Block::Map(self.walk.sketch(self.place()).map)))
    }

    pub(super) fn picture_scene(&self) -> Scene<'_> {
        let (sketch, note) = match self.tour_stop().map(|at| self.walk.tour().stop(at)) {
            Some(stop) => (stop.sketch, stop.note),
            None => (self.walk.sketch(self.place()), self.walk.scene(self.place()).note),
        };
        let pictures = &self.walk.pictures;
        let note =
            self.game.flaw.map_or(note, |flaw| pictures.without_safeguard(flaw, sketch.is_asked));
        // Before the tour has come to the plan, its map would only puzzle.
        let is_before_the_plan = self.tour_stop().is_some() && sketch.is_before_the_plan();
        let mut picture = pictures.finish(sketch, self.game.flaw);
        picture.map.take_if(|_| is_before_the_plan);
        Scene { main: Main::Picture(picture), note, details: Vec::new(), status: Text::default() }
    }

    pub fn toggle_picture(&mut self) {
        self.stop_comparing();
        self.shell.layers.truncate(self.staged_layers());
        self.cursor = None;
        self.presentation = if self.presentation == Presentation::Tables {
            Presentation::Picture
        } else {
            Presentation::Tables
        };
        self.start_motion();
    }

    /// `stop` counts from 1.
    pub fn start_tour(&mut self, stop: usize) -> Result<()> {
        let stops = self.walk.tour().phases().len();
        if !(1..=stops).contains(&stop) {
            return Err(Error::input(
                format!("the tour has no step {stop}"),
                format!("Choose from 1 to {stops}"),
            ));
        }
        self.practice = None;
        self.go(self.place());
        self.show_stop(stop - 1);
        Ok(())
    }

    pub fn open_tour(&mut self) {
        let stop = self.opened_from_tour.or(self.tour_left_at.take());
        self.start_tour(stop.map_or(1, |stop| stop + 1))
            .or_else(|_| self.start_tour(1))
            .expect("a tour has a first stop");
    }

    pub fn show_stop(&mut self, stop: usize) {
        self.stop_comparing();
        // The next sentence speaks of the scheme as it is, with every safeguard on.
        self.game = self.game.with_flaw(None);
        self.presentation = Presentation::Tour(stop);
        self.opened_from_tour = None;
        self.start_motion();
    }

    /// Whether the tour had a use for `action`.
    pub fn act_in_tour(&mut self, action: Action) -> bool {
        let Some(stop) = self.tour_stop() else { return false };
        let phases = self.walk.tour().phases();
        match action {
            Action::Advance(_, Direction::Forward) if stop + 1 == phases.len() => self.end_tour(),
            Action::Advance(JumpSize::Step, direction) | Action::Page(direction) => {
                self.show_stop(stop.saturating_add_signed(direction.sign()).min(phases.len() - 1));
            }
            Action::Advance(_, direction) | Action::NextStage(direction) => {
                let start_of = |phase| phases.partition_point(|&own| own < phase);
                self.show_stop(match direction {
                    Direction::Forward => {
                        phases.partition_point(|&own| own <= phases[stop]).min(phases.len() - 1)
                    }
                    Direction::Back => start_of(phases[stop.saturating_sub(1)]),
                });
            }
            Action::Edge(Direction::Back) => self.show_stop(0),
            Action::Edge(Direction::Forward) => self.show_stop(phases.len() - 1),
            Action::Open => {
                let opened = self.walk.tour().stop(stop);
                self.open_from_tour(opened.place, opened.sum);
            }
            Action::ShowWhy => {
                let TourStop { place, sum, .. } = self.walk.tour().stop(stop);
                let offered = self.walk.asides.as_ref().zip(sum);
                if offered.and_then(|(asides, sum)| asides.offered(place.stage, sum)).is_some() {
                    self.open_from_tour(place, sum);
                    self.open_aside();
                }
            }
            _ => return self.act_in_picture(action),
        }
        true
    }

    fn end_tour(&mut self) {
        self.player.playing = false;
        // The menu lets the arrows alone go on.
        self.open_menu_at(MenuEntry::Lessons);
    }

    /// Shows the tables of `place`, at the step about `sum` if it has one. Closing them comes back to the tour.
    pub(super) fn open_from_tour(&mut self, place: Place, sum: Option<SumId>) {
        let stop = self.tour_stop();
        let place = self.walk.clamp(place);
        let step = sum.and_then(|sum| self.walk.chapter(place.stage).step_for(sum, place.step));
        self.player.playing = false;
        self.go(Place { step: step.unwrap_or(place.step), ..place });
        self.shell.notice = stop.map(|_| {
            say!(
                "These are the tables behind the tour. {key} explains their words.",
                key = Text::key(Action::Glossary)
            )
        });
        self.opened_from_tour = stop;
    }

    /// Goes to the step about a sum that was picked on the map.
    pub(super) fn go_to_sum(&mut self, sum: SumId) {
        let here = self
            .tour_stop()
            .map_or(self.place(), |stop| self.walk.clamp(self.walk.tour().stop(stop).place));
        let has_step = self.walk.chapter(here.stage).step_for(sum, here.step).is_some();
        let from_tour = self.opened_from_tour;
        self.open_from_tour(
            if has_step { here } else { Place::start_of(Stage::Indices) },
            Some(sum),
        );
        self.opened_from_tour = self.opened_from_tour.or(from_tour);
    }

    /// Whether the picture had a use for `action`. It has no table to select in.
    pub fn act_in_picture(&mut self, action: Action) -> bool {
        match action {
            Action::Adjust(direction) if !self.player.playing => self.next_flaw(direction),
            Action::Open
                if self.on_track().is_none() && self.presentation == Presentation::Picture =>
            {
                self.toggle_picture()
            }
            Action::Compare if self.tour_stop().is_none() => {
                self.presentation = Presentation::Tables;
                return false;
            }
            Action::Select(_) | Action::Term(_) | Action::Compare => {}
            Action::Tree | Action::Server(_) | Action::Practice if self.tour_stop().is_some() => {}
            _ => return false,
        }
        true
    }

    /// Sets what travels in motion, if the screen has just come to show something that does.
    pub(super) fn start_motion(&mut self) {
        let is_hurried = self
            .player
            .interval()
            .is_some_and(|step| step < 2 * MOTION_FRAME * MOTION_FRAMES.into());
        let has_traffic =
            || matches!(self.picture_scene().main, Main::Picture(picture) if picture.has_traffic());
        let moves = self.has_motion && !is_hurried && self.shows_picture() && has_traffic();
        self.motion_frames_left = if moves { MOTION_FRAMES } else { 0 };
    }

    /// How far along its wire what travels has come, from 0 to 1.
    pub fn travelled(&self) -> f32 {
        1.0 - f32::from(self.motion_frames_left) / f32::from(MOTION_FRAMES + 1)
    }

    /// How long the host is to wait before it calls [`Self::tick`]. `None` while nothing moves or plays.
    pub fn next_tick(&self) -> Option<Duration> {
        if self.motion_frames_left > 0 {
            return Some(MOTION_FRAME);
        }
        // A stop of the tour has far more to read than a step of a table.
        let steps = if self.tour_stop().is_some() { STEPS_IN_A_STOP } else { 1 };
        self.player.interval().map(|step| step * steps)
    }

    /// The clock's turn: the next frame of a motion, or else the next step.
    pub fn tick(&mut self) {
        if let Some(left) = self.motion_frames_left.checked_sub(1) {
            self.motion_frames_left = left;
        } else if self.player.playing {
            self.play_step();
        }
    }

    pub(super) fn play_step(&mut self) {
        self.shell.notice = None;
        if !self.act_in_tour(Action::STEP_ON) {
            self.advance(JumpSize::Step, Direction::Forward);
        }
    }
}
