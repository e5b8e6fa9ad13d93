//! Following a lesson, wandering off it, and coming back.

use super::{App, Page, Reader, Score};
use crate::error::{Error, Result};
use crate::lesson::{COURSE, Lesson};
use crate::scene::{Direction, Panel, Role, Text, say};
use crate::walkthrough::Walk;

pub struct Course {
    pub lesson: Lesson,
    pub page: usize,
    /// Whether the screen is the page's own, so that the arrows turn pages.
    pub on_track: bool,
}

impl Course {
    pub fn narration(&self) -> Panel {
        let title =
            format!("{} · {}/{}", self.lesson.title, self.page + 1, self.lesson.pages.len());
        self.lesson.pages[self.page].paragraphs.iter().cloned().fold(Panel::new(title), Panel::text)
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

    pub fn leave_track(&mut self) {
        self.course.iter_mut().for_each(|course| course.on_track = false);
    }

    fn show_page(&mut self) -> Result<()> {
        let Some(course) = &self.course else { return Ok(()) };
        let page = &course.lesson.pages[course.page];
        let walk = Walk::new(page.settings.build()?, &self.host.worker)?;
        let place = page.place;
        let question = page.question.clone();
        self.form.replace(&page.settings);
        self.player.playing = false;
        self.replace_walk(walk);
        self.go(place);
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
        let Some(course) = &mut self.course else { return };
        match course.page.checked_add_signed(direction.sign()) {
            Some(page) if page < course.lesson.pages.len() => {
                course.page = page;
                self.return_to_lesson();
            }
            Some(_) => {
                self.pose(None);
                self.layers.clear();
                self.list_lessons();
                self.notice = Some(say!(
                    "{done}; {score}",
                    done = Text::styled("Lesson finished", Role::Good),
                    score = self.score.text()
                ));
            }
            None => {}
        }
    }

    /// Opens the list with the next lesson picked.
    pub fn list_lessons(&mut self) {
        let current = self
            .course
            .as_ref()
            .and_then(|course| COURSE.iter().position(|listed| listed.name == course.lesson.name));
        let next = current.map_or(0, |current| (current + 1) % COURSE.len());
        self.toggle(Page::Lessons);
        if let Some(layer) =
            self.layers.last_mut().filter(|layer| matches!(layer.page, Page::Lessons))
        {
            layer.reader = Reader { top: 0, link: Some(next) };
        }
    }
}
