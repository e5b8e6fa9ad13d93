//! Following a lesson, wandering off it, and coming back.

use super::{App, Page, Score};
use crate::error::{Error, Result};
use crate::lesson::{self, COURSE, Lesson};
use crate::progress::Change;
use crate::puzzle::{self, PUZZLES};
use crate::scene::{Direction, Role, Text, say};
use crate::walkthrough::Walk;

pub struct Course {
    pub lesson: Lesson,
    pub page: usize,
    /// Whether the screen is the page's own, so that the arrows turn pages.
    pub on_track: bool,
}

impl Course {
    pub fn current(&self) -> &lesson::Page {
        &self.lesson.pages[self.page]
    }

    pub fn heading(&self) -> Text {
        format!("{} · {}/{}", self.lesson.title, self.page + 1, self.lesson.pages.len()).into()
    }
}

impl App {
    /// `page` counts from 1.
    pub fn start_lesson(&mut self, lesson: Lesson, page: usize) -> Result<()> {
        let pages = lesson.pages.len();
        if !(1..=pages).contains(&page) {
            return Err(Error::input(
                format!("the lesson has no page {page}"),
                format!("Choose from 1 to {pages}"),
            ));
        }
        self.course = Some(Course { lesson, page: page - 1, on_track: false });
        self.score = Score::default();
        self.scored.clear();
        self.practising = false;
        self.show_page()
    }

    pub fn start_listed(&mut self, number: usize) {
        if let Err(error) = COURSE[number].open().and_then(|lesson| self.start_lesson(lesson, 1)) {
            self.complain(error);
        }
    }

    /// The lesson, while the screen is one of its pages.
    pub fn on_track(&self) -> Option<&Course> {
        self.course.as_ref().filter(|course| course.on_track)
    }

    /// How many of the open layers belong to the lesson's page.
    pub fn staged_layers(&self) -> usize {
        usize::from(self.on_track().is_some_and(|course| course.current().staging.aside.is_some()))
    }

    /// In a lesson the bar counts its pages.
    pub fn progress_shown(&self) -> (u128, u128) {
        self.on_track().map_or_else(
            || self.progress(),
            |course| (course.page as u128, course.lesson.pages.len() as u128),
        )
    }

    /// `page` counts from 0.
    pub fn open_page(&mut self, page: usize) {
        self.course.iter_mut().for_each(|course| course.page = page);
        self.return_to_lesson();
    }

    pub fn leave_track(&mut self) {
        self.course.iter_mut().for_each(|course| course.on_track = false);
    }

    fn show_page(&mut self) -> Result<()> {
        let Some(course) = &self.course else { return Ok(()) };
        let page = &course.lesson.pages[course.page];
        let walk = Walk::new(page.settings.build()?, &self.host.worker)?;
        let place = page.place;
        let question = page.question.clone();
        let aside = page.staging.aside;
        self.form.replace(&page.settings);
        self.player.playing = false;
        self.replace_walk(walk);
        self.go(place);
        aside.into_iter().for_each(|(aside, step)| self.open(Page::Aside { aside, step }));
        self.pose(question);
        self.course.iter_mut().for_each(|course| course.on_track = true);
        Ok(())
    }

    pub fn return_to_lesson(&mut self) {
        if self.course.is_none() {
            self.list_lessons();
        } else if let Err(error) = self.show_page() {
            self.complain(error);
        }
    }

    pub fn turn_page(&mut self, direction: Direction) {
        let Some(course) = &self.course else { return };
        match course.page.checked_add_signed(direction.sign()) {
            Some(page) if page < course.lesson.pages.len() => self.open_page(page),
            Some(_) => self.finish_lesson(),
            None => {}
        }
    }

    /// The lesson's place in the course.
    fn listed_lesson(&self) -> Option<usize> {
        let name = &self.course.as_ref()?.lesson.name;
        COURSE.iter().position(|listed| listed.name == name)
    }

    /// Opens the list with the next lesson picked: the one after this, or else the first unfinished one.
    pub fn list_lessons(&mut self) {
        self.journal.refresh();
        let finished = &self.journal.record.lessons;
        let unfinished = || COURSE.iter().position(|listed| !finished.contains(listed.name));
        let next = self.listed_lesson().map(|current| (current + 1) % COURSE.len());
        // The link to a puzzle stands above those of the lessons.
        let above = usize::from(self.offered_puzzle().is_some());
        self.toggle_list(Page::Lessons, above + next.or_else(unfinished).unwrap_or(0));
    }

    /// The unsolved puzzle that the lesson hands over to, once that is finished.
    pub fn offered_puzzle(&self) -> Option<usize> {
        let lesson = COURSE[self.listed_lesson()?].name;
        let record = &self.journal.record;
        let fits = |listed: &puzzle::Listed| {
            listed.lesson == Some(lesson) && !record.solved.contains_key(listed.name)
        };
        PUZZLES.iter().position(fits).filter(|_| record.lessons.contains(lesson))
    }

    fn finish_lesson(&mut self) {
        if let Some(number) = self.listed_lesson() {
            self.journal.note(Change::Finished { lesson: COURSE[number].name.into() });
        }
        self.pose(None);
        self.layers.truncate(self.staged_layers());
        match self.offered_puzzle() {
            Some(_) => self.toggle_list(Page::Lessons, 0),
            None => self.list_lessons(),
        }
        let done = Text::styled("Lesson finished", Role::Good);
        self.notice = Some(say!("{done}; {score}", done, score = self.score.text()));
    }
}
