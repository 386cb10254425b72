//! Ever coarser copies of the graph. Two groups are compared in the copy where the
//! smaller has a few hundred units, so that a test sees the same shape, at the same
//! cost, however many points there are.

use std::borrow::Cow;

use crate::graph::Graph;
use crate::partition::{Grouped, Moving, Partition, Rule};
use crate::support::{Control, Run};
use crate::Vertex;

/// The most vertices, or else units, that a group is tested with.
const MAX_VERTICES: usize = 600;
const MAX_UNITS: usize = 400;

/// The most vertices in a unit of the first coarse level. Smaller units are not compact.
const FIRST_CAP: u32 = 16;

/// A graph of units. Each is a compact set of vertices from one of the first groups.
pub struct Level<'a> {
    pub graph: Cow<'a, Graph>,
    /// The number of vertices in each unit.
    pub sizes: Vec<u32>,
    pub starts: Partition,
    pub by_start: Grouped,
    /// The units of the level before that make each unit.
    parts: Option<Grouped>,
}

pub struct Levels<'a> {
    levels: Vec<Level<'a>>,
    /// The most vertices in a unit of the next level.
    cap: u32,
}

impl<'a> Level<'a> {
    fn new(graph: Cow<'a, Graph>, sizes: Vec<u32>, starts: Partition) -> Self {
        Self {
            graph,
            sizes,
            by_start: starts.grouped(),
            starts,
            parts: None,
        }
    }

    fn n_units(&self, starts: &[u32]) -> usize {
        starts.iter().map(|&k| self.by_start.of(k).len()).sum()
    }

    fn coarsen(&self, cap: u32, control: &Control) -> Run<Self> {
        let rule = Capped {
            level: self,
            loads: self.sizes.clone(),
            cap,
        };
        let cells = Moving::of_cells(&self.graph, 0.0).run(rule, control)?;
        let (mut sizes, mut starts) = (vec![0; cells.n_cells()], vec![0; cells.n_cells()]);
        for u in self.graph.vertices() {
            sizes[cells.cell_of(u) as usize] += self.sizes[u as usize];
            starts[cells.cell_of(u) as usize] = self.starts.cell_of(u);
        }
        let graph = Cow::Owned(cells.contract(&self.graph, control)?);
        Ok(Self {
            parts: Some(cells.grouped()),
            ..Self::new(graph, sizes, Partition::from_labels(starts))
        })
    }
}

impl<'a> Levels<'a> {
    pub fn new(graph: &'a Graph, starts: Partition) -> Self {
        let sizes = vec![1; graph.n_vertices()];
        Self {
            levels: vec![Level::new(Cow::Borrowed(graph), sizes, starts)],
            cap: FIRST_CAP,
        }
    }

    /// Level 0 is that of single vertices.
    pub fn get(&self, at: usize) -> &Level<'a> {
        &self.levels[at]
    }

    /// The vertices in these units of a level.
    pub fn vertices(&self, at: usize, units: &[Vertex]) -> Vec<Vertex> {
        let parts = self.levels[..=at]
            .iter()
            .rev()
            .flat_map(|level| &level.parts);
        parts.fold(units.to_vec(), |units, parts| {
            units.iter().flat_map(|&u| parts.of(u)).copied().collect()
        })
    }

    /// The finest level in which the union of these first groups has few units.
    pub fn fitting(&mut self, starts: &[u32], control: &Control) -> Run<usize> {
        let n = self.levels[0].sizes.len();
        let mut at = 0;
        while self.levels[at].n_units(starts) > if at == 0 { MAX_VERTICES } else { MAX_UNITS } {
            if at + 1 == self.levels.len() {
                if self.cap as usize > n {
                    break;
                }
                let next = self.levels[at].coarsen(self.cap, control)?;
                self.levels.push(next);
                self.cap = self.cap.saturating_mul(4);
            }
            at += 1;
        }
        Ok(at)
    }
}

/// Keeps each cell small, and inside one of the first groups. A cell has the number of
/// the unit that it began as.
struct Capped<'a> {
    level: &'a Level<'a>,
    loads: Vec<u32>,
    cap: u32,
}

impl Rule for Capped<'_> {
    fn allows(&self, u: Vertex, cell: u32, _: u64) -> bool {
        let Level { sizes, starts, .. } = self.level;
        self.loads[cell as usize] + sizes[u as usize] <= self.cap
            && starts.cell_of(cell) == starts.cell_of(u)
    }

    fn moved(&mut self, u: Vertex, from: u32, to: u32) {
        self.loads[from as usize] -= self.level.sizes[u as usize];
        self.loads[to as usize] += self.level.sizes[u as usize];
    }
}
