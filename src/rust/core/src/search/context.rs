//! What every stage of an extraction is given.

use crate::evidence::{tests_for, Null, Tests, Whole};
use crate::graph::Graph;
use crate::support::Control;
use crate::Vertex;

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

    /// The evidence for a set whose edges with both ends inside add up to `inside`.
    pub fn whole(&self, members: &[Vertex], volume: u64, inside: u64) -> Whole {
        let unit = self.tests.unit_of_set(members, volume, inside);
        Whole::new(self.graph, members.len(), volume, inside, unit)
    }
}
