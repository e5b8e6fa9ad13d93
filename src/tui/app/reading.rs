//! Pages that open over the scene: stories, the tree, details and help.

use super::App;
use crate::scheme::{ServerId, Vertex};
use crate::tui::keymap::Action;
use crate::tui::view;
use crate::walkthrough::sums::Outline;
use crate::walkthrough::{Direction, Grain, Link};

#[derive(Clone, Debug)]
pub enum Page {
    Help,
    Details,
    Lessons,
    Story(Link),
    Tree(Outline),
}

#[derive(Clone, Debug)]
pub struct Layer {
    pub page: Page,
    pub reader: Reader,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reader {
    /// The first line on screen.
    pub top: usize,
    /// Counts the page's links in reading order.
    pub link: Option<usize>,
}

impl App {
    pub(super) fn open(&mut self, page: Page) {
        self.player.playing = false;
        self.layers.push(Layer { page, reader: Reader::default() });
    }

    pub(super) fn toggle(&mut self, page: Page) {
        let same = |layer: &mut Layer| {
            std::mem::discriminant(&layer.page) == std::mem::discriminant(&page)
        };
        if self.layers.pop_if(same).is_none() {
            self.open(page);
        }
    }

    fn selected_link(&self) -> Option<Link> {
        self.with_grid(|grid, cursor| cursor.term.or((grid.cell)(cursor.spot).link)).flatten()
    }

    pub(super) fn inspect_selection(&mut self) {
        match self.selected_link().filter(|_| self.walk.live.is_some()) {
            Some(link) => self.follow(link),
            None => self.open(Page::Details),
        }
    }

    pub(super) fn toggle_tree(&mut self) {
        if self.walk.live.is_none() {
            return self.complain("the tree can be viewed under the schemes pc, pir2 and pir1.");
        }
        let read = self
            .layers
            .last()
            .and_then(|layer| if let Page::Story(link) = layer.page { Some(link) } else { None });
        let vertex = match read.or_else(|| self.selected_link()) {
            Some(Link::Sum(sum) | Link::Term(sum, ..)) => sum.vertex,
            _ => Vertex::root(ServerId::FIRST),
        };
        self.toggle(Page::Tree(Outline::around(self.walk.instance.shape, vertex)));
    }

    pub(super) fn follow(&mut self, link: Link) {
        match link {
            Link::Sum(_) | Link::Term(..) if self.walk.live.is_none() => {}
            Link::Sum(_) | Link::Term(..) => self.open(Page::Story(link)),
            Link::Vertex(vertex) => match self.layers.last_mut() {
                Some(Layer { page: Page::Tree(outline), .. }) if outline.cursor != vertex => {
                    outline.cursor = vertex
                }
                Some(Layer { page: Page::Tree(outline), .. }) => outline.toggle(),
                _ => self.open(Page::Tree(Outline::around(self.walk.instance.shape, vertex))),
            },
            Link::Lesson(number) => self.start_listed(number),
            Link::Place(place) => {
                self.trail.push((self.place(), std::mem::take(&mut self.layers)));
                self.go(place);
            }
        }
    }

    pub(super) fn go_back(&mut self) {
        if self.layers.pop().is_none()
            && let Some((place, layers)) = self.trail.pop()
        {
            self.go(place);
            self.layers = layers;
        }
    }

    fn top_reader(&mut self) -> &mut Reader {
        self.layers.last_mut().map_or(&mut self.reader, |layer| &mut layer.reader)
    }

    pub(super) fn scroll(&mut self, lines: isize) {
        let last_top = view::measure(self).page.last_top;
        let reader = self.top_reader();
        reader.top = reader.top.min(last_top).saturating_add_signed(lines).min(last_top);
    }

    /// Picks the next link if that is on screen, and otherwise scrolls towards it.
    fn read_on(&mut self, direction: Direction) {
        let page = view::measure(self).page;
        let shown = &page.links_shown;
        let next = match (self.top_reader().link.filter(|link| shown.contains(link)), direction) {
            (Some(link), _) => link.checked_add_signed(direction.sign()),
            (None, Direction::Forward) => Some(shown.start),
            (None, Direction::Back) => shown.end.checked_sub(1),
        };
        match next.filter(|link| shown.contains(link)) {
            Some(link) => self.top_reader().link = Some(link),
            None => self.scroll(direction.sign()),
        }
    }

    /// Whether the page had a use for `action`.
    pub(super) fn act_in_page(&mut self, action: Action) -> bool {
        match action {
            Action::Select(direction) | Action::Term(direction) => self.read_on(direction),
            Action::Page(direction) => self.scroll(direction.sign() * self.page_height()),
            Action::Edge(direction) => self.scroll(direction.sign() * isize::MAX),
            Action::Open => match view::measure(self).page.selected {
                Some(link) => self.follow(link),
                None => self.read_on(Direction::Forward),
            },
            _ => return false,
        }
        true
    }

    /// Whether the tree had a use for `action`.
    pub(super) fn act_in_tree(&mut self, action: Action) -> bool {
        let (shape, page) = (self.walk.instance.shape, self.page_height() / 2 + 1);
        let (Some(Layer { page: Page::Tree(outline), .. }), Some(live)) =
            (self.layers.last_mut(), &self.walk.live)
        else {
            return false;
        };
        match action {
            Action::Select(direction) => outline.walk(shape, direction.sign()),
            Action::Page(direction) => outline.walk(shape, direction.sign() * page),
            Action::Edge(direction) => outline.walk(shape, direction.sign() * isize::MAX),
            Action::Advance(Grain::Step, direction) => outline.fold(shape, direction),
            Action::Open => {
                let sum = outline.first_sum(live.tree());
                self.follow(Link::Sum(sum));
            }
            _ => return false,
        }
        true
    }
}
