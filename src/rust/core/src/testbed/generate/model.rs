//! The models of the paper's benchmarks.

use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

use super::lfr::Lfr;
use super::planted::{Planted, Unmet, DEGREE_TOLERANCE};
use super::power_law::PowerLaw;
use super::wiring;
use crate::support::Control;
use crate::Vertex;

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
