//! The odds that a vertex is a member of a community, against being wired at random.

/// A member sends a share rho of its edges into its community, and any other vertex the
/// community's share q of the volume. So k of d edges inside multiply the odds by
/// (rho / q)^k ((1 - rho) / (1 - q))^(d - k). These are the logs of the two factors.
#[derive(Debug, Default, Clone, Copy, PartialEq)]
pub struct Odds {
    pub inside: f64,
    pub outside: f64,
}

impl Odds {
    pub fn new(rho: f64, q: f64) -> Self {
        Self {
            inside: (rho / q).ln(),
            outside: ((1.0 - rho) / (1.0 - q)).ln(),
        }
    }

    /// Where a count of 1 is worth `weight` independent edges.
    pub fn weighted(self, weight: f64) -> Self {
        Self {
            inside: weight * self.inside,
            outside: weight * self.outside,
        }
    }

    /// The log of the factor for these counts.
    #[inline]
    pub fn ln_ratio(&self, inside: u64, outside: u64) -> f64 {
        inside as f64 * self.inside + outside as f64 * self.outside
    }
}
