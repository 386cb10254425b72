//! What every stage of an extraction is given.

use crate::evidence::{tests_for, Null, Tests};
use crate::graph::Graph;
use crate::support::Control;

/// A graph, its tests, and the job that works on them.
pub struct Context<'a> {
    pub graph: &'a Graph,
    pub null: Null,
    pub tests: Box<dyn Tests + 'a>,
    pub control: &'a Control,
}

impl<'a> Context<'a> {
    pub fn new(graph: &'a Graph, null: Null, control: &'a Control) -> Self {
        Self {
            graph,
            null,
            tests: tests_for(graph, null),
            control,
        }
    }
}
