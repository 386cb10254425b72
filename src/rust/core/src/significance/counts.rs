//! The paper's tests, in which each edge is independent.

use super::around::{Around, Link};
use super::evalue::Whole;
use super::fdr::Candidate;
use super::model::Tests;
use super::recall::Recall;
use super::tail::{Null, Tail};
use crate::graph::{EdgeEnds, Graph};
use crate::Vertex;

/// The degrees for which a large set's update first works out the least count
/// that could pass.
const TABLED: usize = 128;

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
        Self {
            graph,
            null,
            degrees,
        }
    }

    fn tail(&self, volume: u64) -> Tail {
        Tail::new(self.null, volume, self.graph.total_volume())
    }
}

/// For each degree, a count under which neither it nor any higher degree passes.
fn least_counts(tail: &Tail, bar: f64) -> [u64; TABLED] {
    let mut least = 1;
    std::array::from_fn(|degree| {
        let floor = |count| tail.small_bounds(degree, count).map(|bounds| bounds.0);
        while floor(least).is_some_and(|floor| floor > bar) {
            least += 1;
        }
        least as u64
    })
}

impl Tests for Counts<'_> {
    fn ln_p(&self, volume: u64, link: Link) -> f64 {
        self.tail(volume)
            .ln_p(self.graph.degree(link.vertex), link.count)
    }

    fn shortlist(&self, around: Around, bar: f64, _: &mut Recall, room: &mut [Candidate]) -> usize {
        let tail = self.tail(around.volume);
        let listed = if around.vertices.len() < 2 * TABLED {
            // Most neighbours have one edge into the set, and none of those has a
            // smaller p-value than a vertex of degree 1.
            let least = 1 + u64::from(tail.bounds(1, 1).0 > bar);
            around.list(room, |link| link.count >= least)
        } else {
            let least = least_counts(&tail, bar);
            around.list(room, |link| {
                let degree = usize::from(self.degrees[link.vertex as usize]);
                link.count >= least[degree.min(TABLED - 1)]
            })
        };
        for c in listed.iter_mut() {
            let (degree, count) = (self.degrees[c.id as usize], around.link(c.id).count);
            let (floor, gap) = tail
                .small_bounds(degree.into(), count as usize)
                .unwrap_or_else(|| tail.bounds(self.graph.degree(c.id), count));
            c.set_bounds(floor, gap);
        }
        listed.len()
    }

    fn decide(&self, around: Around, bar: f64, _: &mut Recall, candidates: &mut [Candidate]) {
        let tail = self.tail(around.volume);
        for c in candidates.iter_mut().filter(|c| c.ceiling() > bar) {
            let count = around.link(c.id).count;
            c.set_bounds(tail.ln_p(self.graph.degree(c.id), count), 0.0);
        }
    }

    fn whole(&self, members: &[Vertex], volume: u64, inside: EdgeEnds) -> Whole {
        let volume = self
            .graph
            .by_side(members, volume, |u| self.graph.degree(u));
        Whole::new(self.graph, members.len(), volume, inside.count / 2, 1.0)
    }

    fn plain_unit(&self) -> f64 {
        1.0
    }

    fn plain_unit_of(&self, _: Vertex) -> f64 {
        1.0
    }
}
