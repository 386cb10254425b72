//! What runs many fits, each on a graph that is derived from the user's.

mod tree;

pub use tree::{grow_tree, Tree};

use crate::extract::{Extractor, Fit, Schedule, Seeds, Settings};
use crate::graph::Graph;
use crate::search::Context;
use crate::support::Run;

/// Fits `graph` from automatic seeds, with the null and the job of `context`.
pub(crate) fn fit_derived(
    context: &Context,
    graph: &Graph,
    alpha: f64,
    settings: Settings,
) -> Run<Fit> {
    let context = Context::new(graph, context.null, context.control);
    let fit =
        Extractor::new(&context, &Schedule::Independent(Seeds::Auto)).extract(alpha, settings);
    fit
}
