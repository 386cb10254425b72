//! Merging the parts of one module.

use ndarray::{ArrayView1, ArrayView2};
use rayon::prelude::*;
use statrs::function::factorial::ln_binomial as ln_choose;

use super::columns::{blocks, Columns, Term};
use super::evidence::{mean_correlation, LEAST_REST};
use crate::support::{filled, try_collect, Control, Run};
use crate::Vertex;

/// The mean correlation between two modules, over the geometric mean of those within. Above the
/// first they are one, and above the second they are unless a test tells them apart.
const SAME: f64 = 0.9;
const RELATED: f64 = 0.3;

const BLOCK: usize = 256;

/// Each module may merge once, with the one that it is most like. The likest pairs go first.
pub fn merge(
    columns: &Columns,
    mut sets: Vec<Vec<Term>>,
    alpha: f64,
    control: &Control,
) -> Run<Vec<Vec<Term>>> {
    let is_merger = |(a, likest): (usize, Option<(usize, f64)>)| {
        control.check()?;
        let merges = |&(b, ratio): &(usize, f64)| {
            let differ = || {
                differ(
                    columns,
                    &joined(&sets[a], &sets[b], ratio),
                    sets[a].len(),
                    alpha,
                )
            };
            ratio.abs() > SAME || (ratio.abs() > RELATED && !differ())
        };
        Ok(likest.filter(merges).map(|(b, ratio)| (a, b, ratio)))
    };
    let likest = likest(columns, &sets, control)?.into_par_iter().enumerate();
    let mut pairs = Vec::from_iter(try_collect(likest.map(is_merger))?.into_iter().flatten());
    pairs.sort_by(|x, y| y.2.abs().total_cmp(&x.2.abs()));
    let mut has_merged = filled(false, sets.len())?;
    for (a, b, ratio) in pairs {
        if !has_merged[a] && !has_merged[b] {
            (has_merged[a], has_merged[b]) = (true, true);
            (sets[a], sets[b]) = (joined(&sets[a], &sets[b], ratio), Vec::new());
            sets[a].sort_unstable_by_key(|term| term.0);
        }
    }
    sets.retain(|set| !set.is_empty());
    Ok(sets)
}

/// For each set, the other with the largest ratio in size, and that ratio.
fn likest(
    columns: &Columns,
    sets: &[Vec<Term>],
    control: &Control,
) -> Run<Vec<Option<(usize, f64)>>> {
    let sums = columns.sums(sets, control)?;
    let scales = scales(columns, sets, sums.view());
    let of_block = |block: std::ops::Range<usize>| {
        control.check()?;
        let between = columns.between(sets, block.clone(), sums.view())?;
        let likest = |(a, row): (usize, ArrayView1<f64>)| {
            let others = (0..sets.len()).rev().filter(|&b| b != a);
            let ratios = others.map(|b| (b, row[b] / (scales[a] * scales[b])));
            ratios.max_by(|x, y| x.1.abs().total_cmp(&y.1.abs()))
        };
        Ok(Vec::from_iter(block.zip(between.rows()).map(likest)))
    };
    let all = try_collect(blocks(sets.len(), BLOCK).into_par_iter().map(of_block))?;
    Ok(all.into_iter().flatten().collect())
}

/// The ratio of two sets is the product of their sums over that of their scales.
fn scales(columns: &Columns, sets: &[Vec<Term>], sums: ArrayView2<f64>) -> Vec<f64> {
    let scale = |(set, sum): (&Vec<Term>, _)| {
        let mean = mean_correlation(set.len(), columns.product_of(set, sum));
        set.len() as f64 * mean.max(LEAST_REST).sqrt()
    };
    sets.iter().zip(sums.rows()).map(scale).collect()
}

/// The sorted unions of the sets that chains of related pairs connect.
pub fn related_parts(
    columns: &Columns,
    sets: &[Vec<Term>],
    control: &Control,
) -> Run<Vec<Vec<Vertex>>> {
    let sums = columns.sums(sets, control)?;
    let between = columns.between(sets, 0..sets.len(), sums.view())?;
    let scales = scales(columns, sets, sums.view());
    let (mut left, mut parts) = (Vec::from_iter(0..sets.len()), Vec::new());
    while let Some(first) = left.pop() {
        let (mut stack, mut part) = (vec![first], Vec::new());
        while let Some(a) = stack.pop() {
            part.extend(sets[a].iter().map(|term| term.0));
            let is_related = |b: usize| between[[a, b]].abs() > RELATED * scales[a] * scales[b];
            stack.extend(left.iter().filter(|&&b| is_related(b)));
            left.retain(|&b| !is_related(b));
        }
        part.sort_unstable();
        parts.push(part);
    }
    Ok(parts)
}

/// The terms of `a`, and then those of `b`, turned round if their `ratio` is negative.
fn joined(a: &[Term], b: &[Term], ratio: f64) -> Vec<Term> {
    let turned = b.iter().map(|&(j, sign)| (j, sign * ratio.signum()));
    a.iter().copied().chain(turned).collect()
}

/// Whether the first `size` of `both` and the others still contrast once their joint score is
/// taken out, by more than the best of all such splits would by chance.
fn differ(columns: &Columns, both: &[Term], size: usize, alpha: f64) -> bool {
    let joint = columns.sum(both.iter().copied());
    let length = columns
        .product_of(both, joint.view())
        .max(LEAST_REST)
        .sqrt();
    let [k, first, second] = [both.len(), size, both.len() - size].map(|it| it as f64);
    let (mut contrast, mut along) = (Vec::new(), 0.0);
    for (at, &(j, sign)) in both.iter().enumerate() {
        let r = columns.product(j, joint.view()) / length;
        let side = if at < size {
            1.0 / first
        } else {
            -1.0 / second
        };
        let factor = sign * side * (first * second / k / (1.0 - r * r).max(LEAST_REST)).sqrt();
        contrast.push((j, factor));
        along += factor * r;
    }
    let sum = columns.sum(contrast.iter().copied());
    let spread = (columns.product_of(&contrast, sum.view()) - along * along) * (k - 1.0) / k;
    let n = columns.n_effective(both) - columns.n_covariates as f64;
    let ln_splits = ln_choose(both.len() as u64, size as u64);
    spread > 1.0 && ln_splits - (n - 2.0) / 2.0 * (spread - 1.0 - spread.ln()) <= alpha.ln()
}
