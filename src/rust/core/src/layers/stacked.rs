//! The network that some layers make together.

use crate::graph::{build, Built, Pairs, Reading, Weighting};
use crate::support::{filled, with_room, Control, Run};
use crate::Vertex;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Edge {
    pub ends: [Vertex; 2],
    pub strength: f64,
}

/// The edges of some layers. Their values add up as strengths: as counts, ties that
/// persist would turn noise into communities.
pub struct Stacked {
    /// Sorted.
    pub vertices: Vec<Vertex>,
    /// Places in `vertices`.
    pub ends: Vec<[Vertex; 2]>,
    pub strengths: Vec<f64>,
}

impl Stacked {
    /// On the vertices that have an edge, unless it `keeps_all`.
    pub fn of<'e>(
        n: usize,
        layers: impl Iterator<Item = &'e [Edge]> + Clone,
        keeps_all: bool,
        control: &Control,
    ) -> Run<Self> {
        let (mut places, mut len) = (filled(u32::from(keeps_all), n)?, 0);
        for edge in layers.clone().flatten() {
            control.check()?;
            edge.ends.iter().for_each(|&u| places[u as usize] = 1);
            len += 1;
        }
        let vertices = Vec::from_iter((0..n as Vertex).filter(|&u| places[u as usize] > 0));
        (0..)
            .zip(&vertices)
            .for_each(|(at, &u)| places[u as usize] = at);
        let (mut ends, mut strengths) = (with_room(len)?, with_room(len)?);
        for edge in layers.flatten() {
            control.check()?;
            ends.push(edge.ends.map(|u| places[u as usize]));
            strengths.push(edge.strength);
        }
        Ok(Self {
            vertices,
            ends,
            strengths,
        })
    }

    /// The graph, and the vertices that its own stand for.
    pub fn build(self, control: &Control) -> Run<(Built, Vec<Vertex>)> {
        let list = Pairs(self.ends.len(), |at: usize| self.ends[at].into());
        let (n, weighting) = (self.vertices.len(), Weighting::Strengths(&self.strengths));
        let built = build(n, &list, weighting, Reading::Undirected, control)?;
        Ok((built, self.vertices))
    }
}
