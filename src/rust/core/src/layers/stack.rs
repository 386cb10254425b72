//! Layers on the same vertices, and the network that some of them make together.

use super::layer::{Edge, Layer};
use crate::evidence::Null;
use crate::extract::{Fit, Schedule, Seeds, Settings};
use crate::graph::{build, Built, Pairs, Reading, Weighting};
use crate::refit::{fit_auto, Adaptive};
use crate::search::Context;
use crate::support::{filled, with_room, Control, Run};
use crate::Vertex;

/// How the edges' values are used.
#[derive(Debug, Clone, Copy)]
pub struct Use {
    /// Without them every value is 1, and a pair counts once in a layer.
    pub has_strengths: bool,
    pub is_adaptive: bool,
}

pub struct Stack<'a> {
    pub n_vertices: usize,
    pub layers: &'a [Layer],
    pub values: Use,
    pub null: Null,
    pub alpha: f64,
    pub settings: Settings,
    pub control: &'a Control,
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
    pub(super) fn of<'e>(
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

    pub(super) fn build(&self, values: Use, control: &Control) -> Run<Built> {
        let list = Pairs(self.ends.len(), |at: usize| self.ends[at].into());
        let weighting = match values.is_adaptive {
            true => Weighting::Magnitudes(&self.strengths),
            false => Weighting::Strengths(&self.strengths),
        };
        build(
            self.vertices.len(),
            &list,
            weighting,
            Reading::Undirected,
            control,
        )
    }
}

impl Stack<'_> {
    /// A lone layer is the user's network, isolated vertices included.
    pub fn stacked(&self, layers: &[usize]) -> Run<Stacked> {
        let edges = layers.iter().map(|&at| &self.layers[at].edges[..]);
        Stacked::of(self.n_vertices, edges, self.layers.len() == 1, self.control)
    }

    /// The fit of some layers, and the vertices that its own stand for.
    pub(super) fn fit(&self, layers: &[usize]) -> Run<(Fit, Vec<Vertex>)> {
        let stacked = self.stacked(layers)?;
        let (built, vertices) = (stacked.build(self.values, self.control)?, stacked.vertices);
        drop((stacked.ends, stacked.strengths));
        let context = Context::new(&built.graph, self.null, self.control);
        let fit = match &built.magnitudes {
            Some(magnitudes) => {
                let schedule = Schedule::Independent(Seeds::Auto);
                let adaptive = Adaptive::new(&context, magnitudes, &schedule)?;
                adaptive.extract(self.alpha, self.settings)?.0
            }
            None => fit_auto(&context, self.alpha, self.settings)?,
        };
        Ok((fit, vertices))
    }
}
