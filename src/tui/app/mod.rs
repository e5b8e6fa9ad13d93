//! The explorer's state, and how input changes it.

mod course;
mod game;
mod input;
mod player;
mod quiz;
mod reading;
mod saving;
mod settings;
mod stepping;

use ratatui::layout::Size;

pub use input::{Prompt, Purpose};
pub use player::Player;
pub use quiz::Score;
pub use reading::{Layer, Page, Reader};
pub use stepping::Cursor;

use super::Look;
use super::form::Form;
use super::keymap::{Action, Mode};
use crate::error::Result;
use crate::instance::{Instance, Settings};
use crate::privacy::Game;
use crate::scheme::Scheme;
use crate::walkthrough::{Direction, Grain, Place, Role, Scene, Stage, Text, Walk, Worker, lab};

/// What only the event loop can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    Quit,
    Suspend,
    Redraw,
}

pub struct App {
    pub walk: Walk,
    /// May lie past the end of a stage that another θ or scheme has shortened, so that flipping
    /// back finds the same step. Read it through [`App::place`].
    wanted: Place,
    pub look: Look,
    /// If not, the host leaves the mouse alone, for selecting text.
    pub uses_mouse: bool,
    pub size: Size,
    pub form: Form,
    /// The selection in the table, once it has left the step's own sum.
    pub cursor: Option<Cursor>,
    /// Scrolls a scene that is a page.
    pub reader: Reader,
    /// Pages that lie over the scene, the last on top.
    pub layers: Vec<Layer>,
    /// Where links to other steps were followed from.
    trail: Vec<(Place, Vec<Layer>)>,
    pub prompt: Option<Prompt>,
    pub player: Player,
    game: Game,
    pub course: Option<course::Course>,
    practising: bool,
    /// The scheme that `x` left for pc, and goes back to.
    flipped_from: Option<Scheme>,
    quiz: Option<quiz::Quiz>,
    pub score: Score,
    /// Stands in the status line until the next key.
    pub notice: Option<Text>,
    pub request: Option<Request>,
    pub worker: Worker,
}

impl App {
    /// `at` is `STAGE[:STEP]`.
    pub fn new(instance: Instance, at: &str, look: Look, worker: Worker) -> Result<Self> {
        let walk = Walk::new(instance, &worker)?;
        Ok(Self {
            wanted: walk.open_at(at)?,
            form: Form::new(&walk.instance.settings),
            walk,
            look,
            uses_mouse: true,
            size: Size::new(80, 24),
            cursor: None,
            reader: Reader::default(),
            layers: Vec::new(),
            trail: Vec::new(),
            prompt: None,
            player: Player::default(),
            game: Game::default(),
            course: None,
            practising: false,
            flipped_from: None,
            quiz: None,
            score: Score::default(),
            notice: None,
            request: None,
            worker,
        })
    }

    pub fn place(&self) -> Place {
        self.walk.clamp(self.wanted)
    }

    pub fn scene(&self) -> Scene<'_> {
        let mut scene = match self.walk.is_game(self.place()) {
            true => lab::game_scene(&self.walk.instance, &self.game),
            false => self.walk.scene(self.place()),
        };
        match (&self.quiz, self.on_track().map(course::Course::narration)) {
            (Some(quiz), narration) => {
                let scene = quiz.applied(scene, narration);
                let next =
                    if quiz.is_settled() { Text::key("Enter") + " goes on" } else { scene.status };
                Scene { status: self.score.text() + " · " + next, ..scene }
            }
            (None, Some(narration)) => {
                let own = std::mem::replace(&mut scene.note, narration);
                scene.details.insert(0, own);
                scene
            }
            (None, None) => scene,
        }
    }

    pub fn is_done(&self) -> bool {
        self.request == Some(Request::Quit)
    }

    pub fn mode(&self) -> Mode {
        match self.layers.last().map(|layer| &layer.page) {
            _ if self.prompt.is_some() => Mode::Typing,
            Some(Page::Tree(_)) => Mode::Tree,
            Some(_) => Mode::Reading,
            None if self.place().stage == Stage::Setup => Mode::Form,
            None if self.walk.is_game(self.place()) => Mode::Game,
            None => Mode::Steps,
        }
    }

    pub fn act(&mut self, mut action: Action) {
        self.notice = None;
        if action == Action::Open
            && self.quiz.is_some()
            && self.layers.is_empty()
            && self.cursor.is_none()
        {
            action = Action::Advance(Grain::Step, Direction::Forward);
        }
        let taken = match self.mode() {
            Mode::Form => self.act_in_form(action),
            Mode::Reading => self.act_in_page(action),
            Mode::Tree => self.act_in_tree(action),
            Mode::Game => self.act_in_game(action),
            Mode::Steps | Mode::Lesson | Mode::Typing => false,
        };
        if taken {
            return;
        }
        match action {
            Action::Advance(grain, direction) => self.advance(grain, direction),
            Action::NextStage(direction) => self.next_stage(direction),
            Action::Stage(number) => self.open_stage(number),
            Action::Edge(direction) => self.go_to_edge(direction),
            Action::Play => self.play_or_pause(),
            Action::Adjust(direction) => self.notice = Some(self.player.change_speed(direction)),
            Action::Select(direction) => self.select(direction.sign()),
            Action::Page(direction) => self.select(direction.sign() * self.page_height()),
            Action::Server(direction) => self.next_server(direction),
            Action::Term(direction) => self.next_term(direction),
            Action::Open => self.inspect_selection(),
            Action::Return => self.go_back(),
            Action::Theta(direction) => self.next_theta(direction),
            Action::FlipSigns => self.flip_signs(),
            Action::Goto => self.ask(Purpose::Goto, ""),
            Action::Tree => self.toggle_tree(),
            Action::Details => self.toggle(Page::Details),
            Action::Practice => self.toggle_practice(),
            Action::Lessons => self.list_lessons(),
            Action::BackToLesson => self.return_to_lesson(),
            Action::Save => self.offer_to_save(),
            Action::Help => self.toggle(Page::Help),
            Action::Close => self.close(),
            Action::Redraw => self.request = Some(Request::Redraw),
            Action::Suspend => self.request = Some(Request::Suspend),
            Action::Quit => self.request = Some(Request::Quit),
        }
    }

    fn page_height(&self) -> isize {
        (self.size.height as isize - 10).max(1)
    }

    fn close(&mut self) {
        self.player.playing = false;
        if std::mem::take(&mut self.layers).is_empty() && self.cursor.take().is_none() {
            self.leave_track();
            self.pose(None);
        }
    }

    fn complain(&mut self, complaint: impl ToString) {
        self.notice = Some(Text::styled(sentence(complaint), Role::Bad));
    }

    /// The arguments that reopen this screen.
    pub fn reopening_flags(&self) -> Vec<String> {
        match self.on_track() {
            Some(course) => vec![
                "lesson".into(),
                course.lesson.name.clone(),
                "--page".into(),
                (course.page + 1).to_string(),
            ],
            None => {
                [self.walk.instance.settings.flags(), Settings::flag("--at", self.place())].concat()
            }
        }
    }
}

/// An error starts in lower case, to follow `error:`. On screen it stands alone.
pub fn sentence(text: impl ToString) -> String {
    let mut text = text.to_string();
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    text
}
