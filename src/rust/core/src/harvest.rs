//! Independent searches, run in parallel, and their distinct results.

use std::collections::HashSet;
use std::sync::Mutex;

use rayon::prelude::*;

use crate::community::{Community, Status};
use crate::control::{Control, Run};
use crate::graph::Graph;
use crate::hash::SetKey;
use crate::scratch::{lock, Scratch};
use crate::search::{Ends, OnCycle, Searcher};
use crate::seeds::Batch;
use crate::tail::Null;

/// The most seeds that a thread takes at a time.
const CHUNK: usize = 16;

/// The significant results so far, each once.
#[derive(Default)]
pub struct Harvest {
    pub results: Vec<Community>,
    seen: HashSet<(SetKey, Status)>,
    pub ends: Ends,
}

/// Independent searches that share one harvest.
pub struct Searches<'a> {
    graph: &'a Graph,
    alpha: f64,
    control: &'a Control,
    max_growth: Option<u64>,
    searchers: Scratch<'a, Searcher<'a>>,
    harvest: Mutex<Harvest>,
}

impl<'a> Searches<'a> {
    /// A search is abandoned past `max_growth` times its seed's volume.
    pub fn new(
        graph: &'a Graph,
        null: Null,
        alpha: f64,
        max_growth: Option<u64>,
        control: &'a Control,
    ) -> Self {
        let searcher = move || Searcher::new(graph, null, alpha, OnCycle::Common, control);
        Self {
            graph,
            alpha,
            control,
            max_growth,
            searchers: Scratch::new(searcher),
            harvest: Mutex::default(),
        }
    }

    pub fn into_harvest(self) -> Harvest {
        std::mem::take(&mut lock(&self.harvest))
    }

    pub fn run(&self, batch: &Batch) -> Run<()> {
        // Few seeds are likely large ones, and must be spread over the threads.
        let chunk = (batch.len() / 64).clamp(1, CHUNK);
        let starts = (0..batch.len()).into_par_iter().step_by(chunk);
        starts.with_max_len(1).try_for_each(|start| {
            let range = start..batch.len().min(start + chunk);
            self.searchers
                .with(|searcher| self.run_range(batch, range, searcher))
        })
    }

    fn run_range(
        &self,
        batch: &Batch,
        range: std::ops::Range<usize>,
        searcher: &mut Searcher,
    ) -> Run<()> {
        let mut outcomes = Vec::with_capacity(range.len());
        for i in range {
            let end = batch.with_seed(i, self.graph, |seed| {
                let bound = self.max_growth.map(|times| times * self.graph.volume(seed));
                searcher.search(seed, bound.unwrap_or(u64::MAX))
            })?;
            let result = searcher
                .community()
                .filter(|c| c.is_significant(self.alpha));
            outcomes.push((end, result.map(|c| (SetKey::of(&c.members), c))));
        }
        self.control.advance(outcomes.len());
        let mut harvest = lock(&self.harvest);
        for (end, result) in outcomes {
            harvest.ends[end as usize] += 1;
            if let Some((key, result)) = result {
                if harvest.seen.insert((key, result.status)) {
                    harvest.results.push(result);
                }
            }
        }
        Ok(())
    }
}
