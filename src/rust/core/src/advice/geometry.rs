//! Signs of a network whose edges join near points: a ring, a lattice, or a
//! geometric or nearest-neighbour graph. Every patch of one is significant.

use crate::cover::SetIndex;
use crate::graph::{Graph, Triangles};
use crate::search::Context;
use crate::support::Run;
use crate::Vertex;

/// All but a tenth of the points have this share of the median degree. In social
/// networks, which have triangles everywhere too, many have far less.
const DEGREE_FLOOR: f64 = 0.4;

/// An edge that leaves a patch closes this share of the triangles that an edge
/// inside does. One that leaves a true group closes next to none.
const AS_CLOSED: f64 = 0.25;

/// Less than this excess, on top of as large a share of the expected, may be chance.
const MIN_EXCESS: f64 = 0.25;

/// The fewest edges between communities that tell anything.
const MIN_EDGES: usize = 10;

/// A square or cubic lattice has next to no triangles on an edge, and low degrees that differ
/// only at its rim.
const MAX_LATTICE_TRIANGLES: f64 = 0.05;
const MAX_LATTICE_DEGREE: usize = 8;
const MAX_LATTICE_SPREAD: usize = 2;

/// Whether the degrees are even, and the borders of `communities` look much like
/// their insides.
pub fn looks_geometric(context: &Context, communities: &[&[Vertex]]) -> Run<bool> {
    let (graph, control) = (context.graph, context.control);
    // A graph of roles has no triangles to tell by.
    if communities.len() < 2 || graph.senders().is_some() {
        return Ok(false);
    }
    let [low, median, high] = degree_quantiles(graph);
    if low < 2 || (low as f64) < DEGREE_FLOOR * median as f64 {
        return Ok(false);
    }
    let mut index = SetIndex::new(graph.n_vertices());
    for community in communities {
        control.check()?;
        index.add(community)?;
    }
    let index = &index;
    let inside = Triangles::on(
        graph,
        |u, v| index.share_a_set(u, v).then_some(|_| true),
        control,
    )?;
    if inside.found < MAX_LATTICE_TRIANGLES
        && high <= MAX_LATTICE_DEGREE
        && high - low <= MAX_LATTICE_SPREAD
    {
        return Ok(true);
    }
    let leaving = |u: Vertex, v: Vertex| {
        let left = index
            .of(u)
            .find(|&k| index.covers(v) && !index.holds(k, v))?;
        Some(move |w| index.holds(left, w))
    };
    let is_closed = |edges: Triangles, share: f64| {
        let excess = edges.found / share - edges.expected;
        edges.n_edges >= MIN_EDGES
            && excess > MIN_EXCESS * (1.0 + edges.expected)
            && excess > AS_CLOSED * inside.excess()
    };
    // Patches that meet without overlapping, which are many in high dimensions.
    let apart = |u, v| index.covers(u) && index.covers(v) && !index.share_a_set(u, v);
    let between = Triangles::on(graph, |u, v| apart(u, v).then_some(|_| true), control)?;
    // About half of an edge's triangles are at each end.
    Ok(is_closed(between, 1.0) || is_closed(Triangles::on(graph, leaving, control)?, 0.5))
}

/// The first, fifth and ninth decile of the neighbours of the vertices that have any.
fn degree_quantiles(graph: &Graph) -> [usize; 3] {
    let degrees = graph.vertices().map(|u| graph.neighbours(u).len());
    let mut degrees: Vec<usize> = degrees.filter(|&degree| degree > 0).collect();
    let n = degrees.len();
    [1, 5, 9].map(|decile| *degrees.select_nth_unstable(n * decile / 10).1)
}
