//! Signs that counts are not independent edges, as when a file was read twice or
//! the counts are scores. Such counts give communities on any pairs.
//!
//! Independent edges give each pair a Poisson count, whose variance is its mean.
//! The mean is taken from the degrees and the communities, since true counts are
//! high inside a community: a refit on shuffled pairs would mistake that for a fault.

use crate::cover::SetIndex;
use crate::extract::Fit;
use crate::graph::Sides;
use crate::search::{Context, Report};
use crate::support::{MixMap, Run};
use crate::Vertex;

/// The variance beyond the mean, as a share of the mean, that is too much. From
/// about here noise gives communities.
const MAX_EXCESS: f64 = 0.25;

/// The standard deviations by which chance does not move that variance.
const BEYOND_CHANCE: f64 = 5.0;

/// The degrees give a pair's mean only roughly, which shows where counts are huge.
/// This is the square of the relative error allowed.
const MISFIT: f64 = 0.01;

/// Whether the counts vary more than independent edges would, or some community
/// is little more than a few pairs with high counts.
pub fn are_counts_clumped(
    context: &Context,
    communities: &[Report],
    likely: impl FnOnce() -> Run<Fit>,
) -> Run<bool> {
    let graph = context.graph;
    let has_counts = !graph.is_simple() && !graph.has_scores();
    if communities.is_empty() || !has_counts || !are_unexplained(context, communities)? {
        return Ok(false);
    }
    // True groups that a strict fit left in the background would look like clumps.
    are_unexplained(context, &likely()?.communities)
}

fn are_unexplained(context: &Context, communities: &[Report]) -> Run<bool> {
    let mut index = SetIndex::new(context.graph.n_vertices());
    for community in communities {
        let n_pairs = context
            .graph
            .ends_inside(&community.members, context.control)?
            .pairs
            / 2;
        if n_pairs < community.members.len() as u64 && community.edges >= 2 * n_pairs {
            return Ok(true);
        }
        index.add(&community.members)?;
    }
    let blocks = Blocks::new(context, &index, communities.len())?;
    let is_clumped = |spread: &Spread| {
        let by_chance = BEYOND_CHANCE * (2.0 * spread.squared_means + 1.0).sqrt();
        spread.excess > by_chance.max(MAX_EXCESS * spread.edges) + MISFIT * spread.squared_means
    };
    Ok(blocks.spreads(context)?.iter().any(is_clumped))
}

/// Sums over pairs, joined or not.
#[derive(Default, Clone, Copy)]
struct Spread {
    edges: f64,
    squared_means: f64,
    /// Of (count - mean)^2 - count, which is 0 on average for Poisson counts.
    excess: f64,
}

/// Each side of each community and of the background. A vertex in several
/// communities is in no block.
struct Blocks {
    of_vertex: Vec<Option<u32>>,
    /// The sums of each block's degrees to the powers 1, 2 and 4.
    powers: Vec<[f64; 3]>,
}

impl Blocks {
    fn new(context: &Context, index: &SetIndex, n_communities: usize) -> Run<Self> {
        let (graph, sides) = (context.graph, Sides::of(context.graph, context.control)?);
        let mut powers = vec![[0.0; 3]; 2 * n_communities + 2];
        let mut place = |u: Vertex| {
            let mut own = index.of(u);
            let block = 2 * own.next().unwrap_or(n_communities) + sides.side(u);
            own.next().is_none().then(|| {
                for (sum, power) in powers[block].iter_mut().zip([1, 2, 4]) {
                    *sum += (graph.degree(u) as f64).powi(power);
                }
                block as u32
            })
        };
        let of_vertex = graph.vertices().map(&mut place).collect();
        Ok(Self { of_vertex, powers })
    }

    /// Inside the blocks, and between them. A pair's mean is the product of its
    /// degrees, times a rate for its two blocks.
    fn spreads(&self, context: &Context) -> Run<[Spread; 2]> {
        let mut spreads = [Spread::default(); 2];
        for ((a, b), [edges, squares, by_degrees]) in self.cells(context)? {
            let ([a1, a2, a4], [b1, b2, _]) = (self.powers[a as usize], self.powers[b as usize]);
            let (products, squared_products) = match a == b {
                true => ((a1 * a1 - a2) / 2.0, (a2 * a2 - a4) / 2.0),
                false => (a1 * b1, a2 * b2),
            };
            let rate = edges / products;
            let squared_means = rate * rate * squared_products;
            let spread = &mut spreads[usize::from(a != b)];
            spread.edges += edges;
            spread.squared_means += squared_means;
            spread.excess += squares - 2.0 * rate * by_degrees + squared_means - edges;
        }
        Ok(spreads)
    }

    /// For each two blocks, the sums of their counts, of the squares, and of each
    /// count times its ends' degrees.
    fn cells(&self, context: &Context) -> Run<MixMap<(u32, u32), [f64; 3]>> {
        let graph = context.graph;
        let mut cells = MixMap::<_, [f64; 3]>::default();
        for u in graph.vertices() {
            context.control.check()?;
            cells.try_reserve(graph.neighbours(u).len())?;
            graph.for_each_edge(u, |v, count| {
                let blocks = self.of_vertex[u as usize].zip(self.of_vertex[v as usize]);
                if let Some((a, b)) = blocks.filter(|_| u < v) {
                    let (sums, count) =
                        (cells.entry((a.min(b), a.max(b))).or_default(), count as f64);
                    sums[0] += count;
                    sums[1] += count * count;
                    sums[2] += count * graph.degree(u) as f64 * graph.degree(v) as f64;
                }
            });
        }
        Ok(cells)
    }
}
