//! An undirected multigraph without loops, in compressed rows.

use std::ops::Range;

use rayon::prelude::*;

use crate::control::Control;
use crate::edges::{self, Reading};
use crate::hash::mix;
use crate::prefetch::prefetch;
use crate::Vertex;

/// Each joined pair is stored once from each end, whatever its count.
#[derive(Debug, Clone, PartialEq)]
pub struct Graph {
    offsets: Vec<usize>,
    targets: Vec<Vertex>,
    /// Parallel to `targets`; `None` when every count is 1.
    counts: Option<Vec<u64>>,
    degrees: Vec<u64>,
    total_volume: u64,
}

impl Graph {
    /// `degrees` may exceed the row sums: a graph of cells leaves the edges
    /// inside each cell out of its rows, but not out of its degree.
    pub(crate) fn from_rows(
        offsets: Vec<usize>,
        targets: Vec<Vertex>,
        counts: Option<Vec<u64>>,
        degrees: Vec<u64>,
    ) -> Self {
        Self {
            total_volume: degrees.iter().sum(),
            offsets,
            targets,
            counts,
            degrees,
        }
    }

    /// The simple graph on `n` vertices with these pairs joined.
    pub fn from_pairs(n: usize, pairs: &[(Vertex, Vertex)]) -> Self {
        let control = Control::default();
        edges::simple(n, pairs.len(), |i| pairs[i], Reading::Undirected, &control)
            .expect("nothing can cancel this control")
            .0
    }

    pub fn n_vertices(&self) -> usize {
        self.degrees.len()
    }

    /// The number of joined pairs.
    pub fn n_pairs(&self) -> usize {
        self.targets.len() / 2
    }

    pub fn vertices(&self) -> Range<Vertex> {
        0..self.n_vertices() as Vertex
    }

    /// Twice the number of edges.
    pub fn total_volume(&self) -> u64 {
        self.total_volume
    }

    pub fn degrees(&self) -> &[u64] {
        &self.degrees
    }

    #[inline]
    pub fn degree(&self, u: Vertex) -> u64 {
        self.degrees[u as usize]
    }

    pub fn volume(&self, set: &[Vertex]) -> u64 {
        set.iter().map(|&u| self.degree(u)).sum()
    }

    #[inline]
    fn row(&self, u: Vertex) -> Range<usize> {
        self.offsets[u as usize]..self.offsets[u as usize + 1]
    }

    #[inline]
    pub fn neighbours(&self, u: Vertex) -> &[Vertex] {
        &self.targets[self.row(u)]
    }

    #[inline(always)]
    pub(crate) fn prefetch_vertex(&self, u: Vertex) {
        prefetch(&self.offsets, u as usize);
        prefetch(&self.degrees, u as usize);
    }

    /// The processor follows longer rows by itself.
    #[inline(always)]
    pub(crate) fn prefetch_row(&self, u: Vertex) {
        let Range { start, end } = self.row(u);
        for at in [start, (start + end) / 2, end] {
            prefetch(&self.targets, at);
        }
    }

    /// The vertices by rising `key` of their degree, ties by position.
    pub(crate) fn by_degree<K: Ord>(&self, key: impl Fn(u64) -> K) -> Vec<Vertex> {
        let mut keyed: Vec<(K, Vertex)> =
            self.vertices().map(|u| (key(self.degree(u)), u)).collect();
        keyed.sort_by(|a, b| a.0.cmp(&b.0));
        keyed.iter().map(|&(_, u)| u).collect()
    }

    /// A vertex together with its neighbours.
    pub fn neighbourhood(&self, u: Vertex) -> Vec<Vertex> {
        [self.neighbours(u), &[u]].concat()
    }

    /// A user's seed: a single vertex stands for its neighbourhood.
    pub fn seed_from(&self, set: &[Vertex]) -> Vec<Vertex> {
        match set {
            &[u] => self.neighbourhood(u),
            _ => set.to_vec(),
        }
    }

    /// Calls `visit(neighbour, count)` for each neighbour of `u`.
    #[inline(always)]
    pub fn for_each_edge(&self, u: Vertex, mut visit: impl FnMut(Vertex, u64)) {
        let row = self.row(u);
        let targets = self.targets[row.clone()].iter();
        match &self.counts {
            None => targets.for_each(|&v| visit(v, 1)),
            Some(counts) => targets.zip(&counts[row]).for_each(|(&v, &c)| visit(v, c)),
        }
    }

    /// Calls `visit(u, v, count)` for each joined pair, with `u` below `v`.
    pub fn for_each_pair(&self, mut visit: impl FnMut(Vertex, Vertex, u64)) {
        for u in self.vertices() {
            self.for_each_edge(u, |v, count| {
                if u < v {
                    visit(u, v, count);
                }
            });
        }
    }

    /// Identifies which pairs are joined, whatever their counts. Stored fits
    /// are matched to graphs by this value, so it must never change.
    pub fn fingerprint(&self) -> u64 {
        let of_row = |u: Vertex| {
            let keys = self.neighbours(u).iter();
            let keys = keys.map(|&v| mix((u64::from(u) << 32) | u64::from(v)));
            keys.fold(0, u64::wrapping_add)
        };
        self.vertices()
            .into_par_iter()
            .map(of_row)
            .reduce(|| 0, u64::wrapping_add)
            .wrapping_add(mix(self.n_vertices() as u64))
    }
}
