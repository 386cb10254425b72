//! The update: Benjamini-Hochberg over all n vertices, at the cost of only
//! those next to the set, since all others have p = 1.

use super::tally::Tally;
use crate::evidence::Candidate;
use crate::Vertex;

/// Added to the log of each bar, so that rounding cannot fail a p-value that
/// equals it.
const TIE: f64 = 1e-12;

/// Rounds of dropping after which one sort is cheaper than going on.
const MAX_ROUNDS: usize = 40;

/// Applies updates at one level, reusing its buffer.
pub struct Update {
    ln_alpha: f64,
    candidates: Vec<Candidate>,
}

impl Update {
    pub fn new(alpha: f64) -> Self {
        Self {
            ln_alpha: alpha.ln(),
            candidates: Vec::new(),
        }
    }

    /// Fills `next` with the vertices that are significantly tied to the set.
    ///
    /// With k candidates left, none with p above k alpha / n can pass, so those
    /// are dropped until none drops. Bounds settle nearly all of them.
    pub fn apply(&mut self, tally: &Tally, next: &mut Vec<Vertex>) {
        let (context, links, volume) = (tally.context(), tally.links(), tally.volume());
        let tests = &context.tests;
        let first_bar = self.ln_alpha - (context.graph.n_vertices() as f64).ln() + TIE;
        let bar = |k: usize| first_bar + (k as f64).ln();

        if self.candidates.len() < links.len() {
            self.candidates.resize(links.len(), Candidate::default());
        }
        let listed = tests.shortlist(volume, links, bar(links.len()), &mut self.candidates);
        let mut left = &mut self.candidates[..listed];
        for round in 0.. {
            if round == MAX_ROUNDS {
                for c in left.iter_mut().filter(|c| !c.exact) {
                    c.ln_p = tests.ln_p(volume, links[c.at as usize]);
                }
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
            tests.decide(volume, links, bar, left);
            if left.iter().all(|c| c.ln_p <= bar) {
                break;
            }
        }
        next.clear();
        next.extend(left.iter().map(|c| links[c.at as usize].vertex));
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
