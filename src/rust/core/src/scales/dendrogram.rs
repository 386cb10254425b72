//! A binary dendrogram of home vertices, which can be cut without the graph.
//!
//! Its nodes are numbered: first the leaves, which are the finest communities, and then
//! the joins.

use crate::significance::Sums;

/// The edges between two leaves.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Tie {
    pub leaves: [u32; 2],
    pub weight: u64,
    pub edges: u64,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Join {
    pub sides: [u32; 2],
    /// The least resolution at which it is open; below the top, that must also exceed 1.
    pub resolution: f64,
    /// That of the tree's communities which it joins.
    pub depth: u32,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Dendrogram {
    pub n_vertices: usize,
    pub total_volume: u64,
    /// Largest first.
    pub leaves: Vec<Sums>,
    pub ties: Vec<Tie>,
    /// In the order in which they open, the root first.
    pub joins: Vec<Join>,
    /// For each node, how much of its sums is one edge.
    pub units: Vec<f64>,
}
