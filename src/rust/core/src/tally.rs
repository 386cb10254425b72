//! A vertex set B, with d(u:B) for every vertex next to it.

use crate::control::{Control, Run};
use crate::graph::Graph;
use crate::prefetch::look_ahead;
use crate::Vertex;

/// A vertex in or next to the set.
#[derive(Debug, Default, Clone, Copy)]
pub struct Entry {
    pub vertex: Vertex,
    member: bool,
    staying: bool,
    /// d(u:B).
    pub count: u64,
}

/// Takes O(n) to make. After that, each operation costs only the volume that
/// it touches.
pub struct Tally<'a> {
    graph: &'a Graph,
    control: &'a Control,
    /// Each vertex's index in `entries`; 0, a blank entry, if it has none.
    slots: Vec<u32>,
    /// Blank from `used` on.
    entries: Vec<Entry>,
    used: usize,
    members: Vec<Vertex>,
    volume: u64,
}

impl<'a> Tally<'a> {
    pub fn new(graph: &'a Graph, control: &'a Control) -> Self {
        Self {
            graph,
            control,
            slots: vec![0; graph.n_vertices()],
            entries: vec![Entry::default()],
            used: 1,
            members: Vec::new(),
            volume: 0,
        }
    }

    pub fn graph(&self) -> &'a Graph {
        self.graph
    }

    /// In no particular order.
    pub fn members(&self) -> &[Vertex] {
        &self.members
    }

    pub fn volume(&self) -> u64 {
        self.volume
    }

    /// Includes every vertex with a count above 0.
    pub fn entries(&self) -> &[Entry] {
        &self.entries[1..self.used]
    }

    pub fn count(&self, v: Vertex) -> u64 {
        self.entries[self.slots[v as usize] as usize].count
    }

    /// The number of edges with both ends in the set.
    pub fn inside(&self) -> u64 {
        self.members.iter().map(|&v| self.count(v)).sum::<u64>() / 2
    }

    /// Starts again from `set`, which must not repeat a vertex.
    pub fn load(&mut self, set: &[Vertex]) -> Run<()> {
        for entry in &mut self.entries[1..self.used] {
            self.slots[entry.vertex as usize] = 0;
            *entry = Entry::default();
        }
        self.used = 1;
        self.volume = 0;
        self.members.clear();
        self.members.extend_from_slice(set);
        self.flip(set)
    }

    /// Appends to `flips` the vertices that are in just one of this set and
    /// `next`, whose vertices must all be in or next to this set.
    pub fn difference(&mut self, next: &[Vertex], flips: &mut Vec<Vertex>) {
        for &v in next {
            let entry = self.entry(v);
            entry.staying = entry.member;
            if !entry.member {
                flips.push(v);
            }
        }
        for &v in &self.members {
            let entry = &mut self.entries[self.slots[v as usize] as usize];
            if !std::mem::take(&mut entry.staying) {
                flips.push(v);
            }
        }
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
        for (i, &v) in vertices.iter().enumerate() {
            self.control.check()?;
            look_ahead(self.graph, &vertices[i..], &self.slots);
            if self.entry(v).member {
                self.remove(v);
            } else {
                self.add(v);
            }
        }
        Ok(())
    }

    fn entry(&mut self, v: Vertex) -> &mut Entry {
        &mut self.entries[self.slots[v as usize] as usize]
    }

    fn add(&mut self, u: Vertex) {
        let room = self.used + self.graph.neighbours(u).len() + 1;
        if self.entries.len() < room {
            self.entries.resize(room, Entry::default());
        }
        let (slots, entries) = (&mut self.slots[..], &mut self.entries[..]);
        let mut used = self.used as u32;
        // No branch: whether a vertex is new here is too hard to predict.
        let mut touch = |v: Vertex, count: u64| {
            let slot = &mut slots[v as usize];
            let is_new = u32::from(*slot == 0);
            *slot |= used * is_new;
            used += is_new;
            let entry = &mut entries[*slot as usize];
            entry.vertex = v;
            entry.count += count;
        };
        touch(u, 0);
        self.graph.for_each_edge(u, touch);
        self.used = used as usize;
        self.entry(u).member = true;
        self.volume += self.graph.degree(u);
    }

    fn remove(&mut self, u: Vertex) {
        let (slots, entries) = (&self.slots[..], &mut self.entries[..]);
        self.graph.for_each_edge(u, |v, count| {
            entries[slots[v as usize] as usize].count -= count;
        });
        self.entry(u).member = false;
        self.volume -= self.graph.degree(u);
    }
}
