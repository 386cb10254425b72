//! What a null model must provide.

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

/// A vertex that may yet pass.
#[derive(Debug, Default, Clone, Copy)]
pub struct Candidate {
    /// Its place among the links.
    pub at: u32,
    pub exact: bool,
    /// A lower bound, unless `exact`.
    pub ln_p: f64,
}

/// The tests on one graph. A set enters the vertex test by its `volume` alone,
/// and a `bar` is the log of a p-value.
pub trait Tests: Sync {
    /// ln p(u:B).
    fn ln_p(&self, volume: u64, link: Link) -> f64;

    /// Writes to the start of `room` a candidate for each link that may be at or
    /// under the bar, and returns their number.
    fn shortlist(&self, volume: u64, links: &[Link], bar: f64, room: &mut [Candidate]) -> usize;

    /// Tightens the bounds until each is on the same side of the bar as its p-value.
    fn decide(&self, volume: u64, links: &[Link], bar: f64, candidates: &mut [Candidate]);

    /// ln E for the set whose edges with both ends inside add up to `inside`.
    fn ln_e_value(&self, members: &[Vertex], volume: u64, inside: u64) -> f64;

    /// Roughly how much of a count is one independent edge, over the whole graph.
    fn plain_unit(&self) -> f64;

    /// The same, over one vertex's edges.
    fn plain_unit_of(&self, u: Vertex) -> f64;
}
