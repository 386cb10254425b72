//! Deterministic modularity local moving, and the graph of the cells it makes.

use std::collections::VecDeque;

use crate::control::{Control, Run};
use crate::graph::Graph;
use crate::Vertex;

/// Each unit's cell. Cells are numbered in the order of their first units.
pub struct Partition {
    cell_of: Vec<u32>,
    n_cells: usize,
}

impl Partition {
    /// Visits the units from a queue, first by rising volume, ties by position.
    /// A unit moves to the neighbouring cell with the best gain in modularity,
    /// staying put on a tie, and then queues its neighbours outside that cell.
    pub fn by_moving(graph: &Graph, resolution: f64, control: &Control) -> Run<Self> {
        let mut cell_of: Vec<u32> = graph.vertices().collect();
        let mut volumes: Vec<f64> = graph.degrees().iter().map(|&d| d as f64).collect();
        let mut order = cell_of.clone();
        order.sort_by_key(|&u| graph.degree(u));
        let mut queue = VecDeque::from(order);
        let mut queued = vec![true; graph.n_vertices()];
        let mut links = Links::new(graph.n_vertices());
        let total = graph.total_volume() as f64;

        while let Some(u) = queue.pop_front() {
            control.check()?;
            queued[u as usize] = false;
            let (home, degree) = (cell_of[u as usize], graph.degree(u) as f64);
            volumes[home as usize] -= degree;
            links.add_row(graph, u, &cell_of);
            let gain = |cell: u32, count: u64| {
                count as f64 * total - resolution * degree * volumes[cell as usize]
            };
            // The margin keeps rounding, with huge counts, from moving a unit
            // back and forth for ever.
            let margin = degree * total * 1e-14;
            let mut best = (home, gain(home, links.count(home)) + margin);
            links.drain(|cell, count| {
                let gain = gain(cell, count);
                if gain > best.1 {
                    best = (cell, gain);
                }
            });
            let target = best.0;
            volumes[target as usize] += degree;
            if target != home {
                cell_of[u as usize] = target;
                for &v in graph.neighbours(u) {
                    if !queued[v as usize] && cell_of[v as usize] != target {
                        queued[v as usize] = true;
                        queue.push_back(v);
                    }
                }
            }
        }
        Ok(Self::renumbered(cell_of))
    }

    fn renumbered(mut cell_of: Vec<u32>) -> Self {
        let mut numbers = vec![u32::MAX; cell_of.len()];
        let mut n_cells = 0;
        for cell in &mut cell_of {
            let number = &mut numbers[*cell as usize];
            if *number == u32::MAX {
                *number = n_cells as u32;
                n_cells += 1;
            }
            *cell = *number;
        }
        Self { cell_of, n_cells }
    }

    pub fn n_cells(&self) -> usize {
        self.n_cells
    }

    /// Merges cells as `level`, a partition of these cells, says.
    pub fn merge_by(&mut self, level: &Partition) {
        for cell in &mut self.cell_of {
            *cell = level.cell_of[*cell as usize];
        }
        self.n_cells = level.n_cells;
    }

    /// The units sorted by cell, and where each cell starts among them.
    fn grouped(&self) -> (Vec<Vertex>, Vec<usize>) {
        let mut starts = vec![0; self.n_cells + 1];
        for &cell in &self.cell_of {
            starts[cell as usize] += 1;
        }
        for cell in 0..self.n_cells {
            starts[cell + 1] += starts[cell];
        }
        let mut units = vec![0; self.cell_of.len()];
        for (u, &cell) in self.cell_of.iter().enumerate().rev() {
            starts[cell as usize] -= 1;
            units[starts[cell as usize]] = u as Vertex;
        }
        (units, starts)
    }

    pub fn cells_of_at_least(&self, size: usize) -> Vec<Vec<Vertex>> {
        let (units, starts) = self.grouped();
        let cells = starts.windows(2).map(|w| &units[w[0]..w[1]]);
        cells.filter(|c| c.len() >= size).map(Vec::from).collect()
    }

    /// The graph whose vertices are these cells.
    pub fn contract(&self, graph: &Graph, control: &Control) -> Run<Graph> {
        let (units, starts) = self.grouped();
        let mut links = Links::new(self.n_cells);
        let (mut offsets, mut degrees) = (vec![0], Vec::new());
        let (mut targets, mut counts) = (Vec::new(), Vec::new());
        for (cell, bounds) in starts.windows(2).enumerate() {
            let members = &units[bounds[0]..bounds[1]];
            for &u in members {
                control.check()?;
                links.add_row(graph, u, &self.cell_of);
            }
            links.drain(|other, count| {
                if other as usize != cell {
                    targets.push(other);
                    counts.push(count);
                }
            });
            offsets.push(targets.len());
            degrees.push(graph.volume(members));
        }
        Ok(Graph::from_rows(offsets, targets, Some(counts), degrees))
    }
}

/// The number of edges from some units to each cell.
struct Links {
    counts: Vec<u64>,
    /// The cells with a count, in the order met, up to `n_met`.
    met: Vec<u32>,
    n_met: usize,
}

impl Links {
    fn new(n_cells: usize) -> Self {
        Self {
            counts: vec![0; n_cells],
            met: vec![0; n_cells + 1],
            n_met: 0,
        }
    }

    #[inline]
    fn add_row(&mut self, graph: &Graph, u: Vertex, cell_of: &[u32]) {
        let (counts, met, mut n_met) = (&mut self.counts[..], &mut self.met[..], self.n_met);
        graph.for_each_edge(u, |v, count| {
            let cell = cell_of[v as usize];
            met[n_met] = cell;
            n_met += usize::from(counts[cell as usize] == 0);
            counts[cell as usize] += count;
        });
        self.n_met = n_met;
    }

    fn count(&self, cell: u32) -> u64 {
        self.counts[cell as usize]
    }

    #[inline]
    fn drain(&mut self, mut visit: impl FnMut(u32, u64)) {
        for &cell in &self.met[..std::mem::take(&mut self.n_met)] {
            visit(cell, std::mem::take(&mut self.counts[cell as usize]));
        }
    }
}
