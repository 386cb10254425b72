//! The shape of each community, and the links between them. Figures count edges, never scores.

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
    /// Those with an end in each.
    pub edges: u64,
    pub n_shared: u32,
    pub shared_volume: u64,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Overview {
    pub shapes: Vec<Shape>,
    /// In order, with the lower number first.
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
        let index = SetIndex::of_sets(graph.n_vertices(), sets)?;
        let mut marks = vec![Mark::Outside; graph.n_vertices()];
        let mut sums = filled(Bond::default(), sets.len())?;
        let (mut shapes, mut bonds) = (with_room(sets.len())?, Vec::new());
        let mut met = with_room(sets.len())?;
        for (k, set) in sets.iter().enumerate() {
            set.iter().for_each(|&u| marks[u as usize] = Mark::Waiting);
            shapes.push(shape(graph, set, &mut marks, control)?);
            // The index lists a vertex's sets from the last down.
            let later = |u| index.of(u).take_while(move |&j| j > k);
            let mut add = |j: usize, halves: u64, shared: Option<Vertex>| {
                met.extend((sums[j] == Bond::default()).then_some(j));
                sums[j].edges += halves;
                sums[j].n_shared += u32::from(shared.is_some());
                sums[j].shared_volume += shared.map_or(0, |u| graph.n_edges_of(u));
            };
            for &u in set {
                control.check()?;
                later(u).for_each(|j| add(j, 0, Some(u)));
                for_each_counted(graph, u, |v, count| {
                    for j in later(v) {
                        // An edge between two shared members is met from both ends.
                        let is_shared = marks[v as usize] != Mark::Outside && index.holds(j, u);
                        add(j, if is_shared { count } else { 2 * count }, None);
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

fn for_each_counted(graph: &Graph, u: Vertex, mut visit: impl FnMut(Vertex, u64)) {
    graph.for_each_edge(u, |v, it| visit(v, if graph.has_scores() { 1 } else { it }));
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
            for_each_counted(graph, u, |v, count| {
                let mark = &mut marks[v as usize];
                inside += if *mark == Mark::Outside { 0 } else { count };
                if *mark == Mark::Waiting {
                    *mark = Mark::Reached;
                    stack.push(v);
                }
            });
            if inside > shape.hub_edges || (inside == shape.hub_edges && Some(u) < shape.hub) {
                (shape.hub, shape.hub_edges) = (Some(u), inside);
            }
            shape.volume += graph.n_edges_of(u);
            ends += inside;
        }
    }
    Ok(Shape {
        edges: ends / 2,
        ..shape
    })
}
