//! Which of many similar results to report.

use rayon::prelude::*;

use super::index::SetIndex;
use crate::search::{Community, Judge};
use crate::support::{Control, Grow, Run};
use crate::Vertex;

/// A group needs less than this share of its members covered already. With more, it is mostly
/// a blurred copy of stronger results.
const MAX_COVERED: f64 = 0.25;

/// The communities kept so far, indexed by vertex.
pub struct Cover {
    communities: Vec<Community>,
    index: SetIndex,
}

impl Cover {
    pub fn new(n_vertices: usize) -> Self {
        Self {
            communities: Vec::new(),
            index: SetIndex::new(n_vertices),
        }
    }

    /// In the order kept.
    pub fn communities(&self) -> &[Community] {
        &self.communities
    }

    pub(super) fn index(&self) -> &SetIndex {
        &self.index
    }

    pub fn covers(&self, v: Vertex) -> bool {
        self.index.covers(v)
    }

    /// Keeps the strongest results first, and drops one when its rivals cover
    /// more than half of it. A rival is a kept community that shares more than
    /// `max_overlap` of the smaller of the two. So near-copies and mergers go,
    /// while a small tight group stays beside a large community around it.
    pub fn add_distinct(
        &mut self,
        results: Vec<Community>,
        max_overlap: f64,
        control: &Control,
    ) -> Run<()> {
        for result in strongest_first(results) {
            control.check()?;
            if !self.is_mostly_with_rivals(&result.members, max_overlap) {
                self.push(result)?;
            }
        }
        Ok(())
    }

    fn is_mostly_with_rivals(&mut self, set: &[Vertex], max_overlap: f64) -> bool {
        self.index.compare(set);
        let index = &self.index;
        let is_rival = |&k: &usize| {
            let smaller = set.len().min(self.communities[k].members.len());
            index.shared(k) as f64 > max_overlap * smaller as f64
        };
        // The rivals cover at least as much as any one, and at most their sum.
        let shares = index
            .met()
            .iter()
            .copied()
            .filter(is_rival)
            .map(|k| index.shared(k));
        let (most, sum) = shares.fold((0, 0), |(most, sum), share| (share.max(most), sum + share));
        let covered = || {
            set.iter()
                .filter(|&&v| index.of(v).any(|k| is_rival(&k)))
                .count()
        };
        2 * most > set.len() || (2 * sum > set.len() && 2 * covered() > set.len())
    }

    /// Keeps, strongest first, each group that there is still room for, and that
    /// adds more than noise.
    pub fn add_groups(&mut self, groups: Vec<Community>, judge: &Judge) -> Run<()> {
        for group in strongest_first(groups) {
            judge.context.control.check()?;
            if self.has_room_for(&group.members) && !judge.is_padded(&group, |u| self.covers(u))? {
                self.push(group)?;
            }
        }
        Ok(())
    }

    pub fn has_room_for(&self, group: &[Vertex]) -> bool {
        let n_covered = group.iter().filter(|&&v| self.covers(v)).count();
        (n_covered as f64) < MAX_COVERED * group.len() as f64
    }

    /// For the paper's schedule: a result is new unless more than `max_overlap` of it
    /// lies in one kept community, or it is an exact copy of one.
    pub fn is_new(&mut self, result: &[Vertex], max_overlap: f64) -> bool {
        let size = result.len();
        self.index.compare(result);
        let repeats = |&k: &usize| {
            let is_copy = self.index.shared(k) == size && self.communities[k].members.len() == size;
            is_copy || self.index.shared(k) as f64 > max_overlap * size as f64
        };
        !self.index.met().iter().any(repeats)
    }

    pub fn push(&mut self, community: Community) -> Run<()> {
        self.index.add(&community.members)?;
        self.communities.try_push(community)
    }
}

/// The distinct sets by rising ln E / volume. The order is total, so it does
/// not matter which thread found what first.
fn strongest_first(mut sets: Vec<Community>) -> Vec<Community> {
    let score = |c: &Community| c.whole.ln_e_value / c.whole.volume as f64;
    sets.par_sort_unstable_by(|a, b| {
        let by_content = || (&a.members, a.basis).cmp(&(&b.members, b.basis));
        score(a).total_cmp(&score(b)).then_with(by_content)
    });
    sets.dedup_by(|a, b| a.members == b.members);
    sets
}
