//! The sizes of strengths, and how much of them is the sizes of their vertices.

use rayon::prelude::*;

use super::adjacency::Graph;
use super::scores::{sort, Scale};
use crate::support::{with_room, Control, Run};
use crate::Vertex;

/// Steps in a logarithm of 1. On a grid, rounding in another unit changes nothing.
const GRID: f64 = 65536.0;

/// The ridge regression's prior, in edges, and its half steps.
const PRIOR_EDGES: f64 = 2.0;
const STEPS: usize = 30;

/// Vertices differ in size when their sums vary this many times as much as chance gives,
/// and by this many standard errors more. Less than that is not worth dividing out.
const MIN_VARIANCE_RATIO: f64 = 1.5;
const BEYOND_CHANCE: f64 = 5.0;

/// The log of each strength over the median one, parallel to a graph's rows.
#[derive(Debug, Clone, PartialEq)]
pub struct Magnitudes(pub(super) Vec<i32>);

impl Magnitudes {
    /// From a strength to its magnitude.
    pub(super) fn measure(median: f64) -> impl Fn(f64) -> i32 {
        let centre = median.min(f64::MAX).ln();
        move |w| ((w.min(f64::MAX).ln() - centre) * GRID).round() as i32
    }

    /// The vertices' sizes: the a of x(u, v) = a(u) + a(v), for centred log strengths x.
    /// `None` unless they differ.
    pub fn effects(&self, graph: &Graph, control: &Control) -> Run<Option<Vec<f64>>> {
        let sums = self.varied_sums(graph, |_| true, control)?;
        sums.map(|sums| fit_effects(graph, &sums, control))
            .transpose()
    }

    /// Each vertex's sum of centred logs, over the edges between vertices that it
    /// `holds`. `None` unless the sums vary more than chance would make them.
    pub fn varied_sums(
        &self,
        graph: &Graph,
        holds: impl Fn(Vertex) -> bool,
        control: &Control,
    ) -> Run<Option<Vec<f64>>> {
        let (mut rows, mut all, mut squares) = (Vec::new(), [0.0; 2], 0.0);
        for u in graph.vertices() {
            control.check()?;
            let edges = graph.neighbours(u).iter().zip(&self.0[graph.row(u)]);
            let [mut degree, mut sum] = [0.0; 2];
            for (_, &x) in edges.filter(|edge| holds(u) && holds(*edge.0)) {
                (degree, sum, squares) = (
                    degree + 1.0,
                    sum + f64::from(x),
                    squares + f64::from(x).powi(2),
                );
            }
            rows.push([degree, sum]);
            all = [all[0] + degree, all[1] + sum];
        }
        let mean = all[1] / all[0];
        let variance = squares / all[0] - mean * mean;
        let centred = |&[degree, sum]: &[f64; 2]| sum - degree * mean;
        let wired = rows.iter().filter(|row| row[0] > 0.0);
        let n_wired = wired.clone().count() as f64;
        let spread = wired.map(|row| centred(row).powi(2) / row[0]).sum::<f64>() / n_wired;
        let bar = MIN_VARIANCE_RATIO + BEYOND_CHANCE * (2.0 / n_wired).sqrt();
        // A variance of under one step of the grid is rounding.
        let vary = variance >= 1.0 && spread > variance * bar;
        Ok(vary.then(|| rows.iter().map(centred).collect()))
    }

    /// The same pairs, scored by their residuals.
    pub fn adjusted(&self, graph: &Graph, effects: &[f64], control: &Control) -> Run<Graph> {
        let (mut residuals, mut of_pairs) = (with_room(self.0.len())?, with_room(graph.n_pairs())?);
        for u in graph.vertices() {
            control.check()?;
            for (&v, &x) in graph.neighbours(u).iter().zip(&self.0[graph.row(u)]) {
                let residual = f64::from(x) - (effects[u as usize] + effects[v as usize]);
                // As an unsigned number in the same order.
                let key = (residual.round() as i32 as u32) ^ (1 << 31);
                residuals.push(key);
                if v < u {
                    of_pairs.push(u64::from(key));
                }
            }
        }
        sort(&mut of_pairs, control)?;
        let scale = Scale::of(&of_pairs, graph.n_vertices(), 0, control)?;
        drop(of_pairs);
        graph.with_values(scale.values(&residuals, |&key| key.into(), control)?)
    }
}

/// Each step moves every vertex halfway, since whole steps swing on two sides.
fn fit_effects(graph: &Graph, sums: &[f64], control: &Control) -> Run<Vec<f64>> {
    let (mut effects, mut next) = (vec![0.0; sums.len()], vec![0.0; sums.len()]);
    for _ in 0..STEPS {
        let rows = next.par_iter_mut().enumerate().with_min_len(256);
        rows.try_for_each(|(u, next)| {
            let row = graph.neighbours(u as Vertex);
            let others: f64 = row.iter().map(|&v| effects[v as usize]).sum();
            *next = 0.5 * (effects[u] + (sums[u] - others) / (row.len() as f64 + PRIOR_EDGES));
            control.check()
        })?;
        std::mem::swap(&mut effects, &mut next);
    }
    Ok(effects)
}
