//! Benchmark networks with known communities.

mod lfr;
mod model;
mod planted;
mod power_law;
mod seating;
mod wiring;

pub use lfr::Lfr;
pub use model::Model;
pub use planted::{Planted, Unmet};
