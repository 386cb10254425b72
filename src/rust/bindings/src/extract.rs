//! Finding communities.

use essc_core::advice::{count_groups_instead, Doubts};
use essc_core::extract::{Evidence, Extractor, Fit, Schedule, Seeds, Settings};
use essc_core::refit::grow_tree;
use essc_core::search::{trace, Context};
use essc_core::support::{Control, Run};
use extendr_api::prelude::*;

use crate::from_r::{self, field, unknown};
use crate::job::{Job, Size};
use crate::network::graph_of;
use crate::to_r::{self, ENDS};

fn schedule_from_r(seeds: &Robj) -> Run<Schedule> {
    if let Some(sets) = seeds.as_list() {
        return Ok(Schedule::Independent(Seeds::Given(from_r::sets(&sets)?)));
    }
    Ok(match seeds.as_str().unwrap_or_default() {
        "paper" => Schedule::Paper,
        "auto" => Schedule::Independent(Seeds::Auto),
        "all" => Schedule::Independent(Seeds::All),
        name => unknown("schedule", name),
    })
}

fn settings_from_r(settings: &List) -> Settings {
    Settings {
        evidence: match field::<String>(settings, "evidence").as_str() {
            "vertex" => Evidence::Vertex,
            "group" => Evidence::Group,
            "likely" => Evidence::Likely {
                resolution: field(settings, "resolution"),
            },
            name => unknown("evidence", name),
        },
        max_overlap: field(settings, "max_overlap"),
    }
}

fn fit_to_r(fit: &Fit, doubts: Doubts) -> Run<List> {
    let searches = ENDS.map(|(end, name)| (name, Robj::from(fit.ends[end] as f64)));
    Ok(list!(
        communities = to_r::communities(&fit.communities)?,
        searches = List::from_pairs(searches),
        has_clumped_counts = doubts.has_clumped_counts,
        is_geometric = doubts.is_geometric
    ))
}

// One fit for each level in `alpha`. `seeds` is a schedule's name, or sets.
#[extendr]
fn rs_extract(pointer: Robj, alpha: &[f64], seeds: Robj, settings: List, job: List) -> List {
    Job::reply(&job, |job| {
        let (graph, schedule) = (graph_of(&pointer), schedule_from_r(&seeds)?);
        let null = from_r::null(&field::<String>(&settings, "null"));
        let settings = settings_from_r(&settings);
        let work = |control: &Control| {
            let context = Context::new(graph, null, control);
            let mut extractor = Extractor::new(&context, &schedule);
            let fit_at = |&alpha: &f64| {
                let fit = extractor.extract(alpha, settings)?;
                let n_groups = count_groups_instead(&mut extractor, &fit, alpha, settings)?;
                let doubts = Doubts::about(&context, &fit.communities, alpha)?;
                control.check()?;
                Ok((fit.membership(graph.n_vertices()), n_groups, doubts, fit))
            };
            alpha.iter().map(fit_at).collect::<Run<Vec<_>>>()
        };
        let fits = match schedule {
            Schedule::Independent(Seeds::Auto) => {
                job.run_linear(Size::of(graph), alpha.len(), work)
            }
            _ => job.run(Size::of(graph), work),
        }?;
        let fits = fits.into_iter().map(|(membership, n_groups, doubts, fit)| {
            Ok(list!(
                fit = fit_to_r(&fit, doubts)?,
                membership = to_r::labels(&membership)?,
                n_groups = n_groups as i32
            ))
        });
        Ok(List::from_values(fits.collect::<Run<Vec<List>>>()?))
    })
}

#[extendr]
fn rs_tree(pointer: Robj, alpha: f64, settings: List, max_depth: f64, job: List) -> List {
    Job::reply(&job, |job| {
        let graph = graph_of(&pointer);
        let null = from_r::null(&field::<String>(&settings, "null"));
        let settings = settings_from_r(&settings);
        let (tree, doubts) = job.run_linear(Size::of(graph), 3, |control| {
            let context = Context::new(graph, null, control);
            let tree = grow_tree(&context, alpha, settings, max_depth as usize)?;
            let doubts = Doubts::about(&context, tree.top(), alpha)?;
            Ok((tree, doubts))
        })?;
        Ok(list!(
            fit = fit_to_r(&tree.fit, doubts)?,
            parent = to_r::labels(&tree.parents)?
        ))
    })
}

// One search, with no bound on its growth.
#[extendr]
fn rs_search(pointer: Robj, seed: &[i32], alpha: f64, null: &str, job: List) -> List {
    Job::reply(&job, |job| {
        let (graph, seed, null) = (graph_of(&pointer), from_r::set(seed)?, from_r::null(null));
        let search = job.run(Size::of(graph), |control| {
            trace(&Context::new(graph, null, control), &seed, alpha)
        })?;
        let end = ENDS.iter().find(|named| named.0 == search.end);
        Ok(list!(
            found = to_r::communities(search.found.as_slice())?,
            verdict = to_r::verdicts(search.verdict.into_iter())?,
            sizes = search.sizes.iter().map(|&size| size as i32).collect_robj(),
            end = end.expect("each end has a name").1
        ))
    })
}

extendr_module! {
    mod extract;
    fn rs_extract;
    fn rs_tree;
    fn rs_search;
}
