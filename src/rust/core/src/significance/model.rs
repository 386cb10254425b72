//! What a null model must provide.

use super::around::{Around, Link};
use super::evalue::Whole;
use super::fdr::Candidate;
use super::recall::Recall;
use crate::graph::EdgeEnds;
use crate::Vertex;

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

    /// The test of a set as a whole, given the edge ends that stay `inside` it.
    fn whole(&self, members: &[Vertex], volume: u64, inside: EdgeEnds) -> Whole;

    /// What that test's ln tail cannot truly be under, where it is an approximation.
    fn least_ln_tail(&self, _members: &[Vertex], _volume: u64, _inside: EdgeEnds) -> f64 {
        f64::NEG_INFINITY
    }

    /// Roughly how much of a count is one independent edge, over the whole graph.
    fn plain_unit(&self) -> f64;

    /// The same, over one vertex's edges.
    fn plain_unit_of(&self, u: Vertex) -> f64;
}
