//! What a user should be told beside a fit. Nothing here changes a result.

mod alternative;
mod counts;
mod geometry;

pub use alternative::{count_groups_instead, is_resolution_idle};

use crate::search::{Context, Report};
use crate::support::Run;

/// Why a network's communities may not mean what they seem to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Doubts {
    pub has_clumped_counts: bool,
    pub is_geometric: bool,
}

impl Doubts {
    pub fn about(context: &Context, communities: &[Report], alpha: f64) -> Run<Self> {
        Ok(Self {
            has_clumped_counts: counts::are_counts_clumped(context, communities, alpha)?,
            is_geometric: geometry::looks_geometric(context, communities)?,
        })
    }
}
