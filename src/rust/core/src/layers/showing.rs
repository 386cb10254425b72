//! What a phase's communities are in one of its layers.

use super::phase::Phase;
use super::stack::Stack;
use crate::significance::Sums;
use crate::support::{filled, Run};

/// A community in one layer.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Showing {
    pub layer: u32,
    pub community: u32,
    /// Its members that have an edge in the layer.
    pub size: u32,
    pub edges: u64,
    pub expected_edges: f64,
    pub ln_p: f64,
    pub is_active: bool,
}

impl Stack<'_> {
    /// Each vertex's community in the layer `at`, and those communities.
    pub(super) fn show(
        &self,
        phase: &Phase,
        at: usize,
        labels: &[u32],
        numbers: &[u32],
    ) -> Run<(Vec<Option<u32>>, Vec<Showing>)> {
        let layer = &self.layers[at];
        let sums = layer.sums(labels, numbers.len(), self.control)?;
        let showing = |(sums, &community): (&Sums, &u32)| {
            let ln_p = layer.ln_p(sums);
            Showing {
                layer: at as u32,
                community,
                size: 0,
                edges: sums.edges,
                expected_edges: layer.expected_edges(sums),
                ln_p,
                is_active: ln_p < phase.ln_bar(self.settings.alpha),
            }
        };
        let mut showings: Vec<Showing> = sums.iter().zip(numbers).map(showing).collect();
        let mut membership = filled(None, labels.len())?;
        for &u in &layer.vertices {
            if let Some(showing) = showings.get_mut(labels[u as usize] as usize) {
                showing.size += 1;
                membership[u as usize] = showing.is_active.then_some(showing.community);
            }
        }
        Ok((membership, showings))
    }
}
