//! The number of edges from a few units to each cell.

use crate::graph::Graph;
use crate::Vertex;

/// A hash table sized for the job at hand. An array with a place for every cell
/// would miss the cache on each edge of a large graph.
#[derive(Default)]
pub struct Links {
    /// A cell plus 1, or 0 where free, and its count.
    table: Vec<(u32, u64)>,
    mask: usize,
    /// The places in use, in the order met, up to `n_met`.
    met: Vec<u32>,
    n_met: usize,
}

impl Links {
    /// Makes room in the empty table for `n_edges` edges into `n_cells` cells.
    #[inline]
    pub fn prepare(&mut self, n_edges: usize, n_cells: usize) {
        let size = (8 * n_edges).max(1024).min(n_cells).next_power_of_two();
        if self.table.len() < size {
            self.table.resize(size, (0, 0));
            self.met.resize(size + 1, 0);
        }
        self.mask = size - 1;
    }

    #[inline(always)]
    fn place(table: &[(u32, u64)], mask: usize, cell: u32) -> usize {
        let mut at = cell as usize & mask;
        // One predictable test for "neither free nor this cell's".
        while table[at].0.min(table[at].0 ^ (cell + 1)) != 0 {
            at = (at + 1) & mask;
        }
        at
    }

    /// Adds the edges of `u`, given each neighbour's cell.
    #[inline(always)]
    pub fn add_row(&mut self, graph: &Graph, u: Vertex, cell_of: impl Fn(Vertex) -> u32) {
        let (table, met) = (&mut self.table[..], &mut self.met[..]);
        let (mask, mut n_met) = (self.mask, self.n_met);
        graph.for_each_edge(u, |v, count| {
            let cell = cell_of(v);
            let at = Self::place(table, mask, cell);
            met[n_met] = at as u32;
            n_met += usize::from(table[at].0 == 0);
            table[at] = (cell + 1, table[at].1 + count);
        });
        self.n_met = n_met;
    }

    /// The number of cells met.
    pub fn len(&self) -> usize {
        self.n_met
    }

    #[inline]
    pub fn count(&self, cell: u32) -> u64 {
        self.table[Self::place(&self.table, self.mask, cell)].1
    }

    /// Empties the table, calling `visit(cell, count)` in the order met.
    #[inline(always)]
    pub fn drain(&mut self, mut visit: impl FnMut(u32, u64)) {
        for &at in &self.met[..std::mem::take(&mut self.n_met)] {
            let (key, count) = std::mem::take(&mut self.table[at as usize]);
            visit(key - 1, count);
        }
    }
}
