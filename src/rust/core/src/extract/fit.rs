//! The result of an extraction.

use rayon::prelude::*;

use crate::cover::Homes;
use crate::search::{Community, Context, Ends, Report};
use crate::support::{with_room, Run};

#[derive(Debug, Clone, PartialEq)]
pub struct Fit {
    pub communities: Vec<Report>,
    pub ends: Ends,
}

impl Fit {
    pub(crate) fn of(context: &Context, communities: Vec<Community>, ends: Ends) -> Run<Self> {
        let mut reports = with_room(communities.len())?;
        reports.par_extend(communities.into_par_iter().map(|c| c.report(context)));
        let communities = reports.into_iter().collect::<Run<_>>()?;
        Ok(Self { communities, ends })
    }

    /// Each vertex's home.
    pub fn membership(&self, n_vertices: usize) -> Vec<Option<u32>> {
        let mut homes = Homes::new(n_vertices);
        for (k, community) in (0..).zip(&self.communities) {
            for (&u, &ln_p) in community.members.iter().zip(&community.ln_p_values) {
                homes.offer(k, u, ln_p);
            }
        }
        homes.into_labels()
    }
}
