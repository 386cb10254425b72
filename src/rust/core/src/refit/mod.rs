//! What runs many fits, each on a graph that is derived from the user's.

mod adaptive;
mod local;
mod sizes;
mod tree;

pub use adaptive::{Adaptive, Scoring};
pub use local::Localised;
pub use tree::{grow_tree, Tree};

use crate::extract::{Extractor, Fit, Schedule, Seeds, Settings};
use crate::search::Context;
use crate::support::Run;

/// Fits the graph of `context` from automatic seeds.
pub fn fit_auto(context: &Context, alpha: f64, settings: Settings) -> Run<Fit> {
    Extractor::new(context, &Schedule::Independent(Seeds::Auto)).extract(alpha, settings)
}
