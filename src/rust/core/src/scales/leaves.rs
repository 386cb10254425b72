//! The edges inside and between the finest communities.

use super::dendrogram::Tie;
use crate::search::Context;
use crate::significance::Sums;
use crate::support::{filled, with_room, Grow, Run};
use crate::Vertex;

pub fn sums(
    context: &Context,
    sets: &[&[Vertex]],
    leaf_of: &[Option<u32>],
) -> Run<(Vec<Sums>, Vec<Tie>)> {
    let Context { graph, given, .. } = *context;
    let (mut leaves, mut ties) = (with_room(sets.len())?, Vec::new());
    // The weight and the edges to the leaf at hand and to each later one.
    let (mut links, mut met) = (filled([0; 2], sets.len())?, with_room(sets.len())?);
    for (leaf, set) in (0..).zip(sets) {
        let mut add = |v: Vertex, at: usize, count: u64| {
            if let Some(other) = leaf_of[v as usize].filter(|&other| other >= leaf) {
                let link: &mut [u64; 2] = &mut links[other as usize];
                met.extend((*link == [0; 2] && other > leaf).then_some(other));
                link[at] += count;
            }
        };
        for &u in *set {
            context.control.check()?;
            graph.for_each_edge(u, |v, count| add(v, 0, count));
            given.for_each_edge(u, |v, count| {
                add(v, 1, if given.has_scores() { 1 } else { count })
            });
        }
        let [inside, edges] = links[leaf as usize];
        leaves.push(Sums {
            size: set.len(),
            volume: graph.volume(set),
            inside: inside / 2,
            ends: set.iter().map(|&u| given.n_edges_of(u)).sum(),
            edges: edges / 2,
        });
        met.sort_unstable();
        ties.try_extend(met.drain(..).map(|other| {
            let [weight, edges] = std::mem::take(&mut links[other as usize]);
            let leaves = [leaf, other];
            Tie {
                leaves,
                weight,
                edges,
            }
        }))?;
    }
    Ok((leaves, ties))
}
