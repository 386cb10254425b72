//! The tests for sums of scores: those for counts, at real arguments, after
//! dividing by a [`unit`].

use rayon::prelude::*;
use statrs::function::factorial::ln_binomial as ln_choose;

use super::around::{Around, Link};
use super::evalue::Whole;
use super::fdr::Candidate;
use super::model::Tests;
use super::recall::Recall;
use super::tail::{Null, Tail};
use super::unit::{unit, Moments};
use crate::graph::{EdgeEnds, Graph, Volume};
use crate::support::prefetch;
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

    /// ln p by the formula, before [`least_ln_p`].
    fn by_formula(&self, tail: &Tail, link: Link) -> f64 {
        if link.count == 0 {
            return 0.0;
        }
        let (moments, x) = (self.moments[link.vertex as usize], link.count as f64);
        let rows = std::iter::once(self.graph.scores(link.vertex));
        let unit = unit(rows, moments, x, tail.share());
        tail.ln_p_real(moments.sum / unit, x / unit)
    }

    fn work_out(&self, tail: &Tail, link: Link, recall: &mut Recall) -> f64 {
        let (u, ln_p) = (link.vertex as usize, self.by_formula(tail, link));
        let n_edges = link.count as f64 * self.moments[u].number / self.moments[u].sum;
        recall.note(u, link.count, n_edges, tail.ln_share(), ln_p);
        ln_p
    }

    /// How much of a sum of scores is one edge, for a set.
    fn unit_of_set(&self, members: &[Vertex], volume: Volume, inside: u64) -> f64 {
        if volume.all == 0 {
            return 1.0;
        }
        let moments = members.iter().map(|&u| self.moments[u as usize]);
        let moments = moments.fold(Moments::default(), Moments::join);
        let rows = members.iter().map(|&u| self.graph.scores(u));
        // The mean, over the members' edge ends, of the chance to lead into the set.
        let share = volume
            .sides()
            .map_or(self.tail(volume.all).share(), |[even, odd]| {
                2.0 * self.tail(2 * even).share() * odd as f64 / volume.all as f64
            });
        unit(rows, moments, 2.0 * inside as f64, share)
    }

    /// Bounds on the formula.
    #[inline]
    fn bounds(&self, tail: &Tail, link: Link) -> [f64; 2] {
        let (moments, x) = (self.moments[link.vertex as usize], link.count as f64);
        let rho = x / moments.sum;
        let rates = moments.rate_bounds(x, tail.share(), tail.divergence_bounds(rho));
        tail.bounds_real(rates, rho)
    }
}

/// The chance that just these edges lead into the set, which the exact p-value
/// cannot be under. The formula can, where a few strong edges make the sum.
fn least_ln_p(tail: &Tail, link: Link) -> f64 {
    match link.neighbours {
        0 => 0.0,
        k => f64::from(k) * tail.ln_share(),
    }
}

impl Tests for Strengths<'_> {
    fn ln_p(&self, volume: u64, link: Link) -> f64 {
        let tail = self.tail(volume);
        self.by_formula(&tail, link).max(least_ln_p(&tail, link))
    }

    fn shortlist(
        &self,
        around: Around,
        bar: f64,
        recall: &mut Recall,
        room: &mut [Candidate],
    ) -> usize {
        let tail = self.tail(around.volume);
        let listed = around.list(room, |link| least_ln_p(&tail, link) <= bar);
        recall.make_room(self.graph.n_vertices());
        for i in 0..listed.len() {
            if let Some(later) = listed.get(i + 8) {
                prefetch(around.counts, later.id as usize);
                prefetch(&self.moments, later.id as usize);
                recall.prefetch(later.id as usize);
            }
            let link = around.link(listed[i].id);
            let noted = recall.bounds(link.vertex as usize, link.count, tail.ln_share());
            let (fresh, least) = (self.bounds(&tail, link), least_ln_p(&tail, link));
            let floor = noted[0].max(fresh[0]).max(least);
            let ceiling = noted[1].min(fresh[1]).max(floor);
            listed[i].set_bounds(floor, ceiling - floor);
        }
        listed.len()
    }

    fn decide(&self, around: Around, bar: f64, recall: &mut Recall, candidates: &mut [Candidate]) {
        let tail = self.tail(around.volume);
        for c in candidates.iter_mut().filter(|c| c.ceiling() > bar) {
            let link = around.link(c.id);
            let ln_p = self.work_out(&tail, link, recall);
            c.set_bounds(ln_p.max(least_ln_p(&tail, link)), 0.0);
        }
    }

    fn whole(&self, members: &[Vertex], volume: u64, inside: EdgeEnds) -> Whole {
        let sum = inside.count / 2;
        let sided = self
            .graph
            .by_side(members, volume, |u| self.graph.degree(u));
        let unit = self.unit_of_set(members, sided, sum);
        let mut whole = Whole::new(self.graph, members.len(), sided, sum, unit);
        if whole.ln_e_value < 0.0 {
            whole.ln_floor = whole.ln_sets + self.least_ln_tail(members, volume, inside);
        }
        whole
    }

    /// The formula for a set cuts the network's strength into edges as weak as the set's own, and
    /// so overstates how many others those could have led to. But all that strengths can add to
    /// the wiring is that the edges which leave are weak. Any as many that are no stronger than
    /// their mean would be as weak.
    fn least_ln_tail(&self, members: &[Vertex], volume: u64, inside: EdgeEnds) -> f64 {
        let graph = self.graph;
        let ends: u64 = members.iter().map(|&u| graph.n_edges_of(u)).sum();
        let (n_inside, n_leaving) = (inside.pairs / 2, ends - inside.pairs);
        let mean = (volume - inside.count) / n_leaving.max(1);
        let scores = members.iter().flat_map(|&u| graph.scores(u));
        // An edge has at most two of these ends.
        let n_weak = scores.filter(|&&score| u64::from(score) <= mean).count() as u64 / 2;
        let ends = graph.by_side(members, ends, |u| graph.n_edges_of(u));
        let wiring = Whole::within((0, 2 * graph.n_edges()), 0, ends, n_inside, 1.0).ln_tail;
        wiring + ln_choose(n_weak.max(n_leaving), n_leaving)
            - ln_choose(n_inside + n_leaving, n_leaving)
    }

    fn plain_unit(&self) -> f64 {
        let moments = self.moments.iter().copied();
        moments.fold(Moments::default(), Moments::join).plain_unit()
    }

    fn plain_unit_of(&self, u: Vertex) -> f64 {
        self.moments[u as usize].plain_unit()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::Values;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 20_000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn noted_and_fresh_bounds_enclose_the_formula(
            edges in prop::collection::vec((0.0..1.0f64, 0.0..1.0f64), 1..100),
            spread in 0.0..10.5f64,
            share in 0.0..1.0f64,
            ln_q in prop_oneof![-14.0..-0.05f64, -3.0..-0.05f64],
            [shift, growth] in prop::array::uniform2(prop_oneof![Just(0.0), -0.01..0.01f64, -2.0..2.0f64]),
            null in prop_oneof![Just(Null::Binomial), Just(Null::Poisson)],
        ) {
            let scores: Vec<u16> = edges.iter().map(|edge| (10.5 - spread * edge.0).exp() as u16).collect();
            let (sum, n) = (Moments::of(&scores).sum, scores.len());
            let inside = scores.iter().zip(&edges).filter(|(_, edge)| edge.1 < share);
            let count: f64 = inside.map(|(&w, _)| f64::from(w)).sum();
            let graph = Graph::with_degrees(vec![0, n], vec![0; n], Values::Scores(scores), vec![1 << 50]);
            let tests = Strengths::new(&graph, null);
            let link = |count: f64| Link { count: count.clamp(1.0, sum) as u64, ..Link::default() };
            let tail = |ln_q: f64| tests.tail((ln_q.min(-0.001).exp() * 2f64.powi(50)) as u64);
            let mut recall = Recall::default();
            recall.make_room(1);
            tests.work_out(&tail(ln_q), link(count), &mut recall);
            let (tail, link) = (tail(ln_q + shift), link(count * growth.exp()));
            for [floor, ceiling] in [recall.bounds(0, link.count, tail.ln_share()), tests.bounds(&tail, link)] {
                prop_assert!((floor..=ceiling * (1.0 - 1e-9)).contains(&tests.by_formula(&tail, link)));
            }
        }
    }
}
