//! The test of one vertex against a set: p(u:B) = P(X >= d(u:B)).
//!
//! Most tails are summed here: statrs' incomplete beta function is slow for this
//! use, underflows, and goes wrong near the mean from about a million trials.

use std::f64::consts::{LN_2, SQRT_2, TAU};

use statrs::function::beta::beta_reg;
use statrs::function::erf::erfc;
use statrs::function::gamma::gamma_lr;

use super::mass::{
    deviance, entropy_bounds, ln_binomial, ln_poisson, sum_of_products, LN_FACTORIALS,
};

/// The distribution of X, the number of a vertex's edges that lead into a set.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub enum Null {
    /// Binomial(d(u), vol(B) / 2m).
    #[default]
    Binomial,
    /// Poisson(d(u) vol(B) / 2m).
    Poisson,
}

/// Above this variance the saddlepoint formula is good to 1e-8, and below it a
/// sum has at most a few thousand terms.
const SADDLEPOINT_VARIANCE: f64 = 2e5;

/// The test against one set, for a vertex of any degree.
#[derive(Debug, Clone, Copy)]
pub struct Tail {
    null: Null,
    /// vol(B) / 2m, and 1 minus that.
    share: f64,
    rest: f64,
    ln_share: f64,
    ln_rest: f64,
    ln_factorials: &'static [f64; 4096],
}

impl Tail {
    pub fn new(null: Null, volume: u64, total_volume: u64) -> Self {
        let total = total_volume.max(1);
        let share = volume as f64 / total as f64;
        let rest = (total - volume) as f64 / total as f64;
        Self {
            null,
            share,
            rest,
            ln_share: share.ln(),
            ln_rest: rest.ln(),
            ln_factorials: &LN_FACTORIALS,
        }
    }

    /// ln P(X >= count), for a count of at most `degree`.
    ///
    /// ```
    /// use essc_core::significance::{Null, Tail};
    /// // All three edges lead into a set that has half the volume.
    /// let p = Tail::new(Null::Binomial, 50, 100).ln_p(3, 3).exp();
    /// assert!((p - 0.125).abs() < 1e-15);
    /// ```
    pub fn ln_p(&self, degree: u64, count: u64) -> f64 {
        if count == 0 || (self.null == Null::Binomial && self.rest == 0.0) {
            return 0.0;
        }
        if self.share == 0.0 {
            return f64::NEG_INFINITY;
        }
        let (d, k) = (degree as f64, count as f64);
        if let Some(ln_p) = self.saddlepoint(d, k) {
            ln_p
        } else if k > d * self.share {
            self.ln_mass(degree, count) + sum_of_products(|j| self.ratio(d, k + j)).ln()
        } else {
            let down = |j: f64| 1.0 / self.ratio(d, k - 2.0 - j);
            let below = self.ln_mass(degree, count - 1).exp() * sum_of_products(down);
            (-below).ln_1p()
        }
    }

    /// The same for real `d` and `k`: the regularised incomplete beta function
    /// I_q(k, d - k + 1), or gamma function P(k, d q).
    pub fn ln_p_real(&self, d: f64, k: f64) -> f64 {
        if k <= 0.0 || (self.null == Null::Binomial && self.rest == 0.0) {
            return 0.0;
        }
        if self.share == 0.0 {
            return f64::NEG_INFINITY;
        }
        if let Some(ln_p) = self.saddlepoint(d, k) {
            return ln_p;
        }
        let q = self.share;
        // The power series of each: its first term, and the ratios of the rest.
        let ratio = |j: f64| match self.null {
            Null::Binomial => (d + 1.0 + j) * q / (k + 1.0 + j),
            Null::Poisson => d * q / (k + 1.0 + j),
        };
        if ratio(0.0) > 0.5 {
            let p = match self.null {
                Null::Binomial => beta_reg(k, (d - k).max(0.0) + 1.0, q),
                Null::Poisson => gamma_lr(k, d * q),
            };
            if p > 1e-280 {
                return p.ln().min(0.0);
            }
        }
        let ln_first = match self.null {
            Null::Binomial => ln_binomial(k, d, q, self.rest) + self.ln_rest,
            Null::Poisson => ln_poisson(k, d * q),
        };
        (ln_first + sum_of_products(ratio).ln()).min(0.0)
    }

    /// Bounds on the rate of one edge, of which a share `rho` leads into the set.
    #[inline]
    pub(super) fn divergence_bounds(&self, rho: f64) -> [f64; 2] {
        if rho <= self.share {
            return [0.0; 2];
        }
        let outside = if rho < 1.0 {
            (1.0 - rho) * self.ln_rest
        } else {
            0.0
        };
        entropy_bounds(rho).map(|entropy| -rho * self.ln_share - outside - entropy)
    }

    /// Bounds on [`Self::ln_p_real`] with k = `rho` d, from bounds on d times that
    /// rate. The tail is at most Chernoff's exp(-rate), and at least the normal tail
    /// beyond sqrt(2 rate), which is above exp(-rate) / sqrt(4 pi (rate + 1)).
    #[inline]
    pub(super) fn bounds_real(&self, [low, high]: [f64; 2], rho: f64) -> [f64; 2] {
        const HALF_LN_4_PI: f64 = 1.266;
        let bits = u32::BITS - (high as u32).saturating_add(1).leading_zeros();
        let floor = -high - HALF_LN_4_PI - 0.5 * LN_2 * f64::from(bits);
        match self.null {
            Null::Binomial => [floor, -low],
            // The Poisson rate is at least this part of the binomial one.
            Null::Poisson => [floor, -low * (1.0 - rho)],
        }
    }

    /// The chance that an edge leads into the set.
    pub(super) fn share(&self) -> f64 {
        self.share
    }

    pub(super) fn ln_share(&self) -> f64 {
        self.ln_share
    }

    /// A cheap lower bound on [`Self::ln_p`] for a count of at least 1, and how far
    /// above it the value can be: the tail falls at least as fast as a geometric
    /// series, and -ln(1 - r) <= r / (1 - r).
    #[inline(never)]
    pub(super) fn bounds(&self, degree: u64, count: u64) -> (f64, f64) {
        let (d, k) = (degree as f64, count as f64);
        if k > d * self.share {
            let ratio = self.ratio(d, k);
            (self.ln_mass(degree, count), ratio / (1.0 - ratio))
        } else {
            (-LN_2, LN_2)
        }
    }

    /// The same from the table of factorials alone, with no branch that depends
    /// on the count. `None` where the table does not serve.
    #[inline(always)]
    pub(super) fn small_bounds(&self, degree: usize, count: usize) -> Option<(f64, f64)> {
        let table = self.ln_factorials;
        if self.null != Null::Binomial || degree >= table.len() || count > degree {
            return None;
        }
        let (k, outside) = (f64::from(count as u32), f64::from((degree - count) as u32));
        let ln_ways = table[degree] - table[count] - table[degree - count];
        let ln_mass = ln_ways + k * self.ln_share + outside * self.ln_rest;
        let (up, down) = (outside * self.share, k * self.rest);
        let cases = [(-LN_2, LN_2), (ln_mass, up / (down + self.rest - up))];
        Some(cases[usize::from(down > up)])
    }

    /// P(X = k + 1) / P(X = k).
    #[inline]
    fn ratio(&self, d: f64, k: f64) -> f64 {
        match self.null {
            Null::Binomial => (d - k) * self.share / ((k + 1.0) * self.rest),
            Null::Poisson => d * self.share / (k + 1.0),
        }
    }

    #[inline]
    fn ln_mass(&self, degree: u64, count: u64) -> f64 {
        let table = self.ln_factorials;
        let (d, k) = (degree as f64, count as f64);
        match self.null {
            Null::Binomial if degree < table.len() as u64 => {
                let (n, i) = (degree as usize, count as usize);
                table[n] - table[i] - table[n - i] + k * self.ln_share + (d - k) * self.ln_rest
            }
            Null::Binomial => ln_binomial(k, d, self.share, self.rest),
            Null::Poisson if count < table.len() as u64 => {
                let mean = d * self.share;
                k * mean.ln() - mean - table[count as usize]
            }
            Null::Poisson => ln_poisson(k, d * self.share),
        }
    }

    /// The Lugannani-Rice formula, applied to the beta or gamma integral that
    /// equals the tail. `None` where the variance is too small for it.
    fn saddlepoint(&self, d: f64, k: f64) -> Option<f64> {
        let (trials, failures) = match self.null {
            Null::Binomial => (d + 1.0, (d + 1.0 - k) / (d + 1.0)),
            Null::Poisson => (d, 1.0),
        };
        let variance = k * failures;
        if variance < SADDLEPOINT_VARIANCE {
            return None;
        }
        let excess = k - trials * self.share;
        let mut half_square = deviance(k, trials * self.share, excess);
        if self.null == Null::Binomial {
            half_square += deviance(trials - k, trials * self.rest, -excess);
        }
        let w = (2.0 * half_square).sqrt().copysign(excess);
        let u = excess / variance.sqrt();
        let ln_density = -half_square - 0.5 * TAU.ln();
        if w > 30.0 {
            // The normal tail would underflow: expand it in 1 / w^2.
            let s = 1.0 / (w * w);
            let normal = s / w * (1.0 - 3.0 * s * (1.0 - 5.0 * s));
            return Some(ln_density + (1.0 / u - normal).ln());
        }
        let correction = if w.abs() < 1e-4 {
            (2.0 * failures - 1.0) / (3.0 * variance.sqrt())
        } else {
            1.0 / u - 1.0 / w
        };
        let p = 0.5 * erfc(w / SQRT_2) + ln_density.exp() * correction;
        Some(p.ln().min(0.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn bounds_enclose_the_tail(
            digits in 0.0..13.0f64,
            count_share in 0.0..=1.0f64,
            volume in 1..=1000u64,
            null in prop_oneof![Just(Null::Binomial), Just(Null::Poisson)],
        ) {
            let degree = 10f64.powf(digits) as u64;
            let count = ((degree as f64 * count_share) as u64).max(1);
            let test = Tail::new(null, volume, 1000);
            let ln_p = test.ln_p(degree, count);
            let rounding = 1e-6 * (1.0 + ln_p.abs());
            prop_assert!(ln_p <= 0.0);
            let small = test.small_bounds(degree as usize, count as usize);
            for (floor, gap) in small.into_iter().chain([test.bounds(degree, count)]) {
                prop_assert!((floor - rounding..=floor + gap + rounding).contains(&ln_p));
            }
        }

        #[test]
        fn real_arguments_extend_whole_ones(
            degree in 1..3000u64,
            rho in 0.0..=1.0f64,
            shrink in 0.0001..=1.0f64,
            volume in 1..1000u64,
            null in prop_oneof![Just(Null::Binomial), Just(Null::Poisson)],
        ) {
            let (tail, d) = (Tail::new(null, volume, 1000), degree as f64);
            let count = (d * rho) as u64;
            let whole = tail.ln_p(degree, count);
            prop_assert!((tail.ln_p_real(d, count as f64) - whole).abs() < 1e-7 * (1.0 - whole));
            let rates = tail.divergence_bounds(rho).map(|rate| rate * d * shrink);
            let [floor, ceiling] = tail.bounds_real(rates, rho);
            let ln_p = tail.ln_p_real(d * shrink, d * shrink * rho);
            prop_assert!(d * shrink < 1.0 || (floor..=ceiling + 1e-9).contains(&ln_p));
        }
    }
}
