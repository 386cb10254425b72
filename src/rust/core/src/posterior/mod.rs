//! All communities at once, by belief propagation, with a probability for each member.
//!
//! The model is a degree-corrected block model with overlap and background; see `model.rs`.
//! `stages.rs` has the search, and `visit.rs` the update of one vertex.

mod beliefs;
mod births;
mod estimate;
mod mergers;
mod model;
mod result;
mod stages;
mod states;
mod sweeps;
mod visit;

pub use result::{Membership, Posterior};
pub use stages::{of_free, of_given, of_network};
