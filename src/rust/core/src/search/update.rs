//! The update: Benjamini-Hochberg over all n vertices, at the cost of only
//! those next to the set, since all others have p = 1.

use super::tally::Tally;
use crate::significance::{Around, Candidate, Fdr, Recall};
use crate::Vertex;

/// Applies updates at one level and on one graph, reusing its buffers.
pub struct Update {
    alpha: f64,
    candidates: Vec<Candidate>,
    recall: Recall,
    /// In a directed graph, the vertices around the set on each side.
    sides: [Vec<Vertex>; 2],
}

impl Update {
    pub fn new(alpha: f64) -> Self {
        Self {
            alpha,
            candidates: Vec::new(),
            recall: Recall::default(),
            sides: Default::default(),
        }
    }

    /// Fills `next` with the vertices that are significantly tied to the set.
    pub fn apply(&mut self, tally: &Tally, next: &mut Vec<Vertex>) {
        let (context, around) = (tally.context(), tally.around());
        let (tests, n_around) = (&context.tests, around.vertices.len());
        let fdr = Fdr::new(self.alpha, context.graph.n_vertices());
        let Self {
            candidates,
            recall,
            sides,
            ..
        } = self;
        if candidates.len() < n_around {
            candidates.resize(n_around, Candidate::default());
        }
        // Most members stay.
        let (bar, guess) = (fdr.bar(n_around), tally.members().len() / 2);
        if tally.volume().odd.is_none() {
            let listed = tests.shortlist(around, bar, recall, candidates);
            let decide = |bar, left: &mut [Candidate]| tests.decide(around, bar, recall, left);
            return fdr.select(&mut candidates[..listed], guess, decide, next);
        }
        sides.iter_mut().for_each(Vec::clear);
        around
            .vertices
            .iter()
            .for_each(|&v| sides[v as usize % 2].push(v));
        let arounds = [0, 1].map(|side| Around {
            volume: tally.volume().facing(side),
            vertices: &sides[side as usize],
            ..around
        });
        let mut listed = 0;
        for around in arounds {
            listed += tests.shortlist(around, bar, recall, &mut candidates[listed..]);
        }
        let decide = |bar, left: &mut [Candidate]| {
            for run in left.chunk_by_mut(|a, b| a.id % 2 == b.id % 2) {
                tests.decide(arounds[run[0].id as usize % 2], bar, recall, run);
            }
        };
        fdr.select(&mut candidates[..listed], guess, decide, next);
    }
}
