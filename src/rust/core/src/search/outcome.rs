//! What a search comes to.

use std::ops::{Index, IndexMut};
use std::sync::Arc;

use super::community::Community;

/// How a search ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum End {
    FixedPoint,
    Cycle,
    Empty,
    /// Past the limit on its steps, or past the bound on its volume.
    Abandoned,
}

/// The number of searches with each [`End`].
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub struct Ends([usize; 4]);

impl Index<End> for Ends {
    type Output = usize;

    fn index(&self, end: End) -> &usize {
        &self.0[end as usize]
    }
}

impl IndexMut<End> for Ends {
    fn index_mut(&mut self, end: End) -> &mut usize {
        &mut self.0[end as usize]
    }
}

#[derive(Debug, Clone)]
pub struct Outcome {
    pub end: End,
    /// Shared, since many searches reach the same set.
    pub found: Option<Arc<Community>>,
}

impl From<End> for Outcome {
    fn from(end: End) -> Self {
        Self { end, found: None }
    }
}
