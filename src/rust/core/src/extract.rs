//! The whole extraction: seeds, searches, then selection.

use std::cmp::Reverse;
use std::sync::{Arc, Mutex};

use rayon::prelude::*;

use crate::community::{Community, Status};
use crate::control::{Control, Run};
use crate::graph::Graph;
use crate::harvest::{Harvest, Searches};
use crate::scratch::{lock, Scratch};
use crate::search::Ends;
use crate::seeds::{self, Batch};
use crate::select::Cover;
use crate::tail::{Null, VertexTest};
use crate::tally::Tally;
use crate::{paper, Vertex};

/// A search from an automatic seed is abandoned at this multiple of the seed's
/// volume, since a coarser seed finds that community. It keeps the work
/// near-linear.
const MAX_GROWTH: u64 = 4;

/// Where searches start.
#[derive(Debug, Clone, PartialEq)]
pub enum Schedule {
    /// Modularity cells at every scale.
    Auto,
    /// The paper's sequence of neighbourhoods.
    Paper,
    /// Every vertex with its neighbours.
    All,
    /// These sets, none of which may repeat a vertex.
    Given(Vec<Vec<Vertex>>),
}

/// What it takes to be reported.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Evidence {
    /// Being the result of a search.
    Vertex,
    /// That, or being a seed that is significant as a whole.
    Group,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Settings {
    pub null: Null,
    /// Has no effect on [`Schedule::Paper`].
    pub evidence: Evidence,
    pub max_overlap: f64,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            null: Null::Binomial,
            evidence: Evidence::Vertex,
            max_overlap: 0.5,
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Fit {
    pub communities: Vec<Community>,
    /// ln p(u:C) for each member of each community.
    pub ln_p_values: Vec<Vec<f64>>,
    pub ends: Ends,
    /// When searches from seeds leave nothing: the number of communities that
    /// [`Evidence::Group`] would give. Otherwise 0.
    pub groups_unreported: usize,
}

impl Fit {
    /// Each vertex's community: of several, the first with its smallest p-value.
    pub fn membership(&self, n_vertices: usize) -> Vec<Option<usize>> {
        let mut labels = vec![None; n_vertices];
        let mut smallest = vec![f64::INFINITY; n_vertices];
        for (k, community) in self.communities.iter().enumerate() {
            for (&u, &ln_p) in community.members.iter().zip(&self.ln_p_values[k]) {
                if ln_p < smallest[u as usize] {
                    (labels[u as usize], smallest[u as usize]) = (Some(k), ln_p);
                }
            }
        }
        labels
    }
}

/// Extracts communities at one level after another, making its seeds once.
pub struct Extractor<'a> {
    graph: &'a Graph,
    schedule: Schedule,
    settings: Settings,
    control: &'a Control,
    seeds: Vec<Batch>,
}

impl<'a> Extractor<'a> {
    pub fn new(
        graph: &'a Graph,
        schedule: Schedule,
        settings: Settings,
        control: &'a Control,
    ) -> Self {
        Self {
            graph,
            schedule,
            settings,
            control,
            seeds: Vec::new(),
        }
    }

    pub fn extract(&mut self, alpha: f64) -> Run<Fit> {
        let (graph, settings, control) = (self.graph, self.settings, self.control);
        if self.schedule == Schedule::Paper {
            let (cover, ends) = paper::run(graph, alpha, settings, control)?;
            return self.finish(cover.into_communities(), ends, 0);
        }

        let Harvest { results, ends, .. } = self.search_all(alpha)?;
        let mut cover = Cover::new(graph.n_vertices());
        cover.add_distinct(results, settings.max_overlap, control)?;
        let report_groups = settings.evidence == Evidence::Group;
        let only_count_groups = !report_groups && cover.is_empty();
        if report_groups || only_count_groups {
            cover.add_groups(self.significant_seeds(alpha)?, control)?;
        }
        let mut communities = cover.into_communities();
        if only_count_groups {
            return self.finish(Vec::new(), ends, communities.len());
        }
        communities.sort_by_key(|c| (Reverse(c.members.len()), c.members[0]));
        self.finish(communities, ends, 0)
    }

    fn search_all(&mut self, alpha: f64) -> Run<Harvest> {
        let (graph, null, control) = (self.graph, self.settings.null, self.control);
        let max_growth = (self.schedule == Schedule::Auto).then_some(MAX_GROWTH);
        let searches = Searches::new(graph, null, alpha, max_growth, control);
        let used = Mutex::new(Vec::new());
        rayon::scope(|scope| {
            self.for_each_batch(|batch| {
                lock(&used).push(batch.clone());
                control.plan(batch.len());
                let searches = &searches;
                // A cancelled batch is noticed by the check below.
                scope.spawn(move |_| searches.run(&batch).unwrap_or(()));
            })
        })?;
        control.check()?;
        self.seeds = std::mem::take(&mut lock(&used));
        Ok(searches.into_harvest())
    }

    fn for_each_batch(&self, deliver: impl Fn(Batch) + Sync) -> Run<()> {
        match &self.schedule {
            _ if !self.seeds.is_empty() => self.seeds.iter().cloned().for_each(deliver),
            Schedule::Auto => seeds::at_every_scale(self.graph, self.control, deliver)?,
            Schedule::Given(sets) => {
                let seeds = sets.iter().map(|set| self.graph.seed_from(set)).collect();
                deliver(Batch::Sets(Arc::new(seeds)))
            }
            Schedule::All | Schedule::Paper => {
                deliver(seeds::neighbourhoods(self.graph, self.control)?)
            }
        }
        Ok(())
    }

    fn significant_seeds(&self, alpha: f64) -> Run<Vec<Community>> {
        let (graph, control) = (self.graph, self.control);
        let tallies = Scratch::new(|| Tally::new(graph, control));
        let test = |seed: &[Vertex]| {
            tallies.with(|tally| {
                tally.load(seed)?;
                Ok(Some(Community::of(tally, Status::Group)).filter(|c| c.is_significant(alpha)))
            })
        };
        self.seeds
            .par_iter()
            .flat_map(|batch| {
                let indices = (0..batch.len()).into_par_iter();
                indices.filter_map(|i| batch.with_seed(i, graph, test).transpose())
            })
            .collect()
    }

    fn finish(&self, communities: Vec<Community>, ends: Ends, unreported: usize) -> Run<Fit> {
        let graph = self.graph;
        let member_p_values = |c: &Community| {
            self.control.check()?;
            let test = VertexTest::new(self.settings.null, c.volume, graph.total_volume());
            let ln_p = |(&u, &count): (&Vertex, &u64)| test.ln_p(graph.degree(u), count);
            Ok(c.members.iter().zip(&c.counts).map(ln_p).collect())
        };
        Ok(Fit {
            ln_p_values: communities
                .par_iter()
                .map(member_p_values)
                .collect::<Run<_>>()?,
            communities,
            ends,
            groups_unreported: unreported,
        })
    }
}
