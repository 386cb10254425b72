//! A tree's dendrogram, as the plain lists that users store.

use std::f64::consts::LN_10;

use essc_core::scales::{Ask, CutGroup, Dendrogram, Join, Scales, Tie};
use essc_core::significance::{expected_inside, Sums};
use essc_core::support::Run;
use extendr_api::prelude::*;

use crate::from_r::{self, field, optional};
use crate::job::{Job, Size};
use crate::room::reserve;
use crate::to_r::{self, column, integers, numbers};

pub fn to_r(scales: &Scales) -> Run<List> {
    let Dendrogram {
        leaves,
        ties,
        joins,
        units,
        ..
    } = &scales.dendrogram;
    let paths = &scales.paths;
    Ok(list!(
        leaf = to_r::labels(&scales.leaf_of)?,
        log_p = column(paths, |step| step.0)?,
        core = integers(paths.len(), paths.iter().map(|step| step.1.into()))?,
        leaves = list!(
            community = numbers(&scales.communities, |&k| k)?,
            size = column(leaves, |leaf| leaf.size as f64)?,
            volume = column(leaves, |leaf| leaf.volume as f64)?,
            inside = column(leaves, |leaf| leaf.inside as f64)?,
            ends = column(leaves, |leaf| leaf.ends as f64)?,
            edges = column(leaves, |leaf| leaf.edges as f64)?
        ),
        ties = list!(
            from = numbers(ties, |tie| tie.leaves[0])?,
            to = numbers(ties, |tie| tie.leaves[1])?,
            weight = column(ties, |tie| tie.weight as f64)?,
            edges = column(ties, |tie| tie.edges as f64)?
        ),
        joins = list!(
            from = numbers(joins, |join| join.sides[0])?,
            to = numbers(joins, |join| join.sides[1])?,
            resolution = column(joins, |join| join.resolution)?,
            depth = numbers(joins, |join| join.depth - 1)?
        ),
        units = column(units, |&unit| unit)?,
        total_volume = scales.dendrogram.total_volume as f64
    ))
}

fn reals(table: &List, name: &str) -> Run<Vec<f64>> {
    let values: Robj = field(table, name);
    reserve(64 * values.len())?;
    Ok(values.as_real_vector().expect("not a double vector"))
}

fn pairs(table: &List) -> Run<Vec<[u32; 2]>> {
    let [from, to] = ["from", "to"].map(|end| from_r::set(from_r::integers(&field(table, end))));
    Ok(from?.into_iter().zip(to?).map(<[u32; 2]>::from).collect())
}

fn from_r(scales: &List) -> Run<Dendrogram> {
    let [leaves, ties, joins] = ["leaves", "ties", "joins"].map(|name| field::<List>(scales, name));
    let sums = ["size", "volume", "inside", "ends", "edges"].map(|name| reals(&leaves, name));
    let sums = sums.into_iter().collect::<Run<Vec<_>>>()?;
    let leaf = |at: usize| Sums {
        size: sums[0][at] as usize,
        volume: sums[1][at] as u64,
        inside: sums[2][at] as u64,
        ends: sums[3][at] as u64,
        edges: sums[4][at] as u64,
    };
    let (weights, edges) = (reals(&ties, "weight")?, reals(&ties, "edges")?);
    let tie = |(at, leaves): (usize, _)| Tie {
        leaves,
        weight: weights[at] as u64,
        edges: edges[at] as u64,
    };
    let (resolutions, depths) = (reals(&joins, "resolution")?, field(&joins, "depth"));
    let join = |(at, sides): (usize, _)| Join {
        sides,
        resolution: resolutions[at],
        depth: from_r::integers(&depths)[at] as u32,
    };
    Ok(Dendrogram {
        n_vertices: field::<Robj>(scales, "leaf").len(),
        total_volume: field::<f64>(scales, "total_volume") as u64,
        leaves: (0..sums[0].len()).map(leaf).collect(),
        ties: pairs(&ties)?.into_iter().enumerate().map(tie).collect(),
        joins: pairs(&joins)?.into_iter().enumerate().map(join).collect(),
        units: reals(scales, "units")?,
    })
}

fn size_of(dendrogram: &Dendrogram) -> Size {
    Size {
        vertices: dendrogram.units.len(),
        edges: dendrogram.ties.len(),
    }
}

// The joins' sides, `from` and `to`, in the order of cuts by `k`.
#[extendr]
fn rs_joins(scales: List, job: List) -> List {
    Job::reply(&job, |job| {
        let dendrogram = from_r(&scales)?;
        let sides = job.run_linear(size_of(&dendrogram), 1, |control| {
            dendrogram.sides_by_number(control)
        })?;
        Ok(list!(
            from = numbers(&sides, |it| it[0])?,
            to = numbers(&sides, |it| it[1])?
        ))
    })
}

/// From what `new_ask()` in R makes.
pub fn ask(ask: &List) -> Ask {
    let or = |name, default: f64| optional(ask, name).map_or(default, |_| field(ask, name));
    Ask {
        depth: or("depth", f64::INFINITY) as u32,
        resolution: or("resolution", f64::INFINITY),
        most: or("k", f64::INFINITY) as usize,
        min_size: or("min_size", 1.0) as usize,
    }
}

#[extendr]
fn rs_cut(scales: List, request: List, n_edges: f64, job: List) -> List {
    Job::reply(&job, |job| {
        let (dendrogram, ask) = (from_r(&scales)?, ask(&request));
        let cut = job.run_linear(size_of(&dendrogram), 1, |it| dendrogram.cut(ask, it))?;
        let expected = |group: &CutGroup| expected_inside(2.0 * n_edges, group.sums.ends as f64);
        let log10_e_value = |group: &CutGroup| dendrogram.ln_e_value(group) / LN_10;
        Ok(list!(
            group = to_r::labels(&cut.group_of)?,
            statistics = list!(
                size = numbers(&cut.groups, |group| group.sums.size as u32 - 1)?,
                edges = column(&cut.groups, |group| group.sums.edges as f64)?,
                expected_edges = column(&cut.groups, expected)?,
                log10_e_value = column(&cut.groups, log10_e_value)?
            ),
            n_set_aside = cut.n_set_aside as f64
        ))
    })
}

extendr_module! {
    mod scales;
    fn rs_joins;
    fn rs_cut;
}
