//! The graph that a way of scoring strengths gives.

use std::borrow::Cow;

use super::adjacency::Graph;
use super::magnitudes::Magnitudes;
use super::thin::Histogram;
use crate::support::{Control, Run};

/// What was done to the strengths.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Scoring {
    /// Whether the vertices' sizes were divided out.
    pub is_adjusted: bool,
    /// The strongest share of the pairs that was used, with any that tie.
    pub share: f64,
}

impl Scoring {
    /// The graph that a fit with this scoring was made on.
    pub fn apply<'g>(
        self,
        graph: &'g Graph,
        magnitudes: &Magnitudes,
        control: &Control,
    ) -> Run<Cow<'g, Graph>> {
        let effects = match self.is_adjusted {
            true => magnitudes.effects(graph, control)?,
            false => None,
        };
        let scored = match effects {
            Some(effects) => Cow::Owned(magnitudes.adjusted(graph, &effects, control)?),
            None => Cow::Borrowed(graph),
        };
        let histogram = Histogram::of(&scored, control)?;
        match histogram.cutoff(self.share) {
            cutoff if cutoff == histogram.cutoff(1.0) => Ok(scored),
            cutoff => histogram.thin(&scored, cutoff, control).map(Cow::Owned),
        }
    }
}
