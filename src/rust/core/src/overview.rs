//! The shape of each community, and the links between them. Figures count edges, never scores.
//! In a directed network, sets are of its own vertices and not of their roles.

use std::ops::Range;

use crate::cover::SetIndex;
use crate::graph::Graph;
use crate::support::{filled, with_room, Control, Grow, Run};
use crate::Vertex;

#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub struct Shape {
    /// The sum of the members' degrees.
    pub volume: u64,
    /// The edges with both ends inside.
    pub edges: u64,
    /// The connected parts of the network that the members induce.
    pub n_parts: u32,
    /// The first of the members with the most edges inside, if there are any.
    pub hub: Option<Vertex>,
    pub hub_edges: u64,
}

/// Two communities that an edge joins, or that share a member.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub struct Bond {
    pub communities: [u32; 2],
    /// Those with an end in each, or the arcs from the first to the second.
    pub edges: u64,
    pub n_shared: u32,
    pub shared_volume: u64,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Overview {
    pub shapes: Vec<Shape>,
    /// In order, with the lower number first unless the network is directed.
    pub bonds: Vec<Bond>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Outside,
    Waiting,
    Reached,
}

impl Overview {
    pub fn of(graph: &Graph, sets: &[Vec<Vertex>], control: &Control) -> Run<Self> {
        let (n, is_directed) = (
            graph.n_vertices() / graph.n_roles(),
            graph.senders().is_some(),
        );
        let index = SetIndex::of_sets(n, sets)?;
        let mut marks = vec![Mark::Outside; n];
        let mut sums = filled(Bond::default(), sets.len())?;
        let (mut shapes, mut bonds) = (with_room(sets.len())?, Vec::new());
        let mut met = with_room(sets.len())?;
        for (k, set) in sets.iter().enumerate() {
            set.iter().for_each(|&u| marks[u as usize] = Mark::Waiting);
            shapes.push(shape(graph, set, &mut marks, control)?);
            // The index lists a vertex's sets from the last down.
            let later = |u| {
                index
                    .of(u)
                    .take_while(move |&j| j > k || is_directed)
                    .filter(move |&j| j != k)
            };
            let mut add = |j: usize, halves: u64, shared: Option<Vertex>| {
                met.extend((sums[j] == Bond::default()).then_some(j));
                sums[j].edges += halves;
                sums[j].n_shared += u32::from(shared.is_some());
                sums[j].shared_volume += shared.map_or(0, |u| degree(graph, u));
            };
            for &u in set {
                control.check()?;
                later(u).for_each(|j| add(j, 0, Some(u)));
                let sender = graph.senders().map_or(u, |role| 2 * u + role);
                for_each_counted(graph, sender, |v, count| {
                    for j in later(v) {
                        // An edge between two shared members is met from both ends.
                        let is_shared = marks[v as usize] != Mark::Outside && index.holds(j, u);
                        add(
                            j,
                            if is_shared && !is_directed {
                                count
                            } else {
                                2 * count
                            },
                            None,
                        );
                    }
                });
            }
            set.iter().for_each(|&u| marks[u as usize] = Mark::Outside);
            met.sort_unstable();
            bonds.try_extend(met.drain(..).map(|j| Bond {
                communities: [k as u32, j as u32],
                edges: sums[j].edges / 2,
                ..std::mem::take(&mut sums[j])
            }))?;
        }
        Ok(Self { shapes, bonds })
    }
}

fn roles(graph: &Graph, u: Vertex) -> Range<Vertex> {
    u * graph.n_roles() as Vertex..(u + 1) * graph.n_roles() as Vertex
}

fn degree(graph: &Graph, u: Vertex) -> u64 {
    roles(graph, u).map(|role| graph.n_edges_of(role)).sum()
}

/// The edges of one role, by the network's own vertices.
fn for_each_counted(graph: &Graph, role: Vertex, mut visit: impl FnMut(Vertex, u64)) {
    let (shift, has_scores) = (graph.n_roles() - 1, graph.has_scores());
    graph.for_each_edge(role, |v, it| {
        visit(v >> shift, if has_scores { 1 } else { it })
    });
}

fn shape(graph: &Graph, set: &[Vertex], marks: &mut [Mark], control: &Control) -> Run<Shape> {
    let (mut shape, mut stack, mut ends) = (Shape::default(), Vec::new(), 0);
    for &first in set {
        if std::mem::replace(&mut marks[first as usize], Mark::Reached) == Mark::Waiting {
            shape.n_parts += 1;
            stack.push(first);
        }
        while let Some(u) = stack.pop() {
            control.check()?;
            let mut inside = 0;
            let mut meet = |v: Vertex, count| {
                let mark = &mut marks[v as usize];
                inside += if *mark == Mark::Outside { 0 } else { count };
                if *mark == Mark::Waiting {
                    *mark = Mark::Reached;
                    stack.push(v);
                }
            };
            roles(graph, u).for_each(|role| for_each_counted(graph, role, &mut meet));
            if inside > shape.hub_edges || (inside == shape.hub_edges && Some(u) < shape.hub) {
                (shape.hub, shape.hub_edges) = (Some(u), inside);
            }
            shape.volume += degree(graph, u);
            ends += inside;
        }
    }
    Ok(Shape {
        edges: ends / 2,
        ..shape
    })
}
