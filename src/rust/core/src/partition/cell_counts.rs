//! The number of edges from a few units to each cell.

use crate::graph::Graph;
use crate::support::in_fours;
use crate::Vertex;

/// Up to this many cells, a count for each stays in the cache.
const MAX_DIRECT: usize = 1 << 16;

const FREE: u32 = u32::MAX;

/// Among many cells it is a hash table sized for the job at hand, since a place
/// for every cell would miss the cache on each edge.
#[derive(Default)]
pub struct CellCounts {
    /// 0 where a place is free.
    counts: Vec<u64>,
    /// The cell in each place, unless `is_direct`.
    cells: Vec<u32>,
    /// Whether each cell is its own place.
    is_direct: bool,
    mask: usize,
    /// The places in use, in the order met, up to `n_met`.
    met: Vec<u32>,
    n_met: usize,
}

impl CellCounts {
    /// Makes room in the empty table for `n_edges` edges into `n_cells` cells.
    #[inline]
    pub fn prepare(&mut self, n_edges: usize, n_cells: usize) {
        let hashed = (8 * n_edges).max(1024).next_power_of_two();
        self.is_direct = n_cells <= hashed.max(MAX_DIRECT);
        let size = if self.is_direct { n_cells } else { hashed };
        if self.counts.len() < size {
            self.counts.resize(size, 0);
            self.cells.resize(size, FREE);
            self.met.resize(size + 1, 0);
        }
        self.mask = hashed - 1;
    }

    #[inline(always)]
    fn place(cells: &[u32], mask: usize, cell: u32) -> usize {
        let mut at = cell as usize & mask;
        // One predictable test for "neither free nor this cell's".
        while (cells[at] ^ FREE).min(cells[at] ^ cell) != 0 {
            at = (at + 1) & mask;
        }
        at
    }

    /// Adds the edges of `u`, given each neighbour's cell.
    #[inline(always)]
    pub fn add_row(&mut self, graph: &Graph, u: Vertex, cell_of: impl Fn(Vertex) -> u32) {
        if self.is_direct && graph.is_simple() {
            let (counts, met) = (&mut self.counts[..], &mut self.met[..]);
            self.n_met = count_cells(graph.neighbours(u), cell_of, counts, met, self.n_met);
            return;
        }
        let (counts, cells, met) = (&mut self.counts[..], &mut self.cells[..], &mut self.met[..]);
        let (mask, mut n_met) = (self.mask, self.n_met);
        let mut add = |at: usize, count: u64| {
            met[n_met] = at as u32;
            n_met += usize::from(counts[at] == 0);
            counts[at] += count;
        };
        if self.is_direct {
            graph.for_each_edge(u, |v, count| add(cell_of(v) as usize, count));
        } else {
            graph.for_each_edge(u, |v, count| {
                let cell = cell_of(v);
                let at = Self::place(cells, mask, cell);
                cells[at] = cell;
                add(at, count);
            });
        }
        self.n_met = n_met;
    }

    /// The number of cells met.
    pub fn len(&self) -> usize {
        self.n_met
    }

    #[inline]
    pub fn count(&self, cell: u32) -> u64 {
        if self.is_direct {
            self.counts[cell as usize]
        } else {
            self.counts[Self::place(&self.cells, self.mask, cell)]
        }
    }

    /// Empties the table, calling `visit(cell, count)` in the order met.
    #[inline(always)]
    pub fn drain(&mut self, mut visit: impl FnMut(u32, u64)) {
        let (counts, cells) = (&mut self.counts[..], &mut self.cells[..]);
        for &at in &self.met[..std::mem::take(&mut self.n_met)] {
            let cell = if self.is_direct {
                at
            } else {
                std::mem::replace(&mut cells[at as usize], FREE)
            };
            visit(cell, std::mem::take(&mut counts[at as usize]));
        }
    }
}

/// The commonest case, in a function of its own so that all it needs stays in registers.
#[inline(never)]
fn count_cells(
    row: &[Vertex],
    cell_of: impl Fn(Vertex) -> u32,
    counts: &mut [u64],
    met: &mut [u32],
    mut n_met: usize,
) -> usize {
    in_fours(row, cell_of, |cell| {
        let before = counts[cell as usize];
        counts[cell as usize] = before + 1;
        met[n_met] = cell;
        n_met += usize::from(before == 0);
    });
    n_met
}
