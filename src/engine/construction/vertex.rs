//! The vertices of the query tree (the paper's Figure 1).

use super::{MessageSet, Shape};
use crate::engine::catalog::ServerId;

/// The paper's Q(n_m, …, n_1): a path of servers, no two neighbours alike. It belongs to n_m.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Vertex {
    /// m, which is also the block.
    pub level: usize,
    pub server: ServerId,
    /// The rank of (n_{m−1}, …, n_1) among this server's paths: a number in base N−1.
    pub branch: u64,
}

impl Vertex {
    pub fn root(server: ServerId) -> Self {
        Self { level: 1, server, branch: 0 }
    }

    /// The vertex whose path is n_m, …, n_1, counted from 1, if the tree has one.
    pub fn from_path(shape: Shape, path: &[usize]) -> Option<Self> {
        let mut servers = path.iter().rev().map(|&number| {
            (1..=shape.servers()).contains(&number).then(|| ServerId::at(number - 1))
        });
        let root = Self::root(servers.next()??);
        servers.try_fold(root, |vertex, server| vertex.child(shape, server?))
    }

    pub fn path(self, shape: Shape) -> Vec<usize> {
        self.lineage(shape).map(|vertex| vertex.server.number()).collect()
    }

    /// This vertex, its parent, and so on up to level 1.
    pub fn lineage(self, shape: Shape) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), move |vertex| vertex.parent(shape))
    }

    pub fn parent(self, shape: Shape) -> Option<Self> {
        let level = Some(self.level - 1).filter(|&level| level > 0)?;
        let branches = shape.branches(level);
        let digit = (self.branch / branches) as usize;
        let server = ServerId::at(digit + usize::from(digit >= self.server.offset()));
        Some(Self { level, server, branch: self.branch % branches })
    }

    /// The child that belongs to `server`.
    pub fn child(self, shape: Shape, server: ServerId) -> Option<Self> {
        (server != self.server && self.level < shape.depth()).then(|| {
            let digit = self.server.offset() - usize::from(self.server > server);
            let branch = digit as u64 * shape.branches(self.level) + self.branch;
            Self { level: self.level + 1, server, branch }
        })
    }

    pub fn children(self, shape: Shape) -> impl Iterator<Item = Self> {
        shape.server_ids().filter_map(move |server| self.child(shape, server))
    }

    /// The rank of the path among all paths of its level.
    pub fn rank(self, shape: Shape) -> u64 {
        self.server.offset() as u64 * shape.branches(self.level) + self.branch
    }

    pub fn at_rank(shape: Shape, level: usize, rank: u64) -> Self {
        let branches = shape.branches(level);
        Self { level, server: ServerId::at((rank / branches) as usize), branch: rank % branches }
    }

    pub fn sum(self, messages: MessageSet) -> SumId {
        SumId { vertex: self, messages }
    }
}

/// A vertex holds one sum for each set of as many messages as its level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SumId {
    pub vertex: Vertex,
    pub messages: MessageSet,
}

impl Shape {
    /// Where item `ordinal` lies, if each of a server's vertices in turn holds `count(level)` items:
    /// its vertex, and its rank there.
    pub fn locate(
        self,
        server: ServerId,
        mut ordinal: u128,
        count: impl Fn(usize) -> usize,
    ) -> (Vertex, usize) {
        let mut level = 1;
        loop {
            let each = count(level) as u128;
            match ordinal.checked_sub(each * u128::from(self.branches(level))) {
                Some(later) if level < self.depth() => (ordinal, level) = (later, level + 1),
                _ => {
                    return (
                        Vertex { level, server, branch: (ordinal / each) as u64 },
                        (ordinal % each) as usize,
                    );
                }
            }
        }
    }

    /// One server's vertices in the public order: by level, then by path.
    pub fn vertices(self, server: ServerId) -> impl Iterator<Item = Vertex> {
        self.levels().flat_map(move |level| {
            (0..self.branches(level)).map(move |branch| Vertex { level, server, branch })
        })
    }

    /// One server's sums in the public order.
    pub fn server_sums(self, server: ServerId) -> impl Iterator<Item = SumId> {
        self.vertices(server)
            .flat_map(move |vertex| self.sums(vertex.level).iter().map(move |set| vertex.sum(set)))
    }
}
