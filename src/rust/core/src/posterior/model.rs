//! The block model. A vertex is in 0 to 3 communities, and divides its edge ends equally among
//! them. A community sends some of its ends to itself, and some to the communities that it is
//! linked to. The rest are *loose*: they are wired at random, as all of a background vertex's are.

use super::beliefs::{Shares, MAX_HELD};

/// A community.
#[derive(Debug, Default, Clone)]
pub struct Block {
    /// s(c), its share of all memberships.
    pub share: f64,
    /// vol(c), the edge ends that its members give it.
    pub volume: f64,
    /// x(c), the share of those that are loose.
    pub loose: f64,
    /// t(c, c) / vol(c), the share that stay inside beyond random wiring.
    pub inside: f64,
    /// t(c, k) / vol(c) for each linked community k, sorted.
    pub links: Vec<(u32, f64)>,
    /// The union of their [`bit`]s, which rules out most communities without a search.
    pub linked: u128,
    /// ln(1 + its rate inside): roughly what an edge into it says.
    pub voice: f64,
}

#[derive(Debug, Default, Clone)]
pub struct Model {
    pub blocks: Vec<Block>,
    /// pi, the chances of being in 0, 1, 2 and 3 communities.
    pub counts: [f64; MAX_HELD + 1],
    /// 2m X, all loose edge ends.
    pub loose_volume: f64,
    /// The mean of x(c) over the memberships.
    pub mean_loose: f64,
    /// How much of a volume is one edge.
    pub unit: f64,
}

#[inline]
pub fn bit(community: u32) -> u128 {
    1 << (community % 128)
}

impl Model {
    #[inline]
    pub fn block(&self, c: u32) -> &Block {
        &self.blocks[c as usize]
    }

    /// t(c, k) / vol(c).
    #[inline]
    pub fn sent(&self, c: u32, k: u32) -> f64 {
        let Block {
            inside,
            links,
            linked,
            ..
        } = self.block(c);
        if c == k {
            return *inside;
        } else if linked & bit(k) == 0 {
            return 0.0;
        }
        let at = links.binary_search_by_key(&k, |link| link.0);
        at.map_or(0.0, |at| links[at].1)
    }

    /// The share of a vertex's ends that are loose.
    #[inline]
    pub fn loose(&self, vertex: &Shares) -> f64 {
        let part = |(rest, loose): (f64, f64), (k, w)| (rest - w, loose + w * self.block(k).loose);
        let (rest, loose) = vertex.iter().fold((1.0, 0.0), part);
        rest.max(0.0) + loose
    }

    /// The rate of edges from an end in `c` to an end in `k`, beyond random wiring, as a multiple
    /// of that between two loose ends.
    #[inline]
    pub fn rate(&self, c: u32, k: u32) -> f64 {
        match self.sent(c, k) {
            0.0 => 0.0,
            sent => sent * self.loose_volume / self.block(k).volume.max(self.unit),
        }
    }

    /// On the same scale, the rates of an edge between two vertices: at random, and beyond that.
    #[inline]
    pub fn rates(&self, from: &Shares, to: &Shares) -> [f64; 2] {
        let onward = |c| to.iter().map(|(k, w)| w * self.rate(c, k)).sum::<f64>();
        let beyond = from.iter().map(|(c, w)| w * onward(c)).sum();
        [self.loose(from) * self.loose(to), beyond]
    }

    /// Adds a vertex's `ends` to its communities, or takes them away if that is negative.
    pub fn add(&mut self, vertex: &Shares, ends: f64) {
        self.loose_volume = (self.loose_volume + ends * self.loose(vertex)).max(0.0);
        for (k, w) in vertex.iter() {
            self.blocks[k as usize].volume += ends * w;
        }
    }
}
