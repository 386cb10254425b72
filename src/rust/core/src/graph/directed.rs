//! A directed network as a graph of roles. Its vertex i becomes the two vertices 2i and 2i + 1, a
//! sender and a receiver, and each arc an edge from a sender to a receiver. Random wiring between
//! these two sides is the directed configuration model.

use std::ops::Range;

use super::adjacency::Graph;
use super::build::Built;
use super::list::EdgeList;
use crate::support::{Control, Run};
use crate::Vertex;

/// A list of arcs as one of edges from even vertices to odd ones. Loops stay loops.
pub struct Arcs<'a, L>(pub &'a L);

impl<L: EdgeList> EdgeList for Arcs<'_, L> {
    fn n_entries(&self) -> usize {
        self.0.n_entries()
    }

    #[inline(always)]
    fn for_each_in(&self, entries: Range<usize>, mut visit: impl FnMut(usize, Vertex, Vertex)) {
        let arc = |i, u: Vertex, v: Vertex| visit(i, 2 * u, 2 * v + Vertex::from(u != v));
        self.0.for_each_in(entries, arc);
    }
}

impl Built {
    /// Marks a graph that was built from [`Arcs`] as directed. Ties go by position, so the role
    /// that comes first is chosen by the rows alone. A network and its reverse are then the same
    /// graph, and get the same fit with the roles swapped.
    pub fn direct(&mut self, control: &Control) -> Run<()> {
        let graph = &self.graph;
        let row = |u: Vertex| {
            graph
                .row(u)
                .zip(graph.neighbours(u))
                .map(|(at, &v)| (v / 2, graph.value(at)))
        };
        let mut orders = graph.vertices().step_by(2).map(|u| row(u).cmp(row(u + 1)));
        let swaps = orders
            .find(|order| order.is_ne())
            .is_some_and(|it| it.is_lt());
        if swaps {
            if let Some(magnitudes) = &mut self.magnitudes {
                graph.swap_rows(&mut magnitudes.0, control)?;
            }
            self.graph.swap_roles(control)?;
        }
        self.graph.senders = Some(swaps.into());
        Ok(())
    }
}

impl Graph {
    /// For a vertex `i` of a directed network, calls `visit(j, values)` for each `j` with an arc
    /// either way. The values are those in the rows of the even and the odd role of `i`, or 0.
    pub(crate) fn for_each_tie(&self, i: Vertex, mut visit: impl FnMut(Vertex, [u64; 2])) {
        let (starts, rows) = (
            [0, 1].map(|k| self.row(2 * i + k).start),
            [0, 1].map(|k| self.neighbours(2 * i + k)),
        );
        let mut at = [0; 2];
        while at[0] < rows[0].len() || at[1] < rows[1].len() {
            let next = [0, 1].map(|k| rows[k].get(at[k]).map_or(Vertex::MAX, |v| v / 2));
            let j = next[0].min(next[1]);
            visit(
                j,
                [0, 1].map(|k| {
                    if next[k] == j {
                        self.value(starts[k] + at[k])
                    } else {
                        0
                    }
                }),
            );
            at = [0, 1].map(|k| at[k] + usize::from(next[k] == j));
        }
    }
}
