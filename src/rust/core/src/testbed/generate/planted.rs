//! What a generator gives.

use rand::seq::SliceRandom;
use rand::Rng;
use rayon::prelude::*;

use crate::support::{Control, Grow, Run, Stop};
use crate::Vertex;

pub type Edge = (Vertex, Vertex);

/// How far a network's mean degree may be from the one asked for, as a share.
pub const DEGREE_TOLERANCE: f64 = 0.03;

/// A simple graph and its planted communities.
#[derive(Debug, Default, Clone, PartialEq)]
pub struct Planted {
    pub edges: Vec<Edge>,
    pub truth: Vec<Vec<Vertex>>,
}

/// Why no network was made.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unmet {
    Stopped(Stop),
    /// No communities of the sizes asked for can seat the vertices.
    Sizes,
    /// Too many edges found no place inside the communities.
    Inside,
    /// Too many found no place between them.
    Between,
    /// Too many found no place at all.
    Density,
}

impl From<Stop> for Unmet {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

impl Planted {
    /// Joins each vertex in `rows` to each earlier vertex with the given chance,
    /// by drawing the gaps between edges.
    pub(super) fn join_at_random(
        &mut self,
        rows: std::ops::Range<usize>,
        chance: f64,
        rng: &mut impl Rng,
        control: &Control,
    ) -> Run<()> {
        let ln_miss = (-chance).ln_1p();
        let mut gap = || ((1.0 - rng.random::<f64>()).ln() / ln_miss).floor();
        for u in rows {
            control.check()?;
            let mut v = gap();
            while v < u as f64 {
                self.edges.try_push((u as Vertex, v as Vertex))?;
                v += 1.0 + gap();
            }
        }
        Ok(())
    }

    pub(super) fn shuffle(&mut self, n: usize, rng: &mut impl Rng) {
        let mut position: Vec<Vertex> = (0..n as Vertex).collect();
        position.shuffle(rng);
        for (u, v) in &mut self.edges {
            let (a, b) = (position[*u as usize], position[*v as usize]);
            (*u, *v) = (a.min(b), a.max(b));
        }
        // The order of making would give the communities away.
        self.edges.par_sort_unstable();
        for members in &mut self.truth {
            members.iter_mut().for_each(|v| *v = position[*v as usize]);
            members.sort_unstable();
        }
    }
}
