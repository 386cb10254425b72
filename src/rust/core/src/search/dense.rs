//! The dense groups of a network, beside which a randomly wired remainder may lie.

use super::community::{Basis, Community};
use super::context::Context;
use super::tally::Tally;
use crate::support::Run;
use crate::Vertex;

/// The vertices of the significant `groups` whose degrees are above average, and of
/// the most significant of `seeds` that holds over half of all edges: no member
/// of such a set need be significant, so no search may end there.
pub fn dense_vertices<S: AsRef<[Vertex]>>(
    context: &Context,
    alpha: f64,
    groups: &[Community],
    seeds: impl Iterator<Item = S>,
) -> Run<Vec<Vertex>> {
    let (graph, dominant) = (context.graph, dominant(context, seeds)?);
    let n_wired = graph.degrees().iter().filter(|&&degree| degree > 0).count();
    let mean_degree = graph.total_volume() as f64 / n_wired as f64;
    let mut is_dense = vec![false; graph.n_vertices()];
    for Community { members, whole, .. } in groups.iter().chain(&dominant) {
        context.control.check()?;
        if whole.ln_e_value <= alpha.ln()
            && whole.volume as f64 > mean_degree * members.len() as f64
        {
            members.iter().for_each(|&u| is_dense[u as usize] = true);
        }
    }
    Ok(graph.vertices().filter(|&u| is_dense[u as usize]).collect())
}

fn dominant<S: AsRef<[Vertex]>>(
    context: &Context,
    sets: impl Iterator<Item = S>,
) -> Run<Option<Community>> {
    let (total, mut tally, mut best) = (context.graph.total_volume(), None, None);
    for set in sets {
        context.control.check()?;
        if 2 * context.graph.volume(set.as_ref()) <= total {
            continue;
        }
        let tally = tally.get_or_insert_with(|| Tally::new(context));
        tally.load(set.as_ref())?;
        let group = Community::of(tally, Basis::Group);
        let is_better = |best: &Community| {
            (group.whole.ln_e_value, &group.members) < (best.whole.ln_e_value, &best.members)
        };
        if 4 * group.whole.inside > total && best.as_ref().map_or(true, is_better) {
            best = Some(group);
        }
    }
    Ok(best)
}
