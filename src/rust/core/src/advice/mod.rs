//! Doubts about a network, given its fit. Nothing here changes a result.

mod counts;
mod geometry;

use crate::extract::Fit;
use crate::search::{Context, Report};
use crate::support::Run;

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
        Ok(Self {
            has_clumped_counts: counts::are_counts_clumped(context, communities, likely)?,
            is_geometric: geometry::looks_geometric(context, communities)?,
        })
    }
}
