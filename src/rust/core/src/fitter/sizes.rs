//! Whether communities are just vertices of like size. Rounding leaves the smallest
//! vertices large residuals, and the largest have the strongest pairs.

use crate::extract::Fit;
use crate::graph::Graph;
use crate::search::Report;

/// The share of the variance of the ranks that true communities stay under.
const MAX_EXPLAINED: f64 = 0.25;

/// A mean rank this far from the middle is among the smallest or largest 15%.
const EXTREME: f64 = 0.35;

/// Each vertex's rank by size, from -0.5 to 0.5. `None` if it has no edge.
pub struct SizeRanks(Vec<Option<f64>>);

impl SizeRanks {
    pub fn of(graph: &Graph, sizes: &[f64]) -> Self {
        let mut order: Vec<usize> = (0..sizes.len())
            .filter(|&u| graph.degrees()[u] > 0)
            .collect();
        order.sort_by(|&u, &v| sizes[u].total_cmp(&sizes[v]));
        let mut ranks = vec![None; sizes.len()];
        for (rank, &u) in order.iter().enumerate() {
            ranks[u] = Some((rank as f64 + 0.5) / order.len() as f64 - 0.5);
        }
        Self(ranks)
    }

    /// Whether the membership follows the sizes, or most of the evidence is in
    /// communities at one end of them, which may be too small to show in the first.
    pub fn explain(&self, fit: &Fit) -> bool {
        let is_extreme = |community: &&Report| {
            let ranks = community.members.iter().filter_map(|&u| self.0[u as usize]);
            ranks.sum::<f64>().abs() > EXTREME * community.members.len() as f64
        };
        let (all, evidence) = (fit.communities.iter(), |c: &Report| -c.ln_e_value);
        let extreme: f64 = all.clone().filter(is_extreme).map(evidence).sum();
        2.0 * extreme > all.map(evidence).sum() || self.explained(fit) > MAX_EXPLAINED
    }

    /// With the background as one group, and beyond what so many groups explain by chance.
    fn explained(&self, fit: &Fit) -> f64 {
        let k = fit.communities.len();
        let mut groups = vec![(0.0, 0.0); k + 1];
        for (rank, home) in self.0.iter().zip(fit.membership(self.0.len())) {
            if let Some(rank) = rank {
                let (size, sum) = &mut groups[home.map_or(k, |own| own as usize)];
                (*size, *sum) = (*size + 1.0, *sum + rank);
            }
        }
        groups.retain(|group| group.0 > 0.0);
        let n: f64 = groups.iter().map(|group| group.0).sum();
        let between: f64 = groups.iter().map(|(size, sum)| sum * sum / size).sum();
        let unexplained = 1.0 - between / ((n - 1.0 / n) / 12.0);
        1.0 - unexplained * (n - 1.0) / (n - groups.len() as f64).max(1.0)
    }
}
