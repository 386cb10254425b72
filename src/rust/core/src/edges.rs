//! From a list of edges in any order to a [`Graph`] with sorted rows.

use std::ops::Range;

use rayon::prelude::*;

use crate::control::{Control, Run};
use crate::graph::Graph;
use crate::prefetch::prefetch;
use crate::Vertex;

/// Edges sorted into rows at a time.
const BLOCK: usize = 256;

/// What it means when a pair is listed both as (u, v) and as (v, u).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    /// Two edges: the counts add up.
    Undirected,
    /// Two directions: the pair gets the larger count.
    Directed,
    /// `Directed` if every pair is listed both ways, else `Undirected`.
    Unknown,
}

/// What the list held beyond a simple undirected graph.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub struct Census {
    pub loops: usize,
    /// Entries that repeat an earlier one.
    pub repeats: usize,
    /// Pairs whose two directions differ in count.
    pub unequal: usize,
    /// Whether the list was read as directed.
    pub directed: bool,
}

/// Builds the graph in which two vertices are joined or not. `ends(i)` gives
/// the ends of edge `i`, for `i` below `n_edges`; `n` must be below 2^31.
pub fn simple(
    n: usize,
    n_edges: usize,
    ends: impl Fn(usize) -> (Vertex, Vertex) + Sync,
    reading: Reading,
    control: &Control,
) -> Run<(Graph, Census)> {
    let mut rows = Rows::gather(n, n_edges, ends, |_, key| key, control)?;
    let census = rows.census(reading, control)?;
    rows.merge(|neighbour, _| neighbour, control)?;
    let degrees = rows.offsets.windows(2).map(|w| (w[1] - w[0]) as u64);
    let degrees = degrees.collect();
    let graph = Graph::from_rows(rows.offsets, rows.stubs, None, degrees);
    Ok((graph, census))
}

/// Builds the multigraph in which edge `i` stands for `count(i)` edges, which
/// must be at least 1.
pub fn counted(
    n: usize,
    n_edges: usize,
    ends: impl Fn(usize) -> (Vertex, Vertex) + Sync,
    count: impl Fn(usize) -> u64 + Sync,
    reading: Reading,
    control: &Control,
) -> Run<(Graph, Census)> {
    let mut rows = Rows::gather(n, n_edges, ends, |i, key| (key, count(i)), control)?;
    let census = rows.census(reading, control)?;
    let combine = |neighbour, run: &[(u32, u64)]| {
        let [inward, outward] = by_direction(run);
        if census.directed {
            (neighbour, inward.max(outward))
        } else {
            (neighbour, inward + outward)
        }
    };
    rows.merge(combine, control)?;
    let degrees = (0..n).map(|u| rows.row(u).iter().map(Stub::count).sum());
    let degrees = degrees.collect();
    let (targets, counts): (Vec<Vertex>, Vec<u64>) = rows.stubs.into_iter().unzip();
    let counts = counts.iter().any(|&c| c > 1).then_some(counts);
    let graph = Graph::from_rows(rows.offsets, targets, counts, degrees);
    Ok((graph, census))
}

/// One end of an edge. Its key is the other end's position, shifted left to
/// make room for a bit that is set at the end where the edge starts.
trait Stub: Copy + Default + Ord + Send + Sync {
    fn key(&self) -> u32;
    fn count(&self) -> u64;
}

impl Stub for u32 {
    fn key(&self) -> u32 {
        *self
    }
    fn count(&self) -> u64 {
        1
    }
}

impl Stub for (u32, u64) {
    fn key(&self) -> u32 {
        self.0
    }
    fn count(&self) -> u64 {
        self.1
    }
}

fn same_pair<S: Stub>(a: &S, b: &S) -> bool {
    a.key() >> 1 == b.key() >> 1
}

fn by_direction<S: Stub>(run: &[S]) -> [u64; 2] {
    let mut counts = [0, 0];
    for stub in run {
        counts[(stub.key() & 1) as usize] += stub.count();
    }
    counts
}

/// Every vertex's stubs, sorted.
struct Rows<S> {
    offsets: Vec<usize>,
    stubs: Vec<S>,
    loops: usize,
}

impl<S: Stub> Rows<S> {
    fn gather(
        n: usize,
        n_edges: usize,
        ends: impl Fn(usize) -> (Vertex, Vertex) + Sync,
        stub: impl Fn(usize, u32) -> S + Sync,
        control: &Control,
    ) -> Run<Self> {
        let mut offsets = vec![0; n + 1];
        let mut loops = 0;
        for i in 0..n_edges {
            control.check()?;
            let (u, v) = ends(i);
            let is_edge = usize::from(u != v);
            offsets[u as usize + 1] += is_edge;
            offsets[v as usize + 1] += is_edge;
            loops += 1 - is_edge;
        }
        for u in 0..n {
            offsets[u + 1] += offsets[u];
        }

        // Each thread reads the whole list and writes only its own rows.
        let mut stubs = vec![S::default(); offsets[n]];
        let parts = split_rows(&offsets, &mut stubs);
        parts.into_par_iter().try_for_each(|(own, part)| {
            let base = offsets[own.start];
            let mut next: Vec<usize> = offsets[own.clone()].iter().map(|o| o - base).collect();
            let mut block = [(0, S::default()); 2 * BLOCK + 1];
            for first in (0..n_edges).step_by(BLOCK) {
                control.check()?;
                let mut len = 0;
                for i in first..n_edges.min(first + BLOCK) {
                    let (u, v) = ends(i);
                    for (end, key) in [(u, (v << 1) | 1), (v, u << 1)] {
                        let row = (end as usize).wrapping_sub(own.start);
                        block[len] = (row, stub(i, key));
                        len += usize::from((row < own.len()) & (u != v));
                    }
                }
                place(&mut block[..len], &mut next, part);
            }
            for u in own {
                control.check()?;
                part[offsets[u] - base..offsets[u + 1] - base].sort_unstable();
            }
            Ok(())
        })?;
        Ok(Self {
            offsets,
            stubs,
            loops,
        })
    }

    fn row(&self, u: usize) -> &[S] {
        &self.stubs[self.offsets[u]..self.offsets[u + 1]]
    }

    fn census(&self, reading: Reading, control: &Control) -> Run<Census> {
        let count_row = |u: usize| {
            control.check()?;
            let [mut pairs, mut two_way, mut unequal] = [0; 3];
            for run in self.row(u).chunk_by(same_pair) {
                let [inward, outward] = by_direction(run);
                pairs += 1;
                two_way += usize::from(inward > 0 && outward > 0);
                unequal += usize::from(inward != outward);
            }
            Ok([pairs, two_way, unequal])
        };
        let [pairs, two_way, unequal] = (0..self.offsets.len() - 1)
            .into_par_iter()
            .map(count_row)
            .try_reduce(|| [0; 3], |a, b| Ok([0, 1, 2].map(|k| a[k] + b[k])))?
            .map(|seen_from_both_ends| seen_from_both_ends / 2);
        let directed = match reading {
            Reading::Undirected => false,
            Reading::Directed => true,
            Reading::Unknown => pairs > 0 && two_way == pairs,
        };
        Ok(Census {
            loops: self.loops,
            repeats: self.stubs.len() / 2 - pairs - if directed { two_way } else { 0 },
            unequal,
            directed,
        })
    }

    /// Replaces the stubs of each pair, in place, by `combine(neighbour, stubs)`.
    fn merge(&mut self, combine: impl Fn(Vertex, &[S]) -> S, control: &Control) -> Run<()> {
        let (mut read, mut write) = (0, 0);
        for end in &mut self.offsets[1..] {
            control.check()?;
            while read < *end {
                let rest = &self.stubs[read..*end];
                let run = rest.iter().take_while(|s| same_pair(*s, &rest[0])).count();
                self.stubs[write] = combine(rest[0].key() >> 1, &rest[..run]);
                read += run;
                write += 1;
            }
            *end = write;
        }
        self.stubs.truncate(write);
        self.stubs.shrink_to_fit();
        Ok(())
    }
}

/// Writes each (row, stub) at its row's next free place. In two loops, the
/// cache misses of each overlap.
fn place<S: Copy>(block: &mut [(usize, S)], next: &mut [usize], stubs: &mut [S]) {
    for (at, _) in block.iter_mut() {
        next[*at] += 1;
        *at = next[*at] - 1;
        prefetch(stubs, *at);
    }
    for &(at, stub) in block.iter() {
        stubs[at] = stub;
    }
}

/// Cuts the rows into one run for each thread, with about as many stubs in each.
fn split_rows<'a, S>(offsets: &[usize], mut rest: &'a mut [S]) -> Vec<(Range<usize>, &'a mut [S])> {
    let share = rest.len().div_ceil(rayon::current_num_threads());
    let mut parts = Vec::new();
    let mut start = 0;
    while !rest.is_empty() {
        let target = offsets[start] + share.min(rest.len());
        let end = offsets.partition_point(|&offset| offset < target);
        let (part, later) = rest.split_at_mut(offsets[end] - offsets[start]);
        parts.push((start..end, part));
        (start, rest) = (end, later);
    }
    parts
}
