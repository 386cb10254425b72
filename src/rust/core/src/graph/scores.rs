//! From strengths to scores, which depend only on the strengths' order.

use rayon::prelude::*;

use crate::support::{Control, Grow, Run};

/// Steps of the grid in a score of 1. On a grid every sum is exact, whatever its
/// order. The highest score, among 2e9 pairs, fits in 16 bits.
const GRID: f64 = 2048.0;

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
    /// Of m joined pairs among `n` vertices, the one at rank r scores
    /// -ln(1 - (r - 0.5) / m) + 0.5 (1 - m / choose(n, 2)). The second term is
    /// what being joined at all is worth. Ties share their mean score.
    /// `strengths` are sorted, and tie with the next if at most `slack` floats away.
    pub fn of(strengths: &[u64], n: usize, slack: u64, control: &Control) -> Run<Self> {
        let (m, n) = (strengths.len() as f64, n as f64);
        let base = 0.5 * (1.0 - m / (n * (n - 1.0) / 2.0));
        let (mut steps, mut scores, mut below) = (Vec::new(), Vec::new(), 0);
        for tied in strengths.chunk_by(|a, b| b - a <= slack) {
            control.check()?;
            let ranks = below..below + tied.len();
            let sum: f64 = ranks.map(|r| -(1.0 - (r as f64 + 0.5) / m).ln()).sum();
            let score = ((sum / tied.len() as f64 + base) * GRID + 0.5).max(1.0) as u16;
            if scores.last() != Some(&score) {
                steps.try_push(tied[0])?;
                scores.try_push(score)?;
            }
            below += tied.len();
        }
        Ok(Self { steps, scores })
    }

    pub fn is_flat(&self) -> bool {
        self.scores.len() <= 1
    }

    /// Appends the score of each strength, given room for them.
    pub fn apply(&self, strengths: impl IndexedParallelIterator<Item = u64>, to: &mut Vec<u16>) {
        let step = |strength| self.steps.partition_point(|&least| least <= strength) - 1;
        to.par_extend(strengths.map(|strength| self.scores[step(strength)]));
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
