//! Where sets lead. Searches from nearby seeds soon pass through the same sets,
//! and from there on they are the same search.

use std::sync::Mutex;

use super::outcome::Outcome;
use crate::graph::Graph;
use crate::support::{lock, MixMap, Run, SetKey};

/// The rest of a search, from some set on.
#[derive(Debug, Clone)]
pub struct Rest {
    pub outcome: Outcome,
    /// At least the number of its updates.
    pub steps: usize,
}

/// Shared by the searches at one level. What it holds changes only their speed.
pub struct Memo {
    known: Mutex<Known>,
    /// It starts afresh at this load, which keeps its memory near the graph's.
    max_load: usize,
}

#[derive(Default)]
struct Known {
    rests: MixMap<SetKey, Rest>,
    /// The sets, and the members of their results.
    load: usize,
}

impl Memo {
    pub fn new(graph: &Graph) -> Self {
        Self {
            known: Mutex::default(),
            max_load: graph.n_pairs().max(1 << 22),
        }
    }

    pub(super) fn get(&self, key: SetKey) -> Option<Rest> {
        lock(&self.known).rests.get(&key).cloned()
    }

    pub(super) fn add(&self, rests: Vec<(SetKey, Rest)>, n_new_members: usize) -> Run<()> {
        let mut known = lock(&self.known);
        if known.load > self.max_load {
            *known = Known::default();
        }
        known.load += 4 * rests.len() + n_new_members;
        known.rests.try_reserve(rests.len())?;
        known.rests.extend(rests);
        Ok(())
    }
}
