//! The result of an extraction.

use rayon::prelude::*;

use crate::cover::Homes;
use crate::graph::Scoring;
use crate::search::{Community, Context, Ends, Report};
use crate::separate::Border;
use crate::support::{try_collect, Run};

#[derive(Debug, Default, Clone, PartialEq)]
pub struct Fit {
    pub communities: Vec<Report>,
    pub ends: Ends,
    /// Empty, except for separated communities.
    pub borders: Vec<Border>,
    /// With adaptive scoring.
    pub scoring: Option<Scoring>,
}

impl Fit {
    pub(crate) fn of(context: &Context, communities: Vec<&Community>, ends: Ends) -> Run<Self> {
        let communities = try_collect(communities.into_par_iter().map(|c| c.report(context)))?;
        Ok(Self {
            communities,
            ends,
            borders: Vec::new(),
            scoring: None,
        })
    }

    /// Each vertex's home.
    pub fn membership(&self, n_vertices: usize) -> Vec<Option<u32>> {
        self.homes_among(self.communities.len(), n_vertices)
    }

    /// The same, among the first `count` communities.
    pub(crate) fn homes_among(&self, count: usize, n_vertices: usize) -> Vec<Option<u32>> {
        let mut homes = Homes::new(n_vertices);
        for (k, community) in (0..).zip(&self.communities[..count]) {
            for (&u, &ln_p) in community.members.iter().zip(&community.ln_p_values) {
                homes.offer(k, u, ln_p);
            }
        }
        homes.into_labels()
    }
}
