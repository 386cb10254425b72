//! How many neighbours the ends of some edges share, beside what chance would give.
//! Counts and scores play no part.

use super::adjacency::Graph;
use crate::support::{mix, Control, Run};
use crate::Vertex;

/// The most edges that are measured, and the most that are drawn to find them.
const MEASURED: usize = 200;
const DRAWN: u64 = 5000;

/// Means over a sample of edges.
#[derive(Debug, Default, Clone, Copy)]
pub struct Triangles {
    pub n_edges: usize,
    pub found: f64,
    /// Under the configuration model.
    pub expected: f64,
}

impl Triangles {
    /// On the edges for which `corners` gives a test of which shared neighbours
    /// count. The sample is the same on every run.
    pub fn on<F: Fn(Vertex) -> bool>(
        graph: &Graph,
        corners: impl Fn(Vertex, Vertex) -> Option<F>,
        control: &Control,
    ) -> Run<Self> {
        let others = |u: Vertex| graph.neighbours(u).len() as f64 - 1.0;
        let paths: f64 = graph
            .vertices()
            .map(|u| others(u) * (others(u) + 1.0))
            .sum();
        let per_pair = paths / (2.0 * graph.n_pairs() as f64).powi(2);
        let drawn = (0..DRAWN).filter_map(|i| {
            let u = mix(i).checked_rem(graph.n_vertices() as u64)? as Vertex;
            let row = graph.neighbours(u);
            Some((u, row[mix(!i).checked_rem(row.len() as u64)? as usize]))
        });
        let mut sums = Self::default();
        let wanted = drawn.filter_map(|(u, v)| Some((u, v, corners(u, v)?)));
        for (u, v, counts) in wanted.take(MEASURED) {
            control.check()?;
            sums.n_edges += 1;
            sums.found += shared(graph.neighbours(u), graph.neighbours(v))
                .filter(|&w| counts(w))
                .count() as f64;
            sums.expected += others(u) * others(v) * per_pair;
        }
        let n = sums.n_edges.max(1) as f64;
        Ok(Self {
            found: sums.found / n,
            expected: sums.expected / n,
            ..sums
        })
    }

    pub fn excess(&self) -> f64 {
        self.found - self.expected
    }
}

/// Of two sorted rows.
fn shared<'a>(a: &'a [Vertex], b: &'a [Vertex]) -> impl Iterator<Item = Vertex> + 'a {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    short
        .iter()
        .copied()
        .filter(|v| long.binary_search(v).is_ok())
}
