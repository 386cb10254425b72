//! Logs of binomial and Poisson probabilities that stay accurate for huge
//! counts, where a difference of log factorials cancels to nothing. The split
//! into a deviance and Stirling remainders is due to Loader (2000).

use std::f64::consts::TAU;
use std::sync::LazyLock;

use statrs::function::factorial::ln_factorial;
use statrs::function::gamma::ln_gamma;

/// ln(k!) for the k at which differences of it are still good to about 1e-11.
pub static LN_FACTORIALS: LazyLock<[f64; 4096]> =
    LazyLock::new(|| std::array::from_fn(|k| ln_factorial(k as u64)));

/// ln(k!) - (k ln k - k), for any real k of at least 0.
fn factorial_excess(k: f64) -> f64 {
    if k <= 0.0 {
        0.0
    } else if k < 32.0 && k == f64::from(k as u32) {
        LN_FACTORIALS[k as usize] - k * k.ln() + k
    } else if k < 8.0 {
        ln_gamma(k + 1.0) - k * k.ln() + k
    } else {
        let square = 1.0 / (k * k);
        0.5 * (TAU * k).ln() + (1.0 / 12.0 - square * (1.0 / 360.0 - square / 1260.0)) / k
    }
}

/// k ln(k / mean) - excess, where excess = k - mean.
pub fn deviance(k: f64, mean: f64, excess: f64) -> f64 {
    let v = excess / (k + mean);
    if k <= 0.0 {
        mean
    } else if v.abs() < 0.05 {
        // ln(k / mean) = 2 atanh(v), whose first term cancels against `excess`.
        let odd = [13.0, 11.0, 9.0, 7.0, 5.0, 3.0];
        let series = odd.iter().fold(0.0, |sum, j| (sum + 1.0 / j) * v * v);
        v * (excess + 2.0 * k * series)
    } else {
        k * (k / mean).ln() - excess
    }
}

/// ln P(X = k) for X ~ Poisson(mean).
pub fn ln_poisson(k: f64, mean: f64) -> f64 {
    -deviance(k, mean, k - mean) - factorial_excess(k)
}

/// ln P(X = k) for X ~ Binomial(n, p), with `q` = 1 - p.
pub fn ln_binomial(k: f64, n: f64, p: f64, q: f64) -> f64 {
    ln_poisson(k, n * p) + ln_poisson(n - k, n * q) + factorial_excess(n)
}

/// 1 + r(0) + r(0) r(1) + ..., for falling ratios `r` below 1.
pub fn sum_of_products(ratio: impl Fn(f64) -> f64) -> f64 {
    // Only a variance above 1e8 needs more terms than this.
    const MAX_TERMS: u32 = 100_000;
    let (mut sum, mut term) = (1.0, 1.0);
    for j in 0..MAX_TERMS {
        term *= ratio(f64::from(j));
        sum += term;
        if term <= sum * 1e-16 {
            return sum;
        }
    }
    let last = ratio(f64::from(MAX_TERMS));
    sum + term * last / (1.0 - last)
}

/// An upper and a lower bound on -p ln p - (1 - p) ln(1 - p), from a table.
#[inline]
pub fn entropy_bounds(p: f64) -> [f64; 2] {
    const STEPS: usize = 512;
    static RISING_HALF: LazyLock<[f64; STEPS + 2]> = LazyLock::new(|| {
        std::array::from_fn(|step| match 0.5 * step.min(STEPS) as f64 / STEPS as f64 {
            0.0 => 0.0,
            p => -p * p.ln() - (1.0 - p) * (-p).ln_1p(),
        })
    });
    let step = (p.min(1.0 - p) * 2.0 * STEPS as f64) as usize;
    [RISING_HALF[step + 1], RISING_HALF[step]]
}
