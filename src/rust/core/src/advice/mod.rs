//! Doubts about a network, given its fit. Nothing here changes a result.

mod counts;
mod geometry;

use crate::extract::Fit;
use crate::search::{Context, Report};
use crate::support::Run;
use crate::Vertex;

/// Why a network's communities may not mean what they seem to.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub struct Doubts {
    pub has_clumped_counts: bool,
    pub is_geometric: bool,
}

impl Doubts {
    /// `likely` gives the fit with likely members, which is seldom needed.
    pub fn about(
        context: &Context,
        communities: &[Report],
        likely: impl FnOnce() -> Run<Fit>,
    ) -> Run<Self> {
        let sets = Vec::from_iter(communities.iter().map(|it| &it.members[..]));
        Ok(Self {
            has_clumped_counts: counts::are_counts_clumped(context, communities, likely)?,
            is_geometric: geometry::looks_geometric(context, &sets)?,
        })
    }

    /// For sets that came from anywhere. They can cut through true groups, so they only say
    /// whether the network's own `likely` fit is worth making.
    pub fn beside(
        context: &Context,
        sets: &[Vec<Vertex>],
        likely: impl FnOnce() -> Run<Fit>,
    ) -> Run<Self> {
        let (graph, sets) = (context.graph, Vec::from_iter(sets.iter().map(|it| &it[..])));
        let has_counts = !graph.is_simple() && !graph.has_scores();
        if !has_counts && !geometry::looks_geometric(context, &sets)? {
            return Ok(Self::default());
        }
        let fit = likely()?;
        Self::about(context, &fit.communities, || Ok(fit.clone()))
    }
}
