//! The tests for sums of scores: those for counts, at real arguments, after
//! dividing by a [`unit`].

use rayon::prelude::*;

use super::evalue::ln_e_value;
use super::tail::{Null, Tail};
use super::tests::{Around, Candidate, Link, Tests};
use super::unit::{unit, Moments};
use crate::graph::Graph;
use crate::Vertex;

pub struct Strengths<'a> {
    graph: &'a Graph,
    null: Null,
    /// Of each vertex's scores.
    moments: Vec<Moments>,
}

impl<'a> Strengths<'a> {
    pub fn new(graph: &'a Graph, null: Null) -> Self {
        let vertices = graph.vertices().into_par_iter().with_min_len(4096);
        Self {
            graph,
            null,
            moments: vertices.map(|u| Moments::of(graph.scores(u))).collect(),
        }
    }

    fn tail(&self, volume: u64) -> Tail {
        Tail::new(self.null, volume, self.graph.total_volume())
    }

    fn ln_p_with(&self, tail: &Tail, link: Link) -> f64 {
        if link.count == 0 {
            return 0.0;
        }
        let (moments, x) = (self.moments[link.vertex as usize], link.count as f64);
        let rows = std::iter::once(self.graph.scores(link.vertex));
        let unit = unit(rows, moments, x, tail.share());
        let ln_p = tail.ln_p_real(moments.sum / unit, x / unit);
        ln_p.max(least_ln_p(tail, link))
    }
}

/// The chance that just these edges lead into the set, which the exact p-value
/// cannot be under. The formula can, where a few strong edges make the sum.
fn least_ln_p(tail: &Tail, link: Link) -> f64 {
    f64::from(link.neighbours) * tail.ln_share()
}

impl Tests for Strengths<'_> {
    fn ln_p(&self, volume: u64, link: Link) -> f64 {
        self.ln_p_with(&self.tail(volume), link)
    }

    fn shortlist(&self, around: Around, bar: f64, room: &mut [Candidate]) -> usize {
        let tail = self.tail(around.volume);
        let listed = around.list(room, |link| least_ln_p(&tail, link) <= bar);
        for c in listed.iter_mut() {
            let link = around.link(c.vertex);
            // The unit is from the mean score, as when all edges are inside, to the largest.
            let moments = self.moments[c.vertex as usize];
            let most = moments.number;
            let fewest = if link.count as f64 == moments.sum {
                most
            } else {
                moments.sum / moments.largest
            };
            let [floor, ceiling] =
                tail.bounds_real([fewest, most], link.count as f64 / moments.sum);
            let least = least_ln_p(&tail, link);
            c.set_bounds(floor.max(least), ceiling.max(least) - floor.max(least));
        }
        listed.len()
    }

    fn decide(&self, around: Around, bar: f64, candidates: &mut [Candidate]) {
        let tail = self.tail(around.volume);
        for c in candidates.iter_mut().filter(|c| c.ceiling() > bar) {
            c.set_bounds(self.ln_p_with(&tail, around.link(c.vertex)), 0.0);
        }
    }

    fn ln_e_value(&self, members: &[Vertex], volume: u64, inside: u64) -> f64 {
        let unit = if volume == 0 {
            1.0
        } else {
            let moments = members.iter().map(|&u| self.moments[u as usize]);
            let moments = moments.fold(Moments::default(), Moments::join);
            let rows = members.iter().map(|&u| self.graph.scores(u));
            unit(
                rows,
                moments,
                2.0 * inside as f64,
                self.tail(volume).share(),
            )
        };
        ln_e_value(self.graph, members.len(), volume, inside, unit)
    }

    fn plain_unit(&self) -> f64 {
        let moments = self.moments.iter().copied();
        moments.fold(Moments::default(), Moments::join).plain_unit()
    }

    fn plain_unit_of(&self, u: Vertex) -> f64 {
        self.moments[u as usize].plain_unit()
    }
}
