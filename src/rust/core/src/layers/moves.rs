//! Single vertices that change community. Each takes its most probable path through the
//! layers, given where its neighbours are, and the rate of moves is then counted afresh.

use rayon::prelude::*;

use super::path::{Chooser, Stage, Stub};
use super::phase::Phase;
use super::stack::Stack;
use crate::significance::Odds;
use crate::support::{filled, try_collect, with_room, Grow, Run};

/// The rate of moves has settled after this many rounds.
const ROUNDS: usize = 4;

/// The chance of a move from one layer to the next, until the moves have been counted.
const FIRST_RATE: f64 = 0.03;

/// A community's share of inside edges is shrunk toward chance by this many edges.
const PRIOR_EDGES: f64 = 10.0;

/// For each layer, every vertex's label in that layer's phase. The phases are runs.
pub fn labels(stack: &Stack, phases: &[Phase], numbers: &[Vec<u32>]) -> Run<Vec<Vec<u32>>> {
    let phase_of = phases
        .iter()
        .flat_map(|phase| phase.layers.iter().map(move |_| phase));
    let (phase_of, mut labels) = (Vec::from_iter(phase_of), Vec::new());
    for phase in &phase_of {
        let mut own = with_room(stack.n_vertices)?;
        own.extend(&phase.labels);
        labels.try_push(own)?;
    }
    if labels.len() == 1 || numbers.iter().all(Vec::is_empty) {
        return Ok(labels);
    }
    let (stages, stubs, freshness) = (Stage::all(phases, numbers), stubs(stack)?, freshness(stack));
    let n_steps: usize = stack.layers.iter().map(|layer| layer.vertices.len()).sum();
    let mut rate = FIRST_RATE;
    for _ in 0..ROUNDS {
        let odds = |at| odds_in(stack, phase_of[at], at, &labels[at], freshness);
        let chooser = Chooser {
            stages: &stages,
            labels: &labels,
            odds: &try_collect((0..labels.len()).into_par_iter().map(odds))?,
            rate,
        };
        let path = |(u, stubs): (usize, &Vec<Stub>)| {
            stack.control.check()?;
            Ok(chooser.best_path(u, stubs))
        };
        let paths = try_collect(stubs.par_iter().enumerate().map(path))?;
        for (u, path) in paths.iter().enumerate() {
            stack.control.check()?;
            let mut changes = path.changes.iter().peekable();
            for phase in phases {
                let mut label = phase.labels[u];
                for &at in &phase.layers {
                    while let Some(change) = changes.next_if(|change| change.0 == at) {
                        label = change.1;
                    }
                    labels[at][u] = label;
                }
            }
        }
        let n_moves: usize = paths.iter().map(|path| path.n_moves).sum();
        rate = (n_moves + 1) as f64 / n_steps as f64;
    }
    Ok(labels)
}

fn stubs(stack: &Stack) -> Run<Vec<Vec<Stub>>> {
    let mut stubs = filled(Vec::new(), stack.n_vertices)?;
    for (layer, edges) in (0..).zip(stack.layers) {
        for ([u, v], score) in edges.scored() {
            stack.control.check()?;
            let score = score as u16;
            for (end, other) in [(u, v), (v, u)] {
                stubs[end as usize].try_push(Stub {
                    layer,
                    other,
                    score,
                })?;
            }
        }
    }
    Ok(stubs)
}

/// The share of the edges that the layer before did not have. The others are no new evidence.
fn freshness(stack: &Stack) -> f64 {
    let shared: usize = stack
        .layers
        .par_windows(2)
        .map(|it| it[1].n_shared(&it[0]))
        .sum();
    let all: usize = stack.layers.iter().map(|layer| layer.edges.len()).sum();
    1.0 - shared as f64 / all as f64
}

/// An inactive community says nothing of its members.
fn odds_in(
    stack: &Stack,
    phase: &Phase,
    at: usize,
    labels: &[u32],
    freshness: f64,
) -> Run<Vec<Odds>> {
    let layer = &stack.layers[at];
    let (prior, weight) = (PRIOR_EDGES * layer.unit, freshness / layer.unit);
    let odds = |sums| {
        if layer.ln_p(sums) >= phase.ln_bar(stack.settings.alpha) {
            return Odds::default();
        }
        let q = sums.volume as f64 / layer.total_volume as f64;
        let rho = (2.0 * sums.inside as f64 + q * prior) / (sums.volume as f64 + prior);
        Odds::new(rho, q).weighted(weight)
    };
    Ok(layer
        .sums(labels, phase.n_groups, stack.control)?
        .iter()
        .map(odds)
        .collect())
}
