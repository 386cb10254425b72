//! The update: Benjamini-Hochberg over all n vertices, at the cost of only
//! those next to the set, since all others have p = 1.

use super::tally::Tally;
use crate::evidence::{Candidate, Recall};
use crate::Vertex;

/// Added to the log of each bar, so that rounding cannot fail a p-value that
/// equals it.
const TIE: f64 = 1e-12;

/// Rounds of dropping after which one sort is cheaper than going on.
const MAX_ROUNDS: usize = 40;

/// Applies updates at one level and on one graph, reusing its buffers.
pub struct Update {
    ln_alpha: f64,
    candidates: Vec<Candidate>,
    recall: Recall,
}

impl Update {
    pub fn new(alpha: f64) -> Self {
        Self {
            ln_alpha: alpha.ln(),
            candidates: Vec::new(),
            recall: Recall::default(),
        }
    }

    /// Fills `next` with the vertices that are significantly tied to the set.
    ///
    /// With k vertices left, none with p above k alpha / n can pass, so those are
    /// dropped until none drops. Bounds settle nearly all of them.
    pub fn apply(&mut self, tally: &Tally, next: &mut Vec<Vertex>) {
        let (context, around) = (tally.context(), tally.around());
        let tests = &context.tests;
        let first_bar = self.ln_alpha - (context.graph.n_vertices() as f64).ln() + TIE;
        let bar = |k: usize| first_bar + (k as f64).ln();

        if self.candidates.len() < around.vertices.len() {
            self.candidates
                .resize(around.vertices.len(), Candidate::default());
        }
        let listed = tests.shortlist(
            around,
            bar(around.vertices.len()),
            &mut self.recall,
            &mut self.candidates,
        );
        let mut left = keep_if(&mut self.candidates[..listed], bar(listed), |_| false);
        // If k vertices are under the bar for k, they all pass. Most members stay,
        // so trying half their number leaves few candidates to go through again.
        let half = tally.members().len() / 2;
        let half_bar = bar(half);
        let n_under = left.iter().filter(|c| c.ceiling() <= half_bar).count();
        let sure_bar = bar(if n_under >= half {
            n_under
        } else {
            n_under.min(1)
        });
        next.clear();
        next.resize(left.len(), 0);
        let mut n_sure = 0;
        let first = bar(left.len());
        left = keep_if(left, first, |c| {
            next[n_sure] = c.vertex;
            n_sure += usize::from(c.ceiling() <= sure_bar);
            c.ceiling() <= sure_bar
        });
        next.truncate(n_sure);

        let bar = |k: usize| bar(n_sure + k);
        for round in 0.. {
            if left.is_empty() {
                break;
            }
            if round == MAX_ROUNDS {
                for c in left.iter_mut() {
                    c.floor = tests.ln_p(around.volume, around.link(c.vertex));
                }
                left.sort_unstable_by(|a, b| a.floor.total_cmp(&b.floor));
                let last = (1..=left.len()).rfind(|&k| left[k - 1].floor <= bar(k));
                left = &mut left[..last.unwrap_or(0)];
                break;
            }
            let (before, bar) = (left.len(), bar(left.len()));
            left = keep_if(left, bar, |_| false);
            if left.len() < before {
                continue;
            }
            tests.decide(around, bar, &mut self.recall, left);
            if left.iter().all(|c| c.floor <= bar) {
                break;
            }
        }
        next.extend(left.iter().map(|c| c.vertex));
    }
}

/// Keeps those that may be at or under the bar and are not taken, without a
/// branch to mispredict.
#[inline(always)]
fn keep_if(
    candidates: &mut [Candidate],
    bar: f64,
    mut take: impl FnMut(&Candidate) -> bool,
) -> &mut [Candidate] {
    let mut kept = 0;
    for i in 0..candidates.len() {
        let candidate = candidates[i];
        candidates[kept] = candidate;
        kept += usize::from(!take(&candidate) & (candidate.floor <= bar));
    }
    &mut candidates[..kept]
}
