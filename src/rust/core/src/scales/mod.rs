//! A tree as a binary dendrogram of home vertices, which can be cut at any scale
//! without the graph.
//!
//! Its nodes are numbered: first the leaves, which are the finest communities, and then
//! the joins.

mod cut;
mod homes;
mod joins;
mod leaves;

pub use cut::{Cut, CutGroup};

use crate::refit::Tree;
use crate::search::Context;
use crate::support::Run;

/// The sums over a set of vertices that its statistics need.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Sums {
    pub size: usize,
    pub volume: u64,
    /// Over the edges with both ends inside.
    pub inside: u64,
    /// The same two as a user counts them.
    pub ends: u64,
    pub edges: u64,
}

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

#[derive(Debug, Clone, PartialEq)]
pub struct Scales {
    pub dendrogram: Dendrogram,
    /// Each leaf's place among the tree's communities.
    pub communities: Vec<u32>,
    pub leaf_of: Vec<Option<u32>>,
    /// Vertex by vertex, and from the top down to its leaf: its ln p against the home
    /// vertices of that community, and whether it is in one of that community's cores.
    pub paths: Vec<(f64, bool)>,
}

impl Scales {
    pub fn of(context: &Context, tree: &Tree) -> Run<Self> {
        let families = homes::Families::of(context, tree)?;
        let communities = families.leaves();
        let sets: Vec<_> = communities.iter().map(|&k| families.homes(k)).collect();
        let mut leaf_of = vec![None; context.graph.n_vertices()];
        for (leaf, set) in (0..).zip(&sets) {
            set.iter().for_each(|&u| leaf_of[u as usize] = Some(leaf));
        }
        let (leaves, ties) = leaves::sums(context, &sets, &leaf_of)?;
        let (joins, units) = joins::join(context, &families, &communities, &leaves)?;
        Ok(Self {
            paths: families.paths(context, tree)?,
            dendrogram: Dendrogram {
                n_vertices: leaf_of.len(),
                total_volume: context.graph.total_volume(),
                leaves,
                ties,
                joins,
                units,
            },
            communities,
            leaf_of,
        })
    }
}
