//! The test of a vertex against a set, and of a set as a whole.

mod around;
mod bands;
mod counts;
mod evalue;
mod even;
mod fdr;
mod mass;
mod model;
mod mutual;
mod odds;
mod recall;
mod remainder;
mod strengths;
mod sums;
mod tail;
mod unit;

pub use around::{Around, Link};
pub(crate) use bands::Bands;
pub use evalue::{expected_inside, Whole};
pub(crate) use even::Even;
pub use fdr::{Candidate, Fdr};
pub use model::Tests;
pub(crate) use mutual::Mutual;
pub use odds::Odds;
pub use recall::Recall;
pub(crate) use remainder::Remainder;
pub use sums::Sums;
pub use tail::{Null, Tail};

use crate::graph::Graph;

/// The tests that suit the graph's edges.
pub(crate) fn tests_for(graph: &Graph, null: Null) -> Box<dyn Tests + '_> {
    if graph.has_scores() {
        Box::new(strengths::Strengths::new(graph, null))
    } else {
        Box::new(counts::Counts::new(graph, null))
    }
}
