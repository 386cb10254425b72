//! The edges inside and between the finest communities.

use std::collections::BTreeMap;

use super::dendrogram::Tie;
use crate::search::Context;
use crate::significance::Sums;
use crate::support::{with_room, Grow, Run};
use crate::Vertex;

pub fn sums(
    context: &Context,
    sets: &[&[Vertex]],
    leaf_of: &[Option<u32>],
) -> Run<(Vec<Sums>, Vec<Tie>)> {
    let Context { graph, given, .. } = *context;
    let (mut leaves, mut ties) = (with_room(sets.len())?, Vec::new());
    for (leaf, set) in (0..).zip(sets) {
        // The weight and the edges to this leaf and to each later one.
        let mut links = BTreeMap::<u32, [u64; 2]>::new();
        let mut add = |v: Vertex, at: usize, count: u64| match leaf_of[v as usize] {
            Some(other) if other >= leaf => links.entry(other).or_default()[at] += count,
            _ => {}
        };
        for &u in *set {
            context.control.check()?;
            graph.for_each_edge(u, |v, count| add(v, 0, count));
            given.for_each_edge(u, |v, count| {
                add(v, 1, if given.has_scores() { 1 } else { count })
            });
        }
        let [inside, edges] = links.remove(&leaf).unwrap_or_default();
        leaves.push(Sums {
            size: set.len(),
            volume: graph.volume(set),
            inside: inside / 2,
            ends: set.iter().map(|&u| given.n_edges_of(u)).sum(),
            edges: edges / 2,
        });
        ties.try_extend(links.into_iter().map(|(other, [weight, edges])| Tie {
            leaves: [leaf, other],
            weight,
            edges,
        }))?;
    }
    Ok((leaves, ties))
}
