//! Modules of correlated variables.

use std::f64::consts::LN_10;

use essc_core::modules::{self, Columns, Module, Settings, Table};
use essc_core::support::Run;
use extendr_api::prelude::*;
use ndarray::ArrayView2;

use crate::from_r::{self, field};
use crate::job::{Job, Size};
use crate::stability::{redraws, stability_to_r};
use crate::to_r::{self, column};

/// R's matrix, read in place and so transposed.
fn transposed(matrix: &Robj) -> ArrayView2<'_, f64> {
    let dim = matrix.dim().expect("not a matrix");
    let shape = [1, 0].map(|k| dim.elt(k).0 as usize);
    let cells = matrix.as_real_slice().expect("not a double matrix");
    ArrayView2::from_shape(shape, cells).expect("sized to fit")
}

fn table<'a>(x: &'a Robj, covariates: &'a Robj) -> Table<'a> {
    let values = transposed(x);
    let none = || ArrayView2::from_shape((0, values.ncols()), &[]).expect("empty");
    Table {
        values,
        covariates: if covariates.len() == 0 {
            none()
        } else {
            transposed(covariates)
        },
    }
}

fn settings(settings: &List) -> Settings {
    Settings {
        alpha: field(settings, "alpha"),
        resolution: field(settings, "resolution"),
    }
}

fn size(table: Table) -> Size {
    Size {
        vertices: table.values.nrows() + table.values.ncols(),
        edges: table.values.len() / 2,
    }
}

fn modules_to_r(modules: &[Module]) -> Run<List> {
    let members = Vec::from_iter(modules.iter().flat_map(|it| &it.members));
    Ok(list!(
        members = to_r::numbers(&members, |it| it.variable)?,
        correlation = column(&members, |it| it.correlation)?,
        log_p = column(&members, |it| it.ln_p)?,
        size = to_r::integers(
            modules.len(),
            modules.iter().map(|it| it.members.len() as i32)
        )?,
        mean_correlation = column(modules, |it| it.mean_correlation)?,
        log10_e_value = column(modules, |it| it.ln_e_value / LN_10)?
    ))
}

// `x` is samples by variables or, if `n` is not NULL, the correlations of that many samples.
#[extendr]
fn rs_modules(x: Robj, covariates: Robj, n: Robj, call: List, job: List) -> List {
    Job::reply(&job, |job| {
        let (table, settings, n) = (table(&x, &covariates), settings(&call), n.as_real());
        let found = job.run(size(table), |control| match n {
            Some(n) => {
                let columns = Columns::of_correlations(table.values, n as usize);
                modules::of_columns(&columns, settings, control)
            }
            None => modules::of_table(table, settings, control),
        })?;
        Ok(modules_to_r(&found)?)
    })
}

// `fit` has its `sets`, `settings` and `covariates`.
#[extendr]
fn rs_module_stability(x: Robj, fit: List, draws: &[i32], share: f64, job: List) -> List {
    Job::reply(&job, |job| {
        let (covariates, sets) = (
            field(&fit, "covariates"),
            from_r::sets(&field(&fit, "sets"))?,
        );
        let (table, draws) = (table(&x, &covariates), redraws(draws, share)?);
        let settings = settings(&field(&fit, "settings"));
        let stability = job.run(size(table), |control| {
            modules::stability(table, &sets, (settings, &draws), control)
        })?;
        Ok(stability_to_r(&stability)?)
    })
}

extendr_module! {
    mod modules;
    fn rs_modules;
    fn rs_module_stability;
}
