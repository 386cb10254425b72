//! The stages of a fit over layers, in order.

use super::events::{self, Event};
use super::phase::Phase;
use super::showing::Showing;
use super::stack::Stack;
use super::{follow, kinds, moves, runs};
use crate::advice::Doubts;
use crate::extract::Fit;
use crate::fitter::Hints;
use crate::graph::Outline;
use crate::search::Context;
use crate::support::{map_in_turn, Grow, Run};
use crate::Vertex;

/// A phase as an ordinary fit, of the network that its layers make.
#[derive(Debug, Clone, PartialEq)]
pub struct PhaseFit {
    pub layers: Vec<usize>,
    /// The vertices that the network's own stand for.
    pub vertices: Vec<Vertex>,
    pub outline: Outline,
    pub fit: Fit,
    pub hints: Hints,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Layered {
    /// In order of their first layers.
    pub phases: Vec<PhaseFit>,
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
            phases: map_in_turn(&phases, |phase| self.describe(phase))?,
            numbers,
            membership,
            showings,
            events,
        })
    }

    /// No phase keeps its network, since many are tried for each that is chosen.
    fn describe(&self, phase: &Phase) -> Run<PhaseFit> {
        let (network, vertices) = self.network(&phase.layers)?;
        let context = Context::new(&network.graph, self.null, self.control);
        let doubts = Doubts::about(&context, &phase.fit.communities, || Ok(phase.fit.clone()))?;
        Ok(PhaseFit {
            layers: phase.layers.clone(),
            vertices,
            outline: Outline::of(&network)?,
            hints: Hints {
                doubts,
                ..Hints::default()
            },
            fit: phase.fit.clone(),
        })
    }
}
