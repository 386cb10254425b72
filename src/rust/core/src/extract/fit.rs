//! The result of an extraction.

use crate::search::{Ends, Report};

#[derive(Debug, Clone, PartialEq)]
pub struct Fit {
    pub communities: Vec<Report>,
    pub ends: Ends,
}

impl Fit {
    /// Each vertex's community: of several, the first with its smallest p-value.
    pub fn membership(&self, n_vertices: usize) -> Vec<Option<u32>> {
        let mut labels = vec![None; n_vertices];
        let mut smallest = vec![f64::INFINITY; n_vertices];
        for (k, community) in (0..).zip(&self.communities) {
            for (&u, &ln_p) in community.members.iter().zip(&community.ln_p_values) {
                if ln_p < smallest[u as usize] {
                    (labels[u as usize], smallest[u as usize]) = (Some(k), ln_p);
                }
            }
        }
        labels
    }
}
