//! The update: Benjamini-Hochberg over all n vertices, at the cost of only
//! those next to the set, since all others have p = 1.

use crate::tail::{Null, VertexTest};
use crate::tally::Tally;
use crate::Vertex;

/// Added to the log of each bar, so that rounding cannot fail a p-value that
/// equals it.
const TIE: f64 = 1e-12;

/// Rounds of dropping after which one sort is cheaper than going on.
const MAX_ROUNDS: usize = 40;

#[derive(Debug, Default, Clone, Copy)]
struct Candidate {
    vertex: Vertex,
    exact: bool,
    degree: u64,
    count: u64,
    /// A lower bound, unless `exact`.
    ln_p: f64,
}

/// Applies updates at one level, reusing its buffer.
pub struct Update {
    null: Null,
    alpha: f64,
    candidates: Vec<Candidate>,
}

impl Update {
    pub fn new(null: Null, alpha: f64) -> Self {
        Self {
            null,
            alpha,
            candidates: Vec::new(),
        }
    }

    /// Fills `next` with the vertices that are significantly tied to the set.
    ///
    /// With k candidates left, none with p above k alpha / n can pass, so those
    /// are dropped until none drops. Bounds settle nearly all of them, and a
    /// tail is summed only when the bar falls between its bounds.
    pub fn apply(&mut self, tally: &Tally, next: &mut Vec<Vertex>) {
        let graph = tally.graph();
        let test = VertexTest::new(self.null, tally.volume(), graph.total_volume());
        let first_bar = self.alpha.ln() - (graph.n_vertices() as f64).ln() + TIE;
        let bar = |k: usize| first_bar + (k as f64).ln();
        let settle = |c: &mut Candidate| {
            c.ln_p = test.ln_p(c.degree, c.count);
            c.exact = true;
        };

        // Most neighbours have one edge into the set, and none of those has a
        // smaller p-value than a vertex of degree 1.
        let entries = tally.entries();
        let least = if test.floor(1, 1) > bar(entries.len()) {
            2
        } else {
            1
        };
        if self.candidates.len() < entries.len() {
            self.candidates.resize(entries.len(), Candidate::default());
        }
        let mut k = 0;
        for entry in entries {
            self.candidates[k] = Candidate {
                vertex: entry.vertex,
                count: entry.count,
                ..Candidate::default()
            };
            k += usize::from(entry.count >= least);
        }
        let mut left = &mut self.candidates[..k];
        // A loop of its own lets these scattered reads overlap.
        for c in left.iter_mut() {
            c.degree = graph.degree(c.vertex);
        }
        for c in left.iter_mut() {
            c.ln_p = test.floor(c.degree, c.count);
        }

        for round in 0.. {
            if round == MAX_ROUNDS {
                left.iter_mut().for_each(settle);
                left.sort_unstable_by(|a, b| a.ln_p.total_cmp(&b.ln_p));
                let last = (1..=left.len()).rfind(|&k| left[k - 1].ln_p <= bar(k));
                left = &mut left[..last.unwrap_or(0)];
                break;
            }
            let (before, bar) = (left.len(), bar(left.len()));
            left = keep_at_most(left, bar);
            if left.len() < before {
                continue;
            }
            for c in left.iter_mut() {
                if !c.exact && !test.is_near_floor(c.degree, c.count, bar - c.ln_p) {
                    settle(c);
                }
            }
            if left.iter().all(|c| c.ln_p <= bar) {
                break;
            }
        }
        next.clear();
        next.extend(left.iter().map(|c| c.vertex));
    }
}

/// `retain` without a branch to mispredict.
fn keep_at_most(candidates: &mut [Candidate], bar: f64) -> &mut [Candidate] {
    let mut kept = 0;
    for i in 0..candidates.len() {
        let candidate = candidates[i];
        candidates[kept] = candidate;
        kept += usize::from(candidate.ln_p <= bar);
    }
    &mut candidates[..kept]
}
