//! The tests of a variable against a module's score, and of a module as a whole.

use std::f64::consts::LN_2;

use statrs::function::beta::{beta_reg, ln_beta};
use statrs::function::factorial::ln_binomial as ln_choose;

use super::columns::{Columns, Term};

/// Keeps a correlation of 1 from giving infinite evidence.
pub const LEAST_REST: f64 = 1e-12;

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
