//! The paper's tests, in which each edge is independent.

use super::evalue::ln_e_value;
use super::tail::{Null, Tail};
use super::tests::{Candidate, Link, Tests};
use crate::graph::Graph;
use crate::Vertex;

pub struct Counts<'a> {
    pub graph: &'a Graph,
    pub null: Null,
}

impl Counts<'_> {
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
        let least = 1 + u64::from(tail.floor(1, 1) > bar);
        let mut kept = 0;
        for (at, link) in (0..).zip(links) {
            room[kept].at = at;
            kept += usize::from(link.count >= least);
        }
        for c in &mut room[..kept] {
            let link = links[c.at as usize];
            c.exact = false;
            c.ln_p = tail.floor(self.graph.degree(link.vertex), link.count);
        }
        kept
    }

    fn decide(&self, volume: u64, links: &[Link], bar: f64, candidates: &mut [Candidate]) {
        let tail = self.tail(volume);
        for c in candidates.iter_mut().filter(|c| !c.exact) {
            let link = links[c.at as usize];
            let degree = self.graph.degree(link.vertex);
            if !tail.is_near_floor(degree, link.count, bar - c.ln_p) {
                (c.ln_p, c.exact) = (tail.ln_p(degree, link.count), true);
            }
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
