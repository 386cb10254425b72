//! A vertex set with the evidence for it.

use crate::evalue::ln_e_value;
use crate::tally::Tally;
use crate::Vertex;

/// Why a set is reported, from the strongest reason to the weakest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Status {
    FixedPoint,
    Cycle,
    /// Significant as a whole only, not vertex by vertex.
    Group,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Community {
    /// Sorted.
    pub members: Vec<Vertex>,
    /// d(u:C) for each member u.
    pub counts: Vec<u64>,
    pub volume: u64,
    /// The number of edges with both ends inside.
    pub inside: u64,
    pub ln_e_value: f64,
    pub status: Status,
}

impl Community {
    pub(crate) fn of(tally: &Tally, status: Status) -> Self {
        let mut members = tally.members().to_vec();
        members.sort_unstable();
        let (volume, inside) = (tally.volume(), tally.inside());
        Self {
            ln_e_value: ln_e_value(tally.graph(), members.len(), volume, inside),
            counts: members.iter().map(|&v| tally.count(v)).collect(),
            members,
            volume,
            inside,
            status,
        }
    }

    /// Whether the E-value is at most `alpha`.
    pub fn is_significant(&self, alpha: f64) -> bool {
        self.ln_e_value <= alpha.ln()
    }
}
