//! The sums over a set of vertices that its statistics need.

use std::ops::AddAssign;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Sums {
    pub size: usize,
    pub volume: u64,
    /// Over the edges with both ends inside.
    pub inside: u64,
    /// The same two as a user counts them, without scores.
    pub ends: u64,
    pub edges: u64,
}

/// Leaves out the edges between the two sets.
impl AddAssign for Sums {
    fn add_assign(&mut self, other: Self) {
        self.size += other.size;
        self.volume += other.volume;
        self.inside += other.inside;
        self.ends += other.ends;
        self.edges += other.edges;
    }
}
