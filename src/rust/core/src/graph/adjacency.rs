//! An undirected multigraph without loops, in compressed rows.

use std::ops::Range;
use std::sync::OnceLock;

use super::volume::Volume;
use crate::support::{mix, prefetch, with_room, Control, Grow, Run};
use crate::Vertex;

/// Below these sizes, what is kept by vertex and the rows stay in the cache, and
/// prefetching them only costs.
const MIN_PREFETCHED_VERTICES: usize = 60_000;
const MIN_PREFETCHED_PAIRS: usize = 30_000;

/// What each joined pair is worth, parallel to the rows.
#[derive(Debug, Clone, PartialEq)]
pub enum Values {
    Ones,
    /// Numbers of independent edges.
    Counts(Vec<u64>),
    /// The same in half the room, for a graph of cells.
    SmallCounts(Vec<u32>),
    /// The scores of strengths. They take the place of counts in every sum.
    Scores(Vec<u16>),
}

/// Some ends of edges.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub struct EdgeEnds {
    /// The sum of their counts or scores.
    pub count: u64,
    /// Their number, with one for each joined pair.
    pub pairs: u64,
}

/// Each joined pair is stored once from each end, whatever its count.
#[derive(Debug, Clone, PartialEq)]
pub struct Graph {
    offsets: Vec<usize>,
    targets: Vec<Vertex>,
    values: Values,
    degrees: Vec<u64>,
    total_volume: u64,
    /// In the graph of a directed network's roles: 0 if the even vertices send, and 1 if the odd.
    pub(super) senders: Option<Vertex>,
    /// What `Sides::of` found, once it has looked.
    pub(super) sides: OnceLock<Vec<u8>>,
}

impl Graph {
    pub(super) fn new(offsets: Vec<usize>, targets: Vec<Vertex>, values: Values) -> Self {
        let degree = |row: &[usize]| match &values {
            Values::Ones => (row[1] - row[0]) as u64,
            Values::Counts(counts) => counts[row[0]..row[1]].iter().sum(),
            Values::SmallCounts(counts) => {
                counts[row[0]..row[1]].iter().map(|&c| u64::from(c)).sum()
            }
            Values::Scores(scores) => scores[row[0]..row[1]].iter().map(|&w| u64::from(w)).sum(),
        };
        let degrees = offsets.windows(2).map(degree).collect();
        Self::with_degrees(offsets, targets, values, degrees)
    }

    /// `degrees` may exceed the row sums: a graph of cells leaves the edges
    /// inside each cell out of its rows, but not out of its degree.
    pub(crate) fn with_degrees(
        offsets: Vec<usize>,
        targets: Vec<Vertex>,
        values: Values,
        degrees: Vec<u64>,
    ) -> Self {
        Self {
            total_volume: degrees.iter().sum(),
            senders: None,
            sides: OnceLock::new(),
            offsets,
            targets,
            values,
            degrees,
        }
    }

    /// The graph on `members`, numbered in that order, with its edges' values as
    /// they are. `places` is all 0 before and after, with one for each vertex.
    pub(crate) fn induced(
        &self,
        members: &[Vertex],
        places: &mut [u32],
        control: &Control,
    ) -> Run<Self> {
        let most = members.iter().map(|&u| self.row(u).len()).sum();
        let (mut targets, mut kept) = (with_room(most)?, with_room(most)?);
        let (mut offsets, mut row) = (vec![0], Vec::new());
        (1..)
            .zip(members)
            .for_each(|(i, &u)| places[u as usize] = i);
        for (i, &u) in members.iter().enumerate() {
            control.check()?;
            self.look_ahead(&members[i..], places);
            for at in self.row(u) {
                if let Some(v) = places[self.targets[at] as usize].checked_sub(1) {
                    row.push((v, at));
                }
            }
            row.sort_unstable();
            targets.extend(row.iter().map(|edge| edge.0));
            if !self.is_simple() {
                kept.extend(row.iter().map(|edge| edge.1));
            }
            row.clear();
            offsets.push(targets.len());
        }
        members.iter().for_each(|&u| places[u as usize] = 0);
        Ok(Self::new(offsets, targets, self.values_at(&kept)?))
    }

    /// The same vertices, with the edges that `keeps` accepts. It is given an edge's two ends and
    /// its place in the rows, and must say the same from both ends.
    pub(crate) fn filtered(
        &self,
        keeps: impl Fn(Vertex, Vertex, usize) -> bool,
        control: &Control,
    ) -> Run<Self> {
        let (mut offsets, mut targets, mut kept) = (vec![0], Vec::new(), Vec::new());
        for u in self.vertices() {
            control.check()?;
            for at in self.row(u).filter(|&at| keeps(u, self.targets[at], at)) {
                targets.try_push(self.targets[at])?;
                if !self.is_simple() {
                    kept.try_push(at)?;
                }
            }
            offsets.push(targets.len());
        }
        Ok(Self::new(offsets, targets, self.values_at(&kept)?))
    }

    pub(super) fn values_at(&self, places: &[usize]) -> Run<Values> {
        Ok(match &self.values {
            Values::Ones => Values::Ones,
            Values::Counts(counts) => Values::Counts(pick(counts, places)?),
            Values::SmallCounts(counts) => Values::SmallCounts(pick(counts, places)?),
            Values::Scores(scores) => Values::Scores(pick(scores, places)?),
        })
    }

    /// The same pairs with other values.
    pub(super) fn with_values(&self, values: Values) -> Run<Self> {
        let mut targets = with_room(self.targets.len())?;
        targets.extend_from_slice(&self.targets);
        Ok(self.alike(self.offsets.clone(), targets, values))
    }

    /// A graph with other rows, whose vertices have the same roles.
    pub(super) fn alike(&self, offsets: Vec<usize>, targets: Vec<Vertex>, values: Values) -> Self {
        Self {
            senders: self.senders,
            ..Self::new(offsets, targets, values)
        }
    }

    /// Lets each even vertex change places with the next.
    pub(super) fn swap_roles(&mut self, control: &Control) -> Run<()> {
        let mut targets = std::mem::take(&mut self.targets);
        let mut values = std::mem::replace(&mut self.values, Values::Ones);
        targets.iter_mut().for_each(|v| *v ^= 1);
        self.swap_rows(&mut targets, control)?;
        match &mut values {
            Values::Ones => (),
            Values::Counts(counts) => self.swap_rows(counts, control)?,
            Values::SmallCounts(counts) => self.swap_rows(counts, control)?,
            Values::Scores(scores) => self.swap_rows(scores, control)?,
        }
        (self.targets, self.values) = (targets, values);
        for u in (0..self.n_vertices()).step_by(2) {
            self.offsets[u + 1] = self.offsets[u] + self.offsets[u + 2] - self.offsets[u + 1];
            self.degrees.swap(u, u + 1);
        }
        Ok(())
    }

    /// The same, for something that is parallel to the rows.
    pub(super) fn swap_rows<T>(&self, all: &mut [T], control: &Control) -> Run<()> {
        self.vertices().step_by(2).try_for_each(|u| {
            all[self.row(u).start..self.row(u + 1).end].rotate_left(self.row(u).len());
            control.check()
        })
    }

    /// For the graph of a directed network's roles: 0 if the even vertices send, and 1 if the odd.
    pub fn senders(&self) -> Option<Vertex> {
        self.senders
    }

    /// How many vertices stand for each of the network's.
    #[inline]
    pub fn n_roles(&self) -> usize {
        1 + usize::from(self.senders.is_some())
    }

    /// The count or score at a place in the rows.
    #[inline]
    pub(super) fn value(&self, at: usize) -> u64 {
        match &self.values {
            Values::Ones => 1,
            Values::Counts(counts) => counts[at],
            Values::SmallCounts(counts) => counts[at].into(),
            Values::Scores(scores) => scores[at].into(),
        }
    }

    /// Of a set in which each vertex has this `degree`, and that has `all` in total.
    pub fn by_side(&self, set: &[Vertex], all: u64, degree: impl Fn(Vertex) -> u64) -> Volume {
        let odd = |_| set.iter().filter(|&u| u % 2 == 1).map(|&u| degree(u)).sum();
        Volume {
            all,
            odd: self.senders.map(odd),
        }
    }

    pub fn sided_volume(&self, set: &[Vertex]) -> Volume {
        self.by_side(set, self.volume(set), |u| self.degree(u))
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

    /// The number of edges: counts add up, scores do not.
    pub fn n_edges(&self) -> u64 {
        if self.has_scores() {
            self.n_pairs() as u64
        } else {
            self.total_volume / 2
        }
    }

    /// The same, for one vertex.
    pub fn n_edges_of(&self, u: Vertex) -> u64 {
        if self.has_scores() {
            self.row(u).len() as u64
        } else {
            self.degree(u)
        }
    }

    /// Whether every edge counts 1.
    pub fn is_simple(&self) -> bool {
        matches!(self.values, Values::Ones)
    }

    pub fn has_scores(&self) -> bool {
        matches!(self.values, Values::Scores(_))
    }

    /// Those of a vertex's edges, if the graph has scores.
    #[inline]
    pub fn scores(&self, u: Vertex) -> &[u16] {
        match &self.values {
            Values::Scores(scores) => &scores[self.row(u)],
            _ => &[],
        }
    }

    /// The sum of all degrees.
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
    pub(crate) fn row(&self, u: Vertex) -> Range<usize> {
        self.offsets[u as usize]..self.offsets[u as usize + 1]
    }

    #[inline]
    pub fn neighbours(&self, u: Vertex) -> &[Vertex] {
        &self.targets[self.row(u)]
    }

    /// Whether it pays to prefetch what is kept for each neighbour.
    #[inline]
    pub(crate) fn has_many_vertices(&self) -> bool {
        self.n_vertices() >= MIN_PREFETCHED_VERTICES
    }

    /// Prefetches for a walk over the rows of `upcoming`, which reads each
    /// neighbour's element of `by_vertex`. It asks several steps ahead for each
    /// link of the chain: a row's bounds, the row, then its neighbours' data.
    #[inline(always)]
    pub(crate) fn look_ahead<T>(&self, upcoming: &[Vertex], by_vertex: &[T]) {
        if self.n_pairs() < MIN_PREFETCHED_PAIRS {
            return;
        }
        if let Some(&u) = upcoming.get(10) {
            prefetch(&self.offsets, u as usize);
            prefetch(&self.degrees, u as usize);
            prefetch(by_vertex, u as usize);
        }
        if let Some(&u) = upcoming.get(6) {
            // The processor follows longer rows by itself.
            let Range { start, end } = self.row(u);
            for at in [start, (start + end) / 2, end] {
                prefetch(&self.targets, at);
            }
            if let Values::Scores(scores) = &self.values {
                prefetch(scores, start);
                prefetch(scores, end);
            }
        }
        if let Some(&u) = upcoming.get(3).filter(|_| self.has_many_vertices()) {
            for &v in self.neighbours(u) {
                prefetch(by_vertex, v as usize);
            }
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

    /// A user's seed: a single vertex, in all its roles, stands for its neighbourhood.
    pub fn seed_from(&self, set: &[Vertex]) -> Vec<Vertex> {
        match set {
            [u] => self.neighbourhood(*u),
            [u, v] if self.senders.is_some() && u ^ v == 1 => {
                [self.neighbourhood(*u), self.neighbourhood(*v)].concat()
            }
            _ => set.to_vec(),
        }
    }

    /// Calls `visit(neighbour, count)` for each neighbour of `u`.
    #[inline(always)]
    pub fn for_each_edge(&self, u: Vertex, mut visit: impl FnMut(Vertex, u64)) {
        let row = self.row(u);
        let targets = self.targets[row.clone()].iter();
        match &self.values {
            Values::Ones => targets.for_each(|&v| visit(v, 1)),
            Values::Counts(counts) => targets.zip(&counts[row]).for_each(|(&v, &c)| visit(v, c)),
            Values::SmallCounts(counts) => {
                let edges = targets.zip(&counts[row]);
                edges.for_each(|(&v, &c)| visit(v, c.into()));
            }
            Values::Scores(scores) => {
                let edges = targets.zip(&scores[row]);
                edges.for_each(|(&v, &w)| visit(v, w.into()));
            }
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

    /// The edge ends that lead from `set` to the vertices that `holds` accepts.
    pub fn ends_into(
        &self,
        set: &[Vertex],
        holds: impl Fn(Vertex) -> bool,
        control: &Control,
    ) -> Run<EdgeEnds> {
        let mut ends = EdgeEnds::default();
        for &u in set {
            control.check()?;
            self.for_each_edge(u, |v, count| {
                let is_held = u64::from(holds(v));
                ends.count += count * is_held;
                ends.pairs += is_held;
            });
        }
        Ok(ends)
    }

    /// Those that stay inside a sorted set, where each edge has two.
    pub fn ends_inside(&self, set: &[Vertex], control: &Control) -> Run<EdgeEnds> {
        self.ends_into(set, |v| set.binary_search(&v).is_ok(), control)
    }

    /// The edge ends that stay inside their cell, and each cell's volume. Cells are
    /// numbered below the number of vertices.
    pub fn cell_sums(
        &self,
        cell_of: impl Fn(Vertex) -> usize,
        control: &Control,
    ) -> Run<(u64, Vec<u64>)> {
        let (mut inside, mut volumes) = (0, vec![0; self.n_vertices()]);
        for u in self.vertices() {
            control.check()?;
            let cell = cell_of(u);
            volumes[cell] += self.degree(u);
            self.for_each_edge(u, |v, count| {
                inside += count * u64::from(cell_of(v) == cell)
            });
        }
        Ok((inside, volumes))
    }

    pub fn fingerprint_of_scores(&self) -> u64 {
        fingerprint_of_scores(&self.values)
    }

    /// That of a list of just the joined pairs; see `Census::fingerprint`.
    pub fn fingerprint_of_pairs(&self) -> u64 {
        let keys = self
            .vertices()
            .flat_map(|u| self.neighbours(u).iter().map(move |&v| key_of_pair(u, v)));
        keys.fold(mix(self.n_vertices() as u64), u64::wrapping_add)
    }
}

#[inline]
pub(super) fn key_of_pair(u: Vertex, v: Vertex) -> u64 {
    mix((u64::from(u) << 32) | u64::from(v))
}

/// Identifies the scores; 0 without any. Stored fits hold this value, so it
/// must never change.
pub(super) fn fingerprint_of_scores(values: &Values) -> u64 {
    let Values::Scores(scores) = values else {
        return 0;
    };
    let keys = (0u64..)
        .zip(scores)
        .map(|(at, &w)| mix((at << 16) | u64::from(w)));
    keys.fold(0, u64::wrapping_add)
}

pub(super) fn pick<T: Copy>(values: &[T], places: &[usize]) -> Run<Vec<T>> {
    let mut picked = with_room(places.len())?;
    picked.extend(places.iter().map(|&at| values[at]));
    Ok(picked)
}
