//! How well two covers of the same vertices agree. Only sets that meet are
//! compared, so nothing is dense.

use std::cmp::Reverse;

use crate::cover::SetIndex;
use crate::support::{with_room, Control, Grow, Run};
use crate::Vertex;

type Sets = [Vec<Vertex>];

/// The normalised mutual information of Lancichinetti, Fortunato and Kertesz
/// (2009), with each side's background as one more set. No set may be empty.
///
/// ```
/// use essc_core::{support::Control, testbed::cover_nmi};
/// let x = [0..5, 4..8, 8..12].map(Vec::from_iter);
/// let y = [0..4, 3..9, 9..12].map(Vec::from_iter);
/// let nmi = cover_nmi(12, &x, &y, &Control::default()).unwrap();
/// assert!((nmi - 0.586233).abs() < 1e-6);
/// ```
pub fn cover_nmi(n: usize, x: &Sets, y: &Sets, control: &Control) -> Run<f64> {
    if x.is_empty() || y.is_empty() {
        return Ok(f64::from(x.len() == y.len()));
    }
    let (x, y) = (with_background(n, x)?, with_background(n, y)?);
    let (a, b) = rayon::join(
        || unexplained(n, &x, &y, control),
        || unexplained(n, &y, &x, control),
    );
    Ok((1.0 - (a? + b?) / 2.0).clamp(0.0, 1.0))
}

/// The best Jaccard match in `found` of each set in `truth`, averaged.
pub fn mean_best_jaccard(n: usize, found: &Sets, truth: &Sets, control: &Control) -> Run<f64> {
    if truth.is_empty() {
        return Ok(f64::from(found.is_empty()));
    }
    let mut index = SetIndex::of_sets(n, found)?;
    let mut sum = 0.0;
    for set in truth {
        control.check()?;
        index.compare(set);
        let jaccard = |&k: &usize| {
            let shared = index.shared(k);
            shared as f64 / (set.len() + found[k].len() - shared) as f64
        };
        sum += index.met().iter().map(jaccard).fold(0.0, f64::max);
    }
    Ok(sum / truth.len() as f64)
}

/// Largest first.
fn with_background(n: usize, sets: &Sets) -> Run<Vec<Vec<Vertex>>> {
    let index = SetIndex::of_sets(n, sets)?;
    let background: Vec<Vertex> = (0..n as Vertex).filter(|&v| !index.covers(v)).collect();
    let mut all = with_room(sets.len() + 1)?;
    for set in sets {
        let mut copy = Vec::new();
        copy.try_extend(set.iter().copied())?;
        all.push(copy);
    }
    all.extend((!background.is_empty()).then_some(background));
    all.sort_by_key(|set| Reverse(set.len()));
    Ok(all)
}

/// The mean of H(X_k | Y) / H(X_k) over the sets of `x`.
fn unexplained(n: usize, x: &Sets, y: &Sets, control: &Control) -> Run<f64> {
    let h = |count: usize| {
        let p = count as f64 / n as f64;
        if count == 0 {
            0.0
        } else {
            -p * p.ln()
        }
    };
    let entropy = |size: usize| h(size) + h(n - size);
    let mut index = SetIndex::of_sets(n, y)?;
    let mut sum = 0.0;
    for set in x {
        control.check()?;
        let size = set.len();
        if size == n {
            // It has no entropy, so only its equal explains it.
            sum += f64::from(y[0].len() < n);
            continue;
        }
        index.compare(set);
        let given = |k: usize| {
            let (other, both) = (y[k].len(), index.shared(k));
            let agree = h(both) + h(n + both - size - other);
            let differ = h(size - both) + h(other - both);
            // A set must not be explained by its complement.
            (agree > differ).then(|| agree + differ - entropy(other))
        };
        // Disjoint sets pass that rule only if together they hold over half the vertices.
        let large = (0..y.len()).take_while(|&k| 2 * (size + y[k].len()) > n);
        let candidates = index.met().iter().copied().chain(large);
        sum += candidates.filter_map(given).fold(entropy(size), f64::min) / entropy(size);
    }
    Ok(sum / x.len() as f64)
}
