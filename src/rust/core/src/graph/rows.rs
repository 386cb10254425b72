//! Sorting a list of edges into one row for each vertex.

use std::ops::Range;

use rayon::prelude::*;

use super::adjacency::key_of_pair;
use super::list::EdgeList;
use crate::support::{filled, mix, prefetch, Control, Run};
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
    /// Those that are listed, whatever their values.
    pub pairs: usize,
    pub loops: usize,
    /// Entries that repeat an earlier one.
    pub repeats: usize,
    /// Pairs whose two directions differ in count.
    pub unequal: usize,
    /// Whether the list was read as directed.
    pub directed: bool,
    /// Identifies which pairs are listed, whatever their values. Stored fits are
    /// matched to graphs by it, so it must never change.
    pub fingerprint: u64,
}

/// One end of an edge. Its key is the other end's position, shifted left to
/// make room for a bit that is set at the end where the edge starts.
pub trait Stub: Copy + Default + Send + Sync {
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

/// The sums of a pair's inward and outward counts. Those of the bits of strengths
/// wrap around, and serve only to tell whether the two differ.
pub fn by_direction<S: Stub>(run: &[S]) -> [u64; 2] {
    let mut counts = [0u64; 2];
    for stub in run {
        let sum = &mut counts[(stub.key() & 1) as usize];
        *sum = sum.wrapping_add(stub.count());
    }
    counts
}

/// Every vertex's stubs, sorted.
pub struct Rows<S> {
    pub offsets: Vec<usize>,
    pub stubs: Vec<S>,
    loops: usize,
}

impl<S: Stub> Rows<S> {
    /// `stub(entry, key)` makes one end of an entry.
    pub fn gather(
        n: usize,
        list: &impl EdgeList,
        stub: impl Fn(usize, u32) -> S + Sync,
        control: &Control,
    ) -> Run<Self> {
        let n_entries = list.n_entries();
        let blocks = (0..n_entries).step_by(BLOCK);
        let blocks = blocks.map(|first| first..n_entries.min(first + BLOCK));
        let mut offsets = vec![0; n + 1];
        let mut loops = 0;
        for entries in blocks.clone() {
            control.check()?;
            list.for_each_in(entries, |i, u, v| {
                if u != v {
                    offsets[u as usize + 1] += 1;
                    offsets[v as usize + 1] += 1;
                } else if stub(i, 0).count() > 0 {
                    loops += 1;
                }
            });
        }
        for u in 0..n {
            offsets[u + 1] += offsets[u];
        }

        // Each thread reads the whole list and writes only its own rows.
        let mut stubs = filled(S::default(), offsets[n])?;
        let parts = split_rows(&offsets, &mut stubs);
        parts.into_par_iter().try_for_each(|(own, part)| {
            let base = offsets[own.start];
            let mut next: Vec<usize> = offsets[own.clone()].iter().map(|o| o - base).collect();
            let mut block = [(0, S::default()); 2 * BLOCK + 1];
            for entries in blocks.clone() {
                control.check()?;
                let mut len = 0;
                list.for_each_in(entries, |i, u, v| {
                    for (end, key) in [(u, (v << 1) | 1), (v, u << 1)] {
                        let row = (end as usize).wrapping_sub(own.start);
                        block[len] = (row, stub(i, key));
                        len += usize::from((row < own.len()) & (u != v));
                    }
                });
                place(&mut block[..len], &mut next, part);
            }
            for u in own {
                control.check()?;
                part[offsets[u] - base..offsets[u + 1] - base].sort_unstable_by_key(S::key);
            }
            Run::Ok(())
        })?;
        Ok(Self {
            offsets,
            stubs,
            loops,
        })
    }

    pub fn row(&self, u: usize) -> &[S] {
        &self.stubs[self.offsets[u]..self.offsets[u + 1]]
    }

    pub fn census(&self, reading: Reading, control: &Control) -> Run<Census> {
        let n = self.offsets.len() - 1;
        let count_row = |u: usize| {
            control.check()?;
            let row = self.row(u);
            let hash_of = |stub: &S| key_of_pair(u as Vertex, stub.key() >> 1);
            if !row.windows(2).any(|two| same_pair(&two[0], &two[1])) {
                let unequal = row.iter().filter(|stub| stub.count() > 0).count();
                let hash = row.iter().map(hash_of).fold(0, u64::wrapping_add);
                return Ok([row.len() as u64, 0, unequal as u64, hash]);
            }
            let [mut pairs, mut two_way, mut unequal, mut hash] = [0u64; 4];
            for run in row.chunk_by(same_pair) {
                let [inward, outward] = by_direction(run);
                pairs += 1;
                two_way += u64::from(run[0].key() != run[run.len() - 1].key());
                unequal += u64::from(inward != outward);
                hash = hash.wrapping_add(hash_of(&run[0]));
            }
            Run::Ok([pairs, two_way, unequal, hash])
        };
        let add = |a: [u64; 4], b: [u64; 4]| Ok([0, 1, 2, 3].map(|k| a[k].wrapping_add(b[k])));
        let [counts @ .., hash] = (0..n)
            .into_par_iter()
            .map(count_row)
            .try_reduce(|| [0; 4], add)?;
        let [pairs, two_way, unequal] = counts.map(|from_both_ends| from_both_ends as usize / 2);
        let directed = match reading {
            Reading::Undirected => false,
            Reading::Directed => true,
            Reading::Unknown => pairs > 0 && two_way == pairs,
        };
        Ok(Census {
            pairs,
            loops: self.loops,
            repeats: self.stubs.len() / 2 - pairs - if directed { two_way } else { 0 },
            unequal,
            directed,
            fingerprint: hash.wrapping_add(mix(n as u64)),
        })
    }

    /// Replaces the stubs of each pair, in place, by `combine(neighbour, stubs)`.
    pub fn merge(
        &mut self,
        combine: impl Fn(Vertex, &mut [S]) -> Option<S>,
        control: &Control,
    ) -> Run<()> {
        let (mut read, mut write) = (0, 0);
        for end in &mut self.offsets[1..] {
            control.check()?;
            while read < *end {
                let rest = &mut self.stubs[read..*end];
                let run = rest.iter().take_while(|s| same_pair(*s, &rest[0])).count();
                if let Some(stub) = combine(rest[0].key() >> 1, &mut rest[..run]) {
                    self.stubs[write] = stub;
                    write += 1;
                }
                read += run;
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
