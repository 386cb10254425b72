//! A vertex set B, with d(u:B) for every vertex next to it.

use std::cell::Cell;

use super::context::Context;
use crate::graph::Volume;
use crate::significance::Around;
use crate::support::{in_fours, Run};
use crate::Vertex;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Place {
    Outside,
    Member,
    /// A member of the next set too, while the two are being compared.
    Staying,
}

/// Takes O(n) to make. After that, each operation costs only the volume that
/// it touches.
pub struct Tally<'a> {
    context: &'a Context<'a>,
    /// The vertices met since the last `load`, up to `n_met`.
    met: Vec<Vertex>,
    n_met: usize,
    /// By vertex, as in [`Around`].
    marks: Vec<u32>,
    counts: Vec<u64>,
    places: Vec<Place>,
    members: Vec<Vertex>,
    volume: u64,
    /// The part of that at odd vertices.
    odd: u64,
}

impl<'a> Tally<'a> {
    pub fn new(context: &'a Context<'a>) -> Self {
        let n = context.graph.n_vertices();
        Self {
            context,
            met: vec![0; n + 1],
            n_met: 0,
            marks: vec![0; n],
            counts: vec![0; if context.graph.is_simple() { 0 } else { n }],
            places: vec![Place::Outside; n],
            members: Vec::new(),
            volume: 0,
            odd: 0,
        }
    }

    pub fn context(&self) -> &'a Context<'a> {
        self.context
    }

    /// In no particular order.
    pub fn members(&self) -> &[Vertex] {
        &self.members
    }

    pub fn volume(&self) -> Volume {
        Volume {
            all: self.volume,
            odd: self.context.graph.senders().map(|_| self.odd),
        }
    }

    /// ln p(u:B).
    pub fn ln_p(&self, u: Vertex) -> f64 {
        let link = self.around().link(u);
        self.context.tests.ln_p(self.volume().facing(u), link)
    }

    pub fn around(&self) -> Around<'_> {
        Around {
            volume: self.volume,
            vertices: &self.met[..self.n_met],
            marks: &self.marks,
            counts: &self.counts,
        }
    }

    /// Starts again from `set`, which must not repeat a vertex.
    pub fn load(&mut self, set: &[Vertex]) -> Run<()> {
        for &v in &self.met[..std::mem::take(&mut self.n_met)] {
            self.marks[v as usize] = 0;
            if let Some(count) = self.counts.get_mut(v as usize) {
                *count = 0;
            }
        }
        for v in self.members.drain(..) {
            self.places[v as usize] = Place::Outside;
        }
        (self.volume, self.odd) = (0, 0);
        self.members.extend_from_slice(set);
        self.flip(set)
    }

    /// Appends to `flips` the vertices that are in just one of this set and
    /// `next`, and returns the volume of `next`.
    pub fn difference(&mut self, next: &[Vertex], flips: &mut Vec<Vertex>) -> Run<u64> {
        let start = flips.len();
        flips.try_reserve(next.len() + self.members.len())?;
        for &v in next {
            match &mut self.places[v as usize] {
                Place::Outside => flips.push(v),
                place => *place = Place::Staying,
            }
        }
        let middle = flips.len();
        for &v in &self.members {
            if std::mem::replace(&mut self.places[v as usize], Place::Member) == Place::Member {
                flips.push(v);
            }
        }
        let graph = self.context.graph;
        Ok(self.volume + graph.volume(&flips[start..middle]) - graph.volume(&flips[middle..]))
    }

    /// Moves to `next`, given the [`Self::difference`] to it.
    pub fn move_to(&mut self, next: &[Vertex], flips: &[Vertex]) -> Run<()> {
        if flips.len() > next.len() {
            return self.load(next);
        }
        self.flip(flips)?;
        self.members.clear();
        self.members.extend_from_slice(next);
        Ok(())
    }

    fn flip(&mut self, vertices: &[Vertex]) -> Run<()> {
        let graph = self.context.graph;
        for (i, &u) in vertices.iter().enumerate() {
            self.context.control.check()?;
            graph.look_ahead(&vertices[i..], &self.marks);
            if self.places[u as usize] == Place::Outside {
                self.add(u);
            } else {
                self.remove(u);
            }
        }
        Ok(())
    }

    fn add(&mut self, u: Vertex) {
        let graph = self.context.graph;
        let marks = Cell::from_mut(&mut self.marks[..]).as_slice_of_cells();
        let (met, mut n_met) = (&mut self.met[..], self.n_met);
        // No branch: whether a vertex is new here is too hard to predict.
        let with_mark = |v: Vertex| (v, &marks[v as usize], marks[v as usize].get());
        in_fours(graph.neighbours(u), with_mark, |(v, mark, before)| {
            mark.set(before.max(1) + 1);
            met[n_met] = v;
            n_met += usize::from(before == 0);
        });
        self.n_met = n_met;
        if !graph.is_simple() {
            let counts = &mut self.counts[..];
            graph.for_each_edge(u, |v, count| counts[v as usize] += count);
        }
        self.places[u as usize] = Place::Member;
        self.volume += graph.degree(u);
        self.odd += graph.degree(u) * u64::from(u % 2);
    }

    fn remove(&mut self, u: Vertex) {
        let (graph, marks) = (self.context.graph, &mut self.marks[..]);
        graph
            .neighbours(u)
            .iter()
            .for_each(|&v| marks[v as usize] -= 1);
        if !graph.is_simple() {
            let counts = &mut self.counts[..];
            graph.for_each_edge(u, |v, count| counts[v as usize] -= count);
        }
        self.places[u as usize] = Place::Outside;
        self.volume -= graph.degree(u);
        self.odd -= graph.degree(u) * u64::from(u % 2);
    }
}
