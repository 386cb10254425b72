//! A partition into cells, and the graph of those cells.

use super::cell_counts::CellCounts;
use crate::graph::{Graph, Values};
use crate::support::{Control, Run};
use crate::Vertex;

/// Each unit's cell. Cells are numbered in the order of their first units.
pub struct Partition {
    cell_of: Vec<u32>,
    n_cells: usize,
}

/// The units sorted by cell, and where each cell starts among them.
pub struct Grouped {
    units: Vec<Vertex>,
    starts: Vec<usize>,
}

impl Grouped {
    /// A cell's units, sorted.
    pub fn of(&self, cell: u32) -> &[Vertex] {
        &self.units[self.starts[cell as usize]..self.starts[cell as usize + 1]]
    }

    /// Each cell's units, sorted.
    pub fn iter(&self) -> impl Iterator<Item = &[Vertex]> {
        self.starts.windows(2).map(|w| &self.units[w[0]..w[1]])
    }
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

    #[inline]
    pub fn cell_of(&self, u: Vertex) -> u32 {
        self.cell_of[u as usize]
    }

    /// Merges cells as `level`, a partition of these cells, says.
    pub fn merge_by(&mut self, level: &Partition) {
        for cell in &mut self.cell_of {
            *cell = level.cell_of[*cell as usize];
        }
        self.n_cells = level.n_cells;
    }

    pub fn grouped(&self) -> Grouped {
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
        Grouped { units, starts }
    }

    /// The graph whose vertices are these cells.
    pub fn contract(&self, graph: &Graph, control: &Control) -> Run<Graph> {
        self.contract_where(graph, |_, _| true, control)
    }

    /// The same, with only the edges that `is_link` accepts between cells.
    /// Volumes stay whole.
    pub fn contract_where(
        &self,
        graph: &Graph,
        is_link: impl Fn(Vertex, Vertex) -> bool,
        control: &Control,
    ) -> Run<Graph> {
        // Each edge is counted from both ends.
        match graph.total_volume() / 2 <= u32::MAX.into() {
            true => self.contract_as(
                graph,
                is_link,
                (|it| it as u32, Values::SmallCounts),
                control,
            ),
            false => self.contract_as(graph, is_link, (|it| it, Values::Counts), control),
        }
    }

    fn contract_as<T>(
        &self,
        graph: &Graph,
        is_link: impl Fn(Vertex, Vertex) -> bool,
        (narrow, as_values): (impl Fn(u64) -> T, impl Fn(Vec<T>) -> Values),
        control: &Control,
    ) -> Run<Graph> {
        let Grouped { units, starts } = self.grouped();
        let mut links = CellCounts::default();
        let (mut offsets, mut degrees) = (vec![0], Vec::new());
        let (mut targets, mut counts) = (Vec::new(), Vec::new());
        for (cell, bounds) in (0..).zip(starts.windows(2)) {
            let members = &units[bounds[0]..bounds[1]];
            let n_edges = members.iter().map(|&u| graph.neighbours(u).len()).sum();
            links.prepare(n_edges, self.n_cells);
            for at in bounds[0]..bounds[1] {
                control.check()?;
                graph.look_ahead(&units[at..], &self.cell_of);
                links.add_row(graph, units[at], |v| match self.cell_of(v) {
                    other if other == cell || is_link(units[at], v) => other,
                    _ => cell,
                });
            }
            targets.try_reserve(links.len())?;
            counts.try_reserve(links.len())?;
            links.drain(|other, count| {
                if other != cell {
                    targets.push(other);
                    counts.push(narrow(count));
                }
            });
            offsets.push(targets.len());
            degrees.push(graph.volume(members));
        }
        Ok(Graph::with_degrees(
            offsets,
            targets,
            as_values(counts),
            degrees,
        ))
    }
}
