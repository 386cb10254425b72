//! The even test: is a set denser inside than outward, whatever its degrees?
//!
//! A set and its complement have the same E-value. So beside one dense group the
//! randomly wired rest is significant too: it has more edges inside than its low
//! degrees predict. This test tells the two apart.

use statrs::function::factorial::ln_binomial as ln_choose;

use super::evalue::Whole;
use super::unit::divergence;
use crate::graph::{Graph, Sides};
use crate::support::{Control, Run};
use crate::Vertex;

/// The number of vertices with an edge, on each side.
pub type Sizes = [u64; 2];

/// Sets of low-degree vertices in real networks often fail the even test. They
/// keep 0.6 or more of their evidence under it, and a remainder next to none.
const LEAST_SHARE_OF_EVIDENCE: f64 = 0.5;

/// Most vertices of a two-mode network are on one side, with a few edges each. The
/// sparser of two true groups then keeps as little as a fifth.
const LEAST_SHARE_ON_TWO_SIDES: f64 = 0.1;

/// The hubs of a remainder keep about half of their evidence.
const CLEAR_SHARE_OF_EVIDENCE: f64 = 0.6;

pub struct Even<'a> {
    pub(super) graph: &'a Graph,
    pub(super) sides: Sides<'a>,
    pub(super) all: Sizes,
}

impl<'a> Even<'a> {
    pub fn new(graph: &'a Graph, control: &Control) -> Run<Self> {
        let mut even = Self {
            graph,
            sides: Sides::of(graph, control)?,
            all: [0; 2],
        };
        even.all = even.sizes(graph.vertices());
        Ok(even)
    }

    pub fn sizes(&self, members: impl Iterator<Item = Vertex>) -> Sizes {
        let mut sizes = [0; 2];
        for u in members {
            sizes[self.sides.side(u)] += u64::from(self.graph.degree(u) > 0);
        }
        sizes
    }

    /// The evidence past which no set of this size would be as dense by chance.
    fn bar(&self, sizes: Sizes) -> f64 {
        ln_choose(self.all[0] + self.all[1], sizes[0] + sizes[1])
    }

    /// Whether the set passes by more than the hubs of a remainder do. They are
    /// denser inside than outward too, through their degrees alone.
    pub fn passes_clearly(&self, sizes: Sizes, whole: &Whole) -> bool {
        let (evidence, bar) = (self.evidence(sizes, whole), self.bar(sizes));
        evidence > (CLEAR_SHARE_OF_EVIDENCE * -whole.ln_tail).clamp(bar, 2.0 * bar)
    }

    /// Whether the set fails, and owes most of its E-value to its low degrees.
    pub fn refuses(&self, sizes: Sizes, whole: &Whole) -> bool {
        self.refuses_at(self.bar(sizes), sizes, whole)
    }

    /// The same, where a set passes with more evidence than `bar`.
    pub fn refuses_at(&self, bar: f64, sizes: Sizes, whole: &Whole) -> bool {
        let share = match self.sides.are_two() {
            true => LEAST_SHARE_ON_TWO_SIDES,
            false => LEAST_SHARE_OF_EVIDENCE,
        };
        let evidence = self.evidence(sizes, whole);
        evidence <= bar && evidence < share * -whole.ln_tail
    }

    /// Chernoff's bound on -ln P(Binomial(t, q) >= inside), where t edges touch the
    /// set, and a share q of the possible pairs that touch it lie inside.
    fn evidence(&self, sizes: Sizes, whole: &Whole) -> f64 {
        let pairs = |[a, b]: Sizes| match self.sides.are_two() {
            true => a * b,
            false => a * a.saturating_sub(1) / 2,
        };
        let outside = [0, 1].map(|side| self.all[side] - sizes[side]);
        let q = pairs(sizes) as f64 / (pairs(self.all) - pairs(outside)) as f64;
        let touching = (whole.volume - whole.inside) as f64;
        let rho = whole.inside as f64 / touching;
        if rho > q {
            touching / whole.unit * divergence(rho, q)
        } else {
            0.0
        }
    }
}
