//! Some layers with their communities, and what those gain and cost.

use statrs::function::factorial::ln_factorial;

use super::layer::Layer;
use super::presence::are_beyond_presence;
use super::stack::Stack;
use crate::extract::Fit;
use crate::support::{filled, Control, MixMap, Run};

/// Labels of a vertex that is in no community, and of one that has no edge.
pub const BACKGROUND: u32 = u32::MAX - 1;
pub const ABSENT: u32 = u32::MAX;

pub struct Phase {
    /// Sorted.
    pub layers: Vec<usize>,
    /// On the vertices that have an edge in them.
    pub fit: Fit,
    /// Each vertex's home.
    pub labels: Vec<u32>,
    pub n_groups: usize,
    pub gain: f64,
}

/// The vertices that go from a group of one phase to a group of another.
#[derive(Debug, Clone, Copy)]
pub struct Flow {
    pub from: u32,
    pub to: u32,
    pub count: u64,
}

impl Phase {
    pub fn fit(stack: &Stack, layers: Vec<usize>) -> Run<Self> {
        let (network, vertices) = stack.network(&layers)?;
        let mut fit = stack.fit(&network)?;
        let homes_in = |fit: &Fit| {
            let mut labels = filled(ABSENT, stack.n_vertices)?;
            for (&u, home) in vertices.iter().zip(fit.membership(vertices.len())) {
                labels[u as usize] = home.unwrap_or(BACKGROUND);
            }
            Run::Ok(labels)
        };
        let mut labels = homes_in(&fit)?;
        let found = (&fit.communities[..], vertices.len());
        let are_kept = are_beyond_presence(stack, &layers, &labels, found)?;
        if are_kept.contains(&false) {
            let mut are_kept = are_kept.into_iter();
            fit.communities.retain(|_| are_kept.next() == Some(true));
            labels = homes_in(&fit)?;
        }
        let mut phase = Self {
            layers,
            labels,
            n_groups: fit.communities.len(),
            fit,
            // Each phase must also say which layers it has. That breaks ties toward fewer.
            gain: -(stack.layers.len() as f64).ln(),
        };
        for at in 0..phase.layers.len() {
            phase.gain += phase.gain_in(&stack.layers[phase.layers[at]], stack.control)?;
        }
        Ok(phase)
    }

    /// By chance -ln p is 1 on average.
    pub fn gain_in(&self, layer: &Layer, control: &Control) -> Run<f64> {
        let sums = layer.sums(&self.labels, self.n_groups, control)?;
        let present = sums.iter().filter(|sums| sums.volume > 0);
        Ok(present.map(|sums| -layer.ln_p(sums) - 1.0).sum())
    }

    /// The ln p under which a community is active in a layer.
    pub fn ln_bar(&self, alpha: f64) -> f64 {
        (alpha / (self.n_groups * self.layers.len()) as f64).ln()
    }

    /// Those of this phase's vertices, sorted. With no phase before, all were absent.
    pub fn flows(&self, before: Option<&Self>, control: &Control) -> Run<Vec<Flow>> {
        let mut counts = MixMap::<u64, u64>::default();
        for (u, &to) in self.labels.iter().enumerate().filter(|it| *it.1 != ABSENT) {
            control.check()?;
            let from = before.map_or(ABSENT, |before| before.labels[u]);
            *counts
                .entry((u64::from(from) << 32) | u64::from(to))
                .or_default() += 1;
        }
        let flow = |(key, count): (u64, u64)| Flow {
            from: (key >> 32) as u32,
            to: key as u32,
            count,
        };
        let mut flows: Vec<Flow> = counts.into_iter().map(flow).collect();
        flows.sort_unstable_by_key(|flow| (flow.from, flow.to));
        Ok(flows)
    }

    /// The log of the number of ways to divide each earlier group as it was divided, so a
    /// small change is cheap.
    pub fn cost(&self, before: Option<&Self>, control: &Control) -> Run<f64> {
        let flows = self.flows(before, control)?;
        let of_row = |row: &[Flow]| {
            let parts: f64 = row.iter().map(|flow| ln_factorial(flow.count)).sum();
            ln_factorial(row.iter().map(|flow| flow.count).sum()) - parts
        };
        let ways: f64 = flows.chunk_by(|a, b| a.from == b.from).map(of_row).sum();
        Ok(ways + flows.len() as f64 * (self.n_groups as f64).ln_1p())
    }
}
