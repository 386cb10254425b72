//! What a fit keeps of its network.

use super::build::Built;
use crate::support::{with_room, Run};

/// A network's sizes as a user counts them, and the fingerprints by which it is known again.
#[derive(Debug, Clone, PartialEq)]
pub struct Outline {
    pub degrees: Vec<u64>,
    pub n_edges: u64,
    pub n_pairs: usize,
    /// Of the pairs that were listed, and of those that are joined.
    pub listed: u64,
    pub joined: u64,
    pub scores: u64,
    /// See [`Built::untied_scores`].
    pub untied_scores: Option<u64>,
}

impl Outline {
    pub fn of(built: &Built) -> Run<Self> {
        let Built { graph, census, .. } = built;
        let mut degrees = with_room(graph.n_vertices())?;
        degrees.extend(graph.vertices().map(|u| graph.n_edges_of(u)));
        let has_zeros = census.pairs > graph.n_pairs();
        Ok(Self {
            degrees,
            n_edges: graph.n_edges(),
            n_pairs: graph.n_pairs(),
            listed: census.fingerprint,
            joined: match has_zeros {
                true => graph.fingerprint_of_pairs(),
                false => census.fingerprint,
            },
            scores: graph.fingerprint_of_scores(),
            untied_scores: built.untied_scores,
        })
    }
}
