//! Following a lesson, wandering off it, and coming back.

use super::score::{Score, Start};
use super::{App, Presentation};
use crate::app::course::lesson::{self, COURSE, Lesson, ListedLesson};
use crate::app::course::progress::{Change, LessonVisit};
use crate::app::instance::Settings;
use crate::app::keys::{Action, Direction};
use crate::app::scene::{Role, Text, say};
use crate::app::shell::Overlay;
use crate::app::stages::Walkthrough;
use crate::app::workbench::puzzle::{self, PUZZLES};
use crate::engine::error::{Error, Result};
use crate::engine::format::listed;

pub struct Course {
    pub lesson: Lesson,
    pub page: usize,
    /// Whether the screen is the page's own, so that the arrows turn pages.
    pub on_track: bool,
    pub score: Score,
    has_reached_the_end: bool,
    /// How many times the lesson was begun before.
    repeats: usize,
}

impl Course {
    /// What the round knows the question on a page by. `page` counts from 0.
    fn question_key(page: usize) -> String {
        format!("page {}", page + 1)
    }

    /// The numbers of the pages whose question has had no try.
    fn skipped_pages(&self) -> Vec<usize> {
        let is_skipped = |&page: &usize| {
            self.lesson.pages[page].question.is_some()
                && self.score.round.outcome(&Self::question_key(page)).is_none()
        };
        (0..self.lesson.pages.len()).filter(is_skipped).map(|page| page + 1).collect()
    }

    /// Whether its last page was reached and each of its questions was tried.
    pub fn is_finished(&self) -> bool {
        self.has_reached_the_end && self.skipped_pages().is_empty()
    }

    pub fn current(&self) -> &lesson::Page {
        &self.lesson.pages[self.page]
    }

    pub fn heading(&self) -> Text {
        format!("{} · {}/{}", self.lesson.title, self.page + 1, self.lesson.pages.len()).into()
    }
}

impl App {
    /// `page` counts from 1.
    pub fn start_lesson(&mut self, lesson: Lesson, page: usize, start: Start) -> Result<()> {
        self.hold_lesson(lesson, page, start)?;
        self.drop_question();
        self.show_page()
    }

    /// Makes `lesson` the one to return to, and leaves the screen as it is. `page` counts from 1.
    pub fn hold_lesson(&mut self, lesson: Lesson, page: usize, start: Start) -> Result<()> {
        let pages = lesson.pages.len();
        if !(1..=pages).contains(&page) {
            return Err(Error::input(
                format!("the lesson has no page {page}"),
                format!("Choose from 1 to {pages}"),
            ));
        }
        let score = self.open_score(lesson.key(), start);
        let earlier = self.host.journal.record.visits.get(&lesson.key());
        let repeats =
            earlier.map_or(0, |own| own.repeats.saturating_add((start == Start::Anew).into()));
        self.course = Some(Course {
            lesson: lesson.for_repeat(repeats),
            repeats,
            page: page - 1,
            on_track: false,
            score,
            has_reached_the_end: false,
        });
        Ok(())
    }

    /// Takes up the round that the progress now has for the lesson in hand, which would otherwise overwrite it.
    pub(super) fn reload_lesson(&mut self) {
        let Some(key) = self.course.as_ref().map(|course| course.lesson.key()) else { return };
        let score = self.open_score(key.clone(), Start::Resumed);
        let visit = self.host.journal.record.visits.get(&key);
        let course = self.course.as_mut().expect("it has a key");
        course.score = score;
        course.repeats = visit.map_or(course.repeats, |visit| visit.repeats);
    }

    /// The page of `listed` at which the learner stopped, counted from 1.
    pub fn stopped_at(&self, listed: &ListedLesson) -> Option<usize> {
        let visit = self.host.journal.record.visits.get(&listed.key())?;
        visit.stopped_at.filter(|page| (1..=listed.pages).contains(page))
    }

    /// Goes on where the learner stopped, or else starts anew. From the last page, it goes to a question that was skipped.
    pub fn start_listed(&mut self, number: usize) {
        let (page, start) =
            self.stopped_at(&COURSE[number]).map_or((1, Start::Anew), |at| (at, Start::Resumed));
        if let Err(error) =
            COURSE[number].open().and_then(|lesson| self.start_lesson(lesson, page, start))
        {
            return self.shell.complain(error);
        }
        let at_the_end = self.course.as_ref().filter(|course| course.has_reached_the_end);
        if let Some(&skipped) = at_the_end.map(Course::skipped_pages).unwrap_or_default().first() {
            self.open_page(skipped - 1);
        }
    }

    /// The lesson, while the screen is one of its pages.
    pub fn on_track(&self) -> Option<&Course> {
        self.course.as_ref().filter(|course| course.on_track)
    }

    /// Whether the settings are those that a lesson's page put there.
    pub fn has_a_lessons_instance(&self) -> bool {
        let flags = |settings: &Settings| Settings { seed: None, ..settings.clone() }.flags();
        self.course.as_ref().is_some_and(|course| {
            flags(&course.current().settings) == flags(&self.walk.instance.settings)
        })
    }

    /// How many of the open layers belong to the lesson's page.
    pub fn staged_layers(&self) -> usize {
        usize::from(self.on_track().is_some_and(|course| course.current().staging.aside.is_some()))
    }

    /// In a lesson the bar counts its pages.
    pub fn progress_shown(&self) -> (u128, u128) {
        if let Some(stop) = self.tour_stop() {
            return (stop as u128, self.walk.tour().phases().len() as u128);
        }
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
        let walk = Walkthrough::new(page.settings.build()?, &self.host.worker)?;
        let place = page.place;
        let question = page.question.clone();
        let explanation = page.explanation.clone();
        let key = Course::question_key(course.page);
        let aside = page.staging.aside;
        self.form.replace(&page.settings);
        self.working_form = self.form.clone();
        self.player.playing = false;
        self.practice = None;
        self.stop_comparing();
        (self.presentation, self.opened_from_tour) = (Presentation::Tables, None);
        self.replace_walk(walk);
        self.go(place);
        aside.into_iter().for_each(|(aside, step)| self.open(Overlay::Aside { aside, step }));
        self.course.iter_mut().for_each(|course| {
            course.on_track = true;
            course.has_reached_the_end |= course.page + 1 == course.lesson.pages.len();
        });
        if let Some(question) = question {
            self.pose(question, key);
            self.quiz.as_mut().expect("it was just posed").explanation = explanation;
        }
        self.note_progress();
        Ok(())
    }

    pub fn return_to_lesson(&mut self) {
        if self.course.is_none() {
            self.list_lessons();
        } else if let Err(error) = self.show_page() {
            self.shell.complain(error);
        }
    }

    pub fn turn_page(&mut self, direction: Direction) {
        let Some(course) = &self.course else { return };
        match course.page.checked_add_signed(direction.sign()) {
            Some(page) if page < course.lesson.pages.len() => self.open_page(page),
            Some(_) => self.end_lesson(),
            None => {}
        }
    }

    /// The lesson's place in the course.
    fn listed_lesson(&self) -> Option<usize> {
        let name = &self.course.as_ref()?.lesson.name;
        COURSE.iter().position(|listed| listed.name == name)
    }

    /// That place, unless the progress has the lesson as finished.
    fn unfinished_lesson(&self) -> Option<usize> {
        let finished = &self.host.journal.record.lessons;
        self.listed_lesson().filter(|&number| !finished.contains(COURSE[number].name))
    }

    /// Opens the list with the next lesson picked: this one until it is finished, then the one after it. With no lesson in
    /// hand, it is the first unfinished one.
    pub fn list_lessons(&mut self) {
        self.host.journal.refresh();
        let finished = &self.host.journal.record.lessons;
        let unfinished = || COURSE.iter().position(|listed| !finished.contains(listed.name));
        let after = || self.listed_lesson().map(|current| (current + 1) % COURSE.len());
        let next = self.unfinished_lesson().or_else(after);
        // The link to a puzzle stands above those of the lessons.
        let above = usize::from(self.offered_puzzle().is_some());
        self.toggle_list(Overlay::Lessons, above + next.or_else(unfinished).unwrap_or(0));
    }

    /// The unsolved puzzle that the lesson hands over to, once that is finished.
    pub fn offered_puzzle(&self) -> Option<usize> {
        let lesson = COURSE[self.listed_lesson()?].name;
        let record = &self.host.journal.record;
        let fits = |listed: &puzzle::ListedPuzzle| {
            listed.lesson == Some(lesson) && !record.solved.contains_key(listed.name)
        };
        PUZZLES.iter().position(fits).filter(|_| record.lessons.contains(lesson))
    }

    /// Notes how far the lesson has got, and whether it is finished.
    pub(super) fn note_progress(&mut self) {
        let Some(course) = &self.course else { return };
        let (key, is_finished) = (course.lesson.key(), course.is_finished());
        let stopped_at = (course.page > 0 && !is_finished).then_some(course.page + 1);
        let visit = LessonVisit { repeats: course.repeats, stopped_at };
        let kept = self.host.journal.record.visits.get(&key);
        // A look at the first page is no beginning.
        if kept.map_or(course.page > 0 || is_finished, |kept| *kept != visit) {
            self.host.journal.note(Change::Visited { key, visit });
        }
        if let Some(number) = self.unfinished_lesson().filter(|_| is_finished) {
            self.host.journal.note(Change::Finished { lesson: COURSE[number].name.into() });
        }
    }

    /// Goes on from the last page, to the list and the score.
    fn end_lesson(&mut self) {
        let course = self.course.as_ref().expect("only a lesson has a last page");
        let (score, skipped) = (course.score.text(), course.skipped_pages());
        self.drop_question();
        self.shell.layers.truncate(self.staged_layers());
        match self.offered_puzzle() {
            Some(_) => self.toggle_list(Overlay::Lessons, 0),
            None => self.list_lessons(),
        }
        let key = self.unfinished_lesson().map_or(Action::BackToLesson, |_| Action::Open);
        let back = Text::hint(&[key], "goes back to the lesson");
        self.shell.notice = Some(match &skipped[..] {
            [] => {
                say!("{done}; {score}", done = Text::styled("Lesson finished", Role::Good), score)
            }
            [page] => say!(
                "The question on page {page} is still open. {back} · {score}",
                page,
                back,
                score
            ),
            pages => say!(
                "The questions on pages {pages} are still open. {back} · {score}",
                pages = listed(pages),
                back,
                score
            ),
        });
    }
}
