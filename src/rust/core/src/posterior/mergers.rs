//! Communities that are two halves of one.

use super::sweeps::Sweeper;
use crate::search::Context;
use crate::significance::Whole;
use crate::support::{filled, map_in_turn, Grow, Run};
use crate::Vertex;

/// Two communities are tested if their link has this share of the sparser one's density.
const MIN_DENSITY: f64 = 0.25;

/// Merges linked pairs of which neither is significant in the network that the two make. Each
/// of `sets`, which are the sweeper's, merges at most once, by its densest such link.
pub fn merge(sweeper: &Sweeper, mut sets: Vec<Vec<Vertex>>, alpha: f64) -> Run<Vec<Vec<Vertex>>> {
    let Sweeper {
        context,
        model,
        observed,
        ..
    } = sweeper;
    let density =
        |c: u32, k: u32, ends: f64| ends / (model.block(c).volume * model.block(k).volume);
    let own = |c: u32| density(c, c, observed[c as usize].inside);
    let mut pairs = Vec::new();
    for (c, seen) in (0..).zip(observed) {
        for &(k, ends) in seen
            .between
            .iter()
            .filter(|it| it.0 > c && model.sent(c, it.0) > 0.0)
        {
            let ratio = density(c, k, ends) / own(c).min(own(k));
            if ratio > MIN_DENSITY {
                pairs.try_push((ratio, [c as usize, k as usize]))?;
            }
        }
    }
    pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
    let test = |(_, pair): &(f64, [usize; 2])| {
        are_one(context, pair.map(|k| &sets[k][..]), model.unit, alpha)
    };
    let verdicts = map_in_turn(&pairs, test)?;
    let mut has_merged = filled(false, sets.len())?;
    for ((_, [a, b]), are_one) in pairs.into_iter().zip(verdicts) {
        if are_one && !has_merged[a] && !has_merged[b] {
            (has_merged[a], has_merged[b]) = (true, true);
            sets[a] = union([&sets[a], &sets[b]]);
            sets[b].clear();
        }
    }
    Ok(sets)
}

fn union(pair: [&[Vertex]; 2]) -> Vec<Vertex> {
    let mut both = pair.concat();
    both.sort_unstable();
    both.dedup();
    both
}

fn are_one(context: &Context, pair: [&[Vertex]; 2], unit: f64, alpha: f64) -> Run<bool> {
    let Context { graph, control, .. } = *context;
    let both = union(pair);
    let extent = (both.len(), graph.ends_inside(&both, control)?.count);
    for set in pair {
        let volume = graph
            .ends_into(set, |v| both.binary_search(&v).is_ok(), control)?
            .count;
        let inside = graph.ends_inside(set, control)?.count / 2;
        if Whole::within(extent, set.len(), volume, inside, unit).ln_e_value <= alpha.ln() {
            return Ok(false);
        }
    }
    Ok(true)
}
