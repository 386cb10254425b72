//! A community for each background vertex, for tools that need a partition.

use crate::search::Context;
use crate::significance::Link;
use crate::support::{Grow, Run};
use crate::Vertex;

/// Round by round, gives every unplaced vertex next to a community to the one
/// against which its p-value is smallest, the first on a tie. Communities grow
/// between rounds. Members, and vertices that nothing reaches, get `None`.
pub fn attach_background(context: &Context, communities: &[Vec<Vertex>]) -> Run<Vec<Option<u32>>> {
    let (graph, control) = (context.graph, context.control);
    let mut volumes: Vec<u64> = communities.iter().map(|c| graph.volume(c)).collect();
    let mut attached = vec![None; graph.n_vertices()];
    let mut placed = vec![false; graph.n_vertices()];
    let mut newcomers: Vec<(Vertex, usize)> = Vec::new();
    for (k, members) in communities.iter().enumerate() {
        newcomers.try_extend(members.iter().map(|&u| (u, k)))?;
    }

    // A vertex is placed in the round after its first neighbour is, so only the
    // last round's newcomers can have edges to the unplaced.
    while !newcomers.is_empty() {
        for &(u, _) in &newcomers {
            placed[u as usize] = true;
        }
        let mut links: Vec<(Vertex, usize, u64)> = Vec::new();
        for (u, k) in newcomers.drain(..) {
            control.check()?;
            links.try_reserve(graph.neighbours(u).len())?;
            graph.for_each_edge(u, |v, count| {
                if !placed[v as usize] {
                    links.push((v, k, count));
                }
            });
        }
        rayon::slice::ParallelSliceMut::par_sort_unstable(&mut links[..]);
        for of_vertex in links.chunk_by(|a, b| a.0 == b.0) {
            control.check()?;
            let v = of_vertex[0].0;
            let options = of_vertex.chunk_by(|a, b| a.1 == b.1).map(|edges| {
                let link = Link {
                    vertex: v,
                    neighbours: edges.len() as u32,
                    count: edges.iter().map(|edge| edge.2).sum(),
                };
                let k = edges[0].1;
                (context.tests.ln_p(volumes[k], link), k)
            });
            let best = options.min_by(|a, b| a.0.total_cmp(&b.0));
            newcomers.extend(best.map(|(_, k)| (v, k)));
        }
        for &(v, k) in &newcomers {
            attached[v as usize] = Some(k as u32);
            volumes[k] += graph.degree(v);
        }
    }
    Ok(attached)
}
