//! The test of a vertex against a set, and of a set as a whole.

mod counts;
mod evalue;
mod mass;
mod recall;
mod strengths;
mod tail;
mod tests;
mod unit;

pub use evalue::expected_inside;
pub use recall::Recall;
pub use tail::{Null, Tail};
pub use tests::{Around, Candidate, Link, Tests};

use crate::graph::Graph;

/// The tests that suit the graph's edges.
pub(crate) fn tests_for(graph: &Graph, null: Null) -> Box<dyn Tests + '_> {
    if graph.has_scores() {
        Box::new(strengths::Strengths::new(graph, null))
    } else {
        Box::new(counts::Counts::new(graph, null))
    }
}
