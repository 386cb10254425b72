//! Layers on the same vertices, and the fit of some of them together.

use super::layer::Layer;
use super::stacked::Stacked;
use crate::extract::{Fit, Seeds, Settings};
use crate::fitter::Fitter;
use crate::graph::Built;
use crate::search::Context;
use crate::significance::Null;
use crate::support::{Control, Run};
use crate::Vertex;

pub struct Stack<'a> {
    pub n_vertices: usize,
    pub layers: &'a [Layer],
    pub null: Null,
    pub settings: Settings,
    pub control: &'a Control,
}

impl Stack<'_> {
    /// The network of some layers, and the vertices that its own stand for. A lone layer is the
    /// user's network, isolated vertices included.
    pub(super) fn network(&self, layers: &[usize]) -> Run<(Built, Vec<Vertex>)> {
        let edges = layers.iter().map(|&at| &self.layers[at].edges[..]);
        let keeps_all = self.layers.len() == 1;
        Stacked::of(self.n_vertices, edges, keeps_all, self.control)?.build(self.control)
    }

    pub(super) fn fit(&self, network: &Built) -> Run<Fit> {
        let context = Context::new(&network.graph, self.null, self.control);
        let mut fitter = Fitter::with(&context, network.magnitudes.as_ref(), &Seeds::Auto);
        fitter.fit(self.settings)
    }
}
