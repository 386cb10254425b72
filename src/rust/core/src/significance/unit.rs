//! The unit: the size of equal edges that give a sum of scores the same
//! Chernoff bound as the real ones do.
//!
//! Each edge of score w leads into a set with chance q. The sum x of those that
//! do has P(X >= x) <= exp(-rate), where
//! rate = max over t of t x - sum ln(1 - q + q exp(t w)).

/// The edges from which bounds by the variance are worth working out.
const MANY: f64 = 32.0;

/// What is known of some scores without going through them.
#[derive(Debug, Default, Clone, Copy)]
pub struct Moments {
    pub number: f64,
    pub sum: f64,
    pub squares: f64,
    pub largest: f64,
}

impl Moments {
    pub fn of(scores: &[u16]) -> Self {
        let wide = scores.iter().map(|&w| u64::from(w));
        Self {
            number: scores.len() as f64,
            sum: wide.clone().sum::<u64>() as f64,
            squares: wide.clone().map(|w| w * w).sum::<u64>() as f64,
            largest: wide.max().unwrap_or(0) as f64,
        }
    }

    pub fn join(self, other: Self) -> Self {
        Self {
            number: self.number + other.number,
            sum: self.sum + other.sum,
            squares: self.squares + other.squares,
            largest: self.largest.max(other.largest),
        }
    }

    pub fn plain_unit(&self) -> f64 {
        self.squares / self.sum
    }

    /// Bounds on the rate of a sum `x`, from those on the [`divergence`]. The unit
    /// is from the mean score to the largest. With many edges two others are closer:
    /// Bernstein's inequality, and the normal rate, which is the cost of raising
    /// each edge's chance in proportion to its score.
    #[inline]
    pub fn rate_bounds(&self, x: f64, q: f64, [low, high]: [f64; 2]) -> [f64; 2] {
        let fewest = if x == self.sum {
            self.number
        } else {
            self.sum / self.largest
        };
        let (low, high) = (fewest * low.max(0.0), self.number * high);
        let excess = x - q * self.sum;
        if self.number < MANY || excess <= 0.0 {
            return [low, high];
        }
        let variance = q * (1.0 - q) * self.squares;
        let bernstein = 0.5 * excess * excess / (variance + self.largest * excess / 3.0);
        let top_chance = q + excess * self.largest / self.squares;
        let least_variance = (q * (1.0 - q)).min(top_chance * (1.0 - top_chance)) * self.squares;
        let normal = 0.5 * excess * excess / least_variance.max(0.0);
        [low.max(bernstein), high.min(normal)]
    }
}

/// The rate for each of some equal edges, of which a share `rho` leads into the set.
pub(super) fn divergence(rho: f64, q: f64) -> f64 {
    let outside = if rho < 1.0 {
        (1.0 - rho) * ((1.0 - rho) / (1.0 - q)).ln()
    } else {
        0.0
    };
    rho * (rho / q).ln() + outside
}

/// The unit for a sum `x` of the scores in `rows`, which have these `moments`.
/// It lies between their mean and the largest.
pub fn unit<'a>(
    rows: impl Iterator<Item = &'a [u16]> + Clone,
    moments: Moments,
    x: f64,
    q: f64,
) -> f64 {
    let (rho, mean) = (x / moments.sum, moments.sum / moments.number);
    if rho >= 1.0 || rho <= q || q <= 0.0 || mean == moments.largest {
        return mean;
    }
    let unit = moments.sum * divergence(rho, q) / rate(rows, moments, x, q);
    // Rounding decides the quotient where rho is within a hair of q.
    unit.max(mean).min(moments.largest)
}

/// Finds t by Newton's method on the log odds of the tilted mean, which for
/// equal scores is a straight line.
fn rate<'a>(
    rows: impl Iterator<Item = &'a [u16]> + Clone,
    moments: Moments,
    x: f64,
    q: f64,
) -> f64 {
    const MAX_STEPS: usize = 60;
    let total = moments.sum;
    let (target, odds_against) = ((x / (total - x)).ln(), (1.0 - q) / q);
    let lift = target + odds_against.ln();
    // No score is under 1.
    let (mut low, mut high) = (lift / moments.largest, lift);
    let (mut t, mut rate) = (lift / moments.plain_unit(), 0.0);
    for _ in 0..MAX_STEPS {
        let at = Tilted::at(t, rows.clone(), odds_against);
        let gap = x - at.mean;
        rate = -t * (total - x) - moments.number * q.ln() - at.ln_product;
        let left_to_gain = gap * gap / (2.0 * at.variance);
        if left_to_gain < 1e-5 * rate.min(100.0) {
            return rate + left_to_gain;
        }
        *(if gap > 0.0 { &mut low } else { &mut high }) = t;
        let slope = at.variance * total / (at.mean * (total - at.mean));
        t += (target - (at.mean / (total - at.mean)).ln()) / slope;
        if !(low..=high).contains(&t) {
            t = (low * high).sqrt();
        }
    }
    rate
}

/// The sum of scores when each edge's odds are multiplied by exp(t w).
#[derive(Default)]
struct Tilted {
    mean: f64,
    variance: f64,
    /// The sum of -ln(each edge's tilted chance).
    ln_product: f64,
}

impl Tilted {
    fn at<'a>(t: f64, rows: impl Iterator<Item = &'a [u16]>, odds_against: f64) -> Self {
        let (mut sums, mut product) = (Self::default(), 1.0);
        // exp(-t w) is a product over the hexadecimal digits of w.
        let [ones, sixteens, middle, high] =
            [1.0, 16.0, 256.0, 4096.0].map(|place| powers((-t * place).exp()));
        for &score in rows.flatten() {
            let (w, digit) = (f64::from(score), |i: usize| {
                usize::from(score >> (4 * i)) & 15
            });
            let against = odds_against
                * (ones[digit(0)] * sixteens[digit(1)])
                * (middle[digit(2)] * high[digit(3)]);
            let part = w / (1.0 + against);
            sums.mean += part;
            sums.variance += part * part * against;
            // One logarithm serves many edges.
            product *= 1.0 + against;
            if product > 1e250 {
                sums.ln_product += std::mem::replace(&mut product, 1.0).ln();
            }
        }
        sums.ln_product += product.ln();
        sums
    }
}

fn powers(base: f64) -> [f64; 16] {
    let mut power = 1.0;
    std::array::from_fn(|_| {
        let next = power * base;
        std::mem::replace(&mut power, next)
    })
}
