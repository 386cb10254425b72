//! What every stage of an extraction is given.

use crate::graph::Graph;
use crate::significance::{tests_for, Null, Tests};
use crate::support::Control;

/// A graph, its tests, and the job that works on them.
pub struct Context<'a> {
    pub graph: &'a Graph,
    /// The user's graph, in which edges are counted for reports. It differs where
    /// `graph` has only its strongest pairs, or other scores.
    pub given: &'a Graph,
    pub null: Null,
    pub tests: Box<dyn Tests + 'a>,
    pub control: &'a Control,
}

impl<'a> Context<'a> {
    pub fn new(graph: &'a Graph, null: Null, control: &'a Control) -> Self {
        Self {
            graph,
            given: graph,
            null,
            tests: tests_for(graph, null),
            control,
        }
    }

    /// The same job, on a graph with the same vertices that is derived from this one.
    pub fn on(&self, graph: &'a Graph) -> Self {
        Self {
            given: self.given,
            ..Self::new(graph, self.null, self.control)
        }
    }
}
