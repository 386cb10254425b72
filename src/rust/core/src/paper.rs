//! The paper's schedule: search from the best-connected vertex that is not yet
//! in a community, and stop at the first search that finds nothing.

use std::cmp::Reverse;

use crate::control::{Control, Run};
use crate::extract::Settings;
use crate::graph::Graph;
use crate::search::{End, Ends, OnCycle, Searcher};
use crate::select::Cover;

/// Each vertex is visited once. As printed, the loop would never end when a
/// seed vertex is missing from its own result.
pub fn run(graph: &Graph, alpha: f64, settings: Settings, control: &Control) -> Run<(Cover, Ends)> {
    let order = graph.by_degree(Reverse);
    let mut searcher = Searcher::new(graph, settings.null, alpha, OnCycle::First, control);
    let mut cover = Cover::new(graph.n_vertices());
    let mut ends = Ends::default();
    control.plan(order.len());
    for u in order {
        control.advance(1);
        if cover.covers(u) {
            continue;
        }
        let end = searcher.search(&graph.neighbourhood(u), u64::MAX)?;
        ends[end as usize] += 1;
        if end == End::Empty {
            break;
        }
        if let Some(result) = searcher.community() {
            cover.add_if_new(result, settings.max_overlap);
        }
    }
    Ok((cover, ends))
}
