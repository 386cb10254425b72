//! A partition into cells, and the graph of those cells.

use super::links::Links;
use crate::control::{Control, Run};
use crate::graph::Graph;
use crate::prefetch::look_ahead;
use crate::Vertex;

/// Each unit's cell. Cells are numbered in the order of their first units.
pub struct Partition {
    cell_of: Vec<u32>,
    n_cells: usize,
}

impl Partition {
    /// From any labels below the number of units.
    pub fn from_labels(mut cell_of: Vec<u32>) -> Self {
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
        let mut links = Links::default();
        let (mut offsets, mut degrees) = (vec![0], Vec::new());
        let (mut targets, mut counts) = (Vec::new(), Vec::new());
        for (cell, bounds) in starts.windows(2).enumerate() {
            let members = &units[bounds[0]..bounds[1]];
            let n_edges = members.iter().map(|&u| graph.neighbours(u).len()).sum();
            links.prepare(n_edges, self.n_cells);
            for at in bounds[0]..bounds[1] {
                control.check()?;
                look_ahead(graph, &units[at..], &self.cell_of);
                links.add_row(graph, units[at], |v| self.cell_of[v as usize]);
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
