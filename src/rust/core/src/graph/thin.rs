//! The strongest pairs of a graph with scores, as a graph of their own.

use super::adjacency::Graph;
use super::scores::Scale;
use crate::support::{filled, with_room, Control, Run};

/// How many pairs have each score.
pub struct Histogram(Vec<usize>);

impl Histogram {
    pub fn of(graph: &Graph, control: &Control) -> Run<Self> {
        let mut ends = filled(0, 1 << 16)?;
        for u in graph.vertices() {
            control.check()?;
            graph.for_each_edge(u, |_, score| ends[score as usize] += 1);
        }
        let used = ends
            .iter()
            .rposition(|&count| count > 0)
            .map_or(0, |last| last + 1);
        ends.truncate(used);
        ends.iter_mut().for_each(|count| *count /= 2);
        Ok(Self(ends))
    }

    /// That two pairs drawn at random have the same score.
    pub fn chance_of_tie(&self) -> f64 {
        let m = self.0.iter().sum::<usize>() as f64;
        self.0.iter().map(|&count| (count as f64 / m).powi(2)).sum()
    }

    /// The least score among the strongest `share` of the pairs.
    pub fn cutoff(&self, share: f64) -> u16 {
        let (wanted, mut kept) = (share * self.0.iter().sum::<usize>() as f64, 0);
        let is_enough = |&count: &usize| {
            kept += count;
            kept as f64 >= wanted
        };
        self.0.iter().rposition(is_enough).unwrap_or(0) as u16
    }

    /// The pairs of `graph` from this score up, scored afresh by their ranks.
    pub fn thin(&self, graph: &Graph, cutoff: u16, control: &Control) -> Run<Graph> {
        let counts = &self.0[usize::from(cutoff)..];
        let m = counts.iter().sum::<usize>();
        let (mut targets, mut scores) = (with_room(2 * m)?, with_room(2 * m)?);
        let mut offsets = vec![0];
        for u in graph.vertices() {
            control.check()?;
            graph.for_each_edge(u, |v, score| {
                if score >= cutoff.into() {
                    targets.push(v);
                    scores.push(score as u16);
                }
            });
            offsets.push(targets.len());
        }
        let ties = (u64::from(cutoff)..)
            .zip(counts.iter().copied())
            .filter(|tie| tie.1 > 0);
        let scale = Scale::of_ties(ties, m, graph.n_vertices(), control)?;
        let values = scale.values(&scores, |&score| score.into(), control)?;
        Ok(graph.alike(offsets, targets, values))
    }
}
