//! A vertex's home: of its communities, the first with its smallest p-value.

use crate::Vertex;

pub struct Homes {
    labels: Vec<Option<u32>>,
    smallest: Vec<f64>,
}

impl Homes {
    pub fn new(n_vertices: usize) -> Self {
        Self {
            labels: vec![None; n_vertices],
            smallest: vec![f64::INFINITY; n_vertices],
        }
    }

    /// Notes that `u` is in this community. Communities must come in order.
    #[inline]
    pub fn offer(&mut self, community: u32, u: Vertex, ln_p: f64) {
        if ln_p < self.smallest[u as usize] {
            (self.labels[u as usize], self.smallest[u as usize]) = (Some(community), ln_p);
        }
    }

    /// `None` for a vertex in no community.
    pub fn into_labels(self) -> Vec<Option<u32>> {
        self.labels
    }
}

/// Labels for a partition with a cell for each of `n_homes`, and every other vertex alone.
pub fn cell_labels(homes: &[Option<u32>], n_homes: usize) -> Vec<u32> {
    let mut firsts = vec![None; n_homes];
    let label = |(u, home): (Vertex, &Option<u32>)| match home {
        Some(k) => *firsts[*k as usize].get_or_insert(u),
        None => u,
    };
    (0..).zip(homes).map(label).collect()
}
