//! Generators and scores.

use essc_core::control::Cancelled;
use essc_core::generate::{Lfr, Model, Unmet};
use essc_core::scores;
use extendr_api::prelude::*;

use crate::convert::{field, positions_to_r, sets_from_r};
use crate::job::Job;

// Gives `unmet`, the name of what could not be met, or `edges` and the truth.
#[extendr]
fn rs_sample(model: &str, n: f64, parameters: List, seed: f64, job: List) -> List {
    Job::reply(&job, |job| {
        let model = model_from_r(model, &parameters);
        let sampled = job.run(
            |control| match model.sample(n as usize, seed as u64, control) {
                Err(Unmet::Cancelled) => Err(Cancelled),
                sampled => Ok(sampled),
            },
        )?;
        let reply = match sampled {
            Err(unmet) => list!(unmet = format!("{unmet:?}")),
            Ok(planted) => list!(
                edges = positions_to_r(planted.edges.iter().flat_map(|(u, v)| [u, v])),
                members = positions_to_r(planted.truth.iter().flatten()),
                sizes = planted
                    .truth
                    .iter()
                    .map(|set| set.len() as i32)
                    .collect_robj()
            ),
        };
        Ok(reply.into())
    })
}

fn model_from_r(model: &str, parameters: &List) -> Model {
    let number = |name: &str| field::<f64>(parameters, name);
    match model {
        "lfr" => Model::Lfr {
            lfr: Lfr {
                n: number("n") as usize,
                mean_degree: number("mean_degree"),
                max_degree: number("max_degree"),
                degree_exponent: number("degree_exponent"),
                mixing: number("mu"),
                sizes: ["min_size", "max_size"].map(|name| number(name) as usize),
                size_exponent: number("size_exponent"),
                n_overlapping: number("n_overlapping") as usize,
            },
            background: number("background"),
        },
        "embedded" => Model::Embedded {
            size: number("size") as usize,
            inside: number("inside"),
            outside: number("outside"),
        },
        _ => Model::Configuration {
            mean_degree: number("mean_degree"),
            max_degree: number("max_degree"),
            exponent: number("degree_exponent"),
        },
    }
}

#[extendr]
fn rs_compare(n: f64, found: List, truth: List, method: &str, job: List) -> List {
    Job::reply(&job, |job| {
        let (found, truth) = (sets_from_r(&found), sets_from_r(&truth));
        let score = match method {
            "nmi" => scores::cover_nmi,
            _ => scores::mean_best_jaccard,
        };
        job.run(|control| score(n as usize, &found, &truth, control))
            .map(Robj::from)
    })
}

extendr_module! {
    mod benchmark;
    fn rs_sample;
    fn rs_compare;
}
