//! The graph, and the ways to build one.

mod adjacency;
mod build;
mod ids;
mod list;
mod magnitudes;
mod rows;
mod scores;
mod sides;
mod thin;
mod triangles;

pub use adjacency::Graph;
pub(crate) use adjacency::Values;
pub use build::{build, Built, Weighting};
pub use ids::{number_distinct, Numbered};
pub use list::{EdgeList, Pairs, SparseColumns};
pub use magnitudes::Magnitudes;
pub use rows::{Census, Reading};
pub(crate) use sides::Sides;
pub(crate) use thin::Histogram;
pub(crate) use triangles::Triangles;
