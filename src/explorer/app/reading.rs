//! Pages that open over the scene: stories, the tree, details and help.

use super::App;
use crate::catalog::ServerId;
use crate::construction::{SumId, Vertex};
use crate::explorer::input::{Code, Key};
use crate::explorer::keymap::Action;
use crate::format::is_unprintable;
use crate::scene::{Direction, Link};
use crate::walkthrough::JumpSize;
use crate::walkthrough::sums::{Aside, Outline};

#[derive(Clone, Debug)]
pub enum Page {
    Welcome,
    Help,
    /// With what has been typed to search it.
    Glossary(String),
    Details,
    Lessons,
    Puzzles,
    Story(Link),
    Tree(Outline),
    Aside {
        aside: Aside,
        step: u128,
    },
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
    pub fn open(&mut self, page: Page) {
        self.player.playing = false;
        self.layers.push(Layer { page, reader: Reader::default() });
    }

    pub fn greet(&mut self) {
        self.layers.push(Layer { page: Page::Welcome, reader: Reader { top: 0, link: Some(0) } });
    }

    /// Whether the glossary is open, and had a use for `key`.
    pub fn search_glossary(&mut self, key: Key) -> bool {
        const LONGEST_SEARCH: usize = 30;
        let Some(Layer { page: Page::Glossary(search), reader }) = self.layers.last_mut() else {
            return false;
        };
        match (key.typed(), key.code) {
            (Some('/'), _) => return false,
            (Some(character), _) => search.extend(
                Some(character)
                    .filter(|_| search.len() < LONGEST_SEARCH && !is_unprintable(character)),
            ),
            (_, Code::Backspace) => _ = search.pop(),
            _ => return false,
        }
        *reader = Reader::default();
        true
    }

    pub fn is_welcoming(&self) -> bool {
        matches!(self.top_page(), Some(Page::Welcome))
    }

    pub fn top_page(&self) -> Option<&Page> {
        self.layers.last().map(|layer| &layer.page)
    }

    pub fn toggle(&mut self, page: Page) {
        let same = |layer: &mut Layer| {
            std::mem::discriminant(&layer.page) == std::mem::discriminant(&page)
        };
        if self.layers.pop_if(same).is_none() {
            self.open(page);
        }
    }

    /// The same for a list, which opens with one link `picked`, counted from below the lecturer's own.
    pub fn toggle_list(&mut self, page: Page, picked: usize) {
        let is_puzzle = matches!(page, Page::Puzzles);
        let above = self.host.extras.iter().filter(|extra| extra.is_puzzle == is_puzzle).count();
        let before = self.layers.len();
        self.toggle(page);
        if let Some(opened) = self.layers.get_mut(before) {
            opened.reader.link = Some(above + picked);
        }
    }

    fn selected_link(&self) -> Option<Link> {
        self.with_grid(|grid, cursor| cursor.term.or((grid.cell)(cursor.spot).link)).flatten()
    }

    /// The sum whose story is open, or else the selected one.
    pub fn sum_in_hand(&self) -> Option<SumId> {
        let read = self
            .layers
            .last()
            .and_then(|layer| if let Page::Story(link) = layer.page { Some(link) } else { None });
        match read.or_else(|| self.selected_link())? {
            Link::Sum(sum) | Link::Term(sum, ..) => Some(sum),
            _ => None,
        }
    }

    pub fn inspect_selection(&mut self) {
        let acts = |link: &Link| {
            self.walk.stories.is_some() || matches!(link, Link::Conduct(_) | Link::Remedy)
        };
        match self.selected_link().filter(acts) {
            Some(link) => self.follow(link),
            None if self.on_track().is_some() && self.cursor.is_none() => {
                self.turn_page(Direction::Forward);
            }
            None => self.open(Page::Details),
        }
    }

    pub fn toggle_tree(&mut self) {
        let Some(shape) = self.walk.stories.as_ref().map(|stories| stories.tree().shape()) else {
            return self.complain("the tree can be viewed under the schemes pc, pir2 and pir1.");
        };
        let vertex = self.sum_in_hand().map_or(Vertex::root(ServerId::FIRST), |sum| sum.vertex);
        self.toggle(Page::Tree(Outline::around(shape, vertex)));
    }

    pub fn follow(&mut self, link: Link) {
        match link {
            Link::Sum(_) | Link::Term(..) if self.walk.stories.is_none() => {}
            Link::Sum(_) | Link::Term(..) => self.open(Page::Story(link)),
            Link::Vertex(vertex) => match self.layers.last_mut() {
                Some(Layer { page: Page::Tree(outline), .. }) if outline.cursor != vertex => {
                    outline.cursor = vertex
                }
                Some(Layer { page: Page::Tree(outline), .. }) => outline.toggle(),
                _ => {
                    let tree = self.walk.instance.tree().expect("only a tree has vertices");
                    self.open(Page::Tree(Outline::around(tree.shape(), vertex)));
                }
            },
            Link::Lesson(number) => self.start_listed(number),
            Link::Puzzle(number) => self.start_puzzle(number),
            Link::Conduct(server) => self.change_conduct(server),
            Link::Remedy => self.survive_collusion(),
            Link::Extra(number) => self.start_extra(number),
            Link::Item(_) => unreachable!("only the workbench has items"),
            Link::Place(place) => {
                self.trail.push((self.place(), std::mem::take(&mut self.layers)));
                self.go(place);
            }
        }
    }

    pub fn go_back(&mut self) {
        if self.layers.pop().is_none()
            && let Some((place, layers)) = self.trail.pop()
        {
            self.go(place);
            self.layers = layers;
        }
    }

    /// Whether the tree had a use for `action`.
    pub fn act_in_tree(&mut self, action: Action) -> bool {
        let page = self.page_height() / 2 + 1;
        let (Some(Layer { page: Page::Tree(outline), .. }), Some(parties)) =
            (self.layers.last_mut(), &self.walk.stories)
        else {
            return false;
        };
        let shape = parties.tree().shape();
        match action {
            Action::Select(direction) => outline.walk(shape, direction.sign()),
            Action::Page(direction) => outline.walk(shape, direction.sign() * page),
            Action::Edge(direction) => outline.walk(shape, direction.sign() * isize::MAX),
            Action::Advance(JumpSize::Step, direction) => outline.fold(shape, direction),
            Action::Open => {
                let sum = outline.first_sum(parties.tree());
                self.follow(Link::Sum(sum));
            }
            _ => return false,
        }
        true
    }
}
