//! Merging cells by modularity, with a veto that removes its resolution limit.

use crate::evidence::{Null, Tail};
use crate::graph::Graph;
use crate::search::Context;
use crate::seeds::{Moving, Partition, Rule};
use crate::support::Run;
use crate::Vertex;

/// The fewest vertices in a solid cell.
const MIN_SIZE: usize = 3;

/// About 1 / q cells are as large as the target, so a link is tested at q alpha,
/// and over this for the several cells that one may try.
const STRICTNESS: f64 = 5.0;

pub struct Merger<'a> {
    pub context: &'a Context<'a>,
    pub alpha: f64,
    /// Whether each vertex is in a core.
    pub in_core: &'a [bool],
}

impl Merger<'_> {
    /// Merges `cells`, level after level until nothing moves. `units` is the graph
    /// of the cells. Returns whether each cell is then solid.
    pub fn merge(
        &self,
        cells: &mut Partition,
        mut units: Graph,
        resolution: f64,
    ) -> Run<Vec<bool>> {
        let (control, unit) = (self.context.control, self.context.tests.plain_unit());
        loop {
            let outside: Vec<u64> = units.vertices().map(|u| row_sum(&units, u)).collect();
            let solid = self.solid_cells(cells, &units, &outside)?;
            let veto = Veto {
                alpha: self.alpha,
                unit,
                total: outside.iter().sum(),
                cell_outside: outside.clone(),
                cell_solids: solid.iter().map(|&solid| u32::from(solid)).collect(),
                outside: &outside,
                solid: &solid,
            };
            let level = Moving::of_cells(&units, resolution).run(veto, control)?;
            if level.n_cells() == units.n_vertices() {
                return Ok(solid);
            }
            cells.merge_by(&level);
            units = level.contract(&units, control)?;
        }
    }

    /// A solid cell is large enough, and holds a core's vertex or passes the E-value.
    fn solid_cells(&self, cells: &Partition, units: &Graph, outside: &[u64]) -> Run<Vec<bool>> {
        let is_solid = |(cell, members): (Vertex, &[Vertex])| {
            self.context.control.check()?;
            let passes = || {
                let volume = units.degree(cell);
                let inside = (volume - outside[cell as usize]) / 2;
                self.context.tests.ln_e_value(members, volume, inside) <= self.alpha.ln()
            };
            let has_core = || members.iter().any(|&u| self.in_core[u as usize]);
            Ok(members.len() >= MIN_SIZE && (has_core() || passes()))
        };
        (0..).zip(cells.grouped().iter()).map(is_solid).collect()
    }
}

fn row_sum(graph: &Graph, u: Vertex) -> u64 {
    let mut sum = 0;
    graph.for_each_edge(u, |_, count| sum += count);
    sum
}

/// A solid unit may join a cell that holds another only by a significant link.
struct Veto<'a> {
    alpha: f64,
    unit: f64,
    /// Each unit's edges to others, and the sum of those.
    outside: &'a [u64],
    total: u64,
    solid: &'a [bool],
    /// Sums over the units in each cell.
    cell_outside: Vec<u64>,
    cell_solids: Vec<u32>,
}

impl Rule for Veto<'_> {
    fn allows(&self, u: Vertex, cell: u32, count: u64) -> bool {
        if !self.solid[u as usize] || self.cell_solids[cell as usize] == 0 {
            return true;
        }
        let own = self.outside[u as usize];
        let (target, others) = (self.cell_outside[cell as usize], self.total - own);
        is_significant_link([own, count, target, others], self.unit, self.alpha)
    }

    fn moved(&mut self, u: Vertex, from: u32, to: u32) {
        let (outside, solid) = (self.outside[u as usize], u32::from(self.solid[u as usize]));
        self.cell_outside[from as usize] -= outside;
        self.cell_outside[to as usize] += outside;
        self.cell_solids[from as usize] -= solid;
        self.cell_solids[to as usize] += solid;
    }
}

/// Of a cell's `own` outside edges, `count` lead into a target that has `target`
/// of all `others`' outside edges.
fn is_significant_link([own, count, target, others]: [u64; 4], unit: f64, alpha: f64) -> bool {
    let tail = Tail::new(Null::Binomial, target, others);
    let share = target as f64 / others as f64;
    tail.ln_p_real(own as f64 / unit, count as f64 / unit) <= (share * alpha / STRICTNESS).ln()
}
