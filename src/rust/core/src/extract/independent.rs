//! A search from each of some seeds, run in parallel.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::{Arc, Mutex};

use rayon::prelude::*;

use super::seeds::{self, Batch};
use super::settings::Seeds;
use crate::cover::Cover;
use crate::graph::Graph;
use crate::search::{Basis, Community, Context, Ends, Judge, Memo, OnCycle, Searcher, Tally};
use crate::support::{lock, with_room, Grow, MixMap, Run, Scratch, SetKey};
use crate::Vertex;

/// A search from an automatic seed is abandoned at this multiple of the seed's
/// volume, since a coarser seed finds that community. It keeps the work
/// near-linear.
const MAX_GROWTH: u64 = 4;

/// The most seeds that a thread takes at a time.
const CHUNK: usize = 16;

pub struct IndependentSearch<'a> {
    pub seeds: &'a Seeds,
    /// Made during the first run, and kept for later ones.
    batches: Vec<Batch>,
}

/// The results with a small E-value so far, each once, and how the searches ended.
#[derive(Default)]
struct Findings {
    results: MixMap<(SetKey, Basis), Arc<Community>>,
    ends: Ends,
}

impl<'a> IndependentSearch<'a> {
    pub fn new(seeds: &'a Seeds) -> Self {
        Self {
            seeds,
            batches: Vec::new(),
        }
    }

    /// The distinct results with a small E-value, in no particular order.
    pub fn run(&mut self, context: &Context, alpha: f64) -> Run<(Vec<Community>, Ends)> {
        let findings = self.search_all(context, alpha)?;
        let mut results = with_room(findings.results.len())?;
        results.extend(findings.results.into_values().map(Arc::unwrap_or_clone));
        Ok((results, findings.ends))
    }

    fn search_all(&mut self, context: &Context, alpha: f64) -> Run<Findings> {
        let memo = Memo::new(context.graph);
        let searchers = Scratch::new(|| match self.seeds {
            // These are distinct cells, whose searches seldom meet.
            Seeds::Auto => Searcher::new(context, alpha, OnCycle::Common),
            _ => Searcher::with_memo(context, alpha, &memo),
        });
        let (findings, stopped) = (Mutex::default(), Mutex::new(Ok(())));
        let search_batch = |batch: &Batch| {
            for_each_chunk(batch, |range| {
                searchers
                    .with(|searcher| self.search(context, batch, range, searcher, alpha, &findings))
            })
        };
        let used = Mutex::new(Vec::new());
        rayon::scope(|scope| {
            self.for_each_batch(context, |batch| {
                lock(&used).push(batch.clone());
                context.control.plan(batch.len());
                let (search_batch, stopped) = (&search_batch, &stopped);
                scope.spawn(move |_| {
                    if let Err(stop) = search_batch(&batch) {
                        *lock(stopped) = Err(stop);
                    }
                });
            })
        })?;
        (*lock(&stopped))?;
        self.batches = std::mem::take(&mut lock(&used));
        let findings = std::mem::take(&mut *lock(&findings));
        Ok(findings)
    }

    fn for_each_batch(&self, context: &Context, deliver: impl Fn(Batch) + Sync) -> Run<()> {
        let (graph, control) = (context.graph, context.control);
        if !self.batches.is_empty() {
            self.batches.iter().cloned().for_each(deliver);
            return Ok(());
        }
        match self.seeds {
            Seeds::Auto => seeds::at_every_scale(graph, control, deliver),
            Seeds::Paper => unreachable!("the paper's seeds depend on the results"),
            Seeds::All => seeds::neighbourhoods(graph, control).map(deliver),
            Seeds::Given(sets) => {
                let mut seeds = with_room(sets.len())?;
                for set in sets {
                    control.check()?;
                    seeds.push(graph.seed_from(set));
                }
                deliver(Batch::Sets(Arc::new(seeds)));
                Ok(())
            }
        }
    }

    fn search(
        &self,
        context: &Context,
        batch: &Batch,
        range: Range<usize>,
        searcher: &mut Searcher,
        alpha: f64,
        findings: &Mutex<Findings>,
    ) -> Run<()> {
        let graph = context.graph;
        let max_volume = |seed: &[Vertex]| match self.seeds {
            Seeds::Auto => MAX_GROWTH * graph.volume(seed),
            _ => u64::MAX,
        };
        let mut outcomes = Vec::with_capacity(range.len());
        for i in range {
            let seed = batch.seed(i, graph);
            let outcome = searcher.search(&seed, max_volume(&seed))?;
            let result = outcome.found.filter(|c| c.whole.ln_e_value <= alpha.ln());
            outcomes.push((outcome.end, result.map(|c| (SetKey::of(&c.members), c))));
        }
        context.control.advance(outcomes.len());
        let mut findings = lock(findings);
        findings.results.try_reserve(outcomes.len())?;
        for (end, result) in outcomes {
            findings.ends[end] += 1;
            if let Some((key, result)) = result {
                findings
                    .results
                    .entry((key, result.basis))
                    .or_insert(result);
            }
        }
        Ok(())
    }

    /// The seeds of the last run.
    pub fn sets<'s>(&'s self, graph: &'s Graph) -> impl Iterator<Item = Cow<'s, [Vertex]>> {
        let batches = self.batches.iter();
        batches.flat_map(move |batch| (0..batch.len()).map(move |i| batch.seed(i, graph)))
    }

    /// The seeds of the last run that are significant as they stand, and that
    /// `cover` has room for.
    pub fn significant_seeds(&self, judge: &Judge, cover: &Cover) -> Run<Vec<Community>> {
        let context = judge.context;
        let tallies = Scratch::new(|| Tally::new(context));
        let groups = Mutex::new(Vec::new());
        let test = |tally: &mut Tally, seed: &[Vertex]| {
            if !cover.has_room_for(seed) {
                return context.control.check();
            }
            tally.load(seed)?;
            match Community::of(tally, Basis::Group) {
                group if judge.accepts(&group)? => lock(&groups).try_push(group),
                _ => Ok(()),
            }
        };
        self.batches.par_iter().try_for_each(|batch| {
            for_each_chunk(batch, |mut range| {
                let graph = context.graph;
                tallies.with(|tally| range.try_for_each(|i| test(tally, &batch.seed(i, graph))))
            })
        })?;
        let groups = std::mem::take(&mut *lock(&groups));
        Ok(groups)
    }
}

fn for_each_chunk(batch: &Batch, task: impl Fn(Range<usize>) -> Run<()> + Sync) -> Run<()> {
    // Few seeds are likely large ones, and must be spread over the threads.
    let chunk = (batch.len() / 64).clamp(1, CHUNK);
    let starts = (0..batch.len()).into_par_iter().step_by(chunk);
    starts
        .with_max_len(1)
        .try_for_each(|start| task(start..batch.len().min(start + chunk)))
}
