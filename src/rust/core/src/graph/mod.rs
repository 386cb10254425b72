//! The graph, and the ways to build one.

mod adjacency;
mod build;
mod ids;
mod list;
mod rows;
mod scores;

pub use adjacency::Graph;
pub(crate) use adjacency::Values;
pub use build::{build, Built, Weighting};
pub use ids::{number_distinct, Numbered};
pub use list::{EdgeList, Pairs, SparseColumns};
pub use rows::{Census, Reading};
