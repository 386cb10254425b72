//! The evidence for given sets.

use essc_core::advice::Doubts;
use essc_core::assess::{self, Chosen};
use essc_core::cover::{attach_background, Homes};
use essc_core::extract::{Evidence, Settings};
use essc_core::fitter::Fitter;
use essc_core::overview::Overview;
use essc_core::predict::Known;
use essc_core::search::Context;
use essc_core::significance::{Null, Tail};
use extendr_api::prelude::*;
use ndarray::{ArrayViewMut2, ShapeBuilder};

use crate::from_r::field;
use crate::job::Job;
use crate::network::network_of;
use crate::room::reserve;
use crate::to_r::{column, numbers};
use crate::{from_r, to_r};

#[extendr]
fn rs_test(pointer: Robj, sets: List, alpha: f64, null: &str, chosen: &str, job: List) -> List {
    Job::reply(&job, |job| {
        let chosen = match chosen {
            "after" => Chosen::After,
            "before" => Chosen::Before,
            _ => from_r::unknown("time of choice", chosen),
        };
        let (network, sets, null) = (
            network_of(&pointer),
            from_r::sets(&sets)?,
            from_r::null(null),
        );
        let tests = job.run(network.size(), |control| {
            assess::test_sets(&network.context(null, control), &sets, alpha, chosen)
        })?;
        let passing = tests.iter().map(|test| test.n_passing as f64);
        Ok(list!(
            statistics = to_r::statistics(tests.iter().map(|test| &test.report))?,
            verdict = to_r::verdicts(tests.iter().map(|test| test.verdict))?,
            passing = to_r::doubles(tests.len(), passing)?
        ))
    })
}

// The vertices-by-sets table, column after column, written straight into R's memory.
#[extendr]
fn rs_pvalues(pointer: Robj, sets: List, null: &str, job: List) -> List {
    Job::reply(&job, |job| {
        let (network, sets, null) = (
            network_of(&pointer),
            from_r::sets(&sets)?,
            from_r::null(null),
        );
        let shape = (network.graph.n_vertices(), sets.len());
        let mut cells = to_r::doubles(shape.0 * shape.1, [])?;
        if let Some(cells) = cells.as_real_slice_mut().filter(|cells| !cells.is_empty()) {
            let table = ArrayViewMut2::from_shape(shape.f(), cells).expect("sized to fit");
            job.run(network.size(), |control| {
                assess::fill_p_values(&network.context(null, control), &sets, table)
            })?;
        }
        Ok(cells)
    })
}

#[extendr]
fn rs_nearest(pointer: Robj, sets: List, null: &str, job: List) -> List {
    Job::reply(&job, |job| {
        let (network, sets, null) = (
            network_of(&pointer),
            from_r::sets(&sets)?,
            from_r::null(null),
        );
        let labels = job.run(network.size(), |control| {
            attach_background(&network.context(null, control), &sets)
        })?;
        Ok(to_r::labels(&labels)?)
    })
}

#[extendr]
fn rs_doubts(pointer: Robj, sets: List, job: List) -> List {
    Job::reply(&job, |job| {
        let (network, sets) = (network_of(&pointer), from_r::sets(&sets)?);
        let doubts = job.run_fits(network.size(), 1, |control| {
            let context = Context::new(&network.graph, Null::Binomial, control);
            let likely = Settings::default().with(Evidence::LIKELY);
            Doubts::beside(&context, &sets, || Fitter::new(&context).fit(likely))
        })?;
        Ok(list!(
            has_clumped_counts = doubts.has_clumped_counts,
            is_geometric = doubts.is_geometric
        ))
    })
}

#[extendr]
fn rs_overview(pointer: Robj, sets: List, job: List) -> List {
    Job::reply(&job, |job| {
        let (network, sets) = (network_of(&pointer), from_r::sets(&sets)?);
        let Overview { shapes, bonds } = job.run_linear(network.size(), 1, |control| {
            Overview::of(&network.graph, &sets, control)
        })?;
        Ok(list!(
            shapes = list!(
                volume = column(&shapes, |it| it.volume as f64)?,
                edges = column(&shapes, |it| it.edges as f64)?,
                n_parts = to_r::integers(shapes.len(), shapes.iter().map(|it| it.n_parts as i32))?,
                hub = to_r::integers(shapes.len(), shapes.iter().map(|it| to_r::label(&it.hub)))?,
                hub_edges = column(&shapes, |it| it.hub_edges as f64)?
            ),
            bonds = list!(
                from = numbers(&bonds, |it| it.communities[0])?,
                to = numbers(&bonds, |it| it.communities[1])?,
                edges = column(&bonds, |it| it.edges as f64)?,
                n_shared = to_r::integers(bonds.len(), bonds.iter().map(|it| it.n_shared as i32))?,
                shared_volume = column(&bonds, |it| it.shared_volume as f64)?
            )
        ))
    })
}

// `known` has the communities' `sets`, each vertex's `homes`, and the `new` vertices.
#[extendr]
fn rs_predict(pointer: Robj, known: List, settings: List, job: List) -> List {
    Job::reply(&job, |job| {
        let network = network_of(&pointer);
        let (settings, null) = from_r::settings(&settings, field(&settings, "alpha"));
        let sets = from_r::sets(&field(&known, "sets"))?;
        let [homes, new] = ["homes", "new"].map(|name| field::<Robj>(&known, name));
        reserve(16 * homes.len())?;
        let mut is_new = vec![false; homes.len()];
        from_r::integers(&new)
            .iter()
            .for_each(|&u| is_new[u as usize - 1] = true);
        let home = |&k: &i32| (k > 0).then(|| k as u32 - 1);
        let known = Known {
            sets: &sets,
            homes: &Vec::from_iter(from_r::integers(&homes).iter().map(home)),
            is_new: &is_new,
        };
        let (homes, ln_p) = job.run_linear(network.size(), 1, |control| {
            let context = network.context(null, control);
            let homes = known.homes(&context, settings)?;
            let ln_p = known.ln_p_values(&context, &homes)?;
            Ok((homes, ln_p))
        })?;
        Ok(list!(
            homes = to_r::labels(&homes)?,
            log_p = to_r::column(&ln_p, |&ln_p| ln_p)?
        ))
    })
}

// Each of `n` vertices' home among `sets`, whose members have these ln p, end to end.
#[extendr]
fn rs_homes(n: i32, sets: List, log_p: &[f64], job: List) -> List {
    Job::reply(&job, |_| {
        reserve(16 * n as usize)?;
        let (mut homes, mut log_p) = (Homes::new(n as usize), log_p.iter());
        for (k, set) in (0..).zip(from_r::sets(&sets)?) {
            for (u, &ln_p) in set.into_iter().zip(&mut log_p) {
                homes.offer(k, u, ln_p);
            }
        }
        Ok(to_r::labels(&homes.into_labels())?)
    })
}

// The vertex test's ln p for each degree and count, which need not be whole.
#[extendr]
fn rs_ln_tail(degree: &[f64], count: &[f64], volume: f64, total: f64, null: &str) -> Vec<f64> {
    let tail = Tail::new(from_r::null(null), volume as u64, total as u64);
    let ln_p = |(&d, &k): (&f64, &f64)| match d.fract() + k.fract() {
        0.0 => tail.ln_p(d as u64, k as u64),
        _ => tail.ln_p_real(d, k),
    };
    degree.iter().zip(count).map(ln_p).collect()
}

extendr_module! {
    mod assess;
    fn rs_test;
    fn rs_pvalues;
    fn rs_nearest;
    fn rs_doubts;
    fn rs_overview;
    fn rs_predict;
    fn rs_homes;
    fn rs_ln_tail;
}
