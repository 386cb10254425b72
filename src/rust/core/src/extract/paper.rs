//! The paper's schedule: search from the best-connected vertex that is not yet
//! in a community, and stop at the first search that finds nothing.

use std::cmp::Reverse;
use std::sync::Arc;

use rayon::prelude::*;

use crate::cover::Cover;
use crate::search::{Context, End, Ends, OnCycle, Outcome, Searcher};
use crate::support::{Run, Scratch};
use crate::Vertex;

/// The most seeds that each thread searches ahead.
const MAX_AHEAD: usize = 32;

/// Each vertex is visited once. As printed, the loop would never end when a
/// seed vertex is missing from its own result.
///
/// The next few seeds are searched at once. Their outcomes are then taken in
/// order, and those that the sequence would not have reached are thrown away.
pub fn run(context: &Context, alpha: f64, max_overlap: f64) -> Run<(Cover, Ends)> {
    let (graph, control) = (context.graph, context.control);
    let searchers = Scratch::new(|| Searcher::new(context, alpha, OnCycle::First));
    let search = |&u: &Vertex| searchers.with(|s| s.search(&graph.neighbourhood(u), u64::MAX));
    let (mut cover, mut ends) = (Cover::new(graph.n_vertices()), Ends::default());

    control.plan(graph.n_vertices());
    let mut order = graph
        .by_degree(Reverse)
        .into_iter()
        .inspect(|_| control.advance(1));
    // Most sequences are short, so looking ahead starts small.
    for round in 0.. {
        let ahead = rayon::current_num_threads() * (1 + round / 8).min(MAX_AHEAD);
        let uncovered = order.by_ref().filter(|&u| !cover.covers(u));
        let centres: Vec<Vertex> = uncovered.take(ahead).collect();
        if centres.is_empty() {
            break;
        }
        let outcomes: Run<Vec<Outcome>> = centres.par_iter().with_max_len(1).map(search).collect();
        for (u, outcome) in centres.into_iter().zip(outcomes?) {
            if cover.covers(u) {
                continue;
            }
            ends[outcome.end] += 1;
            if outcome.end == End::Empty {
                return Ok((cover, ends));
            }
            if let Some(result) = outcome
                .found
                .filter(|c| cover.is_new(&c.members, max_overlap))
            {
                cover.push(Arc::unwrap_or_clone(result))?;
            }
        }
    }
    Ok((cover, ends))
}
