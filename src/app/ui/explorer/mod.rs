//! The explorer's state, and how input changes it.

mod aside;
mod bookmark;
mod building;
mod comparing;
mod course;
mod faults;
mod files;
mod game;
mod picture;
mod player;
mod practice;
mod projector;
mod quiz;
mod reading;
mod result;
mod saving;
mod score;
mod settings;
mod stepping;
mod typing;

pub use picture::Presentation;
pub use player::Player;
pub use score::Start;
pub use stepping::TableCursor;

use ratatui::layout::Size;

use super::Look;
use crate::app::course::lesson::Part;
use crate::app::instance::form::SettingsForm;
use crate::app::instance::{Instance, Settings};
use crate::app::keys::{Action, EXPLORER, Keymap, Mode, WORKBENCH};
use crate::app::scene::{Place, Scene, Stage, Text, say};
use crate::app::shell::{Host, Layer, Overlay, Prompt, PromptPurpose, Request, ScrollState, Shell};
use crate::app::stages::sums::{Aside, without_coming};
use crate::app::stages::{Activity, Contrast, Walkthrough, lab};
use crate::app::workbench::editor::Editor;
use crate::engine::error::Result;
use crate::engine::privacy::Game;
use crate::engine::schemes::Scheme;

/// How things to pick from are set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListStyle {
    /// In a table, or several on a line.
    Compact,
    /// One under another, for a narrow screen.
    Stacked,
    /// One under another with a blank line between them, for a thumb.
    Spaced,
}

/// Below this many columns, a list has no room for a table.
pub const NARROW: u16 = 64;

pub struct App {
    pub walk: Walkthrough,
    /// May lie past the end of a stage that another θ or scheme has shortened, so that flipping
    /// back finds the same step. Read it through [`App::place`].
    wanted: Place,
    /// Where the last single move led, as opposed to a jump to a place of one's choice.
    pub(super) stepped_to: Option<Place>,
    pub look: Look,
    /// If not, the host leaves the mouse alone, for selecting text.
    pub uses_mouse: bool,
    /// Whether a thumb is the pointer, which needs larger targets.
    pub is_touched: bool,
    /// Whether what travels on a wire is shown moving.
    pub has_motion: bool,
    motion_frames_left: u8,
    pub presentation: Presentation,
    /// The stop of the tour that these tables were opened from.
    pub opened_from_tour: Option<usize>,
    /// The stop that the tour goes on from, if it was left before its end.
    tour_left_at: Option<usize>,
    /// Whether the table stands alone.
    pub is_projecting: bool,
    pub size: Size,
    pub form: SettingsForm,
    /// The form that the instance in use was built from. It differs from `form` while that holds a mistake.
    working_form: SettingsForm,
    /// The selection in the table, once it has left the step's own sum.
    pub cursor: Option<TableCursor>,
    /// Scrolls a scene that is a page.
    pub reader: ScrollState,
    /// Where links to other steps were followed from.
    trail: Vec<(Place, Vec<Layer>)>,
    pub shell: Shell,
    pub player: Player,
    game: Game,
    pub course: Option<course::Course>,
    /// The score of the round of practice, while one is on.
    pub practice: Option<score::Score>,
    revision: practice::Revision,
    /// The scheme that `x` left for pc, and goes back to.
    flipped_from: Option<Scheme>,
    /// Set while each step is shown side by side.
    pub contrast: Option<Contrast>,
    pub quiz: Option<quiz::Quiz>,
    /// While it is open, it has the screen and the keys.
    pub editor: Option<Editor>,
    /// The explorer's overlays, while the workbench has the shell.
    set_aside: Vec<Layer>,
    pub host: Host,
}

impl App {
    /// `at` is `STAGE[:STEP]`.
    pub fn new(instance: Instance, at: &str, look: Look, host: Host) -> Result<Self> {
        let walk = Walkthrough::new(instance, &host.worker)?;
        Ok(Self {
            wanted: walk.open_at(at)?,
            form: SettingsForm::new(&walk.instance.settings),
            working_form: SettingsForm::new(&walk.instance.settings),
            stepped_to: None,
            walk,
            look,
            uses_mouse: true,
            is_touched: false,
            has_motion: false,
            motion_frames_left: 0,
            presentation: Presentation::Tables,
            opened_from_tour: None,
            tour_left_at: None,
            is_projecting: false,
            size: Size::new(80, 24),
            cursor: None,
            reader: ScrollState::default(),
            trail: Vec::new(),
            shell: Shell::default(),
            player: Player::default(),
            game: Game::default(),
            course: None,
            practice: None,
            revision: practice::Revision::default(),
            flipped_from: None,
            contrast: None,
            quiz: None,
            editor: None,
            set_aside: Vec::new(),
            host,
        })
    }

    pub fn place(&self) -> Place {
        self.walk.clamp(self.wanted)
    }

    pub fn scene(&self) -> Scene<'_> {
        if self.shows_picture() {
            let scene = self.picture_scene();
            let narrated = self.on_track().map(|course| {
                course.current().narrated(self.step_scene(), &self.walk, course.heading()).note
            });
            return Scene { note: narrated.unwrap_or(scene.note), ..scene };
        }
        let scene = self.aside_scene().or_else(|| self.comparison_scene()).unwrap_or_else(|| {
            match self.is_guessing() {
                true => lab::game_scene(&self.walk.instance, &*self.walk.lab, &self.game),
                false => self.step_scene(),
            }
        });
        let course = self.on_track();
        let own = self.quiz.as_ref().filter(|_| self.shows(Part::Note)).map(|_| scene.note.clone());
        let scene = match course {
            Some(course) => course.current().narrated(scene, &self.walk, course.heading()),
            None => scene,
        };
        // An aside that the learner opened is no part of the question beneath it.
        let is_asked = self.aside().is_none()
            || course.is_some_and(|course| course.current().staging.aside.is_some());
        let Some(quiz) = self.quiz.as_ref().filter(|_| is_asked) else { return scene };
        let scene = quiz.applied(scene, course.is_some(), own, self.list_style());
        let next =
            if quiz.is_settled() { Text::hint(&[Action::Open], "goes on") } else { scene.status };
        let score = self.score().map(|score| {
            score.text_beside(
                self.quiz.as_ref().filter(|quiz| !quiz.is_settled()).map(|quiz| &quiz.key[..]),
            )
        });
        // A touch screen has buttons for these keys.
        let next = Some(next).filter(|_| !self.is_touched);
        Scene { status: Text::joined(score.into_iter().chain(next), " · "), ..scene }
    }

    fn step_scene(&self) -> Scene<'_> {
        let scene = self.walk.scene(self.place());
        match &self.walk.stories {
            Some(parties) if self.practice.is_some() && self.place().stage == Stage::Redundancy => {
                without_coming(scene, parties)
            }
            _ => scene,
        }
    }

    /// Only the welcome and a lesson's page leave any part out.
    pub fn shows(&self, part: Part) -> bool {
        !self.is_on_first_screen()
            && self.on_track().is_none_or(|course| course.current().staging.shows(part))
    }

    /// The side-by-side view covers the form and the game.
    fn activity(&self) -> Activity {
        if self.contrast.is_some() { Activity::Watching } else { self.walk.activity(self.place()) }
    }

    pub fn is_guessing(&self) -> bool {
        self.activity() == Activity::Guessing && !self.shows_picture()
    }

    pub fn is_done(&self) -> bool {
        self.shell.request == Some(Request::Quit)
    }

    /// Whether what is on screen has nothing to do with the step beneath it.
    pub fn hides_the_step(&self) -> bool {
        let is_list = |page: &Overlay| page.is_shared_list() || page.is_catalogue();
        self.is_on_first_screen() || self.shell.overlay().is_some_and(is_list)
    }

    pub fn list_style(&self) -> ListStyle {
        match self.size.width {
            _ if self.is_touched => ListStyle::Spaced,
            ..NARROW => ListStyle::Stacked,
            _ => ListStyle::Compact,
        }
    }

    /// Looks and behaves as `earlier` did, whose place it takes in the same window.
    pub fn take_over_from(&mut self, earlier: &Self) {
        (self.look, self.size) = (earlier.look, earlier.size);
        (self.uses_mouse, self.is_touched) = (earlier.uses_mouse, earlier.is_touched);
        (self.has_motion, self.is_projecting) = (earlier.has_motion, earlier.is_projecting);
    }

    pub fn keymap(&self) -> Keymap {
        if self.editor.is_some() { WORKBENCH } else { EXPLORER }
    }

    pub fn awaits_reply(&self) -> bool {
        self.shell.prompt.as_ref().is_some_and(Prompt::awaits_reply)
    }

    pub fn is_confirming(&self) -> bool {
        matches!(self.shell.purpose(), Some(PromptPurpose::Confirm(_)))
    }

    pub fn mode(&self) -> Mode {
        match self.shell.layers.last().map(|layer| &layer.overlay) {
            _ if self.shell.prompt.is_some() => Mode::Typing,
            Some(Overlay::Tree(_)) => Mode::Tree,
            Some(Overlay::Aside { aside: Aside::Flips(..), .. }) => Mode::Board,
            Some(Overlay::Aside { .. }) => Mode::Aside,
            Some(_) => Mode::Reading,
            None if let Some(editor) = &self.editor => editor.mode(),
            None if self.tour_stop().is_some() => Mode::Tour,
            None if self.shows_picture() => Mode::Picture,
            None => match self.activity() {
                Activity::Setting if self.shows(Part::Settings) => Mode::Form,
                Activity::Watching | Activity::Setting => Mode::Steps,
                Activity::Guessing => Mode::Game,
            },
        }
    }

    pub fn page_height(&self) -> isize {
        (self.size.height as isize - 10).max(1)
    }

    pub fn close(&mut self) {
        self.player.playing = false;
        let staged = self.staged_layers();
        if self.aside().is_some() {
            // A row of the aside's table means nothing in the stage's.
            self.cursor = None;
        }
        let is_on_its_own = |page: &Overlay| {
            page.is_shared_list() || matches!(page, Overlay::Help | Overlay::Glossary(_))
        };
        if self.shell.overlay().is_some_and(is_on_its_own) {
            self.shell.layers.pop();
        } else if self.shell.layers.len() > staged {
            self.shell.layers.truncate(staged);
        } else if self.contrast.is_some() {
            self.stop_comparing();
        } else if self.presentation != Presentation::Tables {
            self.shell.notice = self.tour_stop().map(|_| {
                say!(
                    "You have left the tour. {key} opens the menu.",
                    key = Text::key(Action::Close)
                )
            });
            self.tour_left_at =
                self.tour_stop().filter(|stop| stop + 1 < self.walk.tour().phases().len());
            self.presentation = Presentation::Tables;
        } else if let Some(stop) = self.opened_from_tour {
            self.drop_question();
            self.practice = None;
            self.show_stop(stop);
        } else if self.cursor.take().is_none() {
            if self.quiz.is_none() && self.on_track().is_none() {
                return self.open_menu();
            }
            self.shell.notice = self.on_track().map(|_| {
                say!(
                    "You have left the lesson. {key} opens the menu, which leads back.",
                    key = Text::key(Action::Close)
                )
            });
            self.drop_question();
            self.leave_track();
        }
    }

    /// The arguments that reopen this screen.
    pub fn reopening_flags(&self) -> Vec<String> {
        if let Some(inquiry) = self.inquiry().filter(|inquiry| inquiry.has_choices()) {
            return inquiry.attempt.carrying(&inquiry.attempt.carried);
        }
        if let Some(editor) = &self.editor {
            return editor.reopening_flags();
        }
        match self.on_track() {
            Some(course) => vec![
                "lesson".into(),
                course.lesson.name.clone(),
                "--page".into(),
                (course.page + 1).to_string(),
            ],
            None => self.flags_of_place(),
        }
    }

    /// The arguments that open the explorer on this instance and step.
    pub fn flags_of_place(&self) -> Vec<String> {
        if let Some(stop) = self.tour_stop() {
            let settings = &self.walk.instance.settings;
            // The bare tour wants a function, so the first dataset has to be named.
            let theta =
                if settings.is_example_a() { Settings::flag("--theta", 1) } else { Vec::new() };
            return [
                vec!["tour".into()],
                settings.flags(),
                theta,
                Settings::flag("--step", stop + 1),
            ]
            .concat();
        }
        let picture = (self.presentation == Presentation::Picture)
            .then(|| "--picture".into())
            .into_iter()
            .collect();
        let (place, step) = self.aside_place().unzip();
        let at = Settings::flag("--at", place.unwrap_or(self.place()));
        let why = step.map(|step| Settings::flag("--why", step + 1)).unwrap_or_default();
        let practice = self.practice.iter().map(|_| "--practice".into()).collect();
        let compare = self.contrast.map(|own| Settings::flag("--compare", own)).unwrap_or_default();
        [self.walk.instance.settings.flags(), at, compare, why, picture, practice].concat()
    }
}
