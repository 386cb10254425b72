//! The paper's tests, in which each edge is independent.

use super::evalue::ln_e_value;
use super::tail::{Null, Tail};
use super::tests::{Candidate, Link, Tests};
use crate::graph::Graph;
use crate::Vertex;

pub struct Counts<'a> {
    graph: &'a Graph,
    null: Null,
    /// Capped, and so small enough to stay in the cache.
    degrees: Vec<u16>,
}

impl<'a> Counts<'a> {
    pub fn new(graph: &'a Graph, null: Null) -> Self {
        let capped = |&degree: &u64| degree.min(u16::MAX.into()) as u16;
        let degrees = graph.degrees().iter().map(capped).collect();
        Self { graph, null, degrees }
    }

    fn tail(&self, volume: u64) -> Tail {
        Tail::new(self.null, volume, self.graph.total_volume())
    }
}

impl Tests for Counts<'_> {
    fn ln_p(&self, volume: u64, link: Link) -> f64 {
        self.tail(volume)
            .ln_p(self.graph.degree(link.vertex), link.count)
    }

    fn shortlist(&self, volume: u64, links: &[Link], bar: f64, room: &mut [Candidate]) -> usize {
        let tail = self.tail(volume);
        // Most neighbours have one edge into the set, and none of those has a
        // smaller p-value than a vertex of degree 1.
        let least = 1 + u64::from(tail.bounds(1, 1).0 > bar);
        let mut kept = 0;
        for (at, link) in (0..).zip(links) {
            room[kept].at = at;
            kept += usize::from(link.count >= least);
        }
        for c in &mut room[..kept] {
            let link = links[c.at as usize];
            let degree = self.degrees[link.vertex as usize];
            let (floor, gap) = tail
                .small_bounds(degree.into(), link.count as usize)
                .unwrap_or_else(|| tail.bounds(self.graph.degree(link.vertex), link.count));
            c.set_bounds(floor, gap);
        }
        kept
    }

    fn decide(&self, volume: u64, links: &[Link], bar: f64, candidates: &mut [Candidate]) {
        let tail = self.tail(volume);
        for c in candidates.iter_mut().filter(|c| c.ceiling() > bar) {
            let link = links[c.at as usize];
            c.set_bounds(tail.ln_p(self.graph.degree(link.vertex), link.count), 0.0);
        }
    }

    fn ln_e_value(&self, members: &[Vertex], volume: u64, inside: u64) -> f64 {
        ln_e_value(self.graph, members.len(), volume, inside, 1.0)
    }

    fn plain_unit(&self) -> f64 {
        1.0
    }

    fn plain_unit_of(&self, _: Vertex) -> f64 {
        1.0
    }
}
