//! The tests of a variable against a module's score, and of a module as a whole.

use std::f64::consts::LN_2;

use ndarray::ArrayView1;
use statrs::function::beta::{beta_reg, ln_beta};
use statrs::function::factorial::ln_binomial as ln_choose;

use super::columns::{Columns, Term};

/// Keeps a correlation of 1 from giving infinite evidence.
pub const LEAST_REST: f64 = 1e-12;

/// Over the pairs of `k` signed variables whose sum has this squared `length`.
pub fn mean_correlation(k: usize, length: f64) -> f64 {
    let k = k as f64;
    (length - k) / (k * (k - 1.0))
}

/// A set's signed sum, as a measure of the factor behind it.
pub struct Score {
    length: f64,
    scale: f64,
    /// 1 over the root of its reliability (Spearman and Brown): whole, and without one member.
    corrections: [f64; 2],
    pub n_samples: f64,
}

impl Score {
    pub fn of(columns: &Columns, set: &[Term], sum: ArrayView1<f64>) -> Self {
        let length = columns.product_of(set, sum);
        // A mean under the error of one correlation says nothing of a factor.
        let n_samples = columns.n_effective(set);
        let r = mean_correlation(set.len(), length).max(n_samples.sqrt().recip());
        let correction = |k: usize| ((1.0 + (k - 1) as f64 * r) / (k as f64 * r)).sqrt();
        Self {
            length,
            scale: length.max(LEAST_REST).sqrt().recip(),
            corrections: [set.len(), set.len() - 1].map(correction),
            n_samples,
        }
    }

    /// For a variable with this inner `product`, and this `sign` if it is a member: its
    /// correlation with the others' sum, and the size of that with the factor. By the first, a
    /// large set would draw in the members of small ones, just for being measured better.
    #[inline]
    pub fn tie(&self, product: f64, sign: Option<f64>) -> (f64, f64) {
        let r = sign.map_or(product * self.scale, |sign| {
            (product - sign)
                / (self.length - 2.0 * sign * product + 1.0)
                    .max(LEAST_REST)
                    .sqrt()
        });
        (r, r.abs() * self.corrections[usize::from(sign.is_some())])
    }
}

/// ln of the two-sided p-value of the t test of a correlation among `n` samples.
pub fn ln_p_of_correlation(r: f64, n: f64) -> f64 {
    let (a, rest) = (
        (n - 2.0).max(1.0) / 2.0,
        (1.0 - r * r).clamp(LEAST_REST, 1.0),
    );
    // The first term of the tail's series, with the rest as a geometric one.
    let far = a * rest.ln() - 0.5 * (1.0 - rest).ln() - a.ln() - ln_beta(a, 0.5);
    if far < f64::MIN_POSITIVE.ln() / 2.0 {
        far
    } else {
        beta_reg(a, 0.5, rest).ln()
    }
}

/// ln E for a signed set whose score has the squared `length`: the number of such sets, times the
/// large-deviation bound on the chance of so long a score. That chance is no less than the one of
/// drawing just these orders of the values.
pub fn ln_e_value(columns: &Columns, n_active: usize, set: &[Term], length: f64) -> f64 {
    let k = set.len() as f64;
    let n = columns.n_effective(set) - columns.n_covariates as f64;
    let rest = ((1.0 - length / (k * k)) / (1.0 - 1.0 / k)).max(LEAST_REST);
    let ln_tail = match length > k {
        true => (n - 1.0).max(0.0) / 2.0 * ((k - 1.0) * rest.ln() + (length / k).ln()),
        false => 0.0,
    };
    let mut orders = Vec::from_iter(set.iter().map(|it| columns.about[it.0 as usize].ln_orders));
    orders.sort_unstable_by(f64::total_cmp);
    let ln_floor = -orders[..set.len() - 1].iter().sum::<f64>();
    ln_choose(n_active as u64, set.len() as u64) + (k - 1.0) * LN_2 + ln_tail.max(ln_floor)
}
