//! Degrees and sizes that follow a bounded power law.

use rand::Rng;

/// The density proportional to x^-exponent between two bounds.
#[derive(Debug, Clone, Copy)]
pub struct PowerLaw {
    min: f64,
    max: f64,
    exponent: f64,
}

impl PowerLaw {
    /// The law up to `max` whose lower bound gives it this mean.
    pub fn with_mean(mean: f64, max: f64, exponent: f64) -> Self {
        let (mut low, mut high) = (mean * 1e-9, mean);
        let law = |min: f64| Self { min, max, exponent };
        for _ in 0..60 {
            let middle = (low * high).sqrt();
            if law(middle).mean() < mean {
                low = middle;
            } else {
                high = middle;
            }
        }
        law(high)
    }

    /// A whole number from `min` to `max`.
    pub fn draw(min: usize, max: usize, exponent: f64, rng: &mut impl Rng) -> usize {
        let law = Self {
            min: min as f64 - 0.5,
            max: max as f64 + 0.5,
            exponent,
        };
        (law.quantile(rng.random()).round() as usize).clamp(min, max)
    }

    /// `n` whole numbers in about rising order, one from each n-th of the law,
    /// so that their mean is close to the law's even when `n` is small.
    pub fn spread(&self, n: usize, rng: &mut impl Rng) -> Vec<usize> {
        let draw = |i: usize| self.quantile((i as f64 + rng.random::<f64>()) / n as f64);
        round_keeping_sum((0..n).map(draw))
    }

    /// The integral of t^(power - 1) from 1 to max / min.
    fn integral(&self, power: f64) -> f64 {
        let span = (self.max / self.min).ln();
        if power.abs() < 1e-9 {
            span
        } else {
            (power * span).exp_m1() / power
        }
    }

    fn mean(&self) -> f64 {
        self.min * self.integral(2.0 - self.exponent) / self.integral(1.0 - self.exponent)
    }

    fn quantile(&self, p: f64) -> f64 {
        let power = 1.0 - self.exponent;
        let area = p * self.integral(power);
        let ln_ratio = if power.abs() < 1e-9 {
            area
        } else {
            (power * area).ln_1p() / power
        };
        (self.min * ln_ratio.exp()).min(self.max)
    }
}

/// Rounds each value up or down, carrying the error to the next.
pub fn round_keeping_sum(values: impl Iterator<Item = f64>) -> Vec<usize> {
    let mut carry = 0.0;
    let round = |value: f64| {
        let whole = (value + carry).round().clamp(value.floor(), value.ceil());
        carry += value - whole;
        whole as usize
    };
    values.map(round).collect()
}
