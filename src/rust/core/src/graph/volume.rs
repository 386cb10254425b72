//! The sum of a set's degrees.

use crate::Vertex;

#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub struct Volume {
    pub all: u64,
    /// In a directed graph, the part that is at odd vertices.
    pub odd: Option<u64>,
}

impl From<u64> for Volume {
    fn from(all: u64) -> Self {
        Self { all, odd: None }
    }
}

impl Volume {
    /// The share of this in the graph's is the chance that an edge of `u` leads into the set. In
    /// a directed graph that is the other side's share of its half.
    #[inline]
    pub fn facing(self, u: Vertex) -> u64 {
        self.sides()
            .map_or(self.all, |sides| 2 * sides[1 - u as usize % 2])
    }

    /// The even part and the odd.
    #[inline]
    pub fn sides(self) -> Option<[u64; 2]> {
        self.odd.map(|odd| [self.all - odd, odd])
    }
}
