//! The query tree of the paper's Figure 1, as an outline to fold and unfold.

use std::collections::BTreeSet;

use super::{TreeParties, vertex_name};
use crate::app::keys::Direction;
use crate::app::scene::{Link, Panel, Role, Stage, Text, say};
use crate::engine::catalog::Message;
use crate::engine::construction::{Order, QueryTree, Shape, SumId, Vertex};

#[derive(Clone, Debug)]
pub struct Outline {
    unfolded: BTreeSet<Vertex>,
    pub cursor: Vertex,
}

/// A vertex on show, and for each level above it whether a later sibling follows there.
struct Entry {
    vertex: Vertex,
    continues: Vec<bool>,
}

impl Outline {
    /// Unfolded far enough to show `vertex` and its children.
    pub fn around(shape: Shape, vertex: Vertex) -> Self {
        Self { unfolded: vertex.lineage(shape).collect(), cursor: vertex }
    }

    fn entries(&self, shape: Shape) -> Vec<Entry> {
        let mut entries = Vec::new();
        let mut stack: Vec<_> = shape
            .server_ids()
            .map(|server| Entry { vertex: Vertex::root(server), continues: Vec::new() })
            .collect();
        stack.reverse();
        while let Some(entry) = stack.pop() {
            if self.unfolded.contains(&entry.vertex) {
                let children: Vec<_> = entry.vertex.children(shape).collect();
                let below = |(from_last, vertex)| Entry {
                    vertex,
                    continues: [&entry.continues[..], &[from_last > 0]].concat(),
                };
                stack.extend(children.into_iter().rev().enumerate().map(below));
            }
            entries.push(entry);
        }
        entries
    }

    fn row_in(&self, entries: &[Entry]) -> usize {
        entries
            .iter()
            .position(|entry| entry.vertex == self.cursor)
            .expect("the cursor is on a vertex that shows")
    }

    /// Moves the cursor by `rows`, stopping at either end.
    pub fn walk(&mut self, shape: Shape, rows: isize) {
        let entries = self.entries(shape);
        let at = self.row_in(&entries);
        self.cursor = entries[at.saturating_add_signed(rows).min(entries.len() - 1)].vertex;
    }

    /// Forward unfolds the vertex and then enters it. Back folds it and then goes to its parent.
    pub fn fold(&mut self, shape: Shape, direction: Direction) {
        let child = self.cursor.children(shape).next();
        let next = match direction {
            Direction::Forward => child.filter(|_| !self.unfolded.insert(self.cursor)),
            Direction::Back if self.unfolded.remove(&self.cursor) && child.is_some() => None,
            Direction::Back => self.cursor.parent(shape),
        };
        self.cursor = next.unwrap_or(self.cursor);
    }

    pub fn toggle(&mut self) {
        if !self.unfolded.remove(&self.cursor) {
            self.unfolded.insert(self.cursor);
        }
    }

    pub fn first_sum(&self, tree: &QueryTree) -> SumId {
        self.cursor.sum(tree.sum_at(Order::SubBlocks, self.cursor.level, 0))
    }

    /// What the two kinds of edge mean.
    pub fn legend(theta: Message) -> Text {
        say!(
            "{exploit} adds a new {theta} to the parent's sums · {symmetry} adds the rest",
            exploit = Text::styled("━▶ Exploit-SI", Role::Desired),
            theta = Text::from(theta).with_default_role(Role::Desired),
            symmetry = Text::styled("┄▷ M-Sym", Role::Side),
        )
    }

    /// The vertices within `reach` rows of the cursor, as they are in `stage`.
    pub fn panel(&self, parties: &TreeParties, stage: Stage, reach: usize) -> Panel {
        let shape = parties.tree().shape();
        let entries = self.entries(shape);
        let at = self.row_in(&entries);
        let shown = at.saturating_sub(reach)..(at + reach + 1).min(entries.len());
        let beyond = |count: usize| {
            (count > 0).then(|| say!("… {count} more", count).with_default_role(Role::Muted))
        };
        let panel = beyond(shown.start).into_iter().fold(Panel::new("The query tree"), Panel::text);
        let panel = entries[shown.clone()]
            .iter()
            .fold(panel, |panel, entry| self.add_vertex(panel, parties, stage, entry));
        beyond(entries.len() - shown.end).into_iter().fold(panel, Panel::text)
    }

    fn add_vertex(
        &self,
        panel: Panel,
        parties: &TreeParties,
        stage: Stage,
        Entry { vertex, continues }: &Entry,
    ) -> Panel {
        let tree = parties.tree();
        let shape = parties.tree().shape();
        let level = vertex.level;
        let rails = |levels: &[bool]| {
            levels.iter().map(|&more| if more { "┃   " } else { "    " }).collect::<String>()
        };
        let edge = match continues.split_last() {
            Some((&more, above)) => rails(above) + if more { "┣━▶ " } else { "┗━▶ " },
            None => String::new(),
        };
        let has_children = vertex.children(shape).next().is_some();
        let unfolded = has_children && self.unfolded.contains(vertex);
        let state = if unfolded {
            "▾"
        } else if has_children {
            "▸"
        } else {
            "·"
        };
        let name = Text::styled(format!("{state} {}", vertex_name(shape, *vertex)), Role::Strong)
            .linked(Link::Vertex(*vertex));
        let sums = |ranks: std::ops::Range<usize>| {
            let sum = |rank| {
                parties
                    .write()
                    .sum_in(stage, vertex.sum(tree.sum_at(Order::Construction, level, rank)))
            };
            let unlinked = |mut text: Text| {
                text.spans.iter_mut().for_each(|span| span.link = None);
                text
            };
            Text::sample(
                ranks.clone().map(sum).map(unlinked),
                ranks.len() as u128,
                (12 / level).max(1),
                ",  ",
            )
        };
        let panel = panel
            .item(Text::styled(edge, Role::Desired) + name + "  ", sums(0..shape.desired(level)));
        let undesired = shape.desired(level)..shape.sums(level).count();
        if undesired.is_empty() {
            return panel;
        }
        let rails =
            Text::styled(rails(continues) + if unfolded { "┃ " } else { "  " }, Role::Desired);
        panel.item(
            rails + Text::styled("╰┄▷ ", Role::Side),
            sums(undesired).with_default_role(Role::Side),
        )
    }
}
