//! The cut along a sweep from one group into another, and its deepest dip. The cut
//! follows the density of the points, so in a single cloud it has no dip.

/// The smoothing of the dips, and of the heights that they are measured from, as shares
/// of the smaller group on each side. The highest of many rough values would be too high.
const DIP_REACH: f64 = 0.05;
const HEIGHT_REACH: f64 = 0.2;

/// About the standard deviation of a depth, where there is no gap. Weights add to it.
const NOISE: f64 = 0.33;
const WEIGHTED_NOISE: f64 = 0.42;

/// A cloud's own shape gives dips to nearly this share of the height, in a group that is
/// `USUAL_LENGTH` cuts long. In a longer one, as in few dimensions, it gives deeper ones.
const MAX_RATIO: f64 = 0.8;
const USUAL_LENGTH: f64 = 15.0;
const LENGTH_POWER: f64 = 0.15;
const LOOSEST_RATIO: f64 = 0.85;

/// A bridge of a few edges is a gap too, though smoothing would hide it.
const BRIDGE_RATIO: f64 = 0.15;

/// How deep the density dips between two groups.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Gap {
    /// sqrt(height) - sqrt(cut).
    pub depth: f64,
    /// cut / height.
    pub ratio: f64,
    /// The size of the smaller group over the height: about its length, in edges.
    pub length: f64,
    /// The number of vertices before it in the sweep.
    pub at: f64,
}

/// How clear a gap must be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Bar {
    pub n_vertices: usize,
    pub is_weighted: bool,
    /// For a group that has a full gap to each of its neighbours already.
    pub is_halved: bool,
}

pub struct Profile {
    /// The number of vertices in the smaller group, which comes first.
    pub smaller: f64,
    pub places: Vec<Place>,
}

pub struct Place {
    /// The number of vertices before it.
    pub at: f64,
    /// The weight of the edges across it, over the mean degree.
    pub cut: f64,
    /// Whether the order is known here.
    pub is_reached: bool,
}

impl Profile {
    /// The gap, if there is one. A larger graph has more places for a dip to be by chance,
    /// so the depth must pass what the largest of that many normal errors would reach.
    pub fn gap(&self, bar: Bar) -> Option<Gap> {
        let at: Vec<f64> = self.between_middles().map(|place| place.at).collect();
        let heights = heights(&at, &self.smoothed(HEIGHT_REACH));
        let noise = if bar.is_weighted {
            WEIGHTED_NOISE
        } else {
            NOISE
        };
        let noise = if bar.is_halved { noise / 2.0 } else { noise };
        let deepest = |reach: f64, max_ratio: &dyn Fn(f64) -> f64| {
            let gap = |((cut, &height), &at): ((f64, &f64), &f64)| {
                let gap = Gap {
                    depth: height.sqrt() - cut.sqrt(),
                    ratio: cut / height,
                    length: self.smaller / height,
                    at,
                };
                let by_chance = || noise * (2.0 * (bar.n_vertices as f64 / height).ln()).sqrt();
                (gap.ratio < max_ratio(gap.length) && gap.depth > by_chance()).then_some(gap)
            };
            let gaps = self
                .smoothed(reach)
                .into_iter()
                .zip(&heights)
                .zip(&at)
                .filter_map(gap);
            gaps.max_by(|a, b| a.depth.total_cmp(&b.depth))
        };
        let max_ratio = |length: f64| match bar.is_halved {
            false => LOOSEST_RATIO.min(MAX_RATIO * (USUAL_LENGTH / length).powf(LENGTH_POWER)),
            true => LOOSEST_RATIO,
        };
        deepest(DIP_REACH, &max_ratio).or_else(|| deepest(0.0, &|_| BRIDGE_RATIO))
    }

    fn between_middles(&self) -> impl Iterator<Item = &Place> {
        let total = self.places.last().map_or(0.0, |place| place.at);
        let between = self.smaller / 2.0..=(self.smaller + total) / 2.0;
        let places = self.places.iter();
        places.filter(move |place| place.is_reached && between.contains(&place.at))
    }

    /// At each place between the middles, the mean cut within `share` of the smaller group.
    fn smoothed(&self, share: f64) -> Vec<f64> {
        let (places, reach) = (&self.places, share * self.smaller);
        let mut sums = vec![0.0];
        for place in places {
            sums.push(sums[sums.len() - 1] + place.cut);
        }
        let mean = |place: &Place| {
            let from = places.partition_point(|other| other.at < place.at - reach);
            let to = places.partition_point(|other| other.at <= place.at + reach);
            (sums[to] - sums[from]) / (to - from) as f64
        };
        self.between_middles().map(mean).collect()
    }
}

/// What the cut would be at each place without a dip: halfway between the lower of the
/// peaks on its two sides, which any cloud with one mode reaches, and the least concave
/// curve over `cuts`, which a log-concave cloud does. The second shows a small group on
/// the slope of a large one.
fn heights(at: &[f64], cuts: &[f64]) -> Vec<f64> {
    let highest = |high: &mut f64, &cut: &f64| {
        *high = high.max(cut);
        Some(*high)
    };
    let to_right: Vec<f64> = cuts.iter().rev().scan(0.0, highest).collect();
    let peaks = cuts.iter().scan(0.0, highest).zip(to_right.iter().rev());
    let halfway = |((left, &right), over): ((f64, &f64), f64)| (left.min(right) + over) / 2.0;
    peaks.zip(concave_over(at, cuts)).map(halfway).collect()
}

fn concave_over(x: &[f64], y: &[f64]) -> Vec<f64> {
    let chord = |a: usize, b: usize, i: usize| y[a] + (y[b] - y[a]) * (x[i] - x[a]) / (x[b] - x[a]);
    let mut corners: Vec<usize> = Vec::new();
    for i in 0..x.len() {
        while matches!(corners[..], [.., a, b] if y[b] <= chord(a, i, b)) {
            corners.pop();
        }
        corners.push(i);
    }
    let mut curve = y.to_vec();
    for pair in corners.windows(2) {
        (pair[0]..pair[1]).for_each(|i| curve[i] = chord(pair[0], pair[1], i));
    }
    curve
}

#[cfg(test)]
mod tests {
    use super::*;

    fn gap_of(cut: impl Fn(f64) -> f64) -> Option<Gap> {
        let place = |at| Place {
            at: f64::from(at),
            cut: cut(f64::from(at)),
            is_reached: true,
        };
        let places = (1..=2000).map(place).collect();
        let smaller = 1000.0;
        Profile { smaller, places }.gap(Bar {
            n_vertices: 2000,
            is_weighted: false,
            is_halved: false,
        })
    }

    #[test]
    fn a_hump_or_a_slope_has_no_gap() {
        assert_eq!(gap_of(|at| at * (2000.0 - at) / 1e4), None);
        assert_eq!(gap_of(|at| at / 10.0), None);
    }

    #[test]
    fn a_valley_is_measured_from_its_sides() {
        let gap = gap_of(|at| {
            if (at - 1000.0).abs() < 100.0 {
                25.0
            } else {
                100.0
            }
        })
        .unwrap();
        assert_eq!((gap.depth, gap.ratio, gap.length), (5.0, 0.25, 10.0));
    }

    #[test]
    fn a_bridge_is_a_gap_and_a_scratch_is_not() {
        let with_notch = |low| gap_of(|at| if at == 1000.0 { low } else { 36.0 });
        assert!((with_notch(1.0).unwrap().depth - 5.0).abs() < 1e-9);
        assert_eq!(with_notch(9.0), None);
    }
}
