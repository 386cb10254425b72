//! What to extract.

use crate::Vertex;

/// Where the searches start.
#[derive(Debug, Clone, PartialEq)]
pub enum Seeds {
    /// Modularity cells at every scale.
    Auto,
    /// The paper's sequence, in which each seed depends on the results so far.
    Paper,
    /// Every vertex with its neighbours.
    All,
    /// These sets, none of which may repeat a vertex.
    Given(Vec<Vec<Vertex>>),
}

/// What it takes to be reported.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Evidence {
    /// Being the result of a search.
    Vertex,
    /// That, or being a seed that is significant as a whole.
    Group,
    /// Being significant as a whole, with every vertex that probably belongs.
    Likely { resolution: f64 },
    /// That, and having a gap to every neighbouring group.
    Separated,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Settings {
    pub alpha: f64,
    /// Has no effect with [`Seeds::Paper`].
    pub evidence: Evidence,
    pub max_overlap: f64,
    /// Whether strengths are scored in the way that suits them, or just by their ranks.
    pub is_adaptive: bool,
    /// Whether a fit at another resolution will be compared with that at 1, which is then made
    /// beside it. This changes only the speed.
    pub is_compared: bool,
}

impl Evidence {
    /// Likely members at the usual scale.
    pub const LIKELY: Self = Self::Likely { resolution: 1.0 };
}

impl Settings {
    pub fn with(self, evidence: Evidence) -> Self {
        Self { evidence, ..self }
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            alpha: 0.05,
            evidence: Evidence::Vertex,
            max_overlap: 0.5,
            is_adaptive: false,
            is_compared: false,
        }
    }
}
