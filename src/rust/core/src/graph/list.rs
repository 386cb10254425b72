//! Lists of edges, read where they lie.

use std::ops::Range;

use rayon::prelude::*;

use crate::support::{mix, Control, Run};
use crate::Vertex;

/// Numbered entries, in any order, of which each is an edge or is skipped.
pub trait EdgeList: Sync {
    fn n_entries(&self) -> usize;

    /// Calls `visit(entry, u, v)` for each edge among `entries`.
    fn for_each_in(&self, entries: Range<usize>, visit: impl FnMut(usize, Vertex, Vertex));
}

/// A number of edges, and the function that gives the ends of each.
pub struct Pairs<F>(pub usize, pub F);

impl<F: Fn(usize) -> (Vertex, Vertex) + Sync> EdgeList for Pairs<F> {
    fn n_entries(&self) -> usize {
        self.0
    }

    #[inline(always)]
    fn for_each_in(&self, entries: Range<usize>, mut visit: impl FnMut(usize, Vertex, Vertex)) {
        for i in entries {
            let (u, v) = self.1(i);
            visit(i, u, v);
        }
    }
}

/// A square matrix in compressed columns. Stored zeros are no edges.
pub struct SparseColumns<'a> {
    starts: &'a [i32],
    rows: &'a [i32],
    /// `None` when every stored entry is 1.
    values: Option<&'a [f64]>,
    skips_lower: bool,
}

impl<'a> SparseColumns<'a> {
    pub fn new(starts: &'a [i32], rows: &'a [i32], values: Option<&'a [f64]>) -> Self {
        Self {
            starts,
            rows,
            values,
            skips_lower: false,
        }
    }

    /// If the two triangles mirror each other, lists only the upper one from now
    /// on, and says so. They are compared by a 64-bit hash.
    pub fn halve_if_symmetric(&mut self, control: &Control) -> Run<bool> {
        const CHUNK: usize = 1 << 16;
        let balance = |first: usize| {
            control.check()?;
            let mut sum = 0u64;
            self.for_each_in(first..self.rows.len().min(first + CHUNK), |i, u, v| {
                let value = self.values.map_or(0, |values| mix(values[i].to_bits()));
                let key = mix(((u64::from(u.min(v)) << 32) | u64::from(u.max(v))) ^ value);
                sum = sum.wrapping_add(key.wrapping_mul(u.cmp(&v) as i64 as u64));
            });
            Run::Ok(sum)
        };
        let chunks = (0..self.rows.len()).into_par_iter().step_by(CHUNK);
        let sum = chunks
            .map(balance)
            .try_reduce(|| 0, |a, b| Ok(a.wrapping_add(b)))?;
        self.skips_lower = sum == 0;
        Ok(self.skips_lower)
    }
}

impl EdgeList for SparseColumns<'_> {
    fn n_entries(&self) -> usize {
        self.rows.len()
    }

    #[inline(always)]
    fn for_each_in(&self, entries: Range<usize>, mut visit: impl FnMut(usize, Vertex, Vertex)) {
        let mut first = entries.start;
        let mut column = self.starts.partition_point(|&at| at as usize <= first) - 1;
        while first < entries.end {
            let end = entries.end.min(self.starts[column + 1] as usize);
            for i in first..end {
                let row = self.rows[i] as Vertex;
                // A column's rows rise.
                if self.skips_lower && row > column as Vertex {
                    break;
                }
                if self.values.map_or(true, |values| values[i] != 0.0) {
                    visit(i, row, column as Vertex);
                }
            }
            (first, column) = (end, column + 1);
        }
    }
}
