//! Communities over time, or over kinds of tie.
//!
//! A *phase* is a set of layers that share their communities. The phases are those with
//! the largest gain less cost, where the gain is the evidence in each layer alone, and the
//! cost is that of saying which vertex is in which community.

mod events;
mod follow;
mod kinds;
mod layer;
mod moves;
mod path;
mod phase;
mod runs;
mod stack;

pub use events::{Change, Event};
pub use layer::{Edge, Layer};
pub use stack::{Stack, Stacked, Use};

use crate::support::{filled, map_in_turn, Grow, Run};
use phase::Phase;

/// Labels of a vertex that is in no community, and of one that has no edge.
const BACKGROUND: u32 = u32::MAX - 1;
const ABSENT: u32 = u32::MAX;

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

#[derive(Debug, Clone, PartialEq)]
pub struct Layered {
    /// Each phase's layers, in order of their first.
    pub phases: Vec<Vec<usize>>,
    /// For each phase, the numbers of its fit's communities.
    pub numbers: Vec<Vec<u32>>,
    /// For each layer, each vertex's community, if it has an edge and that is active.
    pub membership: Vec<Vec<Option<u32>>>,
    /// By layer, then by community.
    pub showings: Vec<Showing>,
    pub events: Vec<Event>,
}

impl Stack<'_> {
    pub fn extract(&self, is_ordered: bool) -> Run<Layered> {
        let phases = match is_ordered {
            true => runs::choose(self)?,
            false => kinds::choose(self)?,
        };
        let numbers = follow::numbers(&phases, self.control)?;
        let moved = is_ordered
            .then(|| moves::labels(self, &phases, &numbers))
            .transpose()?;
        let mut layers = Vec::new();
        for (phase, numbers) in phases.iter().zip(&numbers) {
            layers.extend(phase.layers.iter().map(|&at| (at, phase, numbers)));
        }
        layers.sort_by_key(|layer| layer.0);
        let show = |&(at, phase, numbers): &(usize, &Phase, &Vec<u32>)| {
            let labels = moved.as_ref().map_or(&phase.labels, |moved| &moved[at]);
            self.show(phase, at, labels, numbers)
        };
        let (mut membership, mut showings) = (Vec::new(), Vec::new());
        for (labels, rows) in map_in_turn(&layers, show)? {
            membership.push(labels);
            showings.try_extend(rows.into_iter())?;
        }
        showings.sort_by_key(|row| (row.layer, row.community));
        let events = match is_ordered {
            true => events::list(self, &phases, &numbers, &showings)?,
            false => Vec::new(),
        };
        Ok(Layered {
            phases: phases.into_iter().map(|phase| phase.layers).collect(),
            numbers,
            membership,
            showings,
            events,
        })
    }

    fn show(
        &self,
        phase: &Phase,
        at: usize,
        labels: &[u32],
        numbers: &[u32],
    ) -> Run<(Vec<Option<u32>>, Vec<Showing>)> {
        let layer = &self.layers[at];
        let sums = layer.sums(labels, numbers.len(), self.control)?;
        let showing = |(sums, &community): (&layer::Sums, &u32)| {
            let ln_p = layer.ln_p(sums);
            Showing {
                layer: at as u32,
                community,
                size: 0,
                edges: sums.edges,
                expected_edges: layer.expected_edges(sums),
                ln_p,
                is_active: ln_p < phase.ln_bar(self.alpha),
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
