//! The search: update a set until it recurs.

use crate::community::{Community, Status};
use crate::control::{Control, Run};
use crate::graph::Graph;
use crate::hash::SetKey;
use crate::tail::Null;
use crate::tally::Tally;
use crate::update::Update;
use crate::Vertex;

/// The most updates in one search.
pub const MAX_STEPS: usize = 1000;

/// How a search ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum End {
    FixedPoint,
    Cycle,
    Empty,
    /// Past [`MAX_STEPS`], or past the bound on its volume.
    Abandoned,
}

/// The number of searches with each [`End`], in its order.
pub type Ends = [usize; 4];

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
    next: Vec<Vertex>,
    /// Every vertex that came or went, step after step.
    flips: Vec<Vertex>,
    /// Each set's key, and the length of `flips` when it was reached.
    trail: Vec<(SetKey, usize)>,
    sizes: Vec<usize>,
    found: Option<Status>,
}

impl<'a> Searcher<'a> {
    pub fn new(
        graph: &'a Graph,
        null: Null,
        alpha: f64,
        on_cycle: OnCycle,
        control: &'a Control,
    ) -> Self {
        Self {
            tally: Tally::new(graph, control),
            update: Update::new(null, alpha),
            on_cycle,
            next: Vec::new(),
            flips: Vec::new(),
            trail: Vec::new(),
            sizes: Vec::new(),
            found: None,
        }
    }

    /// Searches from `seed`, which must not repeat a vertex.
    pub fn search(&mut self, seed: &[Vertex], max_volume: u64) -> Run<End> {
        self.tally.load(seed)?;
        self.flips.clear();
        self.trail.clear();
        self.sizes.clear();
        self.sizes.push(seed.len());
        self.found = None;
        // Relative to the seed, which is all that comparing keys needs.
        let mut key = SetKey::default();

        for _ in 0..MAX_STEPS {
            let start = self.flips.len();
            self.trail.push((key, start));
            self.update.apply(&self.tally, &mut self.next);
            self.sizes.push(self.next.len());
            if self.next.is_empty() {
                return Ok(End::Empty);
            }
            if self.tally.graph().volume(&self.next) > max_volume {
                return Ok(End::Abandoned);
            }
            self.tally.difference(&self.next, &mut self.flips);
            let flips = &self.flips[start..];
            if flips.is_empty() {
                self.found = Some(Status::FixedPoint);
                return Ok(End::FixedPoint);
            }
            self.tally.move_to(&self.next, flips)?;
            flips.iter().for_each(|&v| key.flip(v));
            if let Some(&(_, since)) = self.trail.iter().find(|seen| seen.0 == key) {
                self.close_cycle(since)?;
                return Ok(End::Cycle);
            }
        }
        Ok(End::Abandoned)
    }

    fn close_cycle(&mut self, since: usize) -> Run<()> {
        if self.on_cycle == OnCycle::Common {
            let restless = &mut self.flips[since..];
            restless.sort_unstable();
            self.next.retain(|v| restless.binary_search(v).is_err());
            self.flips.clear();
            self.tally.difference(&self.next, &mut self.flips);
            self.tally.move_to(&self.next, &self.flips)?;
        }
        self.found = (!self.next.is_empty()).then_some(Status::Cycle);
        Ok(())
    }

    /// The size of the last search's seed, and of each update after it.
    pub fn sizes(&self) -> &[usize] {
        &self.sizes
    }

    /// What the last search found, if anything.
    pub fn community(&self) -> Option<Community> {
        self.found.map(|status| Community::of(&self.tally, status))
    }
}
