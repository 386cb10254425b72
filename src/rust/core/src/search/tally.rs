//! A vertex set B, with d(u:B) for every vertex next to it.

use super::context::Context;
use crate::evidence::Link;
use crate::support::{Grow, Run};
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
    /// Each vertex's index in `links` and `places`; 0, a blank, if it has none.
    slots: Vec<u32>,
    /// Blank from `used` on.
    links: Vec<Link>,
    places: Vec<Place>,
    used: usize,
    members: Vec<Vertex>,
    volume: u64,
}

impl<'a> Tally<'a> {
    pub fn new(context: &'a Context<'a>) -> Self {
        Self {
            context,
            slots: vec![0; context.graph.n_vertices()],
            links: vec![Link::default()],
            places: vec![Place::Outside],
            used: 1,
            members: Vec::new(),
            volume: 0,
        }
    }

    pub fn context(&self) -> &'a Context<'a> {
        self.context
    }

    /// In no particular order.
    pub fn members(&self) -> &[Vertex] {
        &self.members
    }

    pub fn volume(&self) -> u64 {
        self.volume
    }

    /// Includes every member, and every vertex with a count above 0.
    pub fn links(&self) -> &[Link] {
        &self.links[1..self.used]
    }

    /// For a vertex in or next to the set.
    pub fn link(&self, v: Vertex) -> Link {
        self.links[self.slots[v as usize] as usize]
    }

    /// Starts again from `set`, which must not repeat a vertex.
    pub fn load(&mut self, set: &[Vertex]) -> Run<()> {
        for link in &mut self.links[1..self.used] {
            self.slots[std::mem::take(link).vertex as usize] = 0;
        }
        self.places[..self.used].fill(Place::Outside);
        self.used = 1;
        self.volume = 0;
        self.members.clear();
        self.members.extend_from_slice(set);
        self.flip(set)
    }

    /// Appends to `flips` the vertices that are in just one of this set and
    /// `next`, whose vertices must all be in or next to this set.
    pub fn difference(&mut self, next: &[Vertex], flips: &mut Vec<Vertex>) -> Run<()> {
        for &v in next {
            match self.place(v) {
                Place::Outside => flips.try_push(v)?,
                place => *place = Place::Staying,
            }
        }
        for &v in &self.members {
            let place = &mut self.places[self.slots[v as usize] as usize];
            if std::mem::replace(place, Place::Member) == Place::Member {
                flips.try_push(v)?;
            }
        }
        Ok(())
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
            self.context.control.check()?;
            self.context.graph.look_ahead(&vertices[i..], &self.slots);
            if *self.place(v) == Place::Outside {
                self.add(v);
            } else {
                self.remove(v);
            }
        }
        Ok(())
    }

    fn place(&mut self, v: Vertex) -> &mut Place {
        &mut self.places[self.slots[v as usize] as usize]
    }

    fn add(&mut self, u: Vertex) {
        let graph = self.context.graph;
        let room = self.used + graph.neighbours(u).len() + 1;
        if self.links.len() < room {
            self.links.resize(room, Link::default());
            self.places.resize(room, Place::Outside);
        }
        let (slots, links) = (&mut self.slots[..], &mut self.links[..]);
        let mut used = self.used as u32;
        // No branch: whether a vertex is new here is too hard to predict.
        let mut touch = |v: Vertex, neighbours: u32, count: u64| {
            let slot = &mut slots[v as usize];
            let is_new = u32::from(*slot == 0);
            *slot |= used * is_new;
            used += is_new;
            let link = &mut links[*slot as usize];
            link.vertex = v;
            link.neighbours += neighbours;
            link.count += count;
        };
        touch(u, 0, 0);
        graph.for_each_edge(u, |v, count| touch(v, 1, count));
        self.used = used as usize;
        *self.place(u) = Place::Member;
        self.volume += graph.degree(u);
    }

    fn remove(&mut self, u: Vertex) {
        let graph = self.context.graph;
        let (slots, links) = (&self.slots[..], &mut self.links[..]);
        graph.for_each_edge(u, |v, count| {
            let link = &mut links[slots[v as usize] as usize];
            link.neighbours -= 1;
            link.count -= count;
        });
        *self.place(u) = Place::Outside;
        self.volume -= graph.degree(u);
    }
}
