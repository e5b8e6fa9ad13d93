//! Whether two graphs with coloured nodes and labelled edges are the same but for the names of their nodes.
//!
//! Colours are refined by their neighbours' until nothing changes. A node that is then alone in its colour
//! has found its partner. The others fall into connected parts, which are matched one by one. Only where
//! nothing is settled and nothing falls apart is a partner guessed. No hash is trusted.

use std::collections::HashMap;

use crate::engine::linear::{Budget, OverBudget};

/// Keeps the calls within the smallest stack that the program runs on.
const DEEPEST: usize = 400;

/// The names of partners: one of the left graph, and one of the right.
pub type Pairs = Vec<(u32, u32)>;

#[derive(Clone, Default)]
pub struct Graph {
    /// What each node is called in the graph of which this is a part.
    names: Vec<u32>,
    colours: Vec<u32>,
    edges: Vec<Vec<Edge>>,
}

#[derive(Clone, Copy)]
struct Edge {
    label: u32,
    to: u32,
}

impl Graph {
    /// Adds a node, and returns its name.
    pub fn add_node(&mut self, colour: u32) -> u32 {
        let name = self.names.len() as u32;
        self.names.push(name);
        self.colours.push(colour);
        self.edges.push(Vec::new());
        name
    }

    pub fn join(&mut self, one: u32, other: u32, label: u32) {
        self.edges[one as usize].push(Edge { label, to: other });
        self.edges[other as usize].push(Edge { label, to: one });
    }

    fn size(&self) -> u64 {
        self.edges.iter().map(|edges| edges.len() as u64 + 1).sum()
    }

    /// Each node's colour, followed by those of its neighbours with their labels.
    fn surroundings(&self) -> impl Iterator<Item = Vec<(u32, u32)>> {
        self.edges.iter().zip(&self.colours).map(|(edges, &colour)| {
            let around = edges.iter().map(|edge| (edge.label, self.colours[edge.to as usize]));
            let mut seen: Vec<_> = std::iter::once((0, colour)).chain(around).collect();
            seen[1..].sort_unstable();
            seen
        })
    }

    /// The connected parts that the nodes of `is_open` colours form among themselves.
    fn parts(&self, is_open: impl Fn(u32) -> bool) -> Vec<Self> {
        let mut places: Vec<Option<u32>> = vec![None; self.names.len()];
        let mut parts = Vec::new();
        for start in (0..self.names.len()).filter(|&node| is_open(self.colours[node])) {
            if places[start].is_some() {
                continue;
            }
            places[start] = Some(0);
            let mut members = vec![start];
            let mut part = Self::default();
            while let Some(&node) = members.get(part.names.len()) {
                let open = self.edges[node].iter().filter(|e| is_open(self.colours[e.to as usize]));
                let moved = |edge: &Edge| {
                    let to = *places[edge.to as usize].get_or_insert_with(|| {
                        members.push(edge.to as usize);
                        members.len() as u32 - 1
                    });
                    Edge { to, ..*edge }
                };
                part.edges.push(open.map(moved).collect());
                part.names.push(self.names[node]);
                part.colours.push(self.colours[node]);
            }
            parts.push(part);
        }
        parts
    }

    fn sorted_colours(&self) -> Vec<u32> {
        let mut colours = self.colours.clone();
        colours.sort_unstable();
        colours
    }
}

/// A partner in `right` for each node of `left`, so that colours and edges agree, if there is such a pairing.
pub fn isomorphism(
    left: Graph,
    right: Graph,
    budget: &mut Budget,
) -> Result<Option<Pairs>, OverBudget> {
    search(left, right, budget, 0)
}

/// Returns how many nodes of either graph have each colour, or `None` once the two differ in that.
fn refine(
    left: &mut Graph,
    right: &mut Graph,
    budget: &mut Budget,
) -> Result<Option<Vec<u32>>, OverBudget> {
    let mut colours_before = None;
    loop {
        budget.spend(left.size() + right.size())?;
        let mut palette = HashMap::new();
        let mut colour_of = |seen| {
            let fresh = palette.len() as u32;
            *palette.entry(seen).or_insert(fresh)
        };
        left.colours = left.surroundings().map(&mut colour_of).collect();
        right.colours = right.surroundings().map(&mut colour_of).collect();
        if left.sorted_colours() != right.sorted_colours() {
            return Ok(None);
        }
        let mut counts = vec![0; palette.len()];
        left.colours.iter().for_each(|&colour| counts[colour as usize] += 1);
        if colours_before.replace(counts.len()) == Some(counts.len()) {
            return Ok(Some(counts));
        }
    }
}

fn search(
    mut left: Graph,
    mut right: Graph,
    budget: &mut Budget,
    depth: usize,
) -> Result<Option<Pairs>, OverBudget> {
    if depth > DEEPEST {
        return Err(OverBudget);
    }
    let Some(counts) = refine(&mut left, &mut right, budget)? else { return Ok(None) };
    let is_open = |colour: u32| counts[colour as usize] > 1;
    let partners: HashMap<_, _> = right.colours.iter().zip(&right.names).collect();
    let settled = left.colours.iter().zip(&left.names).filter(|(colour, _)| !is_open(**colour));
    let mut pairs: Pairs = settled.map(|(colour, &name)| (name, *partners[colour])).collect();
    let left_parts = left.parts(is_open);
    let right_parts = right.parts(is_open);
    if left_parts.len() != right_parts.len() {
        return Ok(None);
    }
    if pairs.is_empty() && left_parts.len() == 1 {
        return guess(left, &right, &counts, budget, depth);
    }
    let mut unmatched = HashMap::<_, Vec<_>>::new();
    for part in right_parts.into_iter().rev() {
        unmatched.entry(part.sorted_colours()).or_default().push(part);
    }
    // Being the same is an equivalence, so whichever part matches first will do.
    'parts: for part in left_parts {
        let candidates = unmatched.entry(part.sorted_colours()).or_default();
        for place in (0..candidates.len()).rev() {
            if let Some(found) = search(part.clone(), candidates[place].clone(), budget, depth + 1)?
            {
                pairs.extend(found);
                candidates.remove(place);
                continue 'parts;
            }
        }
        return Ok(None);
    }
    Ok(Some(pairs))
}

/// Tries every partner for one node of the rarest colour.
fn guess(
    mut left: Graph,
    right: &Graph,
    counts: &[u32],
    budget: &mut Budget,
    depth: usize,
) -> Result<Option<Pairs>, OverBudget> {
    let nodes = 0..left.names.len();
    let rarest = nodes.clone().min_by_key(|&node| counts[left.colours[node] as usize]);
    let node = rarest.expect("a connected part has a node");
    let chosen = counts.len() as u32;
    let colour = std::mem::replace(&mut left.colours[node], chosen);
    for partner in nodes.filter(|&partner| right.colours[partner] == colour) {
        let mut right = right.clone();
        right.colours[partner] = chosen;
        if let Some(pairs) = search(left.clone(), right, budget, depth + 1)? {
            return Ok(Some(pairs));
        }
    }
    Ok(None)
}
