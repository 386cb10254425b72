//! The vertices around a set, as the tests see them.

use super::fdr::Candidate;
use crate::support::in_fours;
use crate::Vertex;

/// A vertex's edges into a set.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub struct Link {
    pub vertex: Vertex,
    /// Its neighbours in the set.
    pub neighbours: u32,
    /// d(u:B): the sum of those edges' counts or scores.
    pub count: u64,
}

/// The edges of every vertex into one set.
#[derive(Clone, Copy)]
pub struct Around<'a> {
    /// The volume that `vertices` face; see `Volume::facing`.
    pub volume: u64,
    /// Includes every vertex with an edge into the set, or in a directed graph those of one side.
    pub vertices: &'a [Vertex],
    /// By vertex: its neighbours in the set plus 1 if it is in `vertices`, else 0.
    pub marks: &'a [u32],
    /// By vertex: d(u:B). Empty when every edge counts 1.
    pub counts: &'a [u64],
}

impl Around<'_> {
    #[inline(always)]
    pub fn link(&self, vertex: Vertex) -> Link {
        let neighbours = self.marks[vertex as usize].saturating_sub(1);
        let count = self.counts.get(vertex as usize).copied();
        Link {
            vertex,
            neighbours,
            count: count.unwrap_or(neighbours.into()),
        }
    }

    /// Puts the vertices that are wanted at the start of `room`, without a branch
    /// to mispredict.
    #[inline(always)]
    pub(super) fn list<'r>(
        &self,
        room: &'r mut [Candidate],
        is_wanted: impl Fn(Link) -> bool,
    ) -> &'r mut [Candidate] {
        let mut kept = 0;
        let judge = |vertex| (vertex, is_wanted(self.link(vertex)));
        in_fours(self.vertices, judge, |(vertex, is_wanted)| {
            room[kept].id = vertex;
            kept += usize::from(is_wanted);
        });
        &mut room[..kept]
    }
}
