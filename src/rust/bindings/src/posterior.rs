//! Probabilities of membership.

use essc_core::advice::Doubts;
use essc_core::extract::Seeds;
use essc_core::fitter::{Fitter, Hints};
use essc_core::posterior::{self, Membership};
use essc_core::search::Context;
use essc_core::significance::Null;
use essc_core::support::{filled, Run};
use extendr_api::prelude::*;

use crate::from_r;
use crate::job::Job;
use crate::network::network_of;
use crate::to_r::{self, column, numbers};

/// A posterior takes about this many times as long as a fit.
const FITS: usize = 10;

fn memberships_to_r(all: &[Membership]) -> Run<List> {
    Ok(list!(
        vertex = numbers(all, |it| it.vertex)?,
        community = numbers(all, |it| it.community)?,
        probability = column(all, |it| it.probability)?
    ))
}

// `sets` are the communities to start from, or NULL to search for them.
#[extendr]
fn rs_posterior(pointer: Robj, sets: Robj, alpha: f64, settings: List, job: List) -> List {
    Job::reply(&job, |job| {
        let (network, (settings, null)) =
            (network_of(&pointer), from_r::settings(&settings, alpha));
        let sets = sets.as_list().filter(|_| !sets.is_null());
        let sets = sets.map(|sets| from_r::sets(&sets)).transpose()?;
        let (found, doubts) = job.run_fits(network.size(), FITS, |control| {
            let context = Context::new(&network.graph, null, control);
            let found = match &sets {
                Some(sets) => posterior::of_given(&network.context(null, control), sets, alpha)?,
                None => {
                    let fitter = Fitter::with(&context, network.magnitudes.as_ref(), &Seeds::Auto);
                    posterior::of_network(fitter, settings)?
                }
            };
            let doubts = Doubts::about(&context, &found.fit.communities, || Ok(found.fit.clone()))?;
            Ok((found, doubts))
        })?;
        Ok(list!(
            fit = to_r::fit(
                &found.fit,
                &found.homes,
                Hints {
                    doubts,
                    ..Hints::default()
                }
            )?,
            memberships = memberships_to_r(&found.memberships)?
        ))
    })
}

// The probabilities of the `free` vertices after some sweeps from `sets`, with NULL for the
// usual number.
#[extendr]
fn rs_sweeps(pointer: Robj, sets: List, free: &[i32], n_sweeps: Robj, job: List) -> List {
    Job::reply(&job, |job| {
        let (network, sets) = (network_of(&pointer), from_r::sets(&sets)?);
        let mut is_free = filled(false, network.graph.n_vertices())?;
        from_r::set(free)?
            .into_iter()
            .for_each(|u| is_free[u as usize] = true);
        let n_sweeps = n_sweeps.as_real().map(|n| n as usize);
        let found = job.run_linear(network.size(), FITS, |control| {
            let context = network.context(Null::Binomial, control);
            posterior::of_free(&context, &sets, &is_free, n_sweeps)
        })?;
        Ok(memberships_to_r(&found)?)
    })
}

extendr_module! {
    mod posterior;
    fn rs_posterior;
    fn rs_sweeps;
}
