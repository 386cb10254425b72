//! From strengths to scores, which depend only on the strengths' order.

use rayon::prelude::*;

use super::adjacency::Values;
use crate::support::{with_room, Control, Grow, Run};

/// Steps of the grid in a score of 1. On a grid every sum is exact, whatever its
/// order. The highest score, among 2e9 pairs, fits in 16 bits.
const GRID: f64 = 2048.0;

/// What being joined at all is worth in a sparse network, where a typical rank is worth 1.
const JOINED: f64 = 0.5;

/// How many floats apart rounding can put two equal sums: about 1e-12 of their size.
pub const SUM_SLACK: u64 = 1 << 12;

/// The score of each strength, as a step function. Strengths are given by their
/// bits, which for positive floats are in the same order.
#[derive(PartialEq)]
pub struct Scale {
    /// The least strength of each step.
    steps: Vec<u64>,
    scores: Vec<u16>,
}

impl Scale {
    /// `strengths` are sorted, and tie with the next if at most `slack` floats away.
    pub fn of(strengths: &[u64], n: usize, slack: u64, control: &Control) -> Run<Self> {
        let ties = strengths.chunk_by(|a, b| b - a <= slack);
        let ties = ties.map(|tied| (tied[0], tied.len()));
        Self::of_ties(ties, strengths.len(), n, control)
    }

    /// Of m joined pairs among `n` vertices, the one at rank r scores
    /// -ln(1 - (r - 0.5) / m) + 0.5 (1 - m / choose(n, 2)). The second term is
    /// what being joined at all is worth. `ties` are the rising strengths, each
    /// with its number of pairs, which share their mean score.
    pub fn of_ties(
        ties: impl Iterator<Item = (u64, usize)>,
        m: usize,
        n: usize,
        control: &Control,
    ) -> Run<Self> {
        let (m, n) = (m as f64, n as f64);
        let base = JOINED * (1.0 - m / (n * (n - 1.0) / 2.0));
        let (mut steps, mut scores, mut below) = (Vec::new(), Vec::new(), 0);
        for (strength, n_tied) in ties {
            control.check()?;
            let ranks = below..below + n_tied;
            let sum: f64 = ranks.map(|r| -(1.0 - (r as f64 + 0.5) / m).ln()).sum();
            let score = ((sum / n_tied as f64 + base) * GRID + 0.5).max(1.0) as u16;
            if scores.last() != Some(&score) {
                steps.try_push(strength)?;
                scores.try_push(score)?;
            }
            below += n_tied;
        }
        Ok(Self { steps, scores })
    }

    /// The scores of `edges`, or ones if all would be equal.
    pub fn values<T: Sync>(
        &self,
        edges: &[T],
        strength: impl Fn(&T) -> u64 + Sync,
        control: &Control,
    ) -> Run<Values> {
        if self.scores.len() <= 1 {
            return Ok(Values::Ones);
        }
        let score = |edge: &T| {
            let strength = strength(edge);
            self.scores[self.steps.partition_point(|&least| least <= strength) - 1]
        };
        let mut scores = with_room(edges.len())?;
        for edges in edges.chunks(1 << 20) {
            control.check()?;
            scores.par_extend(edges.par_iter().map(score));
        }
        Ok(Values::Scores(scores))
    }
}

/// A parallel sort that can be cancelled.
pub fn sort(values: &mut [u64], control: &Control) -> Run<()> {
    control.check()?;
    if values.len() < 1 << 20 {
        values.sort_unstable();
        return Ok(());
    }
    let (low, _, high) = values.select_nth_unstable(values.len() / 2);
    let (low, high) = rayon::join(|| sort(low, control), || sort(high, control));
    low.and(high)
}
