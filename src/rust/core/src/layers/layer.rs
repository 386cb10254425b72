//! One layer, and the evidence in it for given communities.

use super::stacked::{Edge, Stacked};
use crate::graph::Scoring;
use crate::significance::{expected_inside, Sums, Whole};
use crate::support::{filled, with_room, Control, Run};
use crate::Vertex;

/// How the edges' values are used.
#[derive(Debug, Clone, Copy)]
pub struct Use {
    /// Without them every value is 1, and a pair counts once in a layer.
    pub has_strengths: bool,
    pub is_adaptive: bool,
}

pub struct Layer {
    /// Each joined pair once, sorted, with its lower end first.
    pub edges: Vec<Edge>,
    /// Those that have an edge, sorted.
    pub vertices: Vec<Vertex>,
    /// The entries that listed a pair again.
    pub n_repeats: usize,
    /// Parallel to the edges, or empty where each counts 1.
    scores: Vec<u16>,
    pub(super) total_volume: u64,
    /// How much of a sum of scores is one independent edge.
    pub(super) unit: f64,
}

impl Layer {
    /// Loops, and entries whose strength is not above 0, are no edges.
    pub fn new(mut edges: Vec<Edge>, n: usize, values: Use, control: &Control) -> Run<Self> {
        edges.retain(|edge| edge.ends[0] != edge.ends[1] && edge.strength > 0.0);
        edges.iter_mut().for_each(|edge| edge.ends.sort_unstable());
        // A sum of floats depends on their order, so that is fixed too.
        edges.sort_unstable_by_key(|edge| (edge.ends, edge.strength.to_bits()));
        let n_entries = edges.len();
        edges.dedup_by(|again, first| {
            if again.ends == first.ends && values.has_strengths {
                first.strength += again.strength;
            }
            again.ends == first.ends
        });
        let stacked = Stacked::of(n, [&edges[..]].into_iter(), false, control)?;
        let (scores, vertices) = match values.has_strengths {
            true => scores(stacked, values, control)?,
            false => (Vec::new(), stacked.vertices),
        };
        let mut layer = Self {
            n_repeats: n_entries - edges.len(),
            vertices,
            edges,
            scores,
            total_volume: 0,
            unit: 1.0,
        };
        let sum: u64 = layer.scored().map(|edge| edge.1).sum();
        let squares: f64 = layer.scored().map(|edge| (edge.1 as f64).powi(2)).sum();
        (layer.total_volume, layer.unit) = (2 * sum, (squares / sum as f64).max(1.0));
        Ok(layer)
    }

    pub(super) fn scored(&self) -> impl Iterator<Item = ([Vertex; 2], u64)> + '_ {
        let score = |at: usize| self.scores.get(at).map_or(1, |&score| score.into());
        let edges = self.edges.iter().enumerate();
        edges.map(move |(at, edge)| (edge.ends, score(at)))
    }

    /// Those of each group, but for its size.
    pub(super) fn sums(
        &self,
        labels: &[u32],
        n_groups: usize,
        control: &Control,
    ) -> Run<Vec<Sums>> {
        let mut sums = filled(Sums::default(), n_groups)?;
        for (ends, score) in self.scored() {
            control.check()?;
            let [a, b] = ends.map(|u| labels[u as usize] as usize);
            for (k, is_inside) in [(a, a == b), (b, false)] {
                if let Some(sums) = sums.get_mut(k) {
                    sums.volume += score;
                    sums.ends += 1;
                    sums.inside += score * u64::from(is_inside);
                    sums.edges += u64::from(is_inside);
                }
            }
        }
        Ok(sums)
    }

    /// ln P(at least so much inside), for a set that was chosen in advance.
    pub(super) fn ln_p(&self, sums: &Sums) -> f64 {
        Whole::within(
            (0, self.total_volume),
            0,
            sums.volume,
            sums.inside,
            self.unit,
        )
        .ln_tail
    }

    pub(super) fn expected_edges(&self, sums: &Sums) -> f64 {
        expected_inside(2.0 * self.edges.len() as f64, sums.ends as f64)
    }

    /// The pairs that are joined in both.
    pub(super) fn n_shared(&self, other: &Self) -> usize {
        let mut others = other.edges.iter().peekable();
        let is_shared = |edge: &&Edge| {
            while others.next_if(|other| other.ends < edge.ends).is_some() {}
            others.peek().is_some_and(|other| other.ends == edge.ends)
        };
        self.edges.iter().filter(is_shared).count()
    }
}

/// Adaptive scoring divides out the vertices' sizes. Given the communities, weak edges do
/// little harm, so none is dropped.
fn scores(layer: Stacked, values: Use, control: &Control) -> Run<(Vec<u16>, Vec<Vertex>)> {
    let (built, vertices) = layer.build(control)?;
    let scoring = Scoring {
        is_adjusted: true,
        share: 1.0,
    };
    let adjust = |magnitudes| scoring.apply(&built.graph, magnitudes, control);
    let magnitudes = built.magnitudes.as_ref().filter(|_| values.is_adaptive);
    let adjusted = magnitudes.map(adjust).transpose()?;
    let mut scores = with_room(built.graph.n_pairs())?;
    let graph = adjusted.as_deref().unwrap_or(&built.graph);
    graph.for_each_pair(|_, _, score| scores.push(score as u16));
    Ok((scores, vertices))
}
