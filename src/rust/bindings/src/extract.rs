//! Finding communities.

use essc_core::control::Run;
use essc_core::extract::{Evidence, Extractor, Fit, Schedule, Settings};
use essc_core::graph::Graph;
use essc_core::search::{OnCycle, Searcher};
use extendr_api::prelude::*;

use crate::convert::{
    field, labels_to_r, null_from_r, positions_to_r, set_from_r, sets_from_r, statistics_to_r,
};
use crate::job::Job;
use crate::network::graph_of;

// One fit for each level in `alpha`. `seeds` is a schedule's name, or sets.
#[extendr]
fn rs_extract(pointer: Robj, alpha: &[f64], seeds: Robj, settings: List, job: List) -> List {
    Job::reply(&job, |job| {
        let graph = graph_of(&pointer);
        let schedule = match (seeds.as_list(), seeds.as_str()) {
            (Some(sets), _) => Schedule::Given(sets_from_r(&sets)),
            (_, Some("paper")) => Schedule::Paper,
            (_, Some("all")) => Schedule::All,
            _ => Schedule::Auto,
        };
        let settings = Settings {
            null: null_from_r(&field::<String>(&settings, "null")),
            evidence: match field::<String>(&settings, "evidence").as_str() {
                "group" => Evidence::Group,
                _ => Evidence::Vertex,
            },
            max_overlap: field(&settings, "max_overlap"),
        };
        let n_items = match schedule {
            Schedule::Auto => (graph.n_vertices() + graph.n_pairs()) * alpha.len(),
            _ => usize::MAX,
        };
        let fits = job.run_linear(n_items, |control| {
            let mut extractor = Extractor::new(graph, schedule, settings, control);
            alpha
                .iter()
                .map(|&a| extractor.extract(a))
                .collect::<Run<Vec<Fit>>>()
        })?;
        Ok(List::from_values(fits.iter().map(|fit| fit_to_r(graph, fit))).into())
    })
}

fn fit_to_r(graph: &Graph, fit: &Fit) -> List {
    let communities = &fit.communities;
    list!(
        members = positions_to_r(communities.iter().flat_map(|c| &c.members)),
        p_values = fit
            .ln_p_values
            .iter()
            .flatten()
            .map(|ln_p| ln_p.exp())
            .collect::<Vec<_>>(),
        membership = labels_to_r(&fit.membership(graph.n_vertices())),
        statistics = statistics_to_r(graph, communities),
        status = communities
            .iter()
            .map(|c| c.status as i32 + 1)
            .collect::<Vec<_>>(),
        ends = fit.ends.map(|count| count as f64).to_vec(),
        groups_unreported = fit.groups_unreported as i32
    )
}

// One search, with no bound on its growth.
#[extendr]
fn rs_search(pointer: Robj, seed: &[i32], alpha: f64, null: &str, job: List) -> List {
    Job::reply(&job, |job| {
        let (graph, seed, null) = (graph_of(&pointer), set_from_r(seed), null_from_r(null));
        let (end, sizes, found) = job.run(|control| {
            let mut searcher = Searcher::new(graph, null, alpha, OnCycle::Common, control);
            let end = searcher.search(&graph.seed_from(&seed), u64::MAX)?;
            Ok((end, searcher.sizes().to_vec(), searcher.community()))
        })?;
        Ok(list!(
            members = positions_to_r(found.iter().flat_map(|c| &c.members)),
            statistics = statistics_to_r(graph, found.as_slice()),
            sizes = sizes.iter().map(|&size| size as i32).collect_robj(),
            end = end as i32 + 1
        )
        .into())
    })
}

extendr_module! {
    mod extract;
    fn rs_extract;
    fn rs_search;
}
