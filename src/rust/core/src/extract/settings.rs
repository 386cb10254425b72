//! What to extract.

use crate::Vertex;

/// The order of the searches.
#[derive(Debug, Clone, PartialEq)]
pub enum Schedule {
    /// The paper's sequence, in which each seed depends on the results so far.
    Paper,
    /// A search from every one of some seeds.
    Independent(Seeds),
}

#[derive(Debug, Clone, PartialEq)]
pub enum Seeds {
    /// Modularity cells at every scale.
    Auto,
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
    /// Has no effect on [`Schedule::Paper`].
    pub evidence: Evidence,
    pub max_overlap: f64,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            evidence: Evidence::Vertex,
            max_overlap: 0.5,
        }
    }
}
