//! What a null model must provide.

use super::recall::Recall;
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
    pub volume: u64,
    /// Includes every vertex with an edge into the set.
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
        for &vertex in self.vertices {
            room[kept].vertex = vertex;
            kept += usize::from(is_wanted(self.link(vertex)));
        }
        &mut room[..kept]
    }
}

/// A vertex that may yet pass, whose ln p is from `floor` to `floor + gap`.
#[derive(Debug, Default, Clone, Copy)]
pub struct Candidate {
    pub vertex: Vertex,
    pub gap: f32,
    pub floor: f64,
}

impl Candidate {
    #[inline]
    pub fn ceiling(&self) -> f64 {
        self.floor + f64::from(self.gap)
    }

    /// Rounds the gap up.
    #[inline]
    pub(super) fn set_bounds(&mut self, floor: f64, gap: f64) {
        (self.floor, self.gap) = (floor, (gap * 1.000_001) as f32);
    }
}

/// The tests on one graph. A set enters the vertex test by its `volume` alone,
/// and a `bar` is the log of a p-value.
pub trait Tests: Sync {
    /// ln p(u:B).
    fn ln_p(&self, volume: u64, link: Link) -> f64;

    /// Writes to the start of `room` a candidate for each vertex that may be at or
    /// under the bar, with cheap bounds, and returns their number.
    fn shortlist(
        &self,
        around: Around,
        bar: f64,
        recall: &mut Recall,
        room: &mut [Candidate],
    ) -> usize;

    /// Tightens the bounds of any candidate until the bar is not between them.
    fn decide(&self, around: Around, bar: f64, recall: &mut Recall, candidates: &mut [Candidate]);

    /// ln E for the set whose edges with both ends inside add up to `inside`.
    fn ln_e_value(&self, members: &[Vertex], volume: u64, inside: u64) -> f64;

    /// Roughly how much of a count is one independent edge, over the whole graph.
    fn plain_unit(&self) -> f64;

    /// The same, over one vertex's edges.
    fn plain_unit_of(&self, u: Vertex) -> f64;
}
