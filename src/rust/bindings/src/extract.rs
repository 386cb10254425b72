//! Finding communities.

use essc_core::extract::{Seeds, Settings};
use essc_core::fitter::{Fitter, Reach};
use essc_core::scales::fitted_tree;
use essc_core::search::{trace, Context};
use essc_core::significance::Null;
use essc_core::support::{Control, Run};
use extendr_api::prelude::*;

use crate::from_r::{self, field};
use crate::job::Job;
use crate::network::network_of;
use crate::scales;
use crate::to_r::{self, ENDS};

/// `call` has the `settings`, and whether a hint `may_search` anew.
fn call_from_r(call: &List, alpha: f64) -> (Settings, Null, Reach) {
    let (mut settings, null) = from_r::settings(&field(call, "settings"), alpha);
    settings.is_compared = true;
    match field(call, "may_search") {
        true => (settings, null, Reach::NewSearches),
        false => (settings, null, Reach::SameSearches),
    }
}

// One fit for each level in `alpha`.
#[extendr]
fn rs_extract(pointer: Robj, alpha: &[f64], seeds: Robj, call: List, job: List) -> List {
    Job::reply(&job, |job| {
        let (network, seeds) = (network_of(&pointer), from_r::seeds(&seeds)?);
        let (settings, null, reach) = call_from_r(&call, alpha[0]);
        let work = |control: &Control| {
            let context = Context::new(&network.graph, null, control);
            let mut fitter = Fitter::with(&context, network.magnitudes.as_ref(), &seeds);
            let fit_at = |&alpha: &f64| {
                let settings = Settings { alpha, ..settings };
                let fit = fitter.fit(settings)?;
                let hints = fitter.hints(&fit, settings, reach)?;
                Ok((fit.membership(network.graph.n_vertices()), fit, hints))
            };
            alpha.iter().map(fit_at).collect::<Run<Vec<_>>>()
        };
        let fits = match seeds {
            Seeds::Auto => job.run_fits(network.size(), alpha.len(), work),
            _ => job.run(network.size(), work),
        }?;
        let fits = fits
            .into_iter()
            .map(|(homes, fit, hints)| to_r::fit(&fit, &homes, hints));
        Ok(List::from_values(fits.collect::<Run<Vec<List>>>()?))
    })
}

#[extendr]
fn rs_tree(pointer: Robj, alpha: f64, call: List, max_depth: f64, job: List) -> List {
    Job::reply(&job, |job| {
        let (network, (settings, null, reach)) = (network_of(&pointer), call_from_r(&call, alpha));
        let (tree, scales, hints) = job.run_fits(network.size(), 3, |control| {
            let context = Context::new(&network.graph, null, control);
            let fitter = Fitter::with(&context, network.magnitudes.as_ref(), &Seeds::Auto);
            fitted_tree(fitter, settings, reach, max_depth as usize)
        })?;
        Ok(list!(
            fit = to_r::fit(&tree.fit, &[], hints)?,
            parent = to_r::labels(&tree.parents)?,
            scales = scales::to_r(&scales)?
        ))
    })
}

// One search, with no bound on its growth.
#[extendr]
fn rs_search(pointer: Robj, seed: &[i32], alpha: f64, null: &str, job: List) -> List {
    Job::reply(&job, |job| {
        let (network, seed, null) = (network_of(&pointer), from_r::set(seed)?, from_r::null(null));
        let search = job.run(network.size(), |control| {
            trace(&network.context(null, control), &seed, alpha)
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
