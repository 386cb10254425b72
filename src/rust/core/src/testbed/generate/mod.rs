//! Benchmark networks with known communities.

mod lfr;
mod power_law;
mod seating;
mod wiring;

use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;

use crate::support::{Control, Grow, Run, Stop};
use crate::Vertex;
pub use lfr::Lfr;
use power_law::PowerLaw;

type Edge = (Vertex, Vertex);

/// How far a network's mean degree may be from the one asked for, as a share.
const DEGREE_TOLERANCE: f64 = 0.03;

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

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Model {
    /// LFR on some of the vertices. Each pair with an end among the rest is
    /// joined with chance `background`.
    Lfr { lfr: Lfr, background: f64 },
    /// One community, whose pairs are joined with chance `inside`, and all
    /// others with chance `outside`.
    Embedded {
        size: usize,
        inside: f64,
        outside: f64,
    },
    /// A simple graph with power-law degrees and nothing else.
    Configuration {
        mean_degree: f64,
        max_degree: f64,
        exponent: f64,
    },
}

impl Model {
    /// Draws a network of `n` vertices in random order.
    pub fn sample(&self, n: usize, seed: u64, control: &Control) -> Result<Planted, Unmet> {
        let rng = &mut Pcg64Mcg::seed_from_u64(seed);
        let mut planted = Planted::default();
        match *self {
            Self::Lfr { lfr, background } => {
                planted = lfr.sample(rng, control)?;
                planted.join_at_random(lfr.n..n, background, rng, control)?;
            }
            Self::Embedded {
                size,
                inside,
                outside,
            } => {
                planted.truth.push((0..size as Vertex).collect());
                planted.join_at_random(0..size, inside, rng, control)?;
                planted.join_at_random(size..n, outside, rng, control)?;
            }
            Self::Configuration {
                mean_degree,
                max_degree,
                exponent,
            } => {
                let degrees = PowerLaw::with_mean(mean_degree, max_degree, exponent).spread(n, rng);
                let stubs = wiring::stubs((0..).zip(degrees))?;
                let wanted = (stubs.len() / 2) as f64;
                planted.edges = wiring::wire(stubs, |_, _| true, rng, control)?;
                if (planted.edges.len() as f64) < wanted * (1.0 - DEGREE_TOLERANCE) {
                    return Err(Unmet::Density);
                }
            }
        }
        planted.shuffle(n, rng);
        Ok(planted)
    }
}

impl Planted {
    /// Joins each vertex in `rows` to each earlier vertex with the given chance,
    /// by drawing the gaps between edges.
    fn join_at_random(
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

    fn shuffle(&mut self, n: usize, rng: &mut impl Rng) {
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
