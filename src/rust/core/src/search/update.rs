//! The update: Benjamini-Hochberg over all n vertices, at the cost of only
//! those next to the set, since all others have p = 1.

use super::tally::Tally;
use crate::significance::{Candidate, Fdr, Recall};
use crate::Vertex;

/// Applies updates at one level and on one graph, reusing its buffers.
pub struct Update {
    alpha: f64,
    candidates: Vec<Candidate>,
    recall: Recall,
}

impl Update {
    pub fn new(alpha: f64) -> Self {
        Self {
            alpha,
            candidates: Vec::new(),
            recall: Recall::default(),
        }
    }

    /// Fills `next` with the vertices that are significantly tied to the set.
    pub fn apply(&mut self, tally: &Tally, next: &mut Vec<Vertex>) {
        let (context, around) = (tally.context(), tally.around());
        let (tests, n_around) = (&context.tests, around.vertices.len());
        let fdr = Fdr::new(self.alpha, context.graph.n_vertices());
        let Self {
            candidates, recall, ..
        } = self;
        if candidates.len() < n_around {
            candidates.resize(n_around, Candidate::default());
        }
        let listed = tests.shortlist(around, fdr.bar(n_around), recall, candidates);
        // Most members stay.
        let guess = tally.members().len() / 2;
        let decide = |bar, left: &mut [Candidate]| tests.decide(around, bar, recall, left);
        fdr.select(&mut candidates[..listed], guess, decide, next);
    }
}
