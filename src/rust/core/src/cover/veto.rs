//! The rule that removes modularity's resolution limit: a solid unit may join a
//! cell that holds another only by a significant link.
//!
//! Overlap explains an edge whose ends share a core, so such edges are no reason
//! to merge two communities. They do count when one is far the smaller: it is
//! then a corner of the other, as co-authors are of a field.

use crate::graph::Graph;
use crate::partition::Rule;
use crate::significance::{Null, Tail};
use crate::Vertex;

/// About 1 / q cells are as large as the target, so a link is tested at q alpha,
/// and over this for the several cells that one may try.
const STRICTNESS: f64 = 5.0;

/// The ratio of volumes from which a unit is far smaller than a cell.
const FAR_SMALLER: u64 = 10;

/// The edges between units.
pub struct Borders<'a> {
    graph: &'a Graph,
    /// Each unit's edges to others, their sum over each cell, and over all.
    of_unit: Vec<u64>,
    of_cell: Vec<u64>,
    total: u64,
}

impl<'a> Borders<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        let of_unit: Vec<u64> = graph
            .vertices()
            .map(|u| count_where(graph, u, |_| true))
            .collect();
        Self {
            graph,
            total: of_unit.iter().sum(),
            of_cell: of_unit.clone(),
            of_unit,
        }
    }

    pub fn outside(&self, u: Vertex) -> u64 {
        self.of_unit[u as usize]
    }
}

fn count_where(graph: &Graph, u: Vertex, is_counted: impl Fn(Vertex) -> bool) -> u64 {
    let mut sum = 0;
    graph.for_each_edge(u, |v, count| sum += count * u64::from(is_counted(v)));
    sum
}

/// P(Binomial(c, q) >= k) is at least the chance that each of k blocks of the edges
/// has one that leads there. That rules out nearly every link, with no logarithm.
fn cheap_floor(c: f64, k: f64, q: f64) -> f64 {
    let blocks = k.ceil();
    if !(1.0..=64.0).contains(&blocks) {
        return 0.0;
    }
    let mean = (c / blocks).floor() * q;
    (mean / (1.0 + mean)).powi(blocks as i32)
}

pub struct Veto<'a> {
    all: Borders<'a>,
    /// Without the edges whose ends share a core.
    unshared: Borders<'a>,
    solid: &'a [bool],
    alpha: f64,
    /// How much of a count is one edge.
    unit: f64,
    resolution: f64,
    cell_of: Vec<u32>,
    /// Of each cell.
    volumes: Vec<u64>,
    n_solid: Vec<u32>,
}

impl<'a> Veto<'a> {
    pub fn new(
        [all, unshared]: [Borders<'a>; 2],
        solid: &'a [bool],
        alpha: f64,
        unit: f64,
        resolution: f64,
    ) -> Self {
        Self {
            cell_of: all.graph.vertices().collect(),
            volumes: all.graph.degrees().to_vec(),
            n_solid: solid.iter().map(|&solid| u32::from(solid)).collect(),
            all,
            unshared,
            solid,
            alpha,
            unit,
            resolution,
        }
    }

    /// With c the unit's outside edges, and q the cell's share of all the others',
    /// whether P(Binomial(c, q) >= count) <= q alpha / STRICTNESS.
    fn is_significant(&self, borders: &Borders, u: Vertex, cell: u32, count: u64) -> bool {
        let (own, target) = (borders.outside(u), borders.of_cell[cell as usize]);
        let others = borders.total - own;
        let q = target as f64 / others as f64;
        let bar = q * self.alpha / STRICTNESS;
        let (c, k) = (own as f64 / self.unit, count as f64 / self.unit);
        let tail = || Tail::new(Null::Binomial, target, others).ln_p_real(c, k);
        cheap_floor(c, k, q) <= bar && tail() <= bar.ln()
    }
}

impl Rule for Veto<'_> {
    fn allows(&self, u: Vertex, cell: u32, count: u64) -> bool {
        if !self.solid[u as usize] || self.n_solid[cell as usize] == 0 {
            return true;
        }
        let graph = self.unshared.graph;
        let (own, target) = (graph.degree(u), self.volumes[cell as usize]);
        if target >= FAR_SMALLER * own && self.is_significant(&self.all, u, cell, count) {
            return true;
        }
        let expected = own as f64 * target as f64 / graph.total_volume() as f64;
        let is_enough = |count: u64| {
            count as f64 > self.resolution * expected
                && self.is_significant(&self.unshared, u, cell, count)
        };
        // Counting the unshared edges takes a walk along the row, so try their most first.
        is_enough(count.min(self.unshared.outside(u)))
            && is_enough(count_where(graph, u, |v| self.cell_of[v as usize] == cell))
    }

    fn moved(&mut self, u: Vertex, from: u32, to: u32) {
        let (from, to) = (from as usize, to as usize);
        let shift = |sums: &mut [u64], amount: u64| {
            sums[from] -= amount;
            sums[to] += amount;
        };
        shift(&mut self.volumes, self.all.graph.degree(u));
        for borders in [&mut self.all, &mut self.unshared] {
            shift(&mut borders.of_cell, borders.of_unit[u as usize]);
        }
        self.n_solid[from] -= u32::from(self.solid[u as usize]);
        self.n_solid[to] += u32::from(self.solid[u as usize]);
        self.cell_of[u as usize] = to as u32;
    }
}
