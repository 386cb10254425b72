//! The graph, and the ways to build one.

mod adjacency;
mod build;
mod directed;
mod ids;
mod list;
mod magnitudes;
mod outline;
mod redraw;
mod rows;
mod scores;
mod scoring;
mod sides;
mod thin;
mod triangles;
mod volume;

pub(crate) use adjacency::Values;
pub use adjacency::{EdgeEnds, Graph};
pub use build::{build, Built, Weighting};
pub use directed::Arcs;
pub use ids::{number_distinct, Numbered};
pub use list::{EdgeList, Pairs, SparseColumns};
pub use magnitudes::Magnitudes;
pub use outline::Outline;
pub use redraw::{Redraw, Redrawn};
pub use rows::{Census, Reading};
pub use scoring::Scoring;
pub(crate) use sides::Sides;
pub(crate) use thin::Histogram;
pub(crate) use triangles::Triangles;
pub use volume::Volume;
