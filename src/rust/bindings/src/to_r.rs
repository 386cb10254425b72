//! From the core's values to R's. Vectors are written straight into R's memory,
//! after a check that it is there.

use std::f64::consts::LN_10;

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

const BASES: [(Basis, &str); 5] = [
    (Basis::FixedPoint, "fixed point"),
    (Basis::Cycle, "cycle"),
    (Basis::Group, "group"),
    (Basis::Likely, "likely"),
    (Basis::Separated, "separated"),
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
pub fn borders(borders: &[Border]) -> Run<List> {
    Ok(list!(
        from = numbers(borders, |b| b.communities[0])?,
        to = numbers(borders, |b| b.communities[1])?,
        gap = column(borders, |b| b.gap.depth)?,
        ratio = column(borders, |b| b.gap.ratio)?
    ))
}
