//! The search: update a set until it recurs.

use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::Arc;

use super::community::{Basis, Community, Report};
use super::context::Context;
use super::dense::dense_vertices;
use super::judge::{Judge, Verdict};
use super::memo::{Memo, Rest};
use super::outcome::{End, Outcome};
use super::recur::{until_it_recurs, Walked};
use super::tally::Tally;
use super::update::Update;
use crate::support::{Run, SetKey};
use crate::Vertex;

/// What stands for a cycle of sets.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum OnCycle {
    /// The first set that recurred.
    First,
    /// The vertices common to all its sets.
    Common,
}

/// Runs searches one after another in the same work space.
pub struct Searcher<'a> {
    tally: Tally<'a>,
    update: Update,
    on_cycle: OnCycle,
    memo: Option<&'a Memo>,
    next: Vec<Vertex>,
    /// Every vertex that came or went, step after step.
    flips: Vec<Vertex>,
    /// The sets that the search has been through, and the length of `flips` at each.
    trail: Vec<SetKey>,
    n_flips: Vec<usize>,
    sizes: Vec<usize>,
}

impl<'a> Searcher<'a> {
    pub fn new(context: &'a Context<'a>, alpha: f64, on_cycle: OnCycle) -> Self {
        Self {
            tally: Tally::new(context),
            update: Update::new(alpha),
            on_cycle,
            memo: None,
            next: Vec::new(),
            flips: Vec::new(),
            trail: Vec::new(),
            n_flips: Vec::new(),
            sizes: Vec::new(),
        }
    }

    /// Shares results through `memo`. The searches must have no bound on their
    /// volume, so that where a set leads does not depend on the seed.
    pub fn with_memo(context: &'a Context<'a>, alpha: f64, memo: &'a Memo) -> Self {
        Self {
            memo: Some(memo),
            ..Self::new(context, alpha, OnCycle::Common)
        }
    }

    /// Searches from `seed`, which must not repeat a vertex.
    pub fn search(&mut self, seed: &[Vertex], max_volume: u64) -> Run<Outcome> {
        let Some(rest) = self.walk(seed, max_volume)? else {
            return Ok(End::Abandoned.into());
        };
        self.remember(&rest)?;
        Ok(rest.outcome)
    }

    /// The rest of the search from the last set in `trail`; `None` past the
    /// limit on steps.
    fn walk(&mut self, seed: &[Vertex], max_volume: u64) -> Run<Option<Rest>> {
        self.tally.load(seed)?;
        self.flips.clear();
        self.n_flips.clear();
        self.sizes.clear();
        self.sizes.push(seed.len());
        let mut trail = std::mem::take(&mut self.trail);
        let step = |key, steps_left| self.step(key, steps_left, max_volume);
        let walked = until_it_recurs(SetKey::of(seed), &mut trail, step)?;
        self.trail = trail;
        match walked {
            Walked::Ended(rest) => Ok(Some(rest)),
            Walked::Recurred(first) => self.close_cycle(first).map(Some),
            Walked::TooLong => Ok(None),
        }
    }

    /// One update of the set with this `key`.
    fn step(
        &mut self,
        mut key: SetKey,
        steps_left: usize,
        max_volume: u64,
    ) -> Run<ControlFlow<Rest, SetKey>> {
        let n_flips = self.flips.len();
        self.n_flips.push(n_flips);
        self.update.apply(&self.tally, &mut self.next);
        self.sizes.push(self.next.len());
        let volume = self.tally.difference(&self.next, &mut self.flips)?;
        let ends_here = |outcome| Ok(Break(Rest { outcome, steps: 1 }));
        if self.next.is_empty() {
            return ends_here(End::Empty.into());
        }
        if volume > max_volume {
            return ends_here(End::Abandoned.into());
        }
        let flips = &self.flips[n_flips..];
        if flips.is_empty() {
            return ends_here(self.found(End::FixedPoint, Basis::FixedPoint));
        }
        flips.iter().for_each(|&v| key.flip(v));
        let known = self.memo.and_then(|memo| memo.get(key));
        if let Some(mut rest) = known.filter(|rest| rest.steps <= steps_left) {
            rest.steps += 1;
            return Ok(Break(rest));
        }
        self.tally.move_to(&self.next, flips)?;
        Ok(Continue(key))
    }

    fn close_cycle(&mut self, first: usize) -> Run<Rest> {
        if self.on_cycle == OnCycle::Common {
            let restless = &mut self.flips[self.n_flips[first]..];
            restless.sort_unstable();
            self.next.retain(|v| restless.binary_search(v).is_err());
            self.flips.clear();
            self.tally.difference(&self.next, &mut self.flips)?;
            self.tally.move_to(&self.next, &self.flips)?;
        }
        Ok(Rest {
            outcome: self.found(End::Cycle, Basis::Cycle),
            steps: self.trail.len() - first,
        })
    }

    fn found(&self, end: End, basis: Basis) -> Outcome {
        let found = (!self.next.is_empty()).then(|| Arc::new(Community::of(&self.tally, basis)));
        Outcome { end, found }
    }

    fn remember(&self, last: &Rest) -> Run<()> {
        let Some(memo) = self.memo else {
            return Ok(());
        };
        let new = last
            .outcome
            .found
            .iter()
            .filter(|found| Arc::strong_count(found) == 1);
        let n_new_members = new.map(|found| found.members.len()).sum();
        let mut rest = last.clone();
        let step_back = |&key: &SetKey| {
            let entry = (key, rest.clone());
            rest.steps += 1;
            entry
        };
        memo.add(
            self.trail.iter().rev().map(step_back).collect(),
            n_new_members,
        )
    }
}

/// One search, step by step.
pub struct Trace {
    pub end: End,
    /// The size of the seed, and of each update after it.
    pub sizes: Vec<usize>,
    pub found: Option<Report>,
    pub verdict: Option<Verdict>,
}

/// Searches from a user's seed, with no bound on its growth.
pub fn trace(context: &Context, seed: &[Vertex], alpha: f64) -> Run<Trace> {
    let mut searcher = Searcher::new(context, alpha, OnCycle::Common);
    let Outcome { end, found } = searcher.search(&context.graph.seed_from(seed), u64::MAX)?;
    let judge = |found: &Community| {
        let dense = dense_vertices(context, alpha, &[], [seed].iter())?;
        Judge::new(context, alpha, &dense)?.verdict(found)
    };
    Ok(Trace {
        verdict: found.as_deref().map(judge).transpose()?,
        end,
        sizes: searcher.sizes,
        found: found
            .map(|found| found.report_at(context, alpha))
            .transpose()?,
    })
}
