//! From the core's values to R's. Vectors are written straight into R's memory,
//! after a check that it is there.

use std::f64::consts::LN_10;

use essc_core::extract::Fit;
use essc_core::fitter::{Alternative, Change, Hints};
use essc_core::graph::{Outline, Scoring};
use essc_core::search::{Basis, End, Report, Verdict};
use essc_core::separate::Border;
use essc_core::support::Run;
use essc_core::Vertex;
use extendr_api::prelude::*;
use extendr_api::AsTypedSlice;

use crate::room::reserve;

pub const ENDS: [(End, &str); 4] = [
    (End::FixedPoint, "fixed point"),
    (End::Cycle, "cycle"),
    (End::Empty, "empty"),
    (End::Abandoned, "abandoned"),
];

const BASES: [(Basis, &str); 6] = [
    (Basis::FixedPoint, "fixed point"),
    (Basis::Cycle, "cycle"),
    (Basis::Group, "group"),
    (Basis::Likely, "likely"),
    (Basis::Separated, "separated"),
    (Basis::Posterior, "posterior"),
];

/// `len` values, or 0 where `values` ends early.
pub fn integers(len: usize, values: impl IntoIterator<Item = i32>) -> Run<Robj> {
    reserve(4 * len)?;
    Ok(fill(Integers::new(len).into(), values))
}

pub fn doubles(len: usize, values: impl IntoIterator<Item = f64>) -> Run<Robj> {
    reserve(8 * len)?;
    Ok(fill(Doubles::new(len).into(), values))
}

fn fill<T: 'static>(mut vector: Robj, values: impl IntoIterator<Item = T>) -> Robj
where
    Robj: for<'a> AsTypedSlice<'a, T>,
{
    let cells = vector.as_typed_slice_mut().expect("made of this type");
    cells
        .iter_mut()
        .zip(values)
        .for_each(|(cell, value)| *cell = value);
    vector
}

pub fn positions(len: usize, vertices: impl IntoIterator<Item = Vertex>) -> Run<Robj> {
    integers(len, vertices.into_iter().map(|v| v as i32 + 1))
}

/// A value from each row.
pub fn column<T>(rows: &[T], of: impl Fn(&T) -> f64) -> Run<Robj> {
    doubles(rows.len(), rows.iter().map(of))
}

/// The same, for what R counts from 1.
pub fn numbers<T>(rows: &[T], of: impl Fn(&T) -> u32) -> Run<Robj> {
    positions(rows.len(), rows.iter().map(of))
}

/// `None` becomes NA.
pub fn label(label: &Option<u32>) -> i32 {
    label.map_or(i32::MIN, |k| k as i32 + 1)
}

pub fn labels(labels: &[Option<u32>]) -> Run<Robj> {
    integers(labels.len(), labels.iter().map(label))
}

/// Positions in `reasons` of R/assess.R.
pub fn verdicts(verdicts: impl ExactSizeIterator<Item = Verdict>) -> Run<Robj> {
    let position = |verdict| match verdict {
        Verdict::Significant => 1,
        Verdict::Chance => 2,
        Verdict::Remainder => 3,
        Verdict::Mutual => 4,
    };
    integers(verdicts.len(), verdicts.map(position))
}

/// The columns that every table of communities has.
pub fn statistics<'a>(reports: impl ExactSizeIterator<Item = &'a Report> + Clone) -> Run<List> {
    let column = |of: fn(&Report) -> f64| doubles(reports.len(), reports.clone().map(of));
    Ok(list!(
        size = integers(
            reports.len(),
            reports.clone().map(|c| c.members.len() as i32)
        )?,
        edges = column(|c| c.edges as f64)?,
        expected_edges = column(|c| c.expected_edges)?,
        log10_e_value = column(|c| c.ln_e_value / LN_10)?
    ))
}

/// Communities end to end. `status` is a position in `statuses`.
pub fn communities(reports: &[Report]) -> Run<List> {
    let len = reports.iter().map(|c| c.members.len()).sum();
    let n_flags = reports.iter().map(|c| c.in_core.len()).sum();
    let in_core = reports
        .iter()
        .flat_map(|c| &c.in_core)
        .map(|&flag| i32::from(flag));
    let status = |c: &Report| BASES.iter().position(|named| named.0 == c.basis);
    let statuses = reports
        .iter()
        .map(|c| status(c).expect("each basis has a name") as Vertex);
    Ok(list!(
        members = positions(len, reports.iter().flat_map(|c| &c.members).copied())?,
        log_p = doubles(len, reports.iter().flat_map(|c| &c.ln_p_values).copied())?,
        in_core = integers(n_flags, in_core)?,
        statistics = statistics(reports.iter())?,
        status = positions(reports.len(), statuses)?,
        statuses = BASES.map(|named| named.1).to_vec()
    ))
}

/// The columns of a fit's `gaps`.
fn borders(borders: &[Border]) -> Run<List> {
    Ok(list!(
        from = numbers(borders, |b| b.communities[0])?,
        to = numbers(borders, |b| b.communities[1])?,
        gap = column(borders, |b| b.gap.depth)?,
        ratio = column(borders, |b| b.gap.ratio)?
    ))
}

/// What `describe_run()` in R reads of a network.
pub fn outline(outline: &Outline) -> Run<List> {
    let hex = |fingerprint: u64| format!("{fingerprint:016x}");
    let known_scores = outline.untied_scores.into_iter().chain([outline.scores]);
    Ok(list!(
        degree = column(&outline.degrees, |&degree| degree as f64)?,
        n_edges = outline.n_edges as f64,
        n_pairs = outline.n_pairs as f64,
        fingerprint = hex(outline.listed),
        joined = hex(outline.joined),
        scores = hex(outline.scores),
        known_scores = Vec::from_iter(known_scores.map(hex))
    ))
}

/// A fit, with each vertex's home and what R says beside it.
pub fn fit(fit: &Fit, homes: &[Option<u32>], hints: Hints) -> Run<List> {
    let searches = ENDS.map(|(end, name)| (name, Robj::from(fit.ends[end] as f64)));
    let scoring = |it: Scoring| list!(adjusted = it.is_adjusted, share = it.share).into();
    Ok(list!(
        communities = communities(&fit.communities)?,
        membership = labels(homes)?,
        gaps = borders(&fit.borders)?,
        searches = List::from_pairs(searches),
        scoring = fit.scoring.map_or(Robj::from(()), scoring),
        has_clumped_counts = hints.doubts.has_clumped_counts,
        is_geometric = hints.doubts.is_geometric,
        alternative = hints.alternative.map_or(Robj::from(()), alternative),
        is_resolution_idle = hints.is_resolution_idle
    ))
}

/// The arguments to change, and then `n_communities`.
fn alternative(alternative: Alternative) -> Robj {
    let argument = |change: &Change| match change {
        Change::AutoSeeds => ("seeds", Robj::from("auto")),
        Change::AdaptiveScoring => ("scoring", Robj::from("adaptive")),
        Change::GroupEvidence => ("evidence", Robj::from("group")),
    };
    let count = (
        "n_communities",
        Robj::from(alternative.n_communities as i32),
    );
    let pairs = alternative.changes.iter().map(argument).chain([count]);
    List::from_pairs(Vec::from_iter(pairs)).into()
}
