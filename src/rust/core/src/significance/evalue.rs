//! The test of a set as a whole: how many sets of its size would hold as many
//! edges by chance?

use statrs::function::factorial::ln_binomial as ln_choose;

use super::mass::{ln_binomial, sum_of_products};
use crate::graph::{Graph, Volume};

/// A set's sums, and the evidence in them.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Whole {
    pub volume: u64,
    /// As in [`Volume`].
    pub odd: Option<u64>,
    /// Over the edges with both ends inside.
    pub inside: u64,
    /// How much of these sums is one edge.
    pub unit: f64,
    /// ln P(I >= inside), where I is the number of edges inside a set of this
    /// volume under the configuration model.
    pub ln_tail: f64,
    /// ln choose(n, size).
    pub ln_sets: f64,
    /// ln E, where E is that chance times that number.
    pub ln_e_value: f64,
    /// With strengths, what ln E cannot truly be under.
    pub ln_floor: f64,
}

impl Whole {
    pub fn new(
        graph: &Graph,
        size: usize,
        volume: impl Into<Volume>,
        inside: u64,
        unit: f64,
    ) -> Self {
        let of_graph = (graph.n_vertices(), graph.total_volume());
        Self::within(of_graph, size, volume, inside, unit)
    }

    /// In a network of `n` vertices and this `total` volume.
    pub fn within(
        (n, total): (usize, u64),
        size: usize,
        volume: impl Into<Volume>,
        inside: u64,
        unit: f64,
    ) -> Self {
        let (volume, in_edges) = (volume.into(), |sum: u64| sum as f64 / unit);
        let ln_tail = if inside <= volume.all.saturating_sub(total / 2) {
            0.0
        } else if let Some(sides) = volume.sides() {
            ln_arcs_tail(in_edges(total / 2), sides.map(in_edges), in_edges(inside))
        } else {
            ln_inside_tail(in_edges(total), in_edges(volume.all), in_edges(inside))
        };
        let ln_sets = ln_choose(n as u64, size as u64);
        Self {
            ln_sets,
            volume: volume.all,
            odd: volume.odd,
            inside,
            unit,
            ln_tail,
            ln_e_value: ln_sets + ln_tail,
            ln_floor: f64::NEG_INFINITY,
        }
    }

    pub fn sided_volume(&self) -> Volume {
        Volume {
            all: self.volume,
            odd: self.odd,
        }
    }

    /// ln E at the level `alpha`: the floor, where that is what fails the set.
    pub fn ln_e_at(&self, alpha: f64) -> f64 {
        match self.ln_e_value <= alpha.ln() && self.ln_floor > alpha.ln() {
            true => self.ln_floor,
            false => self.ln_e_value,
        }
    }
}

/// The mean of I.
pub fn expected_inside(total_volume: f64, volume: f64) -> f64 {
    if volume == 0.0 {
        0.0
    } else {
        volume * (volume - 1.0) / (2.0 * (total_volume - 1.0))
    }
}

/// With m edges and c = v - 2i of them cut,
/// P(I = i) = 2^c m! / (i! c! (m - i - c)!) / choose(2m, v).
fn ln_inside_tail(total: f64, v: f64, i: f64) -> f64 {
    let least_possible = (v - total / 2.0).max(0.0);
    if i <= least_possible {
        return 0.0;
    }
    let (m, p, q) = (total / 2.0, v / total, (total - v) / total);
    // The same law, as binomial terms that do not cancel: put each stub in the
    // set with chance p, and condition on there being v of them.
    let ln_mass = |i: f64| {
        ln_binomial(i, m, p * p, q * (1.0 + p))
            + ln_binomial(v - 2.0 * i, m - i, 2.0 * p / (1.0 + p), q / (1.0 + p))
            - ln_binomial(v, total, p, q)
    };
    // P(I = i + 1) / P(I = i).
    let ratio = |i: f64| {
        let cut = v - 2.0 * i;
        cut * (cut - 1.0).max(0.0) / (4.0 * (i + 1.0) * (m - i - cut + 1.0))
    };
    ln_upper_tail(
        i,
        [least_possible, expected_inside(total, v)],
        ln_mass,
        ratio,
    )
}

/// With m arcs, of which `a` leave the senders and `b` enter the receivers, the number from the
/// one to the other is hypergeometric.
fn ln_arcs_tail(m: f64, [a, b]: [f64; 2], i: f64) -> f64 {
    let least_possible = (a + b - m).max(0.0);
    if i <= least_possible || a.max(b) >= m {
        return 0.0;
    }
    let (p, q) = (a / m, (m - a) / m);
    let ln_mass = |i: f64| {
        ln_binomial(i, b, p, q) + ln_binomial(a - i, m - b, p, q) - ln_binomial(a, m, p, q)
    };
    let ratio = |i: f64| (a - i).max(0.0) * (b - i).max(0.0) / ((i + 1.0) * (m - a - b + i + 1.0));
    ln_upper_tail(i, [least_possible, a * b / m], ln_mass, ratio)
}

/// ln P(I >= i), from ln P(I = i) and the `ratio` of P(I = i + 1) to that.
fn ln_upper_tail(
    i: f64,
    [least_possible, mean]: [f64; 2],
    ln_mass: impl Fn(f64) -> f64,
    ratio: impl Fn(f64) -> f64,
) -> f64 {
    // Between whole numbers, a sum can be below the mean with no term under it.
    if i > mean || i - 1.0 < least_possible {
        (ln_mass(i) + sum_of_products(|j| ratio(i + j)).ln()).min(0.0)
    } else {
        let down = |j: f64| match i - 2.0 - j {
            lower if lower < least_possible => 0.0,
            lower => 1.0 / ratio(lower),
        };
        let below = ln_mass(i - 1.0).exp() * sum_of_products(down);
        (-below.min(0.75)).ln_1p()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use statrs::function::factorial::ln_factorial;

    #[test]
    fn tail_equals_the_sum_of_the_formula() {
        for m in [1u64, 2, 3, 7, 40] {
            for v in 0..=2 * m {
                let mut tail = 0.0;
                for i in (v.saturating_sub(m)..=v / 2).rev() {
                    let c = v - 2 * i;
                    let ways = c as f64 * 2f64.ln() + ln_factorial(m)
                        - ln_factorial(i)
                        - ln_factorial(c)
                        - ln_factorial(m - i - c);
                    tail += (ways - ln_choose(2 * m, v)).exp();
                    let error = ln_inside_tail(2.0 * m as f64, v as f64, i as f64) - tail.ln();
                    assert!(error.abs() < 1e-9, "m = {m}, v = {v}, i = {i}");
                }
            }
        }
    }

    #[test]
    fn tail_is_a_half_at_the_mean_of_a_huge_graph() {
        let m = 1e8;
        assert!((ln_inside_tail(2.0 * m, m, m / 4.0).exp() - 0.5).abs() < 1e-3);
    }
}
