//! The Benjamini-Hochberg rule, on p-values that are known only within bounds until the
//! rule needs more. It knows nothing of what is tested.

/// Added to the log of each bar, so that rounding cannot fail a p-value that
/// equals it.
const TIE: f64 = 1e-12;

/// Rounds of dropping after which one sort is cheaper than going on.
const MAX_ROUNDS: usize = 40;

/// A test that may yet pass, whose ln p is from `floor` to `floor + gap`.
#[derive(Debug, Default, Clone, Copy)]
pub struct Candidate {
    pub id: u32,
    pub gap: f32,
    pub floor: f64,
}

impl Candidate {
    #[inline]
    pub fn ceiling(&self) -> f64 {
        self.floor + f64::from(self.gap)
    }

    /// Rounds the gap up.
    #[inline]
    pub(super) fn set_bounds(&mut self, floor: f64, gap: f64) {
        (self.floor, self.gap) = (floor, (gap * 1.000_001) as f32);
    }
}

/// The rule at one level, over some number of tests.
#[derive(Debug, Clone, Copy)]
pub struct Fdr {
    first_bar: f64,
}

impl Fdr {
    pub fn new(alpha: f64, n_tests: usize) -> Self {
        Self {
            first_bar: alpha.ln() - (n_tests as f64).ln() + TIE,
        }
    }

    /// The ln p that the `k`th smallest must not exceed.
    #[inline]
    pub fn bar(&self, k: usize) -> f64 {
        self.first_bar + (k as f64).ln()
    }

    /// Fills `passing` with the ids of the candidates that pass; every other test fails.
    /// `decide(bar, candidates)` must tighten bounds until the bar is not between them.
    /// `guess` is a number that will probably pass, and changes only the speed.
    ///
    /// With k tests left, none with p above k alpha / n can pass, so those are dropped
    /// until none drops. Bounds settle nearly all of them.
    #[inline]
    pub fn select(
        &self,
        candidates: &mut [Candidate],
        guess: usize,
        mut decide: impl FnMut(f64, &mut [Candidate]),
        passing: &mut Vec<u32>,
    ) {
        let left = keep_if(candidates, self.bar(candidates.len()), |_| false);
        let mut left = self.take_sure(left, guess, passing);
        let n_sure = passing.len();
        let bar = |k: usize| self.bar(n_sure + k);
        for round in 0.. {
            if left.is_empty() {
                break;
            }
            if round == MAX_ROUNDS {
                decide(f64::NEG_INFINITY, left);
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
            decide(bar, left);
            if left.iter().all(|c| c.floor <= bar) {
                break;
            }
        }
        passing.extend(left.iter().map(|c| c.id));
    }

    /// If k candidates are under the bar for k, they all pass. Those go to `sure`, and the
    /// others that may still pass are returned.
    #[inline]
    fn take_sure<'c>(
        &self,
        left: &'c mut [Candidate],
        guess: usize,
        sure: &mut Vec<u32>,
    ) -> &'c mut [Candidate] {
        let guessed_bar = self.bar(guess);
        let sure_bar = match left.iter().filter(|c| c.ceiling() <= guessed_bar).count() {
            n_under if n_under >= guess => self.bar(n_under),
            n_under => self.bar(n_under.min(1)),
        };
        sure.clear();
        sure.resize(left.len(), 0);
        let mut n_sure = 0;
        let left = keep_if(left, self.bar(left.len()), |c| {
            sure[n_sure] = c.id;
            n_sure += usize::from(c.ceiling() <= sure_bar);
            c.ceiling() <= sure_bar
        });
        sure.truncate(n_sure);
        left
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
