//! The evidence for given sets.

use essc_core::tail::VertexTest;
use essc_core::{assess, nearest};
use extendr_api::prelude::*;
use ndarray::{ArrayViewMut2, ShapeBuilder};

use crate::convert::{labels_to_r, null_from_r, sets_from_r, statistics_to_r};
use crate::job::Job;
use crate::network::graph_of;

#[extendr]
fn rs_test(pointer: Robj, sets: List, alpha: f64, null: &str, job: List) -> List {
    Job::reply(&job, |job| {
        let (graph, sets, null) = (graph_of(&pointer), sets_from_r(&sets), null_from_r(null));
        let tests = job.run(|control| assess::test_sets(graph, &sets, null, alpha, control))?;
        let (groups, passing): (Vec<_>, Vec<_>) = tests.into_iter().unzip();
        Ok(list!(
            statistics = statistics_to_r(graph, &groups),
            significant = groups
                .iter()
                .map(|c| c.is_significant(alpha))
                .collect_robj(),
            passing = passing.iter().map(|&count| count as f64).collect_robj()
        )
        .into())
    })
}

// The vertices-by-sets table, column after column, written straight into R's memory.
#[extendr]
fn rs_pvalues(pointer: Robj, sets: List, null: &str, job: List) -> List {
    Job::reply(&job, |job| {
        let (graph, sets, null) = (graph_of(&pointer), sets_from_r(&sets), null_from_r(null));
        let shape = (graph.n_vertices(), sets.len());
        let mut cells = Robj::from(Doubles::new(shape.0 * shape.1));
        if let Some(cells) = cells.as_real_slice_mut().filter(|cells| !cells.is_empty()) {
            let table = ArrayViewMut2::from_shape(shape.f(), cells).expect("sized to fit");
            job.run(|control| assess::fill_p_values(graph, &sets, null, table, control))?;
        }
        Ok(cells)
    })
}

#[extendr]
fn rs_nearest(pointer: Robj, sets: List, null: &str, job: List) -> List {
    Job::reply(&job, |job| {
        let (graph, sets, null) = (graph_of(&pointer), sets_from_r(&sets), null_from_r(null));
        let labels = job.run(|control| nearest::attach_background(graph, &sets, null, control))?;
        Ok(labels_to_r(&labels).into())
    })
}

// ln p for each degree and count, so that the tests can hold it against R's own.
#[extendr]
fn rs_ln_tail(degree: &[f64], count: &[f64], volume: f64, total: f64, null: &str) -> Vec<f64> {
    let test = VertexTest::new(null_from_r(null), volume as u64, total as u64);
    let ln_p = |(&d, &k): (&f64, &f64)| test.ln_p(d as u64, k as u64);
    degree.iter().zip(count).map(ln_p).collect()
}

extendr_module! {
    mod assess;
    fn rs_test;
    fn rs_pvalues;
    fn rs_nearest;
    fn rs_ln_tail;
}
