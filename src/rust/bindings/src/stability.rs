//! Many refits.

use essc_core::graph::Redraw;
use essc_core::stability::{of_refits, Recipe, Stability, Survey, Survival};
use essc_core::support::{Grow, Run};
use essc_core::Vertex;
use extendr_api::prelude::*;

use crate::from_r::{self, field, optional};
use crate::job::{Job, Size};
use crate::network::network_of;
use crate::scales;
use crate::to_r::{self, column};

fn draw(seed: i32, drop: f64) -> Redraw {
    Redraw {
        seed: seed as u64,
        drop,
    }
}

pub fn redraws(seeds: &[i32], drop: f64) -> Run<Vec<Redraw>> {
    let mut draws = Vec::new();
    draws.try_extend(seeds.iter().map(|&seed| draw(seed, drop)))?;
    Ok(draws)
}

/// From the `settings` that a fit keeps, and its `seeds`.
fn recipe(settings: &List, seeds: &Robj) -> Run<Recipe> {
    let is_posterior = field::<String>(settings, "evidence") == "posterior";
    Ok(if optional(settings, "cut").is_some() {
        Recipe::Cut(scales::ask(&field(settings, "cut")))
    } else if optional(settings, "depth").is_some() {
        Recipe::Level(field::<f64>(settings, "depth") as usize)
    } else if !is_posterior {
        Recipe::Fit(from_r::seeds(seeds)?)
    } else if let Some(sets) = seeds.as_list() {
        Recipe::Sweeps(from_r::sets(&sets)?)
    } else {
        Recipe::Posterior
    })
}

pub fn stability_to_r(stability: &Stability) -> Run<List> {
    let Stability {
        communities,
        frequencies,
        counts,
    } = stability;
    let partner = |it: &Survival| to_r::label(&it.merger.map(|merger| merger.with));
    Ok(list!(
        stability = column(communities, |it| it.jaccard)?,
        dissolved = column(communities, |it| it.dissolved)?,
        merged_with = to_r::integers(communities.len(), communities.iter().map(partner))?,
        merged = column(communities, |it| it
            .merger
            .map_or(0.0, |merger| merger.share))?,
        frequency = column(frequencies, |&it| it)?,
        counts = to_r::integers(counts.len(), counts.iter().map(|&it| it as i32))?
    ))
}

// `fit` has its `sets`, `settings` and `seeds`. There is a refit for each of `draws`, without
// this `share` of the pairs.
#[extendr]
fn rs_stability(pointer: Robj, fit: List, draws: &[i32], share: f64, job: List) -> List {
    Job::reply(&job, |job| {
        let (network, kept) = (network_of(&pointer), field::<List>(&fit, "settings"));
        let sets = from_r::sets(&field(&fit, "sets"))?;
        let (settings, null) = from_r::settings(&kept, field(&kept, "alpha"));
        let (recipe, redraws) = (
            recipe(&kept, &field(&fit, "seeds"))?,
            redraws(draws, share)?,
        );
        let stability = job.run(network.size(), |control| {
            let context = network.context(null, control);
            // Given groups are swept on the scores that `rs_adapt()` chose.
            let magnitudes = network.magnitudes.as_ref();
            let magnitudes = magnitudes.filter(|_| !matches!(recipe, Recipe::Sweeps(_)));
            of_refits((&context, magnitudes), &sets, (&recipe, settings), &redraws)
        })?;
        Ok(stability_to_r(&stability)?)
    })
}

// One of those draws, for a method that runs in R: the new `order` of the `n` vertices, and
// whether each edge is `kept`.
#[extendr]
fn rs_redraw(n: i32, from: &[i32], to: &[i32], seed: i32, share: f64, job: List) -> List {
    Job::reply(&job, |_| {
        let draw = draw(seed, share);
        let keeps = |(&u, &v): (&i32, &i32)| draw.keeps(u as Vertex - 1, v as Vertex - 1).into();
        Ok(list!(
            kept = to_r::integers(from.len(), from.iter().zip(to).map(keeps))?,
            order = to_r::positions(n as usize, draw.order(n as usize))?
        ))
    })
}

// How `sets` of `n` vertices fare in `refits`, a list of the sets that each found.
#[extendr]
fn rs_survey(n: i32, sets: List, refits: List, job: List) -> List {
    Job::reply(&job, |job| {
        let (sets, mut found) = (from_r::sets(&sets)?, Vec::new());
        for refit in refits.values() {
            found.try_push(from_r::sets(&refit.as_list().expect("not a list"))?)?;
        }
        let size = Size {
            vertices: n as usize,
            edges: 0,
        };
        let stability = job.run_linear(size, found.len(), |control| {
            Survey::new(n as usize, &sets)?.over(&found, control, Ok)
        })?;
        Ok(stability_to_r(&stability)?)
    })
}

extendr_module! {
    mod stability;
    fn rs_stability;
    fn rs_redraw;
    fn rs_survey;
}
